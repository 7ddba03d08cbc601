import type { Pins } from '../machine/machine.js';
import { isIncluded, type ParityAutomaton } from '../machine/inclusion.js';
import { Behaviour } from '../machine/behaviour.js';
import { type Circuit, sizeOf } from '../circuit/circuit.js';
import type { Draft } from './draft.js';
import { GateBuilder } from '../circuit/gate-builder.js';
import { PRUNING } from './tuning.js';

/** Gives the literal that takes a variable's place, which must be of an earlier one unless both are latches. */
type Change = (variable: number) => number | undefined;

/**
 * Cuts out inputs, latches and gates for as long as the controller still meets the specification, though it may
 * then behave quite differently. Returns the draft itself if nothing can go within the budget.
 * It makes the smaller circuits of `synth` and `competition` 14% and 15% smaller.
 */
export function prune(pins: Pins, draft: Draft, specification: ParityAutomaton): Draft {
  const { bdd } = pins;
  const limit = bdd.monitor.work + PRUNING.work;
  // After a gain the list of changes is taken up where it stood, since most of the earlier ones would fail again.
  for (let skipped = 0, gained = true; gained;) {
    gained = false;
    const tried = new Set<string>();
    const changes = changesTo(draft.circuit);
    for (let i = 0; i < changes.length && !gained && bdd.monitor.work < limit; i++) {
      const circuit = changed(draft.circuit, changes[(skipped + i) % changes.length]);
      bdd.monitor.tick(20 + 3 * sizeOf(draft.circuit));
      if (sizeOf(circuit) >= sizeOf(draft.circuit) || (pins.leads && readsAtOnce(circuit))) continue;
      const key = `${circuit.latches} ${circuit.gates} ${circuit.outputs.map(({ literal }) => literal)}`;
      if (tried.has(key)) continue;
      tried.add(key);
      const behaviour = new Behaviour(pins, circuit);
      if (!isIncluded(bdd, (state) => behaviour.diagramOf(state), specification, limit - bdd.monitor.work)) continue;
      [draft, skipped, gained] = [{ circuit, states: behaviour.states }, skipped + i, true];
    }
  }
  return draft;
}

/** The boldest first. */
function changesTo(circuit: Circuit): Change[] {
  const firstLatch = 1 + circuit.inputs.length;
  const firstGate = firstLatch + circuit.latches.length;
  const end = firstGate + (sizeOf(circuit) <= PRUNING.mostSizeForGates ? circuit.gates.length : 0);
  const changes: Change[] = [1, 0].map((value) => (variable) => (variable < firstLatch ? value : undefined));
  const put = (literal: number, place: number): void =>
    void changes.push((variable) => (variable === place ? literal : undefined));
  for (let variable = 1; variable < firstGate; variable++) for (const value of [1, 0]) put(value, variable);
  for (let gate = end - 1; gate >= firstGate; gate--)
    for (const literal of [1, 0, ...circuit.gates[gate - firstGate]]) put(literal, gate);
  for (let variable = firstLatch; variable < end && sizeOf(circuit) <= PRUNING.mostSizeForExchanges; variable++)
    for (let literal = 2; literal < 2 * Math.max(variable, firstGate); literal++)
      if (literal >> 1 !== variable) put(literal, variable);
  return changes;
}

function changed({ inputs, latches, gates, outputs }: Circuit, change: Change): Circuit {
  const builder = new GateBuilder(inputs, latches.length);
  const literals = [0];
  const copyOf = (literal: number): number => literals[literal >> 1] ^ (literal & 1);
  while (literals.length <= inputs.length + latches.length)
    literals.push(change(literals.length) ?? 2 * literals.length);
  for (const [a, b] of gates) {
    const literal = change(literals.length);
    literals.push(literal === undefined ? builder.and(copyOf(a), copyOf(b)) : copyOf(literal));
  }
  return builder.finish(
    outputs.map(({ name, literal }) => ({ name, literal: copyOf(literal) })),
    latches.map(copyOf),
  ).circuit;
}

/** Whether gates lead from an input to an output. */
function readsAtOnce({ inputs, latches, gates, outputs }: Circuit): boolean {
  const reads = [false, ...inputs.map(() => true), ...latches.map(() => false)];
  for (const [a, b] of gates) reads.push(reads[a >> 1] || reads[b >> 1]);
  return outputs.some(({ literal }) => reads[literal >> 1]);
}
