import { Random } from '../../base/random.js';
import { type Bdd, not } from '../../bdd/bdd.js';
import type { Pins } from '../machine/machine.js';
import { functionsOf } from '../machine/behaviour.js';
import { type Circuit, sizeOf } from '../circuit/circuit.js';
import type { Draft } from './draft.js';
import { Network } from './network.js';
import { MOST_GATES, Resubstitution } from './resubstitution.js';
import { shuffled } from './shuffled.js';
import { Samples } from './samples.js';

/** A sweep takes time with the square of the size, so no budget goes far on a larger circuit. */
const MOST_NODES = 20_000;
const MOST_WITNESSES = 16;
/** Past this size, patience grows in step with the circuit. */
const LARGE = 25;
const SWEEPS_A_ROUND = 4;

/** When to stop. */
export interface Persistence {
  /** Units of work in all. */
  readonly budget: number;
  /** Units of work without a gain, proofs aside. */
  readonly patience: number;
  /** Visits of all gates and latches without a gain. */
  readonly sweeps: number;
}

/** Shrinks a circuit and keeps its behaviour. */
export function optimise(pins: Pins, draft: Draft, persistence: Persistence): Draft {
  const size = sizeOf(draft.circuit);
  // Each proof evaluates the circuit in every state.
  if (size < 2 || size > MOST_NODES || size * draft.states.length > persistence.budget) return draft;
  return new Optimiser(pins, draft).run(persistence);
}

/** A stage of the work. Its states are those of the draft, in the same order. */
interface Version extends Draft {
  /** Which of the draft's latches it has. */
  readonly latches: readonly number[];
}

/** Rewires by what the samples show, and then proves the result with diagrams; a failed proof gives new samples. */
class Optimiser {
  private readonly random = new Random(1);
  private readonly samples: Samples;
  /** Of the draft, in each state. */
  private readonly functions: Bdd[][];

  constructor(
    private readonly pins: Pins,
    private readonly draft: Draft,
  ) {
    const { circuit, states } = draft;
    const { random } = this;
    this.samples = new Samples(pins, states.length, inputsUsedBy(circuit), random);
    this.functions = states.map((state) => functionsOf(pins, circuit, state));
    if (this.samples.complete) return;
    const count = Math.min(2048, 64 + 8 * states.length + sizeOf(circuit));
    for (let i = 0; i < count; i++) {
      const state = Math.floor((i * states.length) / count);
      const functions = this.functions[state];
      this.samples.addWitness(state, functions[random.below(functions.length)] ^ random.below(2), 2);
    }
  }

  run({ budget, patience, sweeps }: Persistence): Draft {
    const { monitor } = this.pins.bdd;
    const limit = monitor.work + budget;
    let current: Version = { ...this.draft, latches: [...this.draft.circuit.latches.keys()] };
    let best = current;
    const renewed = (): number => Math.min(limit, monitor.work + patience * Math.max(1, sizeOf(best.circuit) / LARGE));
    let [idle, stop] = [0, renewed()];
    for (
      let moves = this.samples.complete ? Infinity : 16;
      idle < sweeps && monitor.work < stop && sizeOf(best.circuit) > 1;
    ) {
      const { version, visits } = this.rewire(
        current,
        Math.min(sweeps, SWEEPS_A_ROUND),
        moves,
        idle >= SWEEPS_A_ROUND,
        stop,
      );
      const before = monitor.work;
      const proved = this.samples.complete || this.prove(version);
      stop = Math.min(limit, stop + monitor.work - before);
      if (!proved) {
        // The fewer moves between proofs, the likelier that all are right.
        moves = Math.ceil(Math.min(moves, visits) / 2);
        continue;
      }
      moves *= 2;
      current = version;
      const [size, least] = [sizeOf(current.circuit), sizeOf(best.circuit)];
      idle += visits / least;
      if (size < least) [idle, stop] = [0, renewed()];
      if (size <= least) best = current;
      else if (size > 1.05 * least + 1) current = best;
    }
    // Complete samples need no proof on the way, but no circuit leaves here on their word alone.
    if (this.samples.complete && !this.prove(best)) return this.draft;
    return { circuit: best.circuit, states: [...new Set(best.states)] };
  }

  /** With `loosen`, the first sweep lets the circuit grow a little. */
  private rewire(
    from: Version,
    sweeps: number,
    moves: number,
    loosen: boolean,
    limit: number,
  ): { version: Version; visits: number } {
    const {
      random,
      samples,
      pins: { bdd, leads },
    } = this;
    const network = new Network(
      from.circuit,
      samples.words(from.states),
      samples.width,
      2 * MOST_GATES + (sizeOf(from.circuit) >> 3),
      bdd.monitor,
    );
    const resubstitution = new Resubstitution(network, leads, random, bdd.monitor);
    let visits = 0;
    for (let sweep = 0; sweep < sweeps; sweep++) {
      for (const node of shuffled([...network.latches, ...network.gates], random)) {
        if (moves === 0 || bdd.monitor.work >= limit) break;
        const slack = loosen && sweep === 0 && network.size < 1.1 * sizeOf(from.circuit) + 1 ? 1 : 0;
        if (network.isLive(node) && resubstitution.improve(node, slack)) moves--;
        visits++;
      }
      if (moves === 0) break;
    }
    const { circuit, kept } = network.finish();
    const states =
      kept.length === from.latches.length
        ? from.states
        : from.states.map((state) => kept.map((latch) => state[latch]).join(''));
    return { version: { circuit, states, latches: kept.map((latch) => from.latches[latch]) }, visits };
  }

  /** Whether in every state the outputs and the remaining latches have the functions that they had in the draft. */
  private prove({ circuit, states, latches }: Version): boolean {
    const { bdd, writes } = this.pins;
    const start = this.random.below(states.length);
    let witnesses = 0;
    for (let i = 0; i < states.length && witnesses < MOST_WITNESSES; i++) {
      const state = (start + i) % states.length;
      functionsOf(this.pins, circuit, states[state]).forEach((f, k) => {
        const wanted = this.functions[state][k < writes.length ? k : writes.length + latches[k - writes.length]];
        if (f === wanted) return;
        if (!this.samples.complete)
          this.samples.addWitness(state, not(bdd.equivalent(f, wanted)), witnesses < 4 ? 7 : 1);
        witnesses++;
      });
    }
    return witnesses === 0;
  }
}

function inputsUsedBy({ inputs, latches, gates, outputs }: Circuit): number[] {
  const used = new Set(
    [...latches, ...gates.flat(), ...outputs.map(({ literal }) => literal)].map((literal) => literal >> 1),
  );
  return [...inputs.keys()].filter((input) => used.has(1 + input));
}
