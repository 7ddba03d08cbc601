import { LimitError, typedError } from './errors.js';

/** One way to do a job. It works until it has spent its share of the budget, and has a result once it is done. */
export type Entrant<T> = (budget: number) => T | undefined;

export interface Laps {
  /** The budget of the first lap, in any unit of counted work. */
  readonly first: number;
  /** Each later lap adds this share of the budget so far, or `first` if that is more. */
  readonly growth: number;
}

/**
 * The entrants take turns until one has a result, so the job costs at most a constant times what the best of them would
 * need alone. One that runs into a limit drops out, and one that is alone gets no bound.
 */
export function takeTurns<T>(entrants: readonly Entrant<T>[], { first, growth }: Laps): T {
  const running = new Set(entrants);
  let firstLimit: LimitError | undefined;
  for (let budget = first; running.size > 0; budget += Math.max(first, growth * budget)) {
    for (const entrant of running) {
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
  }
  throw firstLimit;
}
