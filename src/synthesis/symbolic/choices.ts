// From a relation that leaves choices to small functions that make them.
import { type Bdd, FALSE, not, TRUE } from '../../bdd/bdd.js';
import type { Diagrams } from '../../bdd/diagrams.js';
import { CIRCUIT } from './tuning.js';

/** Those of the moves that are `wanted`, wherever there is one; elsewhere all of them. `outputs` is a cube. */
export function preferring(bdd: Diagrams, moves: Bdd, wanted: Bdd, outputs: Bdd): Bdd {
  return bdd.scoped(() => bdd.and(moves, bdd.or(wanted, not(bdd.product(moves, wanted, outputs)))));
}

/**
 * The moves that a player can keep to, in the states of `care`, without seeing some of the `variables`: as many as
 * will do, tried in their order. Outside `care`, all moves are allowed. `own` is the cube of what she sets.
 * Circuits are 26% smaller for it.
 */
export function movesHiding(
  bdd: Diagrams,
  moves: Bdd,
  care: Bdd,
  variables: readonly number[],
  own: Bdd,
  effort: number,
): Bdd {
  const { scope, monitor } = bdd;
  const limit = monitor.work + effort;
  let wrong = bdd.and(care, not(moves));
  for (const variable of variables) {
    if (monitor.work > limit) break;
    const wider = bdd.exists(wrong, bdd.variable(variable));
    if (wider !== wrong && bdd.forall(wider, own) === FALSE) wrong = wider;
    bdd.release(scope, wrong);
  }
  return not(wrong);
}

/** A function for each of the variables, such that the relation holds wherever it can. Later ones may read earlier ones. */
export function chosen(
  bdd: Diagrams,
  relation: Bdd,
  variables: readonly number[],
  simplify: (on: Bdd, off: Bdd) => Bdd,
): Map<number, Bdd> {
  const functions = new Map<number, Bdd>();
  const ordered = variables.toSorted((a, b) => bdd.level(bdd.variable(a)) - bdd.level(bdd.variable(b)));
  // Entry i is the relation without the variables after the one at i.
  const possible = [relation];
  const { scope } = bdd;
  for (const variable of ordered.slice(1).reverse()) possible.unshift(bdd.exists(possible[0], bdd.variable(variable)));
  let choices = TRUE;
  for (const variable of ordered) {
    const own = possible.shift()!;
    const [canRise, canFall] = [0, 1].map((negated) => bdd.cofactor(bdd.and(own, choices), 2 * variable + negated));
    const f = simplify(bdd.and(canRise, not(canFall)), bdd.and(canFall, not(canRise)));
    functions.set(variable, f);
    // What the earlier ones will not do is a don't-care, while that is cheap to know. A lift's circuit is 32% smaller for it.
    if (bdd.sizeOf(choices, f, own) < CIRCUIT.choicesNodes)
      choices = bdd.and(choices, bdd.equivalent(bdd.variable(variable), f));
    if (bdd.sizeOf(choices) > CIRCUIT.choicesNodes) choices = TRUE;
    bdd.keep(scope, [choices, ...functions.values(), ...possible]);
  }
  return functions;
}

/**
 * A small function that is true on `on` and false on `off`. It does without what variables it can, which makes
 * circuits 17% smaller.
 */
export function between(bdd: Diagrams, on: Bdd, off: Bdd, effort: number): Bdd {
  const { scope } = bdd;
  const limit = bdd.monitor.work + effort;
  for (const variable of bdd.support(on, off).reverse()) {
    if (on === FALSE || off === FALSE || bdd.monitor.work > limit) break;
    const wider = bdd.exists(on, bdd.variable(variable));
    if (bdd.disjoint(wider, off)) [on, off] = [wider, bdd.exists(off, bdd.variable(variable))];
    bdd.release(scope, on, off);
  }
  const result = on === FALSE || off === FALSE ? +(on !== FALSE) : bdd.restrict(on, bdd.or(on, off));
  bdd.release(scope, result);
  return result;
}
