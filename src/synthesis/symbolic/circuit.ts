import { type Bdd, FALSE, not, TRUE } from '../../bdd/bdd.js';
import { type Certificate, memoryBit } from '../circuit/certificate.js';
import type { Circuit } from '../circuit/circuit.js';
import { GateBuilder } from '../circuit/gate-builder.js';
import type { Arena } from './arena.js';
import { between, chosen, movesHiding } from './choices.js';
import { coneOf, gatesFor, gatesOf } from './gates.js';
import { reachable } from './reachable.js';
import type { Side } from './steps.js';
import type { Strategy } from './strategy.js';
import { CIRCUIT } from './tuning.js';

export interface Built {
  readonly circuit: Circuit;
  readonly certificate?: Certificate;
}

interface Ground extends Pick<Arena, 'bdd' | 'signals' | 'next' | 'rules' | 'bitNames'> {
  /** For the certificate of a circuit that answers any move: the states that it stays in while the rules are kept. */
  readonly invariant?: Bdd;
}

/**
 * A circuit that follows a strategy. Its latches are the arena's bits and the strategy's `memory`, as far as it needs
 * them. States that it cannot reach are don't-cares. This uses the arena up.
 */
export function circuitOf(
  arena: Ground,
  side: Side,
  [region, allowed]: Strategy,
  memory: ReadonlyMap<number, Bdd>,
  quickly = false,
): Built {
  const { bdd, rules } = arena;
  const effort = CIRCUIT.work + CIRCUIT.workAStep * bdd.spent;
  const optional = (work: () => Bdd, share: number = CIRCUIT.reachingFactor): Bdd | undefined => {
    const { scope } = bdd;
    const result = bdd.monitor.within(share * effort, work);
    bdd.release(scope, result ?? FALSE);
    return result;
  };
  const signals = [...arena.signals.values()];
  const next = new Map([...arena.next, ...memory]);
  // The latches with the most logic are the first to be hidden, which makes shields 3% smaller, and some 40%.
  const sizes = new Map([...arena.next].map(([variable, f]) => [variable, bdd.sizeOf(f)]));
  const seen = [
    ...memory.keys(),
    ...[...sizes.keys()].sort((a, b) => sizes.get(b)! - sizes.get(a)! || a - b),
    ...side.others,
  ];

  // The less it sees, the fewer states it reaches, and the less it then needs to see. Knowing those states halves
  // the circuits.
  const leading = side.leads ? bdd.forall(allowed, bdd.cubeOf(side.others)) : allowed;
  const offered = rules ? rules.inputs.and(side.leads ? bdd.and(region, leading) : region) : TRUE;
  /** The steps in which the other side has kept to the rules. */
  const theirs = rules && side.leads ? rules.outputs.and(offered) : offered;
  let moves = !rules ? leading : side.leads ? offered : bdd.or(allowed, not(theirs));
  let care = bdd.and(region, bdd.forall(bdd.exists(moves, bdd.cubeOf(side.own)), bdd.cubeOf(side.others)));
  /** For a certificate: each set that has been `care`. No run of the circuit leaves them. */
  const bounds = [bdd.pin(care)];
  /** The other side's moves, as far as the latches tell. */
  const legalFor = (latches: ReadonlyMap<number, Bdd>): Bdd =>
    theirs === TRUE
      ? TRUE
      : bdd.product(
          bdd.andAll(bounds),
          theirs,
          bdd.cubeOf([...next.keys()].filter((variable) => !latches.has(variable))),
        );
  let legal = bdd.pin(theirs);
  const latchesFor = (variables: readonly number[]): Map<number, Bdd> => {
    const cone = coneOf(bdd, next, variables);
    return new Map([...next].filter(([variable]) => cone.has(variable)));
  };
  let isCareExact = false;
  for (let round = 0, latchCount = Infinity; round < CIRCUIT.rounds; round++) {
    // Restricting saves 7% of the work. With the latches that never rise, a lift's circuit is 3.7× as large.
    const taken = bdd.and(moves, care);
    for (const [variable, f] of next) next.set(variable, bdd.disjoint(taken, f) ? FALSE : bdd.restrict(f, care));
    bdd.keep(0, [moves, care, ...next.values()]);
    const latches = latchesFor(bdd.support(moves));
    // What has failed is tried again only with far fewer latches.
    if (latches.size > (isCareExact ? latchCount - 1 : CIRCUIT.retryShare * latchCount)) break;
    legal = bdd.pin(legalFor(latches));
    const reached = optional(
      () => reachable(bdd, latches, [bdd.and(moves, legal)], signals),
      quickly && round === 0 ? 1 : CIRCUIT.reachingFactor,
    );
    [latchCount, isCareExact, care] = [latches.size, reached !== undefined, reached ?? care];
    bounds.push(bdd.pin(care));
    moves = movesHiding(bdd, moves, side.leads ? care : bdd.and(care, legal), seen, bdd.cubeOf(side.own), effort);
  }
  bdd.keep(0, [moves, care, ...next.values()]);
  const outputs = chosen(bdd, moves, side.own, (on, off) => between(bdd, on, off, effort / side.own.length));
  const functions = new Map([...next, ...outputs]);

  // With all choices made, it reaches fewer states again, which makes circuits 17% smaller.
  const needed = coneOf(bdd, functions, side.own);
  let states = FALSE;
  const steps =
    isCareExact &&
    optional(() => {
      const known = bdd.product(care, legal, bdd.cubeOf([...next.keys()].filter((variable) => !needed.has(variable))));
      const taken = [...outputs].reduce(
        (all, [variable, f]) => bdd.and(all, bdd.equivalent(bdd.variable(variable), f)),
        known,
      );
      const reached = reachable(bdd, latchesFor([...needed]), [taken], signals);
      bounds.push((states = bdd.pin(reached)));
      return bdd.and(taken, reached);
    });
  for (const [variable, f] of steps ? functions : []) {
    if (!needed.has(variable)) continue;
    const simpler = bdd.scoped(() => {
      const read = new Set(bdd.support(f));
      // Whoever leads must also keep the moves that the other side has no answer to.
      const kept = rules && side.leads && outputs.has(variable) ? states : (steps as Bdd);
      const where = bdd.exists(kept, bdd.cubeOf(bdd.support(kept).filter((other) => !read.has(other))));
      const found = between(bdd, bdd.and(f, where), bdd.and(not(f), where), effort / needed.size);
      // Trying both makes a lift's circuit 25% smaller.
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
  // Makes shields 15% smaller.
  bdd.reorder(CIRCUIT.siftingFactor * effort);
  const latches = [...next.keys()].filter((variable) => kept.has(variable));
  const { circuit, kept: places } = gatesOf(arena, side, functions, latches);
  const used = places.map((place) => latches[place]);
  const dropped = [...next.keys()].filter((variable) => !used.includes(variable) && !arena.bitNames?.has(variable));
  const invariant = (): Bdd => bdd.exists(bdd.andAll([...bounds, arena.invariant ?? TRUE]), bdd.cubeOf(dropped));
  return {
    circuit,
    certificate: arena.bitNames && certificateOf(arena, invariant(), used),
  };
}

function certificateOf({ bdd, bitNames }: Ground, invariant: Bdd, latches: readonly number[]): Certificate {
  const nameOf = (variable: number): string => bitNames!.get(variable) ?? memoryBit(variable);
  const variables = [...new Set([...bitNames!.keys(), ...latches])].sort(
    (a, b) => bdd.level(bdd.variable(a)) - bdd.level(bdd.variable(b)),
  );
  const gates = new GateBuilder(variables.map(nameOf), 0);
  const literal = gatesFor(bdd, gates, new Map(variables.map((variable, i) => [variable, gates.input(i)])))(invariant);
  return { latches: latches.map(nameOf), invariant: gates.finish([{ name: 'invariant', literal }], []).circuit };
}
