// What users of other tools write, and what Leeway says to it.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { parseLtl, parseTlsf } from 'leeway/synthesis';
import { dataOfLtl } from '../dist/lib/synthesis/spec/ltl.js';
import { leeway, scratch } from './support/cli.js';
import { randomBelow } from './support/games.js';
import { shapeOf } from './support/ltl.js';

const file = (main, definitions = '', signals = 'INPUTS { a; b; c; d; e; r[2]; } OUTPUTS { o; }') =>
  `INFO { TITLE: "" DESCRIPTION: "" SEMANTICS: Mealy TARGET: Mealy }
GLOBAL { DEFINITIONS { ${definitions} } }
MAIN { ${signals}
${main} }`;
const warningsOf = (specification, wanted) => dataOfLtl(specification).warnings.filter(({ kind }) => kind === wanted);
const readingsIn = (text) =>
  warningsOf(parseTlsf(text), 'ambiguous-grouping').map(({ message }) => message.split("'").filter((_, i) => i % 2));

test('a line that LTL would group in another way is shown in both ways', () => {
  for (const [line, ...expected] of [
    ['a -> !b W c', ['(a -> !b) W c', 'a -> (!b W c)']],
    ['G (a U b AND c AND d)', ['a U (b AND c AND d)', '(a U b) AND c AND d']],
    ['a R b R c', ['(a R b) R c', 'a R (b R c)']],
    ['a W b U c', ['(a W b) U c', 'a W (b U c)']],
    ['a S b T c', ['(a S b) T c', 'a S (b T c)']],
    ['(a || b) /* why */ &&\n X c U d', ['((a || b) && X c) U d', '(a || b) && (X c U d)']],
    ['&&[0 <= i < 2] (r[i] -> a U b)', ['(r[i] -> a) U b', 'r[i] -> (a U b)']],
    ['a -> (b || c U d) W e', ['(a -> (b || c U d)) W e', 'a -> ((b || c U d) W e)'], ['(b || c) U d', 'b || (c U d)']],
    [
      `(${'a || '.repeat(30)}b) -> c U d`,
      [`((${'a || '.repeat(11)}a ||…) -> c) U d`, `(${'a || '.repeat(11)}a ||…) -> (c U d)`],
    ],
    ['a -> (b W c); (a -> b) W c; a U b U c; a U b W c; G a U !b; a && b && c || d -> e <-> o'],
    ['true && a U b; a W b || false; a R a R a'],
  ])
    assert.deepEqual(readingsIn(file(`ASSERT { ${line} }`)), expected, line);
});

test('a definition is warned of once, at its own line, however often it is used', () => {
  const text = file('ASSERT { f(a); f(b); &&[0 <= i < 2] f(r[i]) }', 'f(x) = x ~ y U z : y  otherwise : x -> c W d;');
  assert.deepEqual(readingsIn(text), [['(x -> c) W d', 'x -> (c W d)']]);
  assert.deepEqual(warningsOf(parseTlsf(text), 'ambiguous-grouping')[0].lines, [2]);
  assert.deepEqual(readingsIn(file('', 'f(x) = x ~ p && q U s : p;')), [['(p && q) U s', 'p && (q U s)']]);
});

test('the last of very many warnings stands for the rest', () => {
  const warnings = warningsOf(parseTlsf(file(`ASSERT { ${'a -> b W c;\n'.repeat(150)} }`)), 'ambiguous-grouping');
  assert.equal(warnings.length, 100);
  assert.equal(new Set(warnings.flatMap(({ lines }) => lines)).size, 150);
  assert.match(warnings[99].message, /^line 103: .* 50 more, up to line 153/);
});

test('the warning comes just where the two readers differ, and shows what each of them reads', () => {
  const below = randomBelow(3);
  const inTlsf = (line) => shapeOf(dataOfLtl(parseTlsf(file(`GUARANTEE { ${line} }`))).formula);
  const inLtl = (line) => shapeOf(dataOfLtl(parseLtl(line, { outputs: [] })).formula);
  let warned = 0;
  for (let run = 0; run < 400; run++) {
    const operators = ['&&', '||', '->', '<->', ...(run % 2 ? ['U', 'W', 'R'] : ['S', 'T'])];
    const operands = [...'abcde'].slice(below(3)).map((name) => ['', '!', 'Y '][below(3)] + name);
    const line = operands.reduce((left, right) => `${left} ${operators[below(operators.length)]} ${right}`);
    const [readings] = readingsIn(file(`GUARANTEE { ${line} }`));
    assert.equal(readings !== undefined, inTlsf(line) !== inLtl(line), line);
    if (!readings) continue;
    warned++;
    assert.deepEqual(readings.map(inTlsf), [inTlsf(line), inLtl(line)], line);
    assert.deepEqual(readingsIn(file(`GUARANTEE { ${readings.join(';')} }`)), [], line);
  }
  assert.ok(warned > 100 && warned < 350);
});

test('a prime is not the next step', () => {
  for (const [formula, sides, advice] of [
    ["G(lamp' <-> !lamp) & G(press -> lamp')", { inputs: ['press'] }, 'X lamp'],
    ["G(press -> lamp')", { inputs: ['press'] }, 'X lamp'],
    ["G(press'' -> lamp & press)", { inputs: ['press'] }, 'X X press'],
    ["G(r'[0] -> lamp)", { outputs: ['lamp'] }, 'X r[0]'],
    ["G(lamp' <-> !lamp)", { inputs: [], outputs: ['lamp', "lamp'"] }, 'X lamp'],
  ]) {
    const { warnings } = parseLtl(formula, sides);
    assert.equal(warnings.length, 1, formula);
    assert.ok(warnings[0].includes(`write '${advice}'`), warnings[0]);
  }
  assert.deepEqual(parseLtl(`G("lamp'" <-> !lamp)`, { inputs: [] }).warnings, []);
  assert.deepEqual(parseLtl("G(a -> b' & it's)", { inputs: ['a'], outputs: ["b'", "it's"] }).warnings, []);
  assert.throws(() => parseLtl("G(a -> b')", { inputs: ['a'], outputs: ['b'] }), /column 8: .* write 'X b'/);
  assert.throws(() => parseTlsf(file("ASSERT { a -> o' }")), /line 4: .* write 'X o'/);
  for (const line of ["r[0]' <-> r[1]'", "(a && b)'", 'a’ -> b', '(a′ -> b)']) {
    assert.throws(() => parseLtl(line, { outputs: [] }), /a prime does not mean the next step/, line);
    assert.throws(() => parseTlsf(file(`ASSERT { ${line} }`)), /a prime does not mean the next step/, line);
  }
  const declaring = (outputs) => parseTlsf(file("ASSERT { o' }", "f = 1; f' = 2;", `OUTPUTS { ${outputs} }`)).warnings;
  assert.match(declaring("o; o';").join(), /^line 3: .* write 'X o'/);
  assert.deepEqual(declaring("o';"), []);
});

test('a past formula outside any G speaks only of the first step', () => {
  const linesIn = (specification) => warningsOf(specification, 'past-at-first-step').flatMap(({ lines }) => lines);
  const bare = ['H a', 'a -> O b', '!(a S b)', '(a T b) <-> G c', 'Z a', 'Y[2] a', 'H[0:2] a', 'G a || O[1:2] b'];
  const covered = ['G H a', 'F (a && Y b)', 'a U (O b)', 'X Y a', 'G[0:3] (a -> Y b)', 'F[0:1] O a', 'Y[0] a'];
  for (const line of [...bare, ...covered]) {
    const expected = (at) => (bare.includes(line) ? [at] : []);
    assert.deepEqual(linesIn(parseLtl(`G o &\n(${line})`, { outputs: ['o'] })), expected(2), line);
    for (const section of ['INITIALLY', 'PRESET', 'ASSUME', 'GUARANTEE'])
      assert.deepEqual(linesIn(parseTlsf(file(`${section} { ${line} }`))), expected(4), line);
    assert.deepEqual(linesIn(parseTlsf(file(`REQUIRE { ${line} } ASSERT { ${line} }`))), [], line);
  }
  assert.deepEqual(linesIn(parseLtl('H a ->\nG o', { outputs: ['o'] })), [1]);
  const defined = parseTlsf(file('GUARANTEE { G f(a);\n&&[0 <= i < 2] f(r[i]) }', 'f(x) = H x;'));
  assert.match(defined.warnings.join(), /^line 5: in '&&\[0 <= i < 2\] f\(r\[i\]\)', [^:]* first step[^:]*$/);
});

test('a comparison or a number says that signals are Boolean', () => {
  const lines = ['a = 0', 'a == b', 'a != 2', 'a<3', 'a <= 3', 'a > 1', 'a>=1', '3 < a', 'a + 1 = b', 'a - 1', 'a ≠ 0'];
  for (const line of lines)
    for (const formula of [line, `G(b -> F(${line}))`])
      assert.throws(() => parseLtl(formula, { inputs: [] }), /column \d+: .* LTL's signals are Boolean/, formula);
  assert.throws(() => parseLtl('a ! b', { inputs: [] }), /found '!'$/);
  for (const line of ['a = 0', 'a == 0', '2 != r', 'r < 3', 'a + 1 == 2'])
    assert.throws(() => parseTlsf(file(`ASSERT { ${line} }`)), /line 4: .* signals are Boolean/, line);
});

test('verify, synth and --json pass the warnings on', () => {
  const write = scratch().file;
  const lock = write(
    'lock.tlsf',
    file('ASSERT { a -> !o W b }\nGUARANTEE { H o }', '', 'INPUTS { a; b; } OUTPUTS { o; }'),
  );
  const alwaysOpen = write('open.aag', 'aag 2 2 0 1 0\n2\n4\n1\ni0 a\ni1 b\no0 o\n');
  for (const args of [
    ['verify', lock, alwaysOpen],
    ['synth', lock],
  ])
    assert.match(
      leeway(args).stderr,
      /warning: line 4: .*'\(a -> !o\) W b'.*'a -> \(!o W b\)'.*\n.*line 5: .*first step/,
    );
  const { warnings } = JSON.parse(leeway(['synth', lock, '--json']).stdout);
  assert.deepEqual(
    warnings.slice(0, 2).map(({ kind, lines }) => [kind, lines]),
    [
      ['ambiguous-grouping', [4]],
      ['past-at-first-step', [5]],
    ],
  );
});
