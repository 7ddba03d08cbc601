import { cubeOfPins } from '../spec/automaton.js';
import { type Bdd, FALSE, TRUE } from '../../bdd/bdd.js';
import { LATCH_SLOTS } from '../machine/machine-diagrams.js';
import type { Machine } from '../machine/machine.js';
import type { Codes } from './encodings.js';
import { FEATURES } from './tuning.js';

/** A property of states that a latch could hold. It is false in the first. */
interface Feature {
  readonly bits: Uint8Array;
  /** The level of the signal that it has to do with. Diagrams stay small if its latch lies next to that. */
  readonly near: number;
  /** A guess at the gates that keep it up to date. */
  readonly cost: number;
  /** Those that it gives rise to are listed. */
  followed: boolean;
}

/** What one letter does in each state. */
interface Probe {
  readonly near: number;
  readonly targets: Int32Array;
}

/**
 * Codes whose bits mean something: that a state heeds some input, that it answers some letter with an output, or that
 * some letter takes it to a state with another such feature. Where a machine is a product of small ones, this tends to
 * find the factors, and each latch then depends on few others. The larger circuits of `competition` get 34% smaller.
 */
export class Features {
  private readonly features = new Map<string, Feature>();
  private readonly probes: Probe[] = [];
  /** Of some states, by inputs alone. */
  private readonly sampled: Bdd[];

  /** The machine must leave no choice of next state. Features are listed until the monitor's work reaches `limit`. */
  constructor(
    private readonly machine: Machine,
    limit: number,
  ) {
    const { bdd, reads, writes, states } = machine;
    const written = cubeOfPins(bdd, writes);
    const count = Math.min(states.length, FEATURES.sampledStates);
    this.sampled = Array.from({ length: count }, (_, i) =>
      bdd.exists(states[Math.floor((i * states.length) / count)], written),
    );
    const supports = states.map((diagram) => new Set(bdd.support(bdd.signalsOf(diagram))));
    const heeded = reads.map(({ level }) => level).filter((level) => supports.some((support) => support.has(level)));
    // These save 9% of the work on the larger machines of `synth`, and the probes 10% of their size.
    for (const level of heeded) this.add(level, (state) => supports[state].has(level));
    for (const odd of [LATCH_SLOTS, ...heeded]) {
      for (const usual of [false, true])
        if (bdd.monitor.work < limit) this.probe(odd, (level) => (level === odd) !== usual);
    }
  }

  /** Takes the feature that tells most for its cost, until few states are left to number. */
  codes(): Codes {
    const { bdd, states } = this.machine;
    const chosen: Feature[] = [];
    let classes = states.map(() => 0);
    while (chosen.length + bitsFor(numberWithin(classes)) < LATCH_SLOTS) {
      let [best, bestScore]: [Feature | undefined, number] = [undefined, 0];
      const sizes = countBy(classes, () => 1);
      for (const feature of this.features.values()) {
        const parts = countBy(classes, (state) => feature.bits[state]);
        const score = information(sizes, parts) / feature.cost;
        if (score > bestScore) [best, bestScore] = [feature, score];
      }
      bdd.monitor.tick(this.features.size * (2 + (states.length >> 3)));
      if (!best) break;
      chosen.push(best);
      classes = refined(classes, best.bits);
      this.follow(best);
    }
    const ranks = numberWithin(classes);
    const numbers = ranks.map((rank, state) =>
      chosen.reduce((code, { bits }, i) => code | (bits[state] << i), rank << chosen.length),
    );
    const levels = Array.from(
      { length: chosen.length + bitsFor(ranks) },
      (_, i) => (chosen[i]?.near ?? LATCH_SLOTS) - LATCH_SLOTS + i,
    );
    return { numbers, levels };
  }

  private probe(near: number, valueOf: (level: number) => boolean): void {
    const { bdd, reads, writes, states } = this.machine;
    const letter = bdd.cube(reads.map(({ level }) => 2 * level + (valueOf(level) ? 0 : 1)));
    const paths = states.map((diagram) => bdd.somePath(bdd.restrict(diagram, letter)));
    bdd.monitor.tick(states.length * (2 + writes.length));
    this.probes.push({ near, targets: Int32Array.from(paths, (path) => bdd.indexOf(bdd.variable(path.at(-1)! >> 1))) });
    for (const { level } of writes)
      this.add(near === LATCH_SLOTS ? level : near, (state) => paths[state].includes(2 * level));
  }

  /** Finds the factors that show only some steps later: a chain of eight `U` then takes 36 latches and gates, not 2,643. */
  private follow(feature: Feature): void {
    if (feature.followed) return;
    feature.followed = true;
    for (const { near, targets } of this.probes) this.add(near, (state) => feature.bits[targets[state]] === 1);
  }

  private add(near: number, holds: (state: number) => boolean): void {
    const { bdd, states } = this.machine;
    if (this.features.size >= FEATURES.most) return;
    const first = holds(0);
    const bits = new Uint8Array(states.length);
    for (let state = 1; state < states.length; state++) bits[state] = +(holds(state) !== first);
    bdd.monitor.tick(4 + (states.length >> 1));
    const key = bits.join('');
    if (!bits.includes(1) || this.features.has(key)) return;
    const next = new Set(this.sampled.map(bdd.mapping((target) => (bits[target] ? TRUE : FALSE))));
    this.features.set(key, { bits, near, cost: next.size + bdd.nodesOf(...next).size, followed: false });
  }
}

function countBy(classes: readonly number[], weightOf: (state: number) => number): Int32Array {
  const counts = new Int32Array(classes.length);
  for (let state = 0; state < classes.length; state++) counts[classes[state]] += weightOf(state);
  return counts;
}

/** What it tells, over all states, to split `parts[c]` states off each class c. */
function information(sizes: Int32Array, parts: Int32Array): number {
  let sum = 0;
  for (let c = 0; c < sizes.length; c++) {
    const [size, part] = [sizes[c], parts[c]];
    if (part > 0 && part < size)
      sum += size * Math.log(size) - part * Math.log(part) - (size - part) * Math.log(size - part);
  }
  return sum;
}

/** A class is known by its first member. */
function refined(classes: readonly number[], bits: Uint8Array): number[] {
  const firsts = new Int32Array(2 * classes.length).fill(-1);
  return classes.map((c, state) => {
    if (firsts[2 * c + bits[state]] < 0) firsts[2 * c + bits[state]] = state;
    return firsts[2 * c + bits[state]];
  });
}

function numberWithin(classes: readonly number[]): number[] {
  const counts = new Int32Array(classes.length);
  return classes.map((c) => counts[c]++);
}

function bitsFor(numbers: readonly number[]): number {
  return 32 - Math.clz32(numbers.reduce((all, number) => all | number, 0));
}
