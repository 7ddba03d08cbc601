import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { Random } from '../dist/lib/base/random.js';
import { InputError, LimitError, TimeoutError } from '../dist/lib/index.js';
import { parseLtl, parseTlsf } from '../dist/lib/synthesis/index.js';
import { dataOfLtl } from '../dist/lib/synthesis/spec/ltl.js';
import { corpusPath, needsCorpus } from './support/cli.js';
import { holdsOn, randomLasso } from './support/ltl.js';
import { checkMutations } from './support/mutation.js';
import { normalKey } from './support/normal-form.js';

const SIGNALS = 'INPUTS { a; b; c; r[3]; } OUTPUTS { g[3]; n[20] }';
const file = (main, global = '', info = 'SEMANTICS: Mealy TARGET: Mealy') =>
  `INFO { TITLE: "t \\" }" DESCRIPTION: "d" ${info} }\nGLOBAL { ${global} }\nMAIN { ${main} }`;
const guarantee = (expression, definitions = '') =>
  file(`${SIGNALS} GUARANTEE { ${expression}; }`, `DEFINITIONS { ${definitions} }`);
const formulaOf = (specification) => dataOfLtl(specification).formula;

function means(text, ltl, options) {
  const specification = parseTlsf(text, options);
  const { inputs, outputs } = specification;
  assert.equal(normalKey(formulaOf(specification)), normalKey(formulaOf(parseLtl(ltl, { inputs, outputs }))), text);
  return specification;
}

const refused = (text, message, options) =>
  assert.throws(
    () => parseTlsf(text, options),
    (error) => error instanceof InputError && message.test(error.message),
    text,
  );

test('operators of logic, and their precedence', () => {
  for (const [expression, ltl] of [
    ['NOT a AND b OR c IMPLIES a EQUIV b', '((!a & b) | c) -> (a <-> b)'],
    ['a && b U c || a', '(a & b) U (c | a)'],
    ['a -> b W c', '(a -> b) W c'],
    ['a W b U c R a R b', '(((a W b) U c) R a) R b'],
    ['a U b U c', 'a U (b U c)'],
    ['a S b T c', '(a S b) T c'],
    ['a T b S c', 'a T (b S c)'],
    ['a T b T c', '(a T b) T c'],
    ['a S b S c', 'a S (b S c)'],
    ['a -> b S c || a', '(a -> b) S (c | a)'],
    ['G F a -> X !b', '(G F a) -> (X !b)'],
    ['X[1 + 1] a && X[0] b && X[!] c', 'XXa & b & Xc'],
    ['F[1:2] a && G[0 : 1] b && G[1:0] c', '(Xa | XXa) & b & Xb'],
    ['&&[0 <= i < 2] r[i] -> a', '(r_0 & r_1) -> a'],
    ['||[0 < i <= 2] X r[i] && a', '(X r_1 | X r_2) & a'],
    ['FORALL[0 <= i < 3, i < j < 3] !(g[i] && g[j])', '!(g_0 & g_1) & !(g_0 & g_2) & !(g_1 & g_2)'],
    ['AND[i IN {}] a && !EXISTS[0 <= i < 0] b && c', 'c'],
    ['&&[x IN {a, b}, y <- {a, b}] (x != y -> (x U y))', '(a U b) & (b U a)'],
    ['&&[0 <= i < 2] (i > 0 -> r[i - 1])', 'r_0'],
    ['r != g', '!((r_0 <-> g_0) & (r_1 <-> g_1) & (r_2 <-> g_2))'],
    ['a /* b /* c */ */ // && b\n', 'a'],
  ])
    means(guarantee(expression), ltl);
});

test('numbers and sets', () => {
  for (const [expression, value] of [
    ['1 + 2 * 3 - 2 - 1', 4],
    ['12 / 2 * 3', 2],
    ['12 DIV 6 DIV 2', 4],
    ['7 MOD 4 PLUS 2 MUL 2 MINUS 1', 6],
    ['(0 - 1) % 3', 2],
    ['(0 - 1) / 2 + 1', 0],
    ['SIZEOF r - 1', 2],
    ['|{1, 2, 2}| + SIZE {}', 2],
    ['MAX {1, 3 .. 10} + MIN {9, 7 .. 2}', 12],
    ['|{1, 2} (+) {2, 3, 4} (*) {3, 4, 5} (\\) {4}|', 3],
    ['|{1, 2} CUP {3} CAP {3, 4} SETMINUS {4} (-) {4}|', 3],
    ['|(+)[0 <= i < 3] {i, i + 1}| + |CAP[0 <= i < 2] {i, i + 1}|', 5],
    ['|{{1, 2}, {2, 1}, {}}|', 2],
    ['+[1 <= i <= 3] i + PROD[i IN {2, 3}] i + SUM[i IN {}] i + *[i IN {}] i', 13],
  ])
    means(guarantee(`n[${expression}]`), `n_${value}`);
  const truths =
    '1 == 1 && 1 EQ 1 && 1 /= 2 && 1 NEQ 2 && 1 LE 2 && 2 LEQ 2 && 2 GE 1 && 2 GEQ 2 && 2 >= 2 && 1 ELEM {1}';
  means(guarantee(`${truths} && !1 < 1 && !1 GE 1 && !2 IN {1} && a`), 'a');
});

const DEFINITIONS = `
  last = SIZEOF r - 1; MAX = 2; R = 1;
  all'(bus, i) = otherwise : bus[i] && all'(bus, i - 1)  i < 0 : true;
  first(i) = i > 0 : a  i > 1 : b  &&[0 <= j < 1] j == i : c;
  turn(f) = f ~ x U y : y U turn(x)  f ~ !_ -> X y : (y)  (f ~ x && y) && last == 2 : x || y  f ~ true : c  otherwise : f;
  shadow(a) = &&[0 <= last < 1] (a && g[last] && outer());
  outer() = a && r[last];`;

test('definitions, with cases and patterns', () => {
  for (const [expression, ltl] of [
    ["all'(g, last)", 'g_0 & g_1 & g_2'],
    ['first(2) U first(0)', 'a U c'],
    ['turn((a U b) U c)', 'c U (b U a)'],
    ['turn(!a -> X b)', 'b'],
    ['turn(a && b && c)', '(a & b) | c'],
    ['turn(true) && turn(G a)', 'c & G a'],
    ['shadow(b)', 'b & g_0 & a & r_2'],
    ['g[MAX - R] && r[MAX * R]', 'g_1 & r_2'],
  ])
    means(guarantee(expression, DEFINITIONS), ltl);
});

const ENUMERATED = file(
  'INPUTS { mode m; } OUTPUTS { mode o; full f } GUARANTEE { m == UP -> DOWN != o; f == ON }',
  'DEFINITIONS { enum mode = UP: 10 DOWN: 00, 01; enum full = ON: 1* OFF: 0*; }',
);

test('a bus of an enumeration keeps to its values', () => {
  const { inputs, outputs } = means(
    ENUMERATED,
    'G!(m_0 & m_1) -> G!(o_0 & o_1) & (m_0 & !m_1 -> !(!o_0 & !o_1 | !o_0 & o_1)) & f_0',
  );
  assert.deepEqual(
    [inputs, outputs],
    [
      ['m_0', 'm_1'],
      ['o_0', 'o_1', 'f_0', 'f_1'],
    ],
  );
});

test('parameters', () => {
  const text = file(
    'OUTPUTS { Go[m]; } GUARANTEE { Go[m - 1] }',
    'PARAMETERS { m = 2 * k; k = 1 } DEFINITIONS { d = 1 }',
  );
  assert.deepEqual(means(text, 'Go_1').outputs, ['Go_0', 'Go_1']);
  means(text, 'Go_5', { parameters: { k: 3 } });
  refused(text, /unknown parameter 'd'; the file has 'm', 'k'/, { parameters: { d: 3 } });
  refused(text, /whole number/, { parameters: { k: 1.5 } });
  refused(text, /plain object/, { parameters: new Map() });
  refused(text, /negative width|no bit/, { parameters: { k: -1 } });
});

test('sections, semantics and targets', () => {
  const signals = 'INPUTS { i; r; e } OUTPUTS { p; s; g } INITIALLY { i } PRESET { p }';
  const standard = 'i -> p & (G r & e -> G s & g)';
  for (const sections of [
    'REQUIRE { r } ASSERT { s } ASSUME { e } GUARANTEE { g }',
    'GUARANTEES { ; g;; } GUARANTEES { } INVARIANTS { s } ASSUMPTIONS { e } REQUIREMENTS { r }',
  ]) {
    for (const [info, ltl, moore] of [
      ['SEMANTICS: Mealy TARGET: Mealy TAGS: x, "y z"', standard, false],
      ['TAGS: TARGET: Mealy SEMANTICS: Moore', standard, true],
      ['SEMANTICS: Strict,Moore TARGET: Moore', 'i -> p & (s W !r) & (G r & e -> g)', true],
      ['SEMANTICS: Mealy,Strict', 'i -> p & (s W !r) & (G r & e -> g)', false],
      ['SEMANTICS: Mealy TARGET: Moore', 'i -> Xp & (G r & e -> GXs & Xg)', true],
    ])
      assert.equal(means(file(`${signals} ${sections}`, '', info), ltl).moore, moore, info);
  }
});

test('errors name their place and cause', () => {
  refused(guarantee('\n  a && rr[0]'), /^f:4: column 8: 'rr' is not declared; did you mean 'r'\?$/, { file: 'f' });
  for (const [text, message] of [
    [file('', '', 'SEMANTICS: Finite,Moore'), /finite words/],
    [file('', '', 'SEMANTICS: Mealy,Moore'), /one of Mealy and Moore/],
    [file('', '', 'SEMANTICS: mealy'), /did you mean 'Mealy'/],
    [file('', '', ''), /no SEMANTICS/],
    [file('', '', 'TITLE: "again"'), /given twice/],
    ['INFO { TITLE: "', /never closed/],
    ['', /starts with 'INFO \{'/],
    [file('GUARANTE { }'), /did you mean 'GUARANTEE'/],
    [file('} GUARANTEE { false }'), /the end of the file/],
    [file('INPUTS { a } OUTPUTS { a }'), /declared twice/],
    [file('INPUTS { a b }'), /not an enumeration; is a ';' missing/],
    [file('INPUTS { a[1]; a_0 }'), /both a signal and a bit/],
    [file('INPUTS { a[SIZEOF a] }'), /in terms of itself/],
    [guarantee('a & b'), /TLSF writes '&&'/],
    [guarantee('a S F b'), /past operator S cannot have/],
    [guarantee('a U b S c'), /past operator S cannot have .* bind more loosely/],
    [guarantee('a R b T c'), /past operator T cannot have/],
    [guarantee('r[3]'), /'r' has no bit 3/],
    [guarantee('r'), /expected a formula, but got a bus/],
    [guarantee('a[0]'), /expected a bus, but got a signal/],
    [guarantee('r[1 / 0]'), /division by zero/],
    [guarantee('r[MIN {}]'), /empty set/],
    [guarantee('r[|{1, 1 .. 2}|]'), /never ends/],
    [guarantee('r[|{1 .. 2}|]'), /two elements and its end/],
    [guarantee('r[|CAP[i IN {}] {}|]'), /no intersection/],
    [guarantee('X[0 - 1] a'), /negative/],
    [guarantee('&&[i < 3] a'), /expected a range/],
    [guarantee('r == n'), /widths of 3 and 20/],
    [guarantee('r == 1'), /cannot compare a bus with the number 1/],
    [guarantee('a == b'), /use '<->'/],
    [guarantee('a ~ b'), /condition of a case/],
    [guarantee('a(1)'), /not a function/],
    [guarantee('f(1, 2)', 'f(x) = a'), /takes 1 argument, but got 2/],
    [guarantee('f(1)', 'f(x) = x > 1 : a'), /no case of 'f' applies to the number 1/],
    [guarantee('f(a)', 'f(x) = x : a'), /cannot depend on the values of signals/],
    [guarantee('f(a U b)', 'f(x) = x ~ y U y : a'), /only once/],
    [guarantee('f(a)', 'f(x) = x ~ 1 : a'), /a pattern has only/],
    [guarantee('a', 'enum e = A: 0* B: 01'), /overlaps/],
    [guarantee('a', 'enum e = A: 0 B: 01'), /differ in length/],
  ])
    refused(text, message);
});

test('depth is no problem, and endless or huge expansions meet a limit', () => {
  means(guarantee(`${'('.repeat(20_000)}a${' && b)'.repeat(20_000)}`), 'a & b');
  means(guarantee('f(9000)', 'f(i) = i == 0 : a otherwise : b && f(i - 1)'), 'a & b');
  for (const [text, message] of [
    [guarantee('f(0)', 'f(i) = f(i + 1)'), /calls of 'f' nest deeper than 10000/],
    [guarantee('&&[0 <= i < 1000000000] a'), /more than 10000000 steps/],
    [guarantee('X[1000000000] a'), /nest deeper/],
    [guarantee('f(2000)', 'f(i) = i == 0 : a otherwise : X f(i - 1)'), /nests deeper than 1000/],
    [guarantee('('.repeat(200_000)), /nests deeper than 100000/],
    [guarantee('r[*[1 <= i < 30] i]'), /2\^53/],
    [file('INPUTS { a[1000000000] }'), /signals/],
  ])
    assert.throws(
      () => parseTlsf(text),
      (error) => error instanceof LimitError && message.test(error.message),
    );
  const doubling = guarantee('r[f(60)]', 'f(i) = i == 0 : 0 otherwise : f(i - 1) + f(i - 1)');
  assert.throws(() => parseTlsf(doubling, { timeout: 0.02 }), TimeoutError);
});

test('a mutated file is read or gets a typed error', () => {
  const random = new Random(2);
  const uses = "turn(a U b) && all'(g, last) && shadow(b) && ||[i IN {0, 1 .. 2} (\\) {1}] F[0:i] first(i % |{1, 2}|)";
  for (const text of [guarantee(uses, DEFINITIONS), ENUMERATED])
    checkMutations((n) => random.below(n), text, parseTlsf, 2000);
});

test('every specification of the corpus is the formula that syfco makes of it', needsCorpus, () => {
  const random = new Random(3);
  for (const row of readFileSync(corpusPath('ltl/formulas.tsv'), 'utf8').trim().split('\n').slice(1)) {
    const [name, ins, outs, ltl] = row.split('\t');
    const [inputs, outputs] = [ins, outs].map((list) => list.split(',').filter(Boolean).sort());
    const specification = parseTlsf(readFileSync(corpusPath('ltl', name)), { file: name });
    assert.deepEqual([specification.inputs.sort(), specification.outputs.sort()], [inputs, outputs], name);
    const [ours, theirs] = [specification, parseLtl(ltl, { inputs, outputs })].map(formulaOf);
    // Most random words break an assumption or a guarantee at once, so they alone would show little.
    assert.equal(normalKey(ours), normalKey(theirs), name);
    for (let i = 0; i < 10; i++) {
      const word = randomLasso((n) => random.below(n), [...inputs, ...outputs]);
      assert.equal(holdsOn(ours, word), holdsOn(theirs, word), name);
    }
  }
});
