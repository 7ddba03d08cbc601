import { LimitError } from '../../base/errors.js';
import type { Bdd } from '../../bdd/bdd.js';
import { MAX_PAIRS } from '../../bdd/store.js';
import { Exhausted, NetworkDiagrams } from './diagrams.js';
import { FairRunSearch } from './fair-runs.js';
import type { Literal, Network, System, Variable } from './network.js';
import type { Lasso } from './run.js';

export type Run = Lasso<Set<Literal>>;

/** What several systems have in common, and the search for the states that it reaches. */
interface Common {
  readonly system: System;
  readonly search: FairRunSearch;
  /** Once they are known: the states, and the scope that holds them and the relation. */
  reached?: { readonly states: Bdd; readonly scope: number };
}

/** One way to search one system after another, in diagrams that it keeps from each to the next. */
export class Searcher {
  private bdd: NetworkDiagrams | undefined;
  private system: System | undefined;
  private search: FairRunSearch | undefined;
  private common: Common | undefined;
  private places: ReadonlyMap<Variable, number> | undefined;

  /** With `isBackward` it finds the reachable states once for many systems, and searches each backwards within those. */
  constructor(
    private readonly network: Network,
    private readonly order: readonly Variable[],
    private readonly isBackward = false,
  ) {}

  /** Goes on with the search for so many steps. Undefined if those were too few to tell whether the system has a run. */
  advance(system: System, following: System, steps: number): { run: Run | undefined } | undefined {
    try {
      if (system !== this.system) this.turnTo(system);
      const bdd = (this.bdd ??= new NetworkDiagrams(this.network, this.orderFor(system)));
      bdd.allowance = bdd.spent + steps;
      const bound = this.isBackward ? this.reached(bdd, system, following) : undefined;
      return { run: (this.search ??= new FairRunSearch(bdd, system, this.common?.search.relation)).find(bound) };
    } catch (error) {
      if (error instanceof Exhausted) return undefined;
      if (error instanceof LimitError) this.bdd = this.search = this.common = undefined;
      throw error;
    }
  }

  private turnTo(system: System): void {
    [this.system, this.search] = [system, undefined];
    if (this.order.length > MAX_PAIRS) this.bdd = undefined;
    if (this.common && !serves(this.common.system, system)) this.common = undefined;
    // A search for the common states that is under way keeps all that it holds.
    if (!this.common || this.common.reached) this.bdd?.release(this.common?.reached?.scope ?? 0);
  }

  /** All variables if diagrams can hold them, so that systems share their work, and else the system's own. */
  private orderFor({ variables }: System): readonly Variable[] {
    if (this.order.length <= MAX_PAIRS) return this.order;
    const places = (this.places ??= new Map(this.order.map((variable, place) => [variable, place])));
    return variables.toSorted((a, b) => places.get(a)! - places.get(b)!);
  }

  private reached(bdd: NetworkDiagrams, system: System, following: System): Bdd {
    if (!this.common) {
      const part = commonPart(system, following);
      this.common = { system: part, search: new FairRunSearch(bdd, part) };
    }
    const { common } = this;
    if (!common.reached) {
      const states = common.search.reach();
      bdd.keep(0, [states, ...common.search.relation.clusters]);
      common.reached = { states, scope: bdd.scope };
    }
    return common.reached.states;
  }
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
