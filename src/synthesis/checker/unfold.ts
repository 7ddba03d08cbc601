import { LimitError } from '../../base/errors.js';
import { type AutomatonData, pinsOf, type Proposition } from '../spec/automaton.js';
import { type Bdd, FALSE, not, TRUE } from '../../bdd/bdd.js';
import type { Circuit } from '../circuit/circuit.js';

export const MAX_UNFOLDED = 4_000_000;
/** Operations on diagrams recurse once for each. */
const MAX_FREE_INPUTS = 1000;

/** What a circuit does in one of its states. */
export interface Behaviour {
  /** Each output as a function of the inputs. */
  readonly outputs: readonly Bdd[];
  /** The letters, over inputs and outputs, that take it to each next state. */
  readonly transitions: readonly { readonly letters: Bdd; readonly target: number }[];
}

/** The states of a circuit's latches, found as they are asked for and numbered from the initial one, 0. */
export class Unfolding {
  /** The level of each input. Free inputs lie below the automaton's propositions. */
  readonly reads: number[];
  private readonly writes: Proposition[];
  private readonly latchValues: string[];
  private readonly numbers = new Map<string, number>();
  private readonly behaviours: Behaviour[] = [];
  private transitionCount = 0;

  /** The circuit's pins are as `fitPins` leaves them. */
  constructor(
    private readonly automaton: AutomatonData,
    private readonly circuit: Circuit,
    isController: boolean,
  ) {
    const signals = pinsOf(automaton, !isController);
    const free = circuit.inputs.length - signals.length;
    if (free > MAX_FREE_INPUTS)
      throw new LimitError(`the circuit has more than ${MAX_FREE_INPUTS} free inputs, the limit`);
    const firstFree = 1 + automaton.propositions.length - signals.length;
    this.reads = circuit.inputs.map((_, i) => signals[i]?.level ?? firstFree + i);
    this.writes = pinsOf(automaton, isController);
    this.latchValues = ['0'.repeat(circuit.latches.length)];
    this.numbers.set(this.latchValues[0], 0);
  }

  /** Grows as behaviours are asked for. */
  get stateCount(): number {
    return this.latchValues.length;
  }

  behaviour(state: number): Behaviour {
    return (this.behaviours[state] ??= this.simulate(this.latchValues[state]));
  }

  private simulate(latches: string): Behaviour {
    const { circuit } = this;
    const { bdd } = this.automaton;
    const values = [
      FALSE,
      ...this.reads.map((level) => bdd.variable(level)),
      ...Array.from(latches, (bit) => (bit === '1' ? TRUE : FALSE)),
    ];
    const valueOf = (literal: number): Bdd => values[literal >> 1] ^ (literal & 1);
    for (const [a, b] of circuit.gates) values.push(bdd.and(valueOf(a), valueOf(b)));
    bdd.monitor.tick(values.length);
    const outputs = circuit.outputs.map(({ literal }) => valueOf(literal));
    const written = outputs.reduce(
      (all, f, i) => bdd.and(all, bdd.equivalent(bdd.variable(this.writes[i].level), f)),
      TRUE,
    );

    let parts = [{ inputs: TRUE, next: '' }];
    for (const f of circuit.latches.map(valueOf)) {
      parts = parts
        .flatMap(({ inputs, next }) =>
          [not(f), f].map((value, bit) => ({ inputs: bdd.and(inputs, value), next: next + bit })),
        )
        .filter(({ inputs }) => inputs !== FALSE);
      bdd.monitor.tick(parts.length);
      if (this.transitionCount + parts.length > MAX_UNFOLDED)
        throw new LimitError(`the circuit has more than ${MAX_UNFOLDED} transitions, the limit`);
    }
    this.transitionCount += parts.length;
    const transitions = parts.map(({ inputs, next }) => {
      if (!this.numbers.has(next)) this.numbers.set(next, this.latchValues.push(next) - 1);
      return { letters: bdd.and(inputs, written), target: this.numbers.get(next)! };
    });
    return { outputs, transitions };
  }
}
