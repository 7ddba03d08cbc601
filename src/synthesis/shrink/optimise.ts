import { Random } from '../../base/random.js';
import { type Bdd, not } from '../../bdd/bdd.js';
import type { Pins } from '../machine/machine.js';
import { functionsOf } from '../machine/behaviour.js';
import { type Circuit, sizeOf } from '../circuit/circuit.js';
import type { Draft } from './draft.js';
import { Network } from './network.js';
import { Resubstitution } from './resubstitution.js';
import { shuffled } from './shuffled.js';
import { Samples } from './samples.js';
import { REWIRING, type RewiringLimits } from './tuning.js';

/** Shrinks a circuit and keeps its behaviour. */
export function optimise(pins: Pins, draft: Draft, limits: RewiringLimits): Draft {
  const size = sizeOf(draft.circuit);
  // Each proof evaluates the circuit in every state.
  if (size < 2 || size > REWIRING.mostSize || size * draft.states.length > limits.work) return draft;
  return new Optimiser(pins, draft).run(limits);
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
    // Starting with some samples spares failed proofs, and 7% of the work on the larger machines of `synth`.
    const count = Math.min(2048, 64 + 8 * states.length + sizeOf(circuit));
    for (let i = 0; i < count; i++) {
      const state = Math.floor((i * states.length) / count);
      const functions = this.functions[state];
      this.samples.addWitness(state, functions[random.below(functions.length)] ^ random.below(2), 2);
    }
  }

  run({ work, workWithoutGain, sweepsWithoutGain }: RewiringLimits): Draft {
    const { monitor } = this.pins.bdd;
    const limit = monitor.work + work;
    const sweeps = Math.min(sweepsWithoutGain, REWIRING.sweepsAProof);
    let best: Version = { ...this.draft, latches: [...this.draft.circuit.latches.keys()] };
    const renewed = (): number =>
      Math.min(limit, monitor.work + workWithoutGain * Math.max(1, sizeOf(best.circuit) / REWIRING.scalingSize));
    let [idle, stop, moves] = [0, renewed(), this.samples.complete ? Infinity : 16];
    while (idle < sweepsWithoutGain && monitor.work < stop && sizeOf(best.circuit) > 1) {
      const { version, visits } = this.rewire(best, sweeps, moves, stop);
      const before = monitor.work;
      const proved = this.samples.complete || this.prove(version);
      stop = Math.min(limit, stop + monitor.work - before);
      if (!proved) {
        // The fewer moves between proofs, the likelier that all are right.
        moves = Math.ceil(Math.min(moves, visits) / 2);
        continue;
      }
      moves *= 2;
      const least = sizeOf(best.circuit);
      best = version;
      idle += visits / least;
      if (sizeOf(best.circuit) < least) [idle, stop] = [0, renewed()];
    }
    // Complete samples need no proof on the way, but no circuit leaves here on their word alone.
    if (this.samples.complete && !this.prove(best)) return this.draft;
    return { circuit: best.circuit, states: [...new Set(best.states)] };
  }

  /** No move makes the circuit larger. */
  private rewire(from: Version, sweeps: number, moves: number, limit: number): { version: Version; visits: number } {
    const {
      random,
      samples,
      pins: { bdd, leads },
    } = this;
    const network = new Network(
      from.circuit,
      samples.words(from.states),
      samples.width,
      2 * REWIRING.mostGates,
      bdd.monitor,
    );
    const resubstitution = new Resubstitution(network, leads, random, bdd.monitor);
    let visits = 0;
    for (let sweep = 0; sweep < sweeps; sweep++) {
      for (const node of shuffled([...network.latches, ...network.gates], random)) {
        if (moves === 0 || bdd.monitor.work >= limit) break;
        if (network.isLive(node) && resubstitution.improve(node)) moves--;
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
    for (let i = 0; i < states.length && witnesses < REWIRING.mostWitnesses; i++) {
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
