import type { Monitor } from '../../base/monitor.js';
import { type Bdd, FALSE, not, TRUE } from '../../bdd/bdd.js';
import { MachineDiagrams, spread } from './machine-diagrams.js';
import type { Machine, Pins } from './machine.js';
import type { Circuit } from '../circuit/circuit.js';

/** For a circuit without a specification's order of signals. Each output comes right after the inputs that it needs. */
export function pinsOfCircuit({ inputs, latches, gates, outputs }: Circuit, leads: boolean, monitor: Monitor): Pins {
  const firstGate = 1 + inputs.length + latches.length;
  const seen = new Set<number>();
  const levels: number[] = [];
  let count = 0;
  const place = (literal: number): void => {
    for (const pending = [literal >> 1]; pending.length > 0;) {
      const variable = pending.pop()!;
      if (seen.has(variable)) continue;
      seen.add(variable);
      if (variable >= firstGate) pending.push(...gates[variable - firstGate].map((operand) => operand >> 1));
      else if (variable > 0 && variable <= inputs.length) levels[variable - 1] = spread(count++);
    }
  };
  const writes = outputs.map(({ name, literal }) => (place(literal), { name, level: spread(count++) }));
  latches.forEach(place);
  const reads = inputs.map((name, i) => ({ name, level: levels[i] ?? spread(count++) }));
  monitor.tick(seen.size);
  return { bdd: new MachineDiagrams(monitor), reads, writes, leads };
}

/** In one state of the latches: each output, and then each latch's next value, as a function of the inputs. */
export function functionsOf({ bdd, reads }: Pins, { gates, outputs, latches }: Circuit, state: string): Bdd[] {
  const values = [FALSE];
  for (const { level } of reads) values.push(bdd.variable(level));
  for (let latch = 0; latch < state.length; latch++) values.push(state[latch] === '1' ? TRUE : FALSE);
  const valueOf = (literal: number): Bdd => values[literal >> 1] ^ (literal & 1);
  for (const gate of gates) values.push(bdd.and(valueOf(gate[0]), valueOf(gate[1])));
  bdd.monitor.tick(4 + (values.length >> 1));
  return [...outputs.map(({ literal }) => valueOf(literal)), ...latches.map(valueOf)];
}

/**
 * A circuit as a machine. Its states are found as they are asked for, and numbered from the initial one, 0.
 * The model checker unfolds circuits by other means, so that no fault is common to both.
 */
export class Behaviour {
  /** The values of the latches, a digit each. */
  readonly states: string[];
  private readonly numbers: Map<string, number>;
  private readonly diagrams: Bdd[] = [];

  /** The circuit has its pins in the order of `pins`. */
  constructor(
    readonly pins: Pins,
    private readonly circuit: Circuit,
  ) {
    this.states = ['0'.repeat(circuit.latches.length)];
    this.numbers = new Map([[this.states[0], 0]]);
  }

  diagramOf(state: number): Bdd {
    return (this.diagrams[state] ??= this.unfold(this.states[state]));
  }

  /** With all its states. */
  machine(): Machine {
    for (let state = 0; state < this.states.length; state++) this.diagramOf(state);
    return { ...this.pins, states: this.diagrams };
  }

  private unfold(state: string): Bdd {
    const { bdd, writes } = this.pins;
    const functions = functionsOf(this.pins, this.circuit, state);
    const letters = writes.reduceRight(
      (all, { level }, i) => bdd.and(all, bdd.select(level, not(functions[i]), functions[i])),
      TRUE,
    );
    return bdd.and(letters, this.successors(functions.slice(writes.length), new Map()));
  }

  private successors(next: readonly Bdd[], known: Map<string, Bdd>): Bdd {
    const { bdd } = this.pins;
    bdd.monitor.tick(4 + next.length);
    if (next.every((f) => f <= TRUE)) {
      const state = next.join('');
      if (!this.numbers.has(state)) this.numbers.set(state, this.states.push(state) - 1);
      return bdd.target(this.numbers.get(state)!);
    }
    const key = next.join();
    if (!known.has(key)) {
      const level = next.reduce((top, f) => Math.min(top, bdd.level(f)), Infinity);
      const low = this.successors(
        next.map((f) => bdd.low(f, level)),
        known,
      );
      known.set(
        key,
        bdd.node(
          level,
          low,
          this.successors(
            next.map((f) => bdd.high(f, level)),
            known,
          ),
        ),
      );
    }
    return known.get(key)!;
  }
}
