// What a component can do in one of its states.
import type { Frame } from '../../data/compiled/scope.js';
import type { Doubt } from '../../data/values.js';
import type { Offer } from './offers.js';

/** Gives the state of a component that the values in a frame make. */
export type Entry = (frame: Frame) => number;

const NOWHERE: Entry = () => -1;
const NO_FRAME: Frame = [];

/** A step with all its arguments. Where it leads is computed only if it is taken. */
export class Move {
  private known = -1;

  constructor(
    readonly offer: Offer,
    private readonly entry: Entry,
    private readonly frame: Frame,
  ) {}

  static to(offer: Offer, target: number): Move {
    const move = new Move(offer, NOWHERE, NO_FRAME);
    move.known = target;
    return move;
  }

  get target(): number {
    return this.known >= 0 ? this.known : (this.known = this.entry(this.frame));
  }
}

/** Why the moves of a step cannot be listed. It is an error only if the whole system would take the step. */
export class Fault {
  constructor(
    readonly kind: 'stuck' | 'unbounded',
    readonly reason: () => string,
    readonly at: number,
  ) {}
}

/** A step that waits to hear what its partners offer. `given` is its own offer, with some more arguments filled in. */
export interface OpenStep {
  readonly offer: Offer;
  moves(given: Offer): readonly Move[] | Fault;
  /** About how many values `moves` would have to try. */
  cost(given: Offer): number;
  /** Whether it has a move with such arguments. They may have unknowns in them. */
  admits(values: Frame): boolean | Doubt;
}

export type Step = Move | OpenStep;

/** The same step, with another target made of each. */
export function redirected(step: Step, change: (target: number) => number): Step {
  const moved = (move: Move): Move => new Move(move.offer, () => change(move.target), NO_FRAME);
  if (step instanceof Move) return moved(step);
  return {
    offer: step.offer,
    moves: once((given) => {
      const moves = step.moves(given);
      return moves instanceof Fault ? moves : moves.map(moved);
    }),
    cost: (given) => step.cost(given),
    admits: (values) => step.admits(values),
  };
}

export function once(moves: OpenStep['moves']): OpenStep['moves'] {
  let known: Map<Offer, readonly Move[] | Fault> | undefined;
  return (given) => (known ??= new Map()).get(given) ?? known.set(given, moves(given)).get(given)!;
}
