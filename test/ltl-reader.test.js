import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Random } from '../dist/lib/base/random.js';
import { InputError, LimitError, TimeoutError } from '../dist/lib/index.js';
import { parseLtl } from '../dist/lib/synthesis/index.js';
import { dataOfLtl } from '../dist/lib/synthesis/spec/ltl.js';
import { checkMutations } from './support/mutation.js';

const formulaOf = (text, options = { outputs: [] }) => dataOfLtl(parseLtl(text, options)).formula;
const show = ({ kind, name, operands }) => (operands.length > 0 ? `${kind}(${operands.map(show)})` : name || kind);
const refused = (text, options, message) =>
  assert.throws(
    () => parseLtl(text, options),
    (error) => error instanceof InputError && message.test(error.message),
    text,
  );

test('every spelling of every operator', () => {
  for (const [expected, ...texts] of [
    ['not(a)', '!a', '~a', '¬a', '!!!a'],
    ['and(a,b)', 'a&b', 'a && b', 'a /\\ b', 'a ∧ b', 'a /* x /* y */ */ &\r\n b // z'],
    ['or(a,b)', 'a|b', 'a || b', 'a \\/ b'],
    ['or(not(a),b)', 'a->b', 'a => b', 'a --> b', 'a → b'],
    ['iff(a,b)', 'a<->b', 'a <=> b', 'a <--> b'],
    ['not(iff(a,b))', 'a xor b', 'a ^ b'],
    ['G(F(a))', 'G F a', 'GFa', 'GF a', 'G(F(a))', '[]<>a', '□◇a', 'GF"a"', 'G Fa'],
    ['U(a,b)', 'a U b', '(a)U(b)'],
    ['W(a,b)', 'a W b'],
    ['R(a,b)', 'a R b', 'a V b'],
    ['M(a,b)', 'a M b'],
    ['true', 'true', 'TRUE', 'True', '1', 'Gtrue'],
    ['false', 'false', 'FALSE', '0'],
    ['X(X(a))', 'XXa', 'X[2]a', 'X[ 2 ] a', 'F[2,2] a', 'X[!]X[ ! ]a', 'X[2!]a', 'G[2:2] a', 'XX[1]a'],
    ['or(X(a),X(X(a)))', 'F[1:2] a', 'F[1..2]a', 'F[1 : 2] a'],
    ['and(a,X(a))', 'G[0:1] a'],
    ['X(F(a))', 'F[1:] a', 'F[1..$] a'],
    ['X(r[0])', 'X r[0]', 'Xr[0]', 'X "r[0]"'],
    ['x > "2"', '"x > \\"2\\""', `'x > "2"'`],
  ])
    for (const text of texts) assert.equal(show(formulaOf(text)), expected, text);
});

test('precedence and grouping are Spot’s', () => {
  for (const [text, meaning] of [
    ['!a U X b & c', '((!a) U (X b)) & c'],
    ['a & b | c xor d -> e', '((a & b) | (c xor d)) -> e'],
    ['a U b W c R d', 'a U (b W (c R d))'],
    ['a -> b <-> c -> d', 'a -> (b <-> (c -> d))'],
    ['G a -> F[0:1] b & c', '(G a) -> ((F[0:1] b) & c)'],
  ])
    assert.equal(show(formulaOf(text)), show(formulaOf(meaning)), text);
});

test('one side is enough, and unused signals are pins', () => {
  const pins = (text, options) => {
    const { inputs, outputs, moore } = parseLtl(text, options);
    return [inputs, outputs, moore];
  };
  assert.deepEqual(pins('G(b -> g) & (true | a)', { outputs: ['h', 'g'] }), [['b', 'a'], ['h', 'g'], false]);
  assert.deepEqual(pins('G(r -> g)', { inputs: ['r'], moore: true }), [['r'], ['g'], true]);
  assert.deepEqual(pins('g', { inputs: [] }), [[], ['g'], false]);
  refused('g', {}, /inputs or of its outputs/);
  refused('g', { inputs: ['g'], outputs: ['g'] }, /'g' is both an input and an output/);
  refused('g', { outputs: ['g', 'g'] }, /twice among the outputs/);
  refused('g', { outputs: 'g' }, /must be an array/);
  refused('G(req ->\n F grnat)', { inputs: ['req'], outputs: ['grant'] }, /^line 2: column 4: .*did you mean 'grant'/);
  refused('G Req', { outputs: ['req'] }, /'Req' is not declared, and 'req' is not used/);
  refused('G g[0]', { outputs: ['g_0'] }, /not declared/);
});

test('a word is split only where that cannot be a mistake', () => {
  for (const [text, outputs, expected] of [
    ['Grant', ['Grant'], 'Grant'],
    ['FGrant', ['Grant', 'rant'], 'F(Grant)'],
    ['Fgrant', ['grant'], 'F(grant)'],
    ['GFa', ['GFa'], 'GFa'],
    ['Xu & Gr0', [], 'and(X(u),G(r0))'],
    ['Greq & req', [], 'and(G(req),req)'],
    ['"Grant" & X1 & GX1', [], 'and(Grant,X1,G(X1))'],
    ['aUb', ['aUb'], 'aUb'],
    ['reqMode', [], 'reqMode'],
    ['"G" U "true"', ['G', 'true'], 'U(G,true)'],
  ])
    assert.equal(show(formulaOf(text, { outputs })), expected, text);
  refused('F Grant', { inputs: ['r'] }, /'Grant' may be a name or 'G rant'/);
  for (const word of ['Go', 'FULL', 'GFreq', 'aUb', 'aUXb', 'aUbUc', 'tt'])
    refused(word, { inputs: [] }, /may be a name/);
  refused('Grant', { inputs: [], outputs: ['grant'] }, /'Grant' is neither .* did you mean 'grant'/);
  refused('a & G', { outputs: ['G'] }, /use double quotes/);
  refused('a & R', { outputs: ['R'] }, /use double quotes/);
  refused('true', { outputs: ['true'] }, /is a constant/);
});

test('an error shows its place', () => {
  for (const [text, message] of [
    ['G(a -> )', /^f:1: column 8: expected a formula after 'G\(a ->', found '\)'$/],
    ['a &\n', /^f:1: column 4: .*found the end/],
    ['', /expected a formula, found the end/],
    ['a & (b | (c)', /column 5: this '\(' is never closed/],
    ['a)', /column 2: this '\)' closes nothing/],
    ['G a\nG b', /^f:2: .*join its lines/],
    ['(a b)', /an operator or '\)'/],
    ['a & 2', /found '2'/],
    ['a \x1b', /<U\+001B>/],
    ['"a', /not closed/],
    ['""', /empty/],
    ['a /* b', /never closed/],
    ['F[3:1] a', /end before they start/],
    ['X[1:2] a', /steps such as \[3\]/],
    ['F[x] a', /steps such as \[1:3\]/],
    ['F[2] a', /write F\[0:2\] for some step .* or X\[2\]/],
    ['G [ 2 ] a', /write G\[0:2\] for every step .* or X\[2\]/],
    ['(a)\u0305', /expected an operator/],
    ['G a\n  G b', /to ltlsynt, each line is a problem of its own/],
  ])
    refused(text, { outputs: [], file: 'f' }, message);
});

test('long chains are read, however they are bracketed, and depth meets a limit', () => {
  const names = Array.from({ length: 30_000 }, (_, i) => `a${i}`);
  const [opening, closing] = ['(', ')'].map((bracket) => bracket.repeat(names.length - 1));
  const options = { outputs: [], timeout: 30 };
  for (const text of [
    names.join('&'),
    names.join('->'),
    `${opening}a0${names
      .slice(1)
      .map((name) => `&&${name})`)
      .join('')}`,
    names.join('|(') + closing,
  ])
    assert.equal(formulaOf(text, options).operands.length, names.length);
  for (const text of [
    '('.repeat(200_000),
    `${'X '.repeat(5000)}a`,
    `${'X'.repeat(200_000)}a`,
    'F[0:99999999999999999999] a',
    names.join(' U '),
    `${'G[0:900] a & '.repeat(2000)}a`,
  ])
    assert.throws(() => parseLtl(text, options), LimitError);
  assert.throws(() => parseLtl(`${'a & '.repeat(2_000_000)}a`, { outputs: [], timeout: 0.02 }), TimeoutError);
});

test('a mutated formula is read or gets a typed error', () => {
  const random = new Random(1);
  const text = 'G(r0 -> F[1:3] g) & (GFa <-> !"x y" U X[2] b[0]) xor []<>(1 | c M d) /* e */';
  checkMutations(
    (n) => random.below(n),
    text,
    (changed) => parseLtl(changed, { outputs: ['g'] }),
    4000,
  );
});
