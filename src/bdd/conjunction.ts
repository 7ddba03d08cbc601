import { type Bdd, TRUE } from './bdd.js';
import type { Diagrams } from './diagrams.js';

/** A conjunction that is never formed. In a product with it, each variable goes as soon as no later part has it. */
export class Conjunction {
  /** The caller holds them, and the cubes. */
  readonly clusters: Bdd[] = [];
  readonly cubes: Bdd[];

  /** Neighbours among the parts are joined while that gives at most `mostNodes`. */
  constructor(
    private readonly bdd: Diagrams,
    parts: readonly Bdd[],
    variables: readonly number[],
    mostNodes: number,
  ) {
    const { clusters } = this;
    const { scope } = bdd;
    for (const part of parts) {
      const last = clusters.at(-1);
      const joined = last !== undefined && bdd.sizeOf(last, part) < mostNodes ? bdd.and(last, part) : undefined;
      if (joined !== undefined && bdd.sizeOf(joined) < mostNodes) clusters[clusters.length - 1] = joined;
      else clusters.push(part);
      bdd.keep(scope, clusters);
    }
    if (clusters.length === 0) clusters.push(TRUE);
    const lastUse = new Map(variables.map((variable) => [variable, 0]));
    clusters.forEach((cluster, i) =>
      bdd.support(cluster).forEach((variable) => lastUse.has(variable) && lastUse.set(variable, i)),
    );
    this.cubes = clusters.map((_, i) =>
      bdd.cubeOf([...lastUse].flatMap(([variable, at]) => (at === i ? [variable] : []))),
    );
  }

  /** Its conjunction with `f`, which should keep that small. */
  and(f: Bdd): Bdd {
    const { bdd } = this;
    const { scope } = bdd;
    for (const cluster of this.clusters) bdd.release(scope, (f = bdd.and(f, cluster)));
    return f;
  }

  /** Its conjunction with `f`, without the variables. */
  product(f: Bdd): Bdd {
    const { bdd, clusters, cubes } = this;
    const { scope } = bdd;
    clusters.forEach((cluster, i) => bdd.release(scope, (f = bdd.product(f, cluster, cubes[i]))));
    return f;
  }
}

/** The parts in an order that lets variables go early: next come those of the variable that the fewest are left of. */
export function forEarlyQuantifying(bdd: Diagrams, parts: readonly Bdd[], variables: readonly number[]): Bdd[] {
  const hidden = new Set(variables);
  const left = new Map(parts.map((part) => [part, bdd.support(part)]));
  const [ordered, seen] = [[] as Bdd[], new Set<number>()];
  for (;;) {
    const users = new Map<number, Bdd[]>();
    for (const [part, support] of left)
      for (const variable of support)
        if (hidden.has(variable) && !users.get(variable)?.push(part)) users.set(variable, [part]);
    let [best, least]: [Bdd[] | undefined, number] = [undefined, Infinity];
    for (const group of users.values()) {
      const fresh = new Set<number>();
      for (const part of group) for (const variable of left.get(part)!) if (!seen.has(variable)) fresh.add(variable);
      bdd.monitor.tick(group.length);
      if (fresh.size < least) [best, least] = [group, fresh.size];
    }
    if (!best) return [...ordered, ...left.keys()];
    for (const part of best) {
      for (const variable of left.get(part)!) seen.add(variable);
      ordered.push(part);
      left.delete(part);
    }
  }
}
