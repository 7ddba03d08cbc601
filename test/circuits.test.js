import assert from 'node:assert/strict';
import { test } from 'node:test';
import { solve } from 'leeway';
import { parseAutomaton, parseLtl, synthesize, verifyController, verifyCounterStrategy } from 'leeway/synthesis';
import { Monitor } from '../dist/lib/base/monitor.js';
import { positionsAsAutomaton, winnersMachine } from '../dist/lib/synthesis/explicit/automaton/machines.js';
import { dataOfAutomaton, workingCopy } from '../dist/lib/synthesis/spec/automaton.js';
import { Behaviour, pinsOfCircuit } from '../dist/lib/synthesis/machine/behaviour.js';
import { sizeOf } from '../dist/lib/synthesis/circuit/circuit.js';
import { encode } from '../dist/lib/synthesis/shrink/encode.js';
import { binaryEncoding, plainCodes } from '../dist/lib/synthesis/shrink/encodings.js';
import { Features } from '../dist/lib/synthesis/shrink/features.js';
import { optimise } from '../dist/lib/synthesis/shrink/optimise.js';
import { determinised, redirected } from '../dist/lib/synthesis/machine/machine.js';
import { mergeCompatible } from '../dist/lib/synthesis/machine/merge-states.js';
import { isIncluded } from '../dist/lib/synthesis/machine/inclusion.js';
import { buildGame } from '../dist/lib/synthesis/explicit/automaton/game.js';
import { arbitrarySpecification, holdsByLetters } from './support/automata.js';
import { forAll, randomBelow } from './support/games.js';
import { randomFormula, specificationOf } from './support/ltl.js';

const LIMITS = { work: 100_000, workWithoutGain: 20_000, sweepsWithoutGain: 10 };
const range = (length) => [...Array(length).keys()];
const names = (prefix, length) => range(length).map((i) => `${prefix}${i}`);

/** With `leads`, the outputs read latches alone. */
function randomCircuit(below, inputs, outputs, latchCount, gateCount, leads = false) {
  const first = 1 + inputs.length + latchCount;
  const early = [0, ...range(latchCount).map((i) => 1 + inputs.length + i)];
  const among = (variables) => 2 * variables[below(variables.length)] + below(2);
  const gates = range(gateCount).map((i) => {
    if (!leads || below(2)) return [below(2 * (first + i)), 2 * (first + i) - 1 - below(Math.min(8, first))];
    const gate = [among(early), among(early)];
    early.push(first + i);
    return gate;
  });
  const any = () => below(2 * (first + gateCount));
  return {
    inputs,
    gates,
    latches: range(latchCount).map(any),
    outputs: outputs.map((name) => ({ name, literal: leads ? among(early) : any() })),
  };
}

/** One step on all letters at once: bit k of a value belongs to letter k. */
function step({ latches, gates, outputs }, state, columns) {
  const values = [0n, ...columns, ...state.map((bit) => -BigInt(bit))];
  const valueOf = (literal) => (literal & 1 ? ~values[literal >> 1] : values[literal >> 1]);
  for (const [a, b] of gates) values.push(valueOf(a) & valueOf(b));
  return { outputs: outputs.map(({ literal }) => valueOf(literal)), next: latches.map(valueOf) };
}

function assertSameBehaviour(first, second) {
  const all = (1n << (1n << BigInt(first.inputs.length))) - 1n;
  const columns = first.inputs.map((_, i) => all / ((1n << (1n << BigInt(i))) + 1n));
  const pairs = new Set(['0'.repeat(first.latches.length + second.latches.length)]);
  for (const pair of pairs) {
    const bits = [...pair].map(Number);
    const a = step(first, bits.slice(0, first.latches.length), columns);
    const b = step(second, bits.slice(first.latches.length), columns);
    assert.ok(a.outputs.every((value, i) => ((value ^ b.outputs[i]) & all) === 0n));
    let parts = [['', all]];
    for (const value of [...a.next, ...b.next]) {
      parts = parts
        .flatMap(([digits, letters]) => [~value, value].map((where, bit) => [digits + bit, letters & where]))
        .filter(([, letters]) => letters !== 0n);
    }
    for (const [digits] of parts) pairs.add(digits);
  }
}

function readsAtOnce({ inputs, latches, gates, outputs }) {
  const reads = [false, ...inputs.map(() => true), ...latches.map(() => false)];
  for (const [a, b] of gates) reads.push(reads[a >> 1] || reads[b >> 1]);
  return outputs.some(({ literal }) => reads[literal >> 1]);
}

function optimised(circuit, leads) {
  const pins = pinsOfCircuit(circuit, leads, new Monitor());
  const behaviour = new Behaviour(pins, circuit);
  behaviour.machine();
  return optimise(pins, { circuit, states: behaviour.states }, LIMITS).circuit;
}

test('optimising keeps the behaviour, whether all letters are sampled or only some', () => {
  const below = randomBelow(1);
  let [before, after] = [0, 0];
  for (let run = 0; run < 240; run++) {
    const leads = run % 3 === 0;
    const inputs = names('i', run % 2 ? below(5) : 15);
    const circuit = randomCircuit(below, inputs, names('o', 1 + below(6)), below(6), below(80), leads);
    const result = optimised(circuit, leads);
    assertSameBehaviour(circuit, result);
    assert.ok(!leads || !readsAtOnce(result));
    [before, after] = [before + sizeOf(circuit), after + sizeOf(result)];
  }
  assert.ok(after < before / 2);
});

test('a gate that matters on one letter in a million stays', () => {
  // The parity of 20 inputs, flipped where they spell one number.
  const inputs = names('i', 20);
  const gates = [];
  const and = (a, b) => 2 * (inputs.length + gates.push([a, b]));
  const xor = (a, b) => and(and(a, b) ^ 1, and(a ^ 1, b ^ 1) ^ 1);
  const literals = inputs.map((_, i) => 2 * (i + 1) + (i % 3 === 0 ? 1 : 0));
  const outputs = [{ name: 'o', literal: xor(literals.reduce(xor), literals.reduce(and)) }];
  const circuit = { inputs, latches: [], gates, outputs };
  assertSameBehaviour(circuit, optimised(circuit, false));
});

/** Calls `body` for each of some realizable automata. */
function forMachines(runs, body) {
  forAll(
    arbitrarySpecification(),
    (specification) => {
      const automaton = workingCopy(dataOfAutomaton(parseAutomaton(specification.text)), new Monitor());
      const built = buildGame(automaton);
      const solution = solve(built.game, { permissive: true });
      if (solution.winner(built.game.start) === 1) return;
      const machine = winnersMachine(automaton, built, solution);
      body(specification, machine, positionsAsAutomaton(automaton, built, machine.bdd));
    },
    runs,
  );
}

test('merging is right wherever its budget ends, and so are codes of features', () => {
  forMachines(300, (specification, permissive) => {
    const holds = (machine, codes) =>
      holdsByLetters(specification, encode(machine, binaryEncoding(machine, codes)).circuit, true);
    for (const budget of [0, 20, 60, 200]) {
      const machine = mergeCompatible(permissive, budget);
      assert.ok(holds(machine, plainCodes(machine.states.length)));
    }
    const decided = redirected(permissive, (state) => determinised(permissive, permissive.states[state]));
    assert.ok(holds(decided, new Features(decided, Infinity).codes()));
  });
});

test('the check of inclusion for a random circuit equals explicit exploration', () => {
  const below = randomBelow(2);
  const verdicts = [0, 0];
  forMachines(400, (specification, machine, automaton) => {
    const [inputs, outputs] = [machine.reads, machine.writes].map((pins) => pins.map(({ name }) => name));
    for (let i = 0; i < 5; i++) {
      const circuit = randomCircuit(below, inputs, outputs, below(3), 0);
      const behaviour = new Behaviour(machine, circuit);
      const verdict = isIncluded(machine.bdd, (state) => behaviour.diagramOf(state), automaton, Infinity);
      assert.equal(verdict, holdsByLetters(specification, circuit, true));
      verdicts[Number(verdict)]++;
    }
  });
  assert.ok(Math.min(...verdicts) > 100, String(verdicts));
});

test('circuits for random formulas pass the checker, and whoever moves first has no gate from input to output', () => {
  const below = randomBelow(3);
  const [inputs, outputs] = [names('i', 2), names('o', 2)];
  for (let run = 0; run < 300; run++) {
    const moore = run % 2 === 0;
    const specification = specificationOf({
      formula: randomFormula(below, [...inputs, ...outputs], 4),
      inputs,
      outputs,
      moore,
    });
    const { realizable, controller, counterStrategy } = synthesize(specification, { counterStrategy: true });
    const circuit = controller ?? counterStrategy;
    assert.ok((realizable ? verifyController : verifyCounterStrategy)(specification, circuit).ok, `run ${run}`);
    assert.ok(realizable !== moore || !readsAtOnce(circuit), `run ${run}`);
  }
});

function sizeFor(text, outputs) {
  const specification = parseLtl(text, { outputs });
  const { controller } = synthesize(specification);
  assert.ok(verifyController(specification, controller).ok);
  return sizeOf(controller);
}

test('a machine with a state for each subset gets a latch for each member', () => {
  const seen = names('p', 7).map((name) => `F ${name}`);
  assert.ok(sizeFor(`(${seen.join(' & ')}) <-> G F done`, ['done']) <= 3 * 7);
});

test('a controller that need not read its inputs takes turns', () => {
  const served = range(4).map((i) => `G(r${i} -> F g${i})`);
  const apart = range(4).flatMap((i) => range(i).map((k) => `G !(g${i} & g${k})`));
  assert.ok(sizeFor([...served, ...apart].join(' & '), names('g', 4)) <= 6);
});

test('optional work is broken off by the innermost budget that runs out', () => {
  const monitor = new Monitor();
  const endless = () => {
    for (;;) monitor.tick(1);
  };
  assert.equal(
    monitor.within(100, () => monitor.within(10, endless) ?? monitor.work),
    10,
  );
  assert.equal(
    monitor.within(10, () => monitor.within(100, endless) ?? 'went on'),
    undefined,
  );
  assert.equal(monitor.work, 20);
  monitor.tick(1e6);
});
