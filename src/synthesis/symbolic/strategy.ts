// The fixpoints of the winning region once more, with the moves that win.
import { type Bdd, FALSE, not, TRUE } from '../../bdd/bdd.js';
import type { Subtree } from '../translation/zielonka-tree.js';
import { winningRegion } from './fixpoints.js';
import type { Memory } from './memory.js';
import { flattened, isTall, pruned } from './pruning.js';
import type { ByCase } from './steps.js';
import type { Subgame, Subgames } from './subgames.js';

/** The states that she wins, and the steps that she may take from those outside the subgame's `least`. */
export type Strategy = readonly [region: Bdd, moves: Bdd];

/** The steps from some states that leave a subgame and are won for her. */
type Exits = (states: Bdd) => Bdd;

export interface StrategyOptions {
  /** What she wins, if that is known. */
  readonly region?: Bdd;
  /** It need not win all of that, but only the first state. */
  readonly isForStart?: boolean;
  /** She may wait wherever waiting wins, even if she could leave the subgame. That takes longer to find. */
  readonly waits?: boolean;
}

/** For the `whole` game. It adds the bits that it reads to `memory`. */
export function winningStrategy(games: Subgames, memory: Memory, whole: Subgame, options: StrategyOptions): Strategy {
  const { region: wholeRegion, isForStart = false, waits = false } = options;
  const { bdd, steps, side } = games;
  const { rules } = games.arena;
  const legal = rules && !side.leads ? rules.outputs.and(rules.inputs.and(whole.most)) : TRUE;

  /** The exits from these states, and their steps into X that stay in the subgame and meet the condition. */
  function movesFrom(states: Bdd, game: Subgame, exits: Exits, intoX: ByCase, condition = TRUE): Bdd {
    return bdd.scoped(() => {
      const from = bdd.and(states, condition);
      // Under rules, whoever leads needs only her own part of a step.
      const own =
        rules && side.leads
          ? bdd.and(bdd.and(from, not(game.left)), not(bdd.and(rules.standing, games.answerable(game.staying, intoX))))
          : steps.joined(games.stepsWithin(game, bdd.and(from, legal)), intoX, TRUE);
      return bdd.or(exits(states), own);
    });
  }

  function play(given: Subgame, exits: Exits): Strategy {
    const { scope } = bdd;
    const first: Strategy =
      isTall(given.node) && !waits ? play(flattened(games, given, false), exits) : [given.least, FALSE];
    const game = pruned(games, given, winningRegion, first[0]);
    const strategy =
      games.isHers(game.node) && game.least !== game.most
        ? stay(game, exits, first, (given === whole ? wholeRegion : undefined) ?? winningRegion(games, game))
        : advance(game, exits, first, given === whole && isForStart);
    bdd.keep(scope, strategy);
    return strategy;
  }

  function playBelow(game: Subgame, exits: Exits, child: Subtree, X: Bdd, intoX: ByCase): Strategy {
    return play(games.below(game, child, X, intoX), (states) =>
      movesFrom(states, game, exits, intoX, games.leaving(child)),
    );
  }

  /** At a greatest fixpoint X, she keeps the play in X and sees to each child in turn. */
  function stay(game: Subgame, exits: Exits, [least, earlier]: Strategy, X: Bdd): Strategy {
    const { node } = game;
    const gained = bdd.and(X, not(least));
    if (gained === FALSE) return [X, earlier];
    const intoX = steps.towards(X);
    const { scope } = bdd;
    let moves = node.child(0) ? FALSE : movesFrom(gained, game, exits, intoX);
    for (let index = 0, child; (child = node.child(index)); index++) {
      const [, inner] = playBelow(game, exits, child, X, intoX);
      bdd.release(scope, (moves = bdd.or(moves, bdd.and(inner, memory.turnsAt(node)[index]))));
    }
    return [X, bdd.choose(least, earlier, moves)];
  }

  /** At a least fixpoint, each state keeps the moves with which it was first won. */
  function advance(game: Subgame, exits: Exits, first: Strategy, endsAtStart: boolean): Strategy {
    const isEnough = (X: Bdd): boolean => X === game.most || (endsAtStart && games.arena.hasStart(X));
    return games.untilStable(game.node, first, isEnough, ([X, moves], intoX, child): Strategy => {
      const [Y, inner] = child
        ? playBelow(game, exits, child, X, intoX)
        : [games.controllablePredecessors(game, intoX)];
      const gained = bdd.and(bdd.and(Y, game.most), not(X));
      return [bdd.or(X, gained), bdd.choose(gained, inner ?? movesFrom(gained, game, exits, intoX), moves)];
    });
  }

  return play(whole, () => FALSE);
}
