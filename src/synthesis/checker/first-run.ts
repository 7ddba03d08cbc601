import { LimitError } from '../../base/errors.js';
import { type Entrant, takeTurns } from '../../base/turns.js';
import { MAX_PAIRS } from '../../bdd/store.js';
import type { Network, System } from './network.js';
import { closeOrder } from './order.js';
import { type Run, Searcher } from './searcher.js';
import { BACKWARD, LAPS, LEADERS_SHARE } from './tuning.js';

/**
 * The first system that has a run, and that run. Two searchers take turns on each system, and the one that finished the
 * last gets most of the work, since the next is likely to be similar. That saves 58% on `robot_grid_4_4`.
 */
export function firstRun(network: Network, systems: readonly System[]): { index: number; run: Run } | undefined {
  if (systems.some(({ variables }) => variables.length > MAX_PAIRS))
    throw new LimitError(
      `one conjunct depends on more than ${MAX_PAIRS} signals, latches and temporal operators, the limit`,
    );
  let searchers = searchersFor(network, systems);
  for (const [index, system] of systems.entries()) {
    const entrants = searchers.map((searcher, place): Entrant<{ leader: Searcher; run: Run | undefined }> => {
      let spent = 0;
      return (budget) => {
        const steps = (budget - spent) * (place === 0 ? LEADERS_SHARE : 1);
        spent = budget;
        const outcome = searcher.advance(system, systems[index + 1] ?? system, steps);
        return outcome && { leader: searcher, run: outcome.run };
      };
    });
    const { leader, run } = takeTurns(entrants, LAPS);
    if (run) return { index, run };
    searchers = [...new Set([leader, ...searchers])];
  }
  return undefined;
}

/**
 * Sifting does not mend a bad first order of the variables. A machine whose states are numbered in binary needs its
 * latches on top; one whose latches each serve a few signals needs them beside those. Without the first,
 * `robot_grid_4_4` takes 2.1× the work, and without the second `full_arbiter_enc_12` takes 2.8×.
 */
function searchersFor(network: Network, systems: readonly System[]): Searcher[] {
  const close = closeOrder(network, new Set(systems.flatMap(({ always, recurring }) => [...always, ...recurring])));
  const latches = network.variables.filter(({ kind }) => kind === 'latch');
  const onTop = new Searcher(network, [...latches, ...close.filter(({ kind }) => kind !== 'latch')]);
  if (latches.length === 0) return [onTop];
  // Saves 26% of the work.
  const isBackward =
    latches.length >= BACKWARD.leastLatches && systems.length >= BACKWARD.leastSystems && close.length <= MAX_PAIRS;
  const beside = new Searcher(network, close, isBackward);
  return isBackward ? [beside, onTop] : [onTop, beside];
}
