import { type Bdd, FALSE, not, TRUE } from '../../bdd/bdd.js';
import { Conjunction, forEarlyQuantifying } from '../../bdd/conjunction.js';
import type { Diagrams } from '../../bdd/diagrams.js';
import { CLUSTER_NODES } from './tuning.js';

/** The states that the allowed steps reach from the one with all bits false. `next` gives each bit's next value. */
export function reachable(
  bdd: Diagrams,
  next: ReadonlyMap<number, Bdd>,
  allowed: readonly Bdd[],
  signals: readonly number[],
): Bdd {
  const outer = bdd.scope;
  const updates = [...next]
    .sort(([a], [b]) => bdd.level(bdd.variable(b)) - bdd.level(bdd.variable(a)))
    .map(([variable, value]) => bdd.equivalent(bdd.variable(variable + 1), value));
  // A signal that is the other variable of a bit's pair is that bit's next value, and stays.
  const hidden = [...next.keys(), ...signals.filter((signal) => !next.has(signal - 1))];
  const parts = [...allowed, ...updates].filter((part) => part !== TRUE);
  // Joining small parts saves 13% of the engine's work on large files.
  const steps = new Conjunction(
    bdd,
    allowed.length > 1 ? forEarlyQuantifying(bdd, parts, hidden) : parts,
    hidden,
    CLUSTER_NODES,
  );
  bdd.keep(outer, [...steps.clusters, ...steps.cubes]);
  const { scope } = bdd;
  let reached = bdd.cube([...next.keys()].map((variable) => 2 * variable + 1));
  for (let ring = reached; ring !== FALSE; bdd.release(scope, reached, ring)) {
    ring = bdd.and(bdd.shifted(steps.product(ring), -1), not(reached));
    reached = bdd.or(reached, ring);
  }
  bdd.release(outer, reached);
  return reached;
}
