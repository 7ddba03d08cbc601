// The steps that a shield allows. Where none is best, it takes what is next best, so there always is one.
import { type Bdd, FALSE, not } from '../../bdd/bdd.js';
import { preferring } from '../symbolic/choices.js';
import type { Memory } from '../symbolic/memory.js';
import { winningStrategy } from '../symbolic/strategy.js';
import type { Forgiveness, ShieldGame } from './game.js';
import { outOfPatience } from './patience.js';
import { CONFLICT_WORK } from './tuning.js';

/**
 * With a `patience` of Infinity it keeps the game won, and no more. `rest` is for a calm controller, as
 * `winningStrategy` takes it. The bits that the result reads are added to `memory`.
 */
export function allowedSteps(game: ShieldGame, memory: Memory, patience: number, rest: Bdd | undefined): Bdd {
  const { games, whole, region, best, forgiveness } = game;
  const { bdd, side } = games;
  const outputs = bdd.cubeOf(side.own);
  const safest = forgiveness ? bdd.or(best, nextBest(game, forgiveness, outputs)) : best;
  const isForced = patience === Infinity ? FALSE : outOfPatience(games, memory, region, patience);
  if (isForced === FALSE) return safest;

  const forgiven = forgiveness?.forgiven ?? ((f: Bdd): Bdd => f);
  const [, moves] = winningStrategy(games, memory, whole, { region, answersAll: true, rest });
  const progress = forgiven(side.leads ? bdd.forall(moves, bdd.cubeOf(side.others)) : moves);
  for (const [bit, f] of memory.next) memory.next.set(bit, bdd.pin(forgiven(f)));
  let forced = preferring(bdd, safest, progress, outputs);
  if (forgiveness) {
    // The specification may leave no way forward but to make an assumption fail.
    const stuck = not(bdd.product(safest, bdd.or(progress, forgiveness.excused), outputs));
    const instead = forgiveness.winning(bdd.and(stuck, bdd.exists(progress, outputs)));
    const onward = bdd.and(instead, progress);
    forced = preferring(bdd, forced, bdd.or(progress, forgiveness.excused), outputs);
    forced = bdd.choose(bdd.exists(onward, outputs), onward, forced);
  }
  // A goal need not wait for its turn while the one that has it is not hindered.
  for (const turns of rest !== undefined ? memory.counters : []) {
    const bits = bdd.cubeOf(bdd.support(...turns));
    for (const turn of turns) forced = preferring(bdd, forced, bdd.product(progress, turn, bits), outputs);
  }
  return bdd.choose(isForced, forced, safest);
}

/** For the states and inputs that have no best step. */
function nextBest({ games: { bdd }, best }: ShieldGame, forgiveness: Forgiveness, outputs: Bdd): Bdd {
  const { states, records, orBroken } = forgiveness;
  let moves = bdd.and(states, not(bdd.exists(best, outputs)));
  if (moves === FALSE) return moves;
  const kept = forgiveness.kept.map(orBroken);
  const { scope, monitor } = bdd;
  const prefer = (wanted: Bdd): void => bdd.release(scope, (moves = preferring(bdd, moves, wanted, outputs)));
  prefer(forgiveness.winning(moves));
  for (const record of records) prefer(orBroken(record));
  // A guarantee that the inputs have broken by themselves is let go. Those that then still conflict go by their order.
  prefer(kept.reduce((all, steps) => bdd.and(all, bdd.or(steps, not(bdd.exists(steps, outputs)))), moves));
  const limit = monitor.work + CONFLICT_WORK;
  for (const steps of kept) if (monitor.work < limit) prefer(steps);
  prefer(orBroken(forgiveness.onward));
  return moves;
}
