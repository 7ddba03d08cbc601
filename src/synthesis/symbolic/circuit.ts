import { type Bdd, FALSE, not, TRUE } from '../../bdd/bdd.js';
import type { Diagrams } from '../../bdd/diagrams.js';
import type { Circuit } from '../circuit/circuit.js';
import { GateBuilder } from '../circuit/gate-builder.js';
import type { Arena } from './arena.js';
import { between, blinded, chosen } from './choices.js';
import type { Strategy } from './fixpoints.js';
import { reachable } from './reachable.js';
import type { Side } from './steps.js';

/** Each optional step may take this much work, and this much for each step that the diagrams have taken. */
const [LEAST_EFFORT, EFFORT_A_STEP] = [400_000, 0.04];
/** Knowing the reachable states makes all that follows smaller and quicker, so finding them may take this many times more. */
const REACHING = 7;
const BLINDINGS = 3;

/**
 * A circuit that follows a strategy. Its latches are the arena's bits and the strategy's `memory`, as far as it needs
 * them. States that it cannot reach are don't-cares. This uses the arena up.
 */
export function circuitOf(
  arena: Arena,
  side: Side,
  strategy: Strategy,
  memory: ReadonlyMap<number, Bdd>,
  isHasty = false,
): Circuit {
  const { bdd } = arena;
  const effort = LEAST_EFFORT + EFFORT_A_STEP * bdd.spent;
  const optional = (work: () => Bdd, share = REACHING): Bdd | undefined => {
    const { scope } = bdd;
    const result = bdd.monitor.within(share * effort, work);
    bdd.release(scope, result ?? FALSE);
    return result;
  };
  const cubeOf = (variables: readonly number[]): Bdd => bdd.cube(variables.map((variable) => 2 * variable));
  const signals = [...arena.signals.values()];
  const next = new Map([...arena.next, ...memory]);
  const sizes = new Map([...next].map(([variable, f]) => [variable, memory.has(variable) ? 2 ** 30 : bdd.sizeOf(f)]));
  const costly = [...[...next.keys()].sort((a, b) => sizes.get(b)! - sizes.get(a)! || a - b), ...side.others];

  // The less it sees, the fewer states it reaches, and the less it then needs to see.
  let moves = side.leads ? bdd.forall(strategy.moves, cubeOf(side.others)) : strategy.moves;
  let care = bdd.and(strategy.region, bdd.forall(bdd.exists(moves, cubeOf(side.own)), cubeOf(side.others)));
  const latchesFor = (variables: readonly number[]): Map<number, Bdd> => {
    const cone = coneOf(bdd, next, variables);
    return new Map([...next].filter(([variable]) => cone.has(variable)));
  };
  let isCareExact = false;
  for (let round = 0, latchCount = Infinity; round < BLINDINGS; round++) {
    const taken = bdd.and(moves, care);
    for (const [variable, f] of next) next.set(variable, bdd.disjoint(taken, f) ? FALSE : bdd.restrict(f, care));
    bdd.keep(0, [moves, care, ...next.values()]);
    const latches = latchesFor(bdd.support(moves));
    // What has failed is tried again only with far fewer latches.
    if (latches.size > (isCareExact ? latchCount - 1 : 0.7 * latchCount)) break;
    const reached = optional(() => reachable(bdd, latches, moves, signals), isHasty && round === 0 ? 1 : REACHING);
    [latchCount, isCareExact, care] = [latches.size, reached !== undefined, reached ?? care];
    moves = blinded(bdd, moves, care, costly, cubeOf(side.own), effort);
  }
  bdd.keep(0, [moves, care, ...next.values()]);
  const isLatch = (variable: number): boolean => next.has(variable);
  const outputs = chosen(bdd, moves, side.own, (on, off) => between(bdd, on, off, isLatch, effort / side.own.length));
  const functions = new Map([...next, ...outputs]);

  // With all choices made, it reaches fewer states again.
  const needed = coneOf(bdd, functions, side.own);
  const steps =
    isCareExact &&
    optional(() => {
      const known = bdd.exists(care, cubeOf([...next.keys()].filter((variable) => !needed.has(variable))));
      const taken = [...outputs].reduce(
        (all, [variable, f]) => bdd.and(all, bdd.equivalent(bdd.variable(variable), f)),
        known,
      );
      return bdd.and(taken, reachable(bdd, latchesFor([...needed]), taken, signals));
    });
  for (const [variable, f] of steps ? functions : []) {
    if (!needed.has(variable)) continue;
    const simpler = bdd.scoped(() => {
      const seen = new Set(bdd.support(f));
      const where = bdd.exists(steps as Bdd, cubeOf(bdd.support(steps as Bdd).filter((other) => !seen.has(other))));
      const found = between(bdd, bdd.and(f, where), bdd.and(not(f), where), isLatch, effort / needed.size);
      const restricted = bdd.restrict(f, where);
      return bdd.sizeOf(found) <= bdd.sizeOf(restricted) ? found : restricted;
    });
    functions.set(variable, simpler);
  }
  const kept = coneOf(bdd, functions, side.own);
  bdd.keep(
    0,
    [...kept].map((variable) => functions.get(variable) ?? FALSE),
  );
  bdd.reorder(8 * effort);
  return gatesOf(
    arena,
    side,
    functions,
    [...next.keys()].filter((variable) => kept.has(variable)),
  );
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
