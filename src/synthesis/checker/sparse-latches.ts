import { type Bdd, BddManager, FALSE, not, TRUE } from '../../bdd/bdd.js';
import { MAX_PAIRS } from '../../bdd/store.js';
import type { Circuit } from '../circuit/circuit.js';
import type { Network, Variable } from './network.js';
import { SPARSE } from './tuning.js';

/** Latches that feed each other, and all the values that they can have together. */
export interface SparseGroup {
  readonly latches: readonly number[];
  /** For each state, the latches that are true in it, ascending. The first is the initial one. */
  readonly states: readonly (readonly number[])[];
}

/** The groups that have many latches for few states, as one-hot machines do. Numbering those saves 14% of the work. */
export function sparseGroups(circuit: Circuit, network: Network, inputs: readonly Variable[]): SparseGroup[] {
  if (circuit.latches.length < SPARSE.leastLatches || inputs.length > MAX_PAIRS) return [];
  network.monitor.tick(circuit.gates.length);
  return groupsOf(circuit).flatMap((latches) => {
    if (latches.length < SPARSE.leastLatches) return [];
    const { monitor } = network;
    const budget = Math.min(SPARSE.mostWork, SPARSE.workALatch * latches.length);
    const states = monitor.within(budget, () => statesOf(circuit, latches, new BddManager(monitor)));
    return states ? [{ latches, states }] : [];
  });
}

/** The gates that the next values of some latches are made of, ascending. */
function gatesBehind({ inputs, latches, gates }: Circuit, group: Iterable<number>): number[] {
  const firstGate = 1 + inputs.length + latches.length;
  const needed = new Set(Array.from(group, (latch) => latches[latch] >> 1));
  for (const variable of needed) for (const literal of gates[variable - firstGate] ?? []) needed.add(literal >> 1);
  return [...needed].flatMap((variable) => (variable < firstGate ? [] : [variable - firstGate])).sort((a, b) => a - b);
}

/** No latch reads one of another group. */
function groupsOf(circuit: Circuit): number[][] {
  const { inputs, latches, gates } = circuit;
  const firstLatch = 1 + inputs.length;
  const leaders = latches.map((_, i) => i);
  const leaderOf = (latch: number): number => {
    while (leaders[latch] !== latch) latch = leaders[latch] = leaders[leaders[latch]];
    return latch;
  };
  const join = (a: number, b: number): number =>
    a < 0 || b < 0 ? Math.max(a, b) : (leaders[leaderOf(a)] = leaderOf(b));
  /** By variable: some latch that it reads, or -1. */
  const reads = new Int32Array(firstLatch + latches.length + gates.length).fill(-1);
  reads.set(leaders, firstLatch);
  for (const gate of gatesBehind(circuit, latches.keys()))
    reads[firstLatch + latches.length + gate] = join(reads[gates[gate][0] >> 1], reads[gates[gate][1] >> 1]);
  latches.forEach((next, latch) => join(latch, reads[next >> 1]));
  const groups = latches.map((): number[] => []);
  latches.forEach((_, latch) => groups[leaderOf(latch)].push(latch));
  return groups;
}

/** Undefined if there are too many. Inputs are taken as sets. */
function statesOf(circuit: Circuit, group: number[], bdd: BddManager): number[][] | undefined {
  const { inputs, latches, gates } = circuit;
  const { monitor } = bdd;
  const maxStates = Math.min(SPARSE.statesALatch * group.length, 2 ** (group.length / 2));
  const firstLatch = 1 + inputs.length;
  const firstGate = firstLatch + latches.length;
  const needed = gatesBehind(circuit, group);
  const values = new Int32Array(firstGate + gates.length);
  const valueOf = (literal: number): Bdd => values[literal >> 1] ^ (literal & 1);
  inputs.forEach((_, i) => (values[1 + i] = bdd.variable(i)));

  const states = new Map<string, number[]>([['', []]]);
  for (const state of states.values()) {
    for (const latch of group) values[firstLatch + latch] = FALSE;
    for (const latch of state) values[firstLatch + latch] = TRUE;
    for (const gate of needed) values[firstGate + gate] = bdd.and(valueOf(gates[gate][0]), valueOf(gates[gate][1]));
    monitor.tick(needed.length + group.length);
    const parts = [{ letters: TRUE, next: [] as number[] }];
    for (const latch of group) {
      const f = valueOf(latches[latch]);
      for (let i = f === FALSE ? -1 : parts.length - 1; i >= 0; i--) {
        const part = parts[i];
        const letters = bdd.and(part.letters, f);
        if (letters === part.letters) part.next.push(latch);
        else if (letters !== FALSE) {
          parts.push({ letters, next: [...part.next, latch] });
          part.letters = bdd.and(part.letters, not(f));
        }
        monitor.tick(1);
      }
      if (parts.length > maxStates) return undefined;
    }
    for (const { next } of parts) states.set(next.join(), next);
    if (states.size > maxStates) return undefined;
  }
  return [...states.values()];
}
