import { LimitError } from '../../base/errors.js';
import { type Bdd, TRUE } from '../../bdd/bdd.js';
import type { Conjunction } from '../../bdd/conjunction.js';
import type { Diagrams } from '../../bdd/diagrams.js';
import type { Player } from '../../game/game.js';
import type { Problem } from '../spec/ltl.js';
import { outputsOf } from '../translation/parts.js';
import type { Goal } from './goal.js';
import { type Side, Steps } from './steps.js';

/** The first variables of an arena are free for the memory of a strategy or a shield. */
export const SPARE_BITS = 64;

/** The moves that the sides may make at all. The environment moves first, and a side that has no move loses. */
export interface Rules {
  /** Of the state and the inputs. A product with it hides the inputs. */
  readonly inputs: Conjunction;
  /** Of those and the outputs. A product with it hides the outputs. */
  readonly outputs: Conjunction;
  /** The same in two parts: the rules that read the state alone, and the others. */
  readonly standing: Bdd;
  readonly answers: Conjunction;
  /** Outside `standing`, the states in which the environment has a move. */
  readonly playable: Bdd;
}

/** A game in decision diagrams: bits that start false, their next values, and the controller's goal. */
export class Arena {
  readonly steps: Steps;
  private usedBits = 0;

  /**
   * `signals` has the variable of each. `next` has for each bit a function of the state and the signals. The caller
   * holds those and the goal's predicates.
   */
  constructor(
    readonly bdd: Diagrams,
    readonly signals: Map<string, number>,
    readonly next: ReadonlyMap<number, Bdd>,
    readonly goal: Goal,
    readonly rules?: Rules,
    /** For each bit, the name that a certificate has for it; none unless each bit is one that the checker has too. */
    readonly bitNames?: ReadonlyMap<number, string>,
  ) {
    bdd.defineNext(next);
    this.steps = new Steps(bdd, next);
  }

  /** Whether a set of states has the first one. */
  hasStart(states: Bdd): boolean {
    while (states > TRUE) states = this.bdd.branch(states, false);
    return states === TRUE;
  }

  sideOf(problem: Pick<Problem, 'outputs' | 'moore'>, player: Player): Side {
    const controllable = outputsOf(problem);
    const [own, others] = [player === 0, player !== 0].map((isOutput) =>
      [...this.signals].flatMap(([name, variable]) => (controllable.has(name) === isOutput ? [variable] : [])),
    );
    return { player, leads: problem.moore === (player === 0), own, others };
  }

  /** Variables for a number from 0 to `highest`, the lowest bit first. */
  newCounter(highest: number): number[] {
    const bits = Array.from({ length: 32 - Math.clz32(highest) }, () => 2 * this.usedBits++);
    if (this.usedBits > SPARE_BITS)
      throw new LimitError(`the circuit needs more than ${SPARE_BITS} bits for its counters, the limit`);
    return bits;
  }
}

/** The function that is `valueAt(code)` where the bits, the lowest first, spell a code below `count`. */
export function byCode(bdd: Diagrams, bits: readonly number[], count: number, valueAt: (code: number) => Bdd): Bdd {
  // Any other code behaves like the one without its first bit that is too high.
  const from = (first: number, bit: number): Bdd => {
    if (bit < 0) return valueAt(first);
    if (first + 2 ** bit >= count) return from(first, bit - 1);
    return bdd.choose(bdd.variable(bits[bit]), from(first + 2 ** bit, bit - 1), from(first, bit - 1));
  };
  return from(0, bits.length - 1);
}
