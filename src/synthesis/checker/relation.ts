import { type Bdd, TRUE } from '../../bdd/bdd.js';
import type { Diagrams } from './diagrams.js';
import type { System } from './network.js';

/** Parts of the relation are joined while the result has no more nodes than this. */
const CLUSTER_NODES = 2000;
/** Large parts are the latches of a machine without structure. Each product with one costs as much as one with all. */
const LARGE_PART = 500;
const GROWTH_OF_LARGE_PARTS = 64;

export type Direction = 'forward' | 'backward';

/** The levels that are true in one step. */
export type Step = ReadonlySet<number>;

/** A system's steps, as a conjunction that is never formed: each variable goes as soon as no later part has it. */
export class Relation {
  private readonly clusters: Bdd[];
  /** For each cluster, the variables that go with it. */
  private readonly schedules: Record<Direction, Bdd[]>;
  private readonly stateLevels: number[];

  constructor(
    private readonly bdd: Diagrams,
    { variables, always }: System,
  ) {
    const parts = [...new Set(always)].map((literal) => bdd.functionOf(literal));
    parts.sort((f, g) => bdd.level(g) - bdd.level(f));
    this.clusters = clustersOf(bdd, parts);

    const lastUse = new Map<number, number>();
    this.clusters.forEach((f, i) => bdd.support(f).forEach((level) => lastUse.set(level, i)));
    const schedule = (offset: number): Bdd[] => {
      const literals = this.clusters.map((): number[] => []);
      for (const variable of variables) {
        const now = bdd.levelOf(variable);
        for (const level of variable.kind === 'input' ? [now, now + 1] : [now + offset])
          literals[lastUse.get(level) ?? 0].push(2 * level);
      }
      return literals.map((cube) => bdd.cube(cube));
    };
    this.schedules = { forward: schedule(0), backward: schedule(1) };
    this.stateLevels = variables.flatMap((variable) => (variable.kind === 'input' ? [] : [bdd.levelOf(variable)]));
    this.stateLevels.sort((a, b) => a - b);
  }

  /** The states one step from `states`, by steps that meet `condition`. */
  image(direction: Direction, states: Bdd, condition = TRUE): Bdd {
    const { bdd } = this;
    const schedule = this.schedules[direction];
    let f = bdd.and(direction === 'forward' ? states : bdd.shifted(states, 1), condition);
    for (let i = 0; i < schedule.length; i++) f = bdd.product(f, this.clusters[i], schedule[i]);
    bdd.monitor.tick(schedule.length);
    return direction === 'forward' ? bdd.shifted(f, -1) : f;
  }

  /** One of the states, with variables false where there is a choice. */
  someState(states: Bdd): Bdd {
    const path = new Set(this.bdd.somePath(states));
    return this.bdd.cube(this.stateLevels.map((level) => (path.has(2 * level) ? 2 * level : 2 * level + 1)));
  }

  /** A step between two single states, of which there must be one. */
  someStep(from: Bdd, to: Bdd, condition: Bdd): Step {
    const { bdd } = this;
    const ends = bdd.and(from, bdd.shifted(to, 1));
    const steps = [condition, ...this.clusters].reduce((f, g) => bdd.and(f, g), ends);
    return new Set(bdd.somePath(steps).flatMap((literal) => (literal & 1 ? [] : [literal >> 1])));
  }
}

function clustersOf(bdd: Diagrams, parts: readonly Bdd[]): Bdd[] {
  const clusters: Bdd[] = [];
  const gather = (some: readonly Bdd[], maxNodes: number): void => {
    let cluster = TRUE;
    for (const part of some) {
      const joined = bdd.and(cluster, part);
      if (cluster === TRUE || bdd.nodesOf(joined).size <= maxNodes) cluster = joined;
      else {
        clusters.push(cluster);
        cluster = part;
      }
    }
    if (cluster !== TRUE) clusters.push(cluster);
  };
  const sizes = parts.map((part) => bdd.nodesOf(part).size);
  const largest = sizes.reduce((a, b) => Math.max(a, b), 0);
  gather(
    parts.filter((_, i) => sizes[i] < LARGE_PART),
    CLUSTER_NODES,
  );
  gather(
    parts.filter((_, i) => sizes[i] >= LARGE_PART),
    GROWTH_OF_LARGE_PARTS * largest,
  );
  return clusters.length > 0 ? clusters : [TRUE];
}
