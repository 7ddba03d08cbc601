// From functions in decision diagrams to gates.
import { type Bdd, FALSE, not, TRUE } from '../../bdd/bdd.js';
import type { Diagrams } from '../../bdd/diagrams.js';
import type { Circuit } from '../circuit/circuit.js';
import { GateBuilder } from '../circuit/gate-builder.js';
import type { Arena } from './arena.js';
import type { Side } from './steps.js';

/** `literals` has that of each variable. */
export function gatesFor(bdd: Diagrams, gates: GateBuilder, literals: ReadonlyMap<number, number>): (f: Bdd) => number {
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
  return literalOf;
}

/** The variables on which some depend, in any number of steps, and those themselves. */
export function coneOf(bdd: Diagrams, functions: ReadonlyMap<number, Bdd>, variables: readonly number[]): Set<number> {
  const cone = new Set(variables);
  for (const variable of cone) for (const other of bdd.support(functions.get(variable) ?? FALSE)) cone.add(other);
  return cone;
}

/** The circuit that sets a side's own variables, and reads the others. */
export function gatesOf(
  { bdd, signals }: Pick<Arena, 'bdd' | 'signals'>,
  { own, others }: Pick<Side, 'own' | 'others'>,
  functions: ReadonlyMap<number, Bdd>,
  latches: readonly number[],
  further: readonly (readonly [name: string, f: Bdd])[] = [],
): ReturnType<GateBuilder['finish']> {
  const names = new Map([...signals].map(([name, variable]) => [variable, name]));
  const gates = new GateBuilder(
    others.map((variable) => names.get(variable)!),
    latches.length,
  );
  const literals = new Map([
    ...others.map((variable, i) => [variable, gates.input(i)] as const),
    ...latches.map((variable, i) => [variable, gates.latch(i)] as const),
  ]);
  const literalOf = gatesFor(bdd, gates, literals);
  for (const [variable, f] of functions) if (own.includes(variable)) literals.set(variable, literalOf(f));
  const outputs = own.map((variable) => ({ name: names.get(variable)!, literal: literals.get(variable)! }));
  return gates.finish(
    [...outputs, ...further.map(([name, f]) => ({ name, literal: literalOf(f) }))],
    latches.map((variable) => literalOf(functions.get(variable)!)),
  );
}

/** A circuit that reads all signals, follows the state, and gives these functions of both. */
export function observerOf(
  arena: Pick<Arena, 'bdd' | 'signals' | 'next'>,
  outputs: readonly (readonly [name: string, f: Bdd])[],
): Circuit {
  const { bdd, signals, next } = arena;
  const cone = coneOf(bdd, next, bdd.support(...outputs.map(([, f]) => f)));
  const latches = [...next.keys()].filter((variable) => cone.has(variable));
  return gatesOf(arena, { own: [], others: [...signals.values()] }, next, latches, outputs).circuit;
}
