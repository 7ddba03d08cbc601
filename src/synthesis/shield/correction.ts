import { type Bdd, FALSE, not, TRUE } from '../../bdd/bdd.js';
import type { Circuit } from '../circuit/circuit.js';
import { UNSAFE } from '../circuit/status.js';
import { wishFor } from '../circuit/wishes.js';
import type { Element } from '../spec/signals.js';
import { type Built, circuitOf } from '../symbolic/circuit.js';
import { observerOf } from '../symbolic/gates.js';
import { Memory } from '../symbolic/memory.js';
import { allowedSteps } from './allowed.js';
import type { ShieldGame } from './game.js';
import { nearest } from './nearest.js';
import { SIFTING_STEPS } from './tuning.js';

export interface Task {
  /** The values that have a wish. */
  readonly wished: readonly Element[];
  /** For a calm controller: the wish for each bit, in the place of an input. */
  readonly rest?: ReadonlyMap<string, boolean>;
  /** With Infinity it keeps the game won, and no more. */
  readonly patience: number;
}

export interface Correction extends Built {
  /** Tells the steps that are not safe, if there can be any. */
  readonly observer?: Circuit;
}

/** The circuit that gives the allowed outputs nearest to the wishes. */
export function shieldOn(game: ShieldGame, { wished, rest, patience }: Task): Correction {
  const { games, region, forgiveness } = game;
  const { arena, bdd, side } = games;
  const { signals } = arena;
  const outputs = bdd.cubeOf(side.own);
  const observer = forgiveness && !rest ? observerOf(arena, [[UNSAFE, not(forgiveness.isSafe)]]) : undefined;
  const memory = new Memory(games);
  const resting = [...(rest ?? [])].flatMap(([bit, value]) =>
    signals.has(bit) ? [2 * signals.get(bit)! + +!value] : [],
  );
  const allowed = allowedSteps(
    game,
    memory,
    patience,
    rest && bdd.cube([...resting, ...Array.from(arena.next.keys(), (bit) => 2 * bit + 1)]),
  );

  const others = new Set(side.others);
  const wishOf = (bit: string): Bdd => {
    if (rest) return +rest.get(bit)!;
    // Unless the game has a wish, it is the other variable of its output's pair, so the two stay neighbours.
    if (!signals.has(wishFor(bit))) signals.set(wishFor(bit), signals.get(bit)! + 1);
    others.add(signals.get(wishFor(bit))!);
    return bdd.variable(signals.get(wishFor(bit))!);
  };
  const wishes = wished.flatMap(({ type, bits }) => {
    if (!bits.some((bit) => signals.has(bit))) return [];
    // A bit that the game lacks follows its wish, and so adds no distance.
    const given = bits.map((bit) => (signals.has(bit) ? bdd.variable(signals.get(bit)!) : FALSE));
    return [{ type, given, wished: bits.map((bit) => (signals.has(bit) ? wishOf(bit) : FALSE)) }];
  });
  const states = forgiveness?.states ?? region;
  bdd.keep(0, [allowed, outputs, region, states, ...arena.next.values()]);
  bdd.reorder(SIFTING_STEPS);
  const moves = nearest(bdd, allowed, wishes, outputs);
  const ground = { ...arena, rules: undefined, invariant: bdd.pin(arena.rules ? region : TRUE) };
  const answering = { ...side, leads: false, others: [...others] };
  return { ...circuitOf(ground, answering, [states, moves], memory.next), observer };
}
