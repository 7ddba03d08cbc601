import { LimitError } from '../../base/errors.js';
import type { Bdd } from '../../bdd/bdd.js';
import { MAX_PAIRS } from '../../bdd/diagrams.js';
import { Exhausted, NetworkDiagrams } from './diagrams.js';
import { FairRunSearch } from './fair-runs.js';
import type { Literal, Network, System, Variable } from './network.js';
import { closeOrder } from './order.js';
import type { Relation } from './relation.js';
import type { Lasso } from './run.js';

const FIRST_TURN = 400_000;
/** With fewer, the reachable states are found again for each system in no time. */
const MANY_LATCHES = 10;

interface Runner {
  readonly order: readonly Variable[];
  /** Whether it works backwards, within the states that the systems' common part reaches. */
  readonly isBackward?: boolean;
  /** Where each variable stands in the order. */
  places?: ReadonlyMap<Variable, number>;
  bdd?: NetworkDiagrams;
  common?: { readonly system: System; readonly reached: Bdd; readonly relation: Relation };
  /** The turn in which it last finished. The next system is likely to be similar. */
  turn?: number;
  /** Its steps on the last system that it finished, without the common part. Infinity once it has been outrun. */
  cost?: number;
}

type Run = Lasso<Set<Literal>>;

/**
 * The first system that has a run, and that run. Sifting does not mend a bad first order of the variables. A machine
 * whose states are numbered in binary needs its latches on top; one whose latches each serve a few signals needs them
 * beside those. So the ways to search take turns of growing length, and the cheapest so far goes first on the next system.
 */
export function firstRun(network: Network, systems: readonly System[]): { index: number; run: Run } | undefined {
  if (systems.some(({ variables }) => variables.length > MAX_PAIRS))
    throw new LimitError(
      `one conjunct depends on more than ${MAX_PAIRS} signals, latches and temporal operators, the limit`,
    );
  const close = closeOrder(network, new Set(systems.flatMap(({ always, recurring }) => [...always, ...recurring])));
  const latches = network.variables.filter(({ kind }) => kind === 'latch');
  const latchesFirst = [...latches, ...close.filter(({ kind }) => kind !== 'latch')];
  const runners: Runner[] = [{ order: latchesFirst }];
  if (latches.length > 0) runners.push({ order: close });
  if (latches.length >= MANY_LATCHES && systems.length > 2 && close.length <= MAX_PAIRS)
    runners.splice(0, Infinity, { order: close, isBackward: true }, ...runners, {
      order: latchesFirst,
      isBackward: true,
    });
  for (const [index, system] of systems.entries()) {
    for (const runner of runners) {
      runner.bdd?.release(0);
      if (runner.order.length > MAX_PAIRS) runner.bdd = undefined;
    }
    const run = race(network, system, systems[index + 1] ?? system, runners);
    if (run) return { index, run };
    // Where an order reaches all states, doing that once for all systems is worth a try.
    const [winner] = runners;
    const twin = runners.find(
      ({ order, isBackward, cost }) => isBackward && order === winner.order && cost === undefined,
    );
    if (twin) Object.assign(twin, { cost: 0, turn: 2 * winner.turn! });
    runners.sort((a, b) => (a.cost ?? Infinity) - (b.cost ?? Infinity) || 0);
  }
  return undefined;
}

/** Moves the winner to the front of `runners`. */
function race(network: Network, system: System, following: System, runners: Runner[]): Run | undefined {
  const searches = new Map(runners.map((runner) => [runner, searchFor(network, system, following, runner)]));
  for (let turn = runners[0].turn ?? FIRST_TURN; ; turn *= 2) {
    for (const [runner, search] of searches) {
      try {
        // The last winner is the likeliest to win again.
        const run = search(searches.size === 1 ? Infinity : runner === runners[0] ? 2 * turn : turn / 2);
        runner.turn = turn;
        if (runner !== runners[0]) runners[0].cost = runners[0].cost === undefined ? undefined : Infinity;
        runners.unshift(...runners.splice(runners.indexOf(runner), 1));
        return run;
      } catch (error) {
        if (error instanceof Exhausted) continue;
        if (!(error instanceof LimitError) || searches.size === 1) throw error;
        searches.delete(runner);
        runner.bdd = runner.common = undefined;
      }
    }
  }
}

/** The search takes so many steps a call, and then throws `Exhausted`. */
function searchFor(
  network: Network,
  system: System,
  following: System,
  runner: Runner,
): (steps: number) => Run | undefined {
  let [search, ofCommon]: (FairRunSearch | undefined)[] = [];
  let started: number | undefined;
  return (steps) => {
    const bdd = (runner.bdd ??= new NetworkDiagrams(network, orderFor(system, runner)));
    bdd.allowance = bdd.spent + steps;
    if (runner.isBackward && !(runner.common && serves(runner.common.system, system))) {
      const common = commonPart(system, following);
      ofCommon ??= new FairRunSearch(bdd, common);
      runner.common = { system: common, reached: bdd.pin(ofCommon.reach()), relation: ofCommon.relation.pinned() };
    }
    started ??= bdd.spent;
    const run = (search ??= new FairRunSearch(bdd, system, runner.common?.relation)).find(runner.common?.reached);
    runner.cost = bdd.spent - started;
    return run;
  };
}

/** All variables if diagrams can hold them, so that systems share their work, and else the system's own. */
function orderFor(system: System, runner: Runner): readonly Variable[] {
  if (runner.order.length <= MAX_PAIRS) return runner.order;
  const places = (runner.places ??= new Map(runner.order.map((variable, place) => [variable, place])));
  return system.variables.toSorted((a, b) => places.get(a)! - places.get(b)!);
}

/** The latches of the first with their demands, and what else both demand. Fewer demands reach more states. */
function commonPart(system: System, other: System): System {
  const own = new Set(
    system.variables.flatMap(({ kind, initial, always }) => (kind === 'obligation' ? [] : [...initial, ...always])),
  );
  const shared = (list: 'initial' | 'always'): Literal[] => {
    const others = new Set(other[list]);
    return system[list].filter((literal) => own.has(literal) || others.has(literal));
  };
  return { variables: system.variables, initial: shared('initial'), always: shared('always'), recurring: [] };
}

/** Whether the system has all demands of the common part, and no latch beside its. */
function serves(common: System, system: System): boolean {
  const [initial, always, variables] = [new Set(system.initial), new Set(system.always), new Set(common.variables)];
  return (
    common.initial.every((literal) => initial.has(literal)) &&
    common.always.every((literal) => always.has(literal)) &&
    system.variables.every((variable) => variable.kind !== 'latch' || variables.has(variable))
  );
}
