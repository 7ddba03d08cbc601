import assert from 'node:assert/strict';
import { test } from 'node:test';
import { parseLtl, parseTlsf, synthesize, verifyController, verifyCounterStrategy } from 'leeway/synthesis';
import { randomBelow } from './support/games.js';
import { randomLasso, randomText, textHoldsOn } from './support/ltl.js';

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

test('the future inside the past is refused, with its place', () => {
  assert.throws(
    () => parseLtl('G(a ->\n O X a)', { outputs: [] }),
    /line 2: column 2: the past operator O cannot have X/,
  );
  assert.throws(() => tlsf('H (a U b)'), /line 2: .* the past operator H/);
  assert.throws(() => tlsf('G O b', { target: 'Moore' }), /no past operator can have one inside/);
});
