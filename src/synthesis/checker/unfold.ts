import { InputError, LimitError } from '../../base/errors.js';
import { type AutomatonData, pinsOf, type Proposition } from '../read/hoa/automaton.js';
import { type Bdd, FALSE, not, TRUE } from '../../bdd/bdd.js';
import { checkWellFormed, type Circuit } from '../circuit/circuit.js';

export const MAX_UNFOLDED = 4_000_000;

/** What a circuit does in one of its states. */
export interface Behaviour {
  /** Each output as a function of the inputs. */
  readonly outputs: readonly Bdd[];
  /** The letters, over inputs and outputs, that take it to each next state. */
  readonly transitions: readonly { readonly letters: Bdd; readonly target: number }[];
}

/** The states of a circuit's latches, found as they are asked for and numbered from the initial one, 0. */
export class Unfolding {
  private readonly reads: Proposition[];
  private readonly writes: Proposition[];
  private readonly latchValues: string[];
  private readonly numbers = new Map<string, number>();
  private readonly behaviours: Behaviour[] = [];
  private transitionCount = 0;

  /** Pins are matched with the automaton's propositions by name. A controller writes the controllable ones. */
  constructor(
    private readonly automaton: AutomatonData,
    private readonly circuit: Circuit,
    isController: boolean,
  ) {
    checkWellFormed(circuit);
    const match = (names: readonly string[], controllable: boolean, role: string): Proposition[] => {
      const wanted = pinsOf(automaton, controllable);
      if (names.length === wanted.length && wanted.every(({ name }) => names.includes(name))) {
        return names.map((name) => wanted.find((proposition) => proposition.name === name)!);
      }
      throw new InputError(
        `the circuit's ${role} must be [${wanted.map(({ name }) => name).join(', ')}], not [${names.join(', ')}]`,
      );
    };
    this.reads = match(circuit.inputs, !isController, 'inputs');
    this.writes = match(
      circuit.outputs.map(({ name }) => name),
      isController,
      'outputs',
    );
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
      ...this.reads.map(({ level }) => bdd.variable(level)),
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
