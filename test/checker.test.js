import assert from 'node:assert/strict';
import { test } from 'node:test';
import { InputError, LimitError, TimeoutError } from 'leeway';
import {
  parseAiger,
  parseAutomaton,
  parseLtl,
  synthesize,
  verifyController,
  verifyCounterStrategy,
} from 'leeway/synthesis';
import { Random } from '../dist/lib/base/random.js';
import { Formulas } from '../dist/lib/synthesis/spec/formula.js';
import { allLassos, randomCircuit, readsSameStep, replay, wordOf } from './support/circuits.js';
import { holdsOn, randomFormula, specificationOf } from './support/ltl.js';

function seeded(seed) {
  const random = new Random(seed);
  return (bound) => random.below(bound);
}

const verifierOf = (isController) => (isController ? verifyController : verifyCounterStrategy);
const NAMES = (prefix, count) => Array.from({ length: count }, (_, i) => `${prefix}_${i}`);

test('a failure has a real run that loses, and an accepted circuit wins on all short lassos', () => {
  const below = seeded(1);
  const seen = new Map();
  for (let round = 0; round < 4000; round++) {
    const [reads, writes] = [NAMES('a', below(3)), NAMES('b', below(3))];
    if (reads.length + writes.length === 0) continue;
    const [isController, moore] = [below(2) === 0, below(2) === 0];
    const formula = randomFormula(below, [...reads, ...writes], 2 + below(4));
    const [inputs, outputs] = isController ? [reads, writes] : [writes, reads];
    const circuit = randomCircuit(below, reads, writes);
    const verdict = verifierOf(isController)(specificationOf({ formula, inputs, outputs, moore }), circuit);
    const early = isController === moore && readsSameStep(circuit);
    assert.equal(/same step/.test(verdict.message), early, `round ${round}`);
    const words = verdict.ok
      ? allLassos(reads, reads.length < 2 ? 5 : 3).map((lasso) => wordOf(circuit, lasso))
      : [replay(circuit, verdict.run)];
    for (const word of early ? [] : words)
      assert.equal(holdsOn(formula, word), verdict.ok === isController, `round ${round}`);
    const kind = `${isController} ${verdict.ok} ${early}`;
    seen.set(kind, (seen.get(kind) ?? 0) + 1);
  }
  assert.ok(seen.size === 6 && Math.min(...seen.values()) > 100, String([...seen]));
});

test('synthesised circuits pass, and a changed literal is caught wherever a short lasso shows it', () => {
  const below = seeded(2);
  const [inputs, outputs] = [['a'], ['b']];
  const lassos = new Map([true, false].map((side) => [side, allLassos(side ? inputs : outputs, 5)]));
  let caught = 0;
  for (let round = 0; round < 400; round++) {
    const formula = randomFormula(below, ['a', 'b'], 4);
    const specification = specificationOf({ formula, inputs, outputs, moore: below(3) === 0 });
    const { realizable, controller, counterStrategy } = synthesize(specification, { counterStrategy: true });
    const circuit = controller ?? counterStrategy;
    assert.deepEqual(verifierOf(realizable)(specification, circuit), { ok: true }, `round ${round}`);
    const broken = circuit.latches.length
      ? { ...circuit, latches: circuit.latches.with(0, circuit.latches[0] ^ 1) }
      : { ...circuit, outputs: circuit.outputs.map(({ name, literal }) => ({ name, literal: literal ^ 1 })) };
    if (lassos.get(realizable).every((lasso) => holdsOn(formula, wordOf(broken, lasso)) === realizable)) continue;
    assert.equal(verifierOf(realizable)(specification, broken).ok, false, `round ${round}`);
    caught++;
  }
  assert.ok(caught > 100, String(caught));
});

/** A random machine with a latch for each state but the first, of which `extra` are true along with another. */
function oneHot(below, stateCount, extra) {
  const latchCount = stateCount - 1 + extra;
  const gates = [];
  const and = (a, b) => 2 * (1 + latchCount + gates.push([a, b]));
  const some = (literals) => literals.reduce((none, literal) => and(none, literal ^ 1), 1) ^ 1;
  const others = Array.from({ length: stateCount - 1 }, (_, i) => 4 + 2 * i);
  const moves = [some(others) ^ 1, ...others].flatMap((state) =>
    [2, 3].map((input) => ({ taken: and(state, input), target: below(stateCount), output: below(2) })),
  );
  const when = (holds) => some(moves.filter(holds).map(({ taken }) => taken));
  const latches = others.map((_, i) => when(({ target }) => target === i + 1));
  while (latches.length < latchCount) latches.push(latches[below(others.length)]);
  const literal = some([when(({ output }) => output), ...(extra ? [2 * (1 + latchCount)] : [])]);
  return { inputs: ['a'], latches, gates, outputs: [{ name: 'b', literal }] };
}

test('a one-hot machine keeps its runs when its states are renumbered', () => {
  const below = seeded(4);
  const lassos = allLassos(['a'], 5);
  const verdicts = new Set();
  for (let round = 0; round < 200; round++) {
    const circuit = oneHot(below, 13 + below(8), below(3));
    const formula = randomFormula(below, ['a', 'b'], 4);
    const { ok, run } = verifyController(
      specificationOf({ formula, inputs: ['a'], outputs: ['b'], moore: false }),
      circuit,
    );
    for (const word of ok ? lassos.map((lasso) => wordOf(circuit, lasso)) : [replay(circuit, run)])
      assert.equal(holdsOn(formula, word), ok, `round ${round}`);
    verdicts.add(ok);
  }
  assert.equal(verdicts.size, 2);
  const large = oneHot(below, 600, 0);
  const specification = parseLtl('G F b', { inputs: ['a'], outputs: ['b'] });
  assert.ok(replay(large, verifyController(specification, large, { timeout: 30 }).run));
});

test('chains of X, and formulas as deep as the limit allows, are checked', () => {
  const echo = parseAiger('aag 1 1 0 1 0\n2\n2\ni0 a\no0 b');
  const holds = (text) => verifyController(parseLtl(text, { inputs: ['a'], outputs: ['b'] }), echo).ok;
  assert.ok(holds('G(X[30] a | X[30] !b) & (X X a & X(a & X X a) <-> X b & X X b & X X X b)'));
  assert.ok(!holds('X[30] a | X[31] !b'));
  assert.ok(holds('X[990] a | X[990] !b') && !holds('X[990] b'));
});

test('an automaton gives the verdict of its formula, and a run that shows it', () => {
  // G(r -> F g) & G !(g & X g)
  const automaton = parseAutomaton(`HOA: v1 Start: 0 AP: 2 "r" "g" controllable-AP: 1 Acceptance: 1 Inf(0) --BODY--
    State: 0 [!0&!1] 0 {0} [0&!1] 1 [1] 2 {0}  State: 1 [!1] 1 [1] 2 {0}  State: 2 [!0&!1] 0 [0&!1] 1 --END--`);
  const f = new Formulas();
  const [r, g] = [f.signal('r'), f.signal('g')];
  const formula = f.unary('G', f.and([f.implies(r, f.unary('F', g)), f.not(f.and([g, f.unary('X', g)]))]));
  const specification = specificationOf({ formula, inputs: ['r'], outputs: ['g'], moore: false });
  const below = seeded(3);
  const messages = new Set();
  for (let round = 0; round < 1000; round++) {
    const isController = below(2) === 0;
    const circuit = randomCircuit(below, [isController ? 'r' : 'g'], [isController ? 'g' : 'r'], { latches: below(5) });
    const { ok, message, run } = verifierOf(isController)(automaton, circuit);
    assert.equal(ok, verifierOf(isController)(specification, circuit).ok);
    messages.add(message?.match(/no transition|rejected|accepted|same step/)[0]);
    const word = run && replay(circuit, run);
    if (!ok && !/same step/.test(message)) assert.equal(holdsOn(formula, word), !isController);
  }
  assert.equal(messages.size, 5);
});

/** `G(out_0 <-> in_0) & …`, or with each output one step late. */
function copying(inputs, outputs, late = false) {
  const f = new Formulas();
  const written = (name) => (late ? f.unary('X', f.signal(name)) : f.signal(name));
  const copies = outputs.map((name, i) => f.binary('iff', written(name), f.signal(inputs[i])));
  return specificationOf({ formula: f.unary('G', f.and(copies)), inputs, outputs, moore: false });
}

test('pins match by name, in any order and under other spellings, but never ambiguously', () => {
  const circuit = (inputs, output, literal = 2) => ({
    inputs,
    latches: [],
    gates: [],
    outputs: [{ name: output, literal }],
  });
  const specification = copying(['r_0', 'r_1'], ['g']);
  for (const [inputs, output, literal, ok] of [
    [['r_1', 'r_0'], 'g', 4, true],
    [['r_1', 'r_0'], 'g', 2, false],
    [['R[0]', 'r<1>'], 'G', 2, true],
    [['r_0'], 'g', 2, true],
    [['r_1'], 'g', 2, false],
    [['clock', 'r_0'], 'g', 4, true],
    [['', ''], '', 2, true],
    [['', ''], '', 4, false],
  ])
    assert.equal(verifyController(specification, circuit(inputs, output, literal)).ok, ok, `${inputs} ${literal}`);
  for (const [inputs, output] of [
    [['other', 'r_1'], 'g'],
    [['r_0', 'r_0'], 'g'],
    [['r_0', 'r[0]'], 'g'],
    [['', 'r_1'], 'g'],
    [[''], 'g'],
    [['g'], 'g'],
    [['r_0'], 'h'],
  ])
    assert.throws(() => verifyController(specification, circuit(inputs, output)), InputError, String(inputs));
  assert.throws(() => verifyController(specification, { ...circuit(['r_0'], 'g'), outputs: [] }), /no pin for \[g\]/);
  assert.equal(verifyController(copying(['ab', 'AB'], ['g']), circuit(['AB'], 'g')).ok, false);
  assert.throws(() => verifyController(copying(['ab', 'AB'], ['g']), circuit(['Ab'], 'g')), InputError);
});

test('a specification may have no signals at all', () => {
  const empty = parseAiger('aag 0 0 0 0 0');
  const constant = (value) =>
    specificationOf({ formula: new Formulas().constant(value), inputs: [], outputs: [], moore: false });
  assert.deepEqual(verifyController(constant(true), empty), { ok: true });
  assert.deepEqual(verifyCounterStrategy(constant(false), empty), { ok: true });
  assert.deepEqual(verifyController(constant(false), empty).run, { stem: [], loop: [{}] });
});

test('a wide register is checked without listing its states', () => {
  const [inputs, outputs] = [NAMES('in', 200), NAMES('out', 200)];
  const circuit = {
    inputs,
    latches: inputs.map((_, i) => 2 + 2 * i),
    gates: [],
    outputs: outputs.map((name, i) => ({ name, literal: 402 + 2 * i })),
  };
  assert.ok(verifyController(copying(inputs, outputs, true), circuit, { timeout: 20 }).ok);
  assert.equal(
    verifyController(copying(inputs, outputs, true), { ...circuit, latches: circuit.latches.with(77, 2) }).ok,
    false,
  );
});

test('a conjunct with nearly as many variables as the limit allows fits on the stack', () => {
  const length = 1490;
  const latches = Array.from({ length }, (_, i) => 2 + 2 * i);
  const shift = { inputs: ['a'], latches, gates: [], outputs: [{ name: 'b', literal: 2 + 2 * length }] };
  assert.equal(verifyController(parseLtl('X b', { inputs: ['a'], outputs: ['b'] }), shift).ok, false);
});

/** Counts for ever. `full` is true when all its bits are, and `never` never. */
function counter(bits) {
  const gates = [];
  const and = (a, b) => 2 * (bits + gates.push([a, b]));
  let carry = 1;
  const latches = Array.from({ length: bits }, (_, i) => {
    const [bit, before] = [2 + 2 * i, carry];
    carry = and(bit, before);
    return and(carry ^ 1, and(bit ^ 1, before ^ 1) ^ 1);
  });
  return {
    inputs: [],
    latches,
    gates,
    outputs: [
      { name: 'full', literal: carry },
      { name: 'never', literal: 0 },
    ],
  };
}

test('long runs are found, and a slow output that has no part in a failure is left out of the loop', () => {
  const f = new Formulas();
  const about = (formula) => specificationOf({ formula, inputs: [], outputs: ['full', 'never'], moore: false });
  const neverFull = about(f.unary('G', f.not(f.signal('full'))));
  assert.equal(replay(counter(11), verifyController(neverFull, counter(11)).run).loop.length, 2048);
  assert.deepEqual(verifyController(about(f.unary('F', f.signal('never'))), counter(40)).run.loop, [{ never: false }]);
  assert.throws(() => verifyController(neverFull, counter(40), { timeout: 0.1 }), TimeoutError);
  assert.throws(() => verifyController(neverFull, counter(1600)), LimitError);
});
