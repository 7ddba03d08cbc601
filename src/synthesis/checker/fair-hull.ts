import { type Bdd, FALSE, not } from '../../bdd/bdd.js';
import type { Diagrams } from '../../bdd/diagrams.js';

/** The states one step from some others, in one direction, by steps that meet the condition. */
export type Image = (states: Bdd, condition?: Bdd) => Bdd;

/**
 * Emerson and Lei's fixpoint: the states of `hull` that images reach from a cycle with steps of each `recurring` kind. It
 * stops once it has none of `wanted`. `keep` is told each smaller hull, and may free all else that was made.
 */
export function fairHull(
  bdd: Diagrams,
  image: Image,
  hull: Bdd,
  recurring: readonly Bdd[],
  wanted: Bdd,
  keep: (hull: Bdd) => void,
): Bdd {
  for (
    let i = 0, unchanged = 0;
    unchanged < recurring.length && !bdd.disjoint(hull, wanted);
    i = (i + 1) % recurring.length
  ) {
    let kept = bdd.and(hull, image(hull, recurring[i]));
    const { scope } = bdd;
    for (let ring = kept; ring !== FALSE && kept !== hull; bdd.release(scope, kept, ring)) {
      ring = bdd.and(bdd.and(image(ring), hull), not(kept));
      kept = bdd.or(kept, ring);
    }
    if (kept !== hull) kept = withoutDeadEnds(bdd, image, kept);
    unchanged = kept === hull ? unchanged + 1 : 0;
    keep((hull = kept));
  }
  return hull;
}

/** A long path that leads nowhere would else lose only one state a round. Dropping such paths saves 6% of the work. */
export function withoutDeadEnds(bdd: Diagrams, image: Image, states: Bdd): Bdd {
  for (let before = FALSE, { scope } = bdd; states !== before; bdd.release(scope, before, states))
    [before, states] = [states, bdd.and(states, image(states))];
  return states;
}
