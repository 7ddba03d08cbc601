import { type Bdd, FALSE, TRUE } from '../../bdd/bdd.js';
import type { Problem } from '../spec/ltl.js';
import type { Arena } from '../symbolic/arena.js';
import { winningRegion } from '../symbolic/fixpoints.js';
import { reachableGame } from '../symbolic/pruning.js';
import { type Subgame, Subgames } from '../symbolic/subgames.js';

export type Sides = Pick<Problem, 'outputs' | 'moore'>;

/** A game whose start the controller wins, as a shield needs it. Functions of steps read the state and the signals. */
export interface ShieldGame {
  readonly games: Subgames;
  readonly whole: Subgame;
  /** The states from which the specification can be met. */
  readonly region: Bdd;
  /** The steps that are best of all: they keep the game won, and where assumptions can break, the guarantees too. */
  readonly best: Bdd;
  readonly forgiveness?: Forgiveness;
}

/** How a shield goes on, although a broken assumption has met the specification for good. */
export interface Forgiveness {
  /** The states that any inputs at all can lead to. */
  readonly states: Bdd;
  /** The steps in which the guarantees can be kept, now and from then on. */
  readonly isSafe: Bdd;
  /** The steps that keep the game won, from these states and inputs. */
  winning(from: Bdd): Bdd;
  /** Of steps: that they keep the controller's own records right, such as a monitor. */
  readonly records: readonly Bdd[];
  /** For each guarantee, the steps that do not break it. */
  readonly kept: readonly Bdd[];
  /** The steps after which the game is won, once all that was broken is forgiven. */
  readonly onward: Bdd;
  /** For a controller that moves first: the moves that give such a step, unless the inputs break an assumption. */
  orBroken(steps: Bdd): Bdd;
  /** The steps after which the specification itself asks for no more progress. */
  readonly excused: Bdd;
  /** A function of the state. Where no more progress is asked for, it has its value for the forgiven state. */
  forgiven(f: Bdd): Bdd;
}

export function solvedRegion(games: Subgames, whole: Subgame): Bdd {
  const region = winningRegion(games, whole);
  if (!games.arena.hasStart(region)) throw new Error('the two engines disagree');
  return region;
}

export function stepsInto({ steps }: Arena, states: Bdd): Bdd {
  return states === FALSE ? FALSE : steps.joined(steps.cases, steps.towards(states), TRUE);
}

/** For a specification with no assumption that a finite run can break. */
export function plainGame(arena: Arena, sides: Sides): ShieldGame {
  const { bdd } = arena;
  const games = new Subgames(arena, arena.sideOf(sides, 0));
  const whole = reachableGame(games);
  const region = solvedRegion(games, whole);
  const best = bdd.and(region, stepsInto(arena, region));
  return { games, whole, region, best: sides.moore ? bdd.forall(best, bdd.cubeOf(games.side.others)) : best };
}
