import { LimitError } from '../../base/errors.js';
import { MAX_PAIRS } from '../../bdd/diagrams.js';
import { Exhausted, NetworkDiagrams } from './diagrams.js';
import { FairRunSearch } from './fair-runs.js';
import type { Literal, Network, System, Variable } from './network.js';
import { closeOrder } from './order.js';
import type { Lasso } from './run.js';

const FIRST_TURN = 400_000;

interface Runner {
  readonly order: readonly Variable[];
  bdd?: NetworkDiagrams;
  /** The turn in which it last finished. The next system is likely to be similar. */
  turn?: number;
}

/**
 * The first system that has a run, and that run. Sifting does not mend a bad first order of the variables. A machine whose states
 * are numbered in binary needs its latches on top; one whose latches each serve a few signals needs them beside those.
 * So both orders take turns of growing length, and the one that finishes goes first on the next system.
 */
export function firstRun(
  network: Network,
  systems: readonly System[],
): { index: number; run: Lasso<Set<Literal>> } | undefined {
  if (systems.some(({ variables }) => variables.length > MAX_PAIRS)) {
    throw new LimitError(
      `one conjunct depends on more than ${MAX_PAIRS} signals, latches and temporal operators, the limit`,
    );
  }
  const close = closeOrder(network, new Set(systems.flatMap(({ always, recurring }) => [...always, ...recurring])));
  const latches = network.variables.filter(({ kind }) => kind === 'latch');
  const runners: Runner[] = [{ order: [...latches, ...close.filter(({ kind }) => kind !== 'latch')] }];
  if (latches.length > 0) runners.push({ order: close });
  for (const [index, system] of systems.entries()) {
    for (const runner of runners) {
      runner.bdd?.release(0);
      if (runner.order.length > MAX_PAIRS) runner.bdd = undefined;
    }
    const run = race(network, system, runners);
    if (run) return { index, run };
  }
  return undefined;
}

/** Moves the winner to the front of `runners`. */
function race(network: Network, system: System, runners: Runner[]): Lasso<Set<Literal>> | undefined {
  const searches = new Map<Runner, FairRunSearch | undefined>(runners.map((runner) => [runner, undefined]));
  const used = new Set(system.variables);
  for (let turn = runners[0].turn ?? FIRST_TURN; ; turn *= 2) {
    for (const [runner, begun] of searches) {
      const bdd = (runner.bdd ??= new NetworkDiagrams(
        network,
        runner.order.length > MAX_PAIRS ? runner.order.filter((variable) => used.has(variable)) : runner.order,
      ));
      bdd.allowance = searches.size > 1 ? bdd.spent + turn : Infinity;
      try {
        const search = begun ?? new FairRunSearch(bdd, system);
        searches.set(runner, search);
        const run = search.find();
        runner.turn = turn;
        runners.unshift(...runners.splice(runners.indexOf(runner), 1));
        return run;
      } catch (error) {
        if (error instanceof Exhausted) continue;
        if (!(error instanceof LimitError) || searches.size === 1) throw error;
        searches.delete(runner);
        runner.bdd = undefined;
      }
    }
  }
}
