import { type Bdd, FALSE, not, TRUE } from '../../bdd/bdd.js';
import type { Diagrams } from '../../bdd/diagrams.js';
import type { Circuit } from '../circuit/circuit.js';
import { GateBuilder } from '../circuit/gate-builder.js';
import type { Arena } from './arena.js';
import type { Side } from './fixpoints.js';
import { reachable } from './reachable.js';

/** Each optional step may take this much work, and this share of what finding the moves took. */
const [LEAST_EFFORT, EFFORT_SHARE] = [300_000, 0.5];

/**
 * A circuit that takes one of the `moves` in each step. Its latches are the arena's bits and the strategy's `memory`,
 * as far as it needs them. States that it cannot reach are don't-cares.
 */
export function circuitOf(arena: Arena, side: Side, moves: Bdd, memory: ReadonlyMap<number, Bdd>): Circuit {
  const { bdd } = arena;
  const effort = LEAST_EFFORT + (EFFORT_SHARE * bdd.spent) / 4;
  const optional = (work: () => Bdd): Bdd | undefined => {
    const { scope } = bdd;
    const result = bdd.monitor.within(effort, work);
    bdd.release(scope, result ?? FALSE);
    return result;
  };
  const cubeOf = (variables: readonly number[]): Bdd => bdd.cube(variables.map((variable) => 2 * variable));
  const signals = [...arena.signals.values()];
  const next = new Map([...arena.next, ...memory]);
  const allowed = side.leads ? bdd.forall(moves, cubeOf(side.others)) : moves;
  const care = optional(() => reachable(bdd, next, allowed, signals)) ?? TRUE;
  const functions = new Map([
    ...next,
    ...chosen(bdd, bdd.and(allowed, care), side.own, next, effort / side.own.length),
  ]);

  // What has been chosen reaches fewer states, and may need fewer latches.
  const needed = coneOf(bdd, functions, side.own);
  const latches = new Map([...next].filter(([variable]) => needed.has(variable)));
  const steps = optional(() => {
    const taken = bdd.andAll(
      side.own.map((variable) => bdd.equivalent(bdd.variable(variable), functions.get(variable)!)),
    );
    return bdd.and(taken, reachable(bdd, latches, taken, signals));
  });
  if (steps !== undefined) {
    for (const variable of needed) {
      const f = functions.get(variable);
      if (f === undefined) continue;
      const simpler = bdd.scoped(() =>
        between(bdd, bdd.and(f, steps), bdd.and(not(f), steps), new Set(bdd.support(f)), next, effort / needed.size),
      );
      const cheap = bdd.restrict(f, steps);
      functions.set(variable, bdd.sizeOf(simpler) <= bdd.sizeOf(cheap) ? simpler : cheap);
    }
  }
  const kept = coneOf(bdd, functions, side.own);
  bdd.release(0, ...[...kept].map((variable) => functions.get(variable) ?? FALSE));
  bdd.reorder(4 * effort);
  return gatesOf(
    arena,
    side,
    functions,
    [...next.keys()].filter((variable) => kept.has(variable)),
  );
}

/** A function for each of the variables, such that the relation holds wherever it can. Later ones may read earlier ones. */
function chosen(
  bdd: Diagrams,
  relation: Bdd,
  variables: readonly number[],
  latches: ReadonlyMap<number, Bdd>,
  effort: number,
): Map<number, Bdd> {
  const functions = new Map<number, Bdd>();
  const ordered = variables.toSorted((a, b) => bdd.level(bdd.variable(a)) - bdd.level(bdd.variable(b)));
  const { scope } = bdd;
  ordered.forEach((variable, i) => {
    const possible = bdd.exists(relation, bdd.cube(ordered.slice(i + 1).map((later) => 2 * later)));
    const [canRise, canFall] = [0, 1].map((negated) => bdd.cofactor(possible, 2 * variable + negated));
    const f = between(bdd, bdd.and(canRise, not(canFall)), bdd.and(canFall, not(canRise)), undefined, latches, effort);
    functions.set(variable, f);
    relation = bdd.and(relation, bdd.equivalent(bdd.variable(variable), f));
    bdd.release(scope, relation, ...functions.values());
  });
  return functions;
}

/** A small function that is true on `on` and false on `off`. It does without as many variables as it can, latches first. */
function between(
  bdd: Diagrams,
  on: Bdd,
  off: Bdd,
  usable: ReadonlySet<number> | undefined,
  latches: ReadonlyMap<number, Bdd>,
  effort: number,
): Bdd {
  const { scope } = bdd;
  if (usable) {
    const others = bdd.cube(bdd.support(on, off).flatMap((variable) => (usable.has(variable) ? [] : [2 * variable])));
    [on, off] = [bdd.exists(on, others), bdd.exists(off, others)];
  }
  const simplest = (): Bdd => (on === FALSE || off === FALSE ? +(on !== FALSE) : bdd.restrict(on, bdd.or(on, off)));
  const plain = simplest();
  const limit = bdd.monitor.work + effort;
  const support = bdd.support(on, off).reverse();
  const inPlain = new Set(bdd.support(plain));
  const rank = (variable: number): number => 2 * +inPlain.has(variable) + +!latches.has(variable);
  for (const variable of support.sort((a, b) => rank(a) - rank(b))) {
    if (bdd.monitor.work > limit) break;
    const wider = bdd.exists(on, bdd.variable(variable));
    if (bdd.disjoint(wider, off)) [on, off] = [wider, bdd.exists(off, bdd.variable(variable))];
    bdd.release(scope, plain, on, off);
  }
  const narrow = simplest();
  return bdd.sizeOf(narrow) <= bdd.sizeOf(plain) + 2 ? narrow : plain;
}

/** The variables on which some depend, in any number of steps, and those themselves. */
function coneOf(bdd: Diagrams, functions: ReadonlyMap<number, Bdd>, variables: readonly number[]): Set<number> {
  const cone = new Set(variables);
  for (const variable of cone) for (const other of bdd.support(functions.get(variable) ?? FALSE)) cone.add(other);
  return cone;
}

function gatesOf(
  { bdd, signals }: Arena,
  { own, others }: Side,
  functions: ReadonlyMap<number, Bdd>,
  latches: readonly number[],
): Circuit {
  const names = new Map([...signals].map(([name, variable]) => [variable, name]));
  const gates = new GateBuilder(
    others.map((variable) => names.get(variable)!),
    latches.length,
  );
  const literals = new Map([
    ...others.map((variable, i) => [variable, gates.input(i)] as const),
    ...latches.map((variable, i) => [variable, gates.latch(i)] as const),
  ]);
  const known = new Map<Bdd, number>();
  const literalOf = (f: Bdd): number => {
    if (f <= TRUE || f & 1) return f <= TRUE ? f : literalOf(not(f)) ^ 1;
    bdd.monitor.tick(2);
    if (!known.has(f))
      known.set(
        f,
        gates.choose(literals.get(bdd.top(f))!, literalOf(bdd.branch(f, true)), literalOf(bdd.branch(f, false))),
      );
    return known.get(f)!;
  };
  for (const [variable, f] of functions) if (own.includes(variable)) literals.set(variable, literalOf(f));
  const outputs = own.map((variable) => ({ name: names.get(variable)!, literal: literals.get(variable)! }));
  return gates.finish(
    outputs,
    latches.map((variable) => literalOf(functions.get(variable)!)),
  ).circuit;
}
