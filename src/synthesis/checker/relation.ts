import { type Bdd, TRUE } from '../../bdd/bdd.js';
import type { NetworkDiagrams } from './diagrams.js';
import type { Literal, System } from './network.js';
import { CLUSTERS } from './tuning.js';

export type Direction = 'forward' | 'backward';

/** The variables that are true in one step. */
export type Step = ReadonlySet<number>;

/** A system's steps, as a conjunction that is never formed: each variable goes as soon as no later part has it. */
export class Relation {
  readonly clusters: Bdd[];
  /** For each cluster, the variables that go with it. */
  private readonly schedules: Record<Direction, Bdd[]>;
  private readonly stateVariables: number[];
  private readonly always: ReadonlySet<Literal>;

  /** `base` is a relation that has only demands of this system's, and whose clusters the caller holds. */
  constructor(
    private readonly bdd: NetworkDiagrams,
    { variables, always }: System,
    base?: Relation,
  ) {
    const { scope } = bdd;
    this.always = new Set(always);
    const parts = bdd.functionsOf([...this.always].filter((literal) => !base?.always.has(literal)));
    // Joining them from the bottom up saves 20% of the work.
    parts.sort((f, g) => bdd.level(g) - bdd.level(f));
    this.clusters = [...clustersOf(bdd, parts), ...(base?.clusters ?? [])];
    bdd.keep(scope, this.clusters);

    const lastUse = new Map<number, number>();
    this.clusters.forEach((f, i) => bdd.support(f).forEach((bit) => lastUse.set(bit, i)));
    const schedule = (offset: number): Bdd[] => {
      const literals = this.clusters.map((): number[] => []);
      for (const variable of variables) {
        const now = bdd.numberOf(variable);
        for (const bit of variable.kind === 'input' ? [now, now + 1] : [now + offset])
          literals[lastUse.get(bit) ?? 0].push(2 * bit);
      }
      return literals.map((cube) => bdd.cube(cube));
    };
    this.schedules = { forward: schedule(0), backward: schedule(1) };
    this.stateVariables = variables.flatMap((variable) => (variable.kind === 'input' ? [] : [bdd.numberOf(variable)]));
  }

  /** The states one step from `states`, by steps that meet `condition`. */
  image(direction: Direction, states: Bdd, condition = TRUE): Bdd {
    const { bdd } = this;
    const schedule = this.schedules[direction];
    const { scope } = bdd;
    let f = bdd.and(direction === 'forward' ? states : bdd.shifted(states, 1), condition);
    for (let i = 0; i < schedule.length; i++) bdd.release(scope, (f = bdd.product(f, this.clusters[i], schedule[i])));
    if (direction === 'forward') bdd.release(scope, (f = bdd.shifted(f, -1)));
    return f;
  }

  /** One of the states, with variables false where there is a choice. */
  someState(states: Bdd): Bdd {
    const path = new Set(this.bdd.somePath(states));
    return this.bdd.cube(this.stateVariables.map((bit) => (path.has(2 * bit) ? 2 * bit : 2 * bit + 1)));
  }

  /** A step between two single states, of which there must be one. */
  someStep(from: Bdd, to: Bdd, condition: Bdd): Step {
    const { bdd } = this;
    const ends = bdd.and(from, bdd.shifted(to, 1));
    const steps = [condition, ...this.clusters].reduce((f, g) => bdd.and(f, g), ends);
    return new Set(bdd.somePath(steps).flatMap((literal) => (literal & 1 ? [] : [literal >> 1])));
  }
}

/**
 * Joining parts halves the work. Large parts are the latches of a machine without structure, and each product with one
 * costs as much as one with all, so they are joined further, which saves 18%.
 */
function clustersOf(bdd: NetworkDiagrams, parts: readonly Bdd[]): Bdd[] {
  const clusters: Bdd[] = [];
  const { scope } = bdd;
  const gather = (some: readonly Bdd[], maxNodes: number): void => {
    let cluster = TRUE;
    for (const part of some) {
      bdd.keep(scope, [...clusters, cluster]);
      const joined = bdd.and(cluster, part);
      if (cluster === TRUE || bdd.sizeOf(joined) <= maxNodes) cluster = joined;
      else {
        clusters.push(cluster);
        cluster = part;
      }
    }
    if (cluster !== TRUE) clusters.push(cluster);
  };
  const sizes = parts.map((part) => bdd.sizeOf(part));
  const largest = sizes.reduce((a, b) => Math.max(a, b), 0);
  gather(
    parts.filter((_, i) => sizes[i] < CLUSTERS.largeNodes),
    CLUSTERS.mostNodes,
  );
  gather(
    parts.filter((_, i) => sizes[i] >= CLUSTERS.largeNodes),
    CLUSTERS.growthOfLarge * largest,
  );
  return clusters.length > 0 ? clusters : [TRUE];
}
