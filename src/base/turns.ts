// Where nobody can tell which way to do a job is the quickest, the ways take turns on a budget that grows. The job then
// costs at most a constant times what the best of them would need alone.
import { LimitError, typedError } from './errors.js';

export interface Laps {
  /** The budget of the first lap, in any unit of counted work. */
  readonly first: number;
  /** Each later lap adds this share of the budget so far, or `first` if that is more. */
  readonly growth: number;
}

/** Whose turn it is, with the lap's budget, for as long as there are entrants. */
export function* turns<E>(entrants: ReadonlySet<E>, { first, growth }: Laps): Generator<[E, number]> {
  for (let budget = first; entrants.size > 0; budget += Math.max(first, growth * budget))
    for (const entrant of entrants) yield [entrant, budget];
}

/** One way to do a job. It works until it has spent its share of the budget, and has a result once it is done. */
export type Entrant<T> = (budget: number) => T | undefined;

/** The first result of entrants that share no state. One that runs into a limit drops out, and the last gets no bound. */
export function takeTurns<T>(entrants: readonly Entrant<T>[], laps: Laps): T {
  const running = new Set(entrants);
  let firstLimit: LimitError | undefined;
  for (const [entrant, budget] of turns(running, laps)) {
    try {
      const result = entrant(running.size > 1 ? budget : Infinity);
      if (result !== undefined) return result;
    } catch (thrown) {
      const error = typedError(thrown);
      if (!(error instanceof LimitError)) throw error;
      firstLimit ??= error;
      running.delete(entrant);
    }
  }
  throw firstLimit;
}

/** Work that pauses now and then. */
export type Steps<T> = Generator<void, T, void>;

export function completed<T>(steps: Steps<T>): T {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}
