import assert from 'node:assert/strict';
import { test } from 'node:test';
import { parseLtl, parseTlsf, synthesize, verifyController, verifyCounterStrategy } from 'leeway/synthesis';
import { dataOfLtl } from '../dist/lib/synthesis/spec/ltl.js';
import { randomBelow } from './support/games.js';
import { randomLasso, randomText, shapeOf, textHoldsOn } from './support/ltl.js';

const RUNS = Number(process.env.LEEWAY_RUNS ?? 300);
const tlsf = (guarantee, { inputs = 'a;', outputs = 'b;', definitions = '', target = 'Mealy' } = {}) =>
  parseTlsf(`INFO { TITLE: "" DESCRIPTION: "" SEMANTICS: Mealy TARGET: ${target} } GLOBAL { DEFINITIONS { ${definitions} } }
    MAIN { INPUTS { ${inputs} } OUTPUTS { ${outputs} } GUARANTEE { ${guarantee} } }`);

/** A counter that is one-hot but for its first state, and writes the word. */
function circuitOf({ stem, loop }, names) {
  const word = [...stem, ...loop];
  const [gates, first] = [[], 2 + word.length];
  const isAt = (i) => (i > 0 ? 2 * (2 + i) : 3);
  const any = (literals) =>
    literals.reduce((none, literal) => 2 * (first + gates.push([none, literal ^ 1]) - 1), 1) ^ 1;
  const states = (test) => word.flatMap((_, i) => (test(i) ? [isAt(i)] : []));
  const after = (i) => (i + 1 < word.length ? i + 1 : stem.length);
  const latches = word.map((_, target) => any(states((i) => after(i) === target)));
  const outputs = names.map((name) => ({ name, literal: any(states((i) => word[i].has(name))) }));
  return { inputs: [], latches: [any(states((i) => after(i) > 0)), ...latches], gates, outputs };
}

test('past operators agree with their definition on lasso words, in the engines, the checker and its blame', () => {
  const below = randomBelow(1);
  const names = ['a', 'b'];
  const verdicts = [0, 0];
  for (let run = 0; run < RUNS; run++) {
    const [formula, word] = [randomText(below, names, 4), randomLasso(below, names)];
    const holds = textHoldsOn(formula, word);
    verdicts[+holds]++;
    const specification =
      run % 2 ? parseLtl(formula.text, { outputs: names }) : tlsf(formula.text, { inputs: '', outputs: 'a; b;' });
    const verdict = verifyController(specification, circuitOf(word, names));
    assert.equal(verdict.ok, holds, formula.text);
    if (!holds) assert.match(verdict.message, /it breaks line/, formula.text);

    const letters = [...word.stem, ...word.loop].map(
      (letter, i) => `X[${i}] (${names.map((name) => (letter.has(name) ? name : `!${name}`)).join(' & ')})`,
    );
    const repeats = names.map((name) => `X[${word.stem.length}] G(${name} <-> X[${word.loop.length}] ${name})`);
    const forced = parseLtl([...letters, ...repeats, formula.text].join(' & '), { outputs: names });
    assert.equal(synthesize(forced, { controller: false }).realizable, holds, formula.text);
  }
  assert.ok(Math.min(...verdicts) > RUNS / 5);
});

test('formulas with the past get a circuit that passes the check', () => {
  const below = randomBelow(2);
  for (let run = 0; run < RUNS; run++) {
    const { text } = randomText(below, ['a', 'x', 'y'], 4);
    const specification = parseLtl(`G ${text}`, { inputs: ['a'], outputs: ['x', 'y'], moore: run % 3 === 0 });
    const { controller, counterStrategy } = synthesize(specification, { counterStrategy: true });
    const verdict = controller
      ? verifyController(specification, controller)
      : verifyCounterStrategy(specification, counterStrategy);
    assert.deepEqual(verdict, { ok: true }, text);
  }
});

test('the letters of the past operators remain names', () => {
  const realizable = (specification) => synthesize(specification).realizable;
  const ltl = (text) => parseLtl(text, { inputs: ['Y', 'S'], outputs: ['O', 'T'] });
  assert.ok(realizable(ltl('G(O <-> Y) & G(T <-> S) & (O W !Y)')));
  assert.ok(realizable(ltl('G(O <-> Y Y) & G(T <-> Y S S)')));
  assert.ok(!realizable(ltl('G(O <-> O S) & G(O -> S)')));
  const signals = { inputs: 'Y; S[2];', outputs: 'O; T;' };
  assert.ok(realizable(tlsf('G (O <-> Y && S[0]); G (T <-> Y Y); (O || !O) W Y;', signals)));
  assert.ok(realizable(tlsf('G (O <-> f(1))', { ...signals, definitions: 'f(H) = H == 0 : Y H > 0 : S[0];' })));
  assert.ok(realizable(tlsf('G (b <-> O(a)); G (b -> a)', { definitions: 'O(x) = x;' })));
  assert.ok(!realizable(tlsf('G (b <-> f(1)); G (b -> a)', { definitions: 'f(i) = i > 0 : O a i == 0 : a S b;' })));
});

const keyOf = (specification) => shapeOf(dataOfLtl(specification).formula);
const ltlKey = (text) => keyOf(parseLtl(text, { outputs: [] }));

test('Z and the bounded past stand for steps of Y', () => {
  for (const [text, meaning] of [
    ['Z a && b', '(!Y !a) & b'],
    ['Z(a)', '!Y !a'],
    ['Z[2] a', '!Y Y !a'],
    ['Y[2] !a && b', '(Y Y !a) & b'],
    ['Y [ 1 ] (a) || Y[0] b', 'Y a | b'],
    ['O[0:2] a', 'a | Y a | Y Y a'],
    ['H[1:2] Y[1] a S b', '(Y Y a & Y Y Y a) S b'],
  ]) {
    assert.equal(ltlKey(text), ltlKey(meaning), text);
    assert.equal(keyOf(tlsf(text)), ltlKey(meaning), text);
    assert.equal(keyOf(tlsf('f(1)', { definitions: `f(i) = i == 0 : a  i > 0 : ${text};` })), ltlKey(meaning), text);
  }
  for (const range of ['1..2', '1,2', '1 to 2', ' 1 : 2 '])
    assert.equal(ltlKey(`O[${range}] a`), ltlKey('Y a | Y Y a'));
  assert.equal(ltlKey('O[2:] a & H[1..$] b'), ltlKey('Y Y O a & Y H b'));
  assert.equal(keyOf(tlsf('O[2:1] a && &&[0 < i < 3] Y[i + 1] b')), ltlKey('Y Y b & Y Y Y b'));
  assert.throws(() => ltlKey('O[3] a'), /O\[3\] can mean two things; write O\[0:3\] .* or Y\[3\]/);
  assert.throws(() => ltlKey('Y[1:2] a'), /steps such as \[3\]/);
  assert.throws(() => ltlKey('H[2:1] a'), /end before they start/);
  assert.throws(() => tlsf('H[3] a'), /H needs a range/);
  for (const text of ['Z X a', 'Y[2] F a', 'H[0:1] X a'])
    for (const read of [ltlKey, tlsf]) assert.throws(() => read(text), new RegExp(`past operator ${text[0]} cannot`));
});

test('Z, and bits such as Y[1], remain names', () => {
  const signals = { inputs: 'Z; Y[2];', outputs: 'O[2]; S;' };
  for (const [text, meaning] of [
    ['Z && (Z U Y[1]) && (O[0] W Z)', '"Z" & ("Z" U Y_1) & (O_0 W "Z")'],
    ['Y[1] S Z', 'Y_1 S "Z"'],
    ['Z Z || Y[1] Y[1] || Y[1] S', '!Y !"Z" | Y Y_1 | Y "S"'],
    ['O[0:1] O[1]', 'O_1 | Y O_1'],
  ]) {
    assert.equal(keyOf(tlsf(text, signals)), ltlKey(meaning), text);
    assert.equal(ltlKey(text).replace(/\[(\d)\]/g, '_$1'), ltlKey(meaning), text);
  }
  const definitions = 'f(i) = i == 0 : Z  i == 1 : Y[0]  i == 2 : H Z;';
  assert.equal(keyOf(tlsf('f(0) && f(1) && f(2)', { ...signals, definitions })), ltlKey('"Z" & Y_0 & H "Z"'));
  assert.equal(keyOf(tlsf('Z(a)', { definitions: 'Z(x) = !x;' })), ltlKey('!a'));
});

test('the future inside the past is refused, with its place', () => {
  assert.throws(
    () => parseLtl('G(a ->\n O X a)', { outputs: [] }),
    /line 2: column 2: the past operator O cannot have X/,
  );
  assert.throws(() => tlsf('H (a U b)'), /line 2: .* the past operator H/);
  assert.throws(() => tlsf('G O b', { target: 'Moore' }), /no past operator can have one inside/);
});
