// The fixpoints of the winning region once more, with the moves that win.
import { type Bdd, FALSE, not, TRUE } from '../../bdd/bdd.js';
import type { Subtree } from '../translation/zielonka-tree.js';
import { winningRegion } from './fixpoints.js';
import type { Memory } from './memory.js';
import { flattened, isTall, pruned, reachableGame } from './pruning.js';
import type { ByCase } from './steps.js';
import type { Subgame, Subgames } from './subgames.js';

/** The states that she wins, and the steps that she may take from those outside the subgame's `least`. */
export type Strategy = readonly [region: Bdd, moves: Bdd];

/** For the whole game, of which `wholeRegion` is what she wins. It adds the bits that it reads to `memory`. */
export function winningStrategy(games: Subgames, memory: Memory, wholeRegion: Bdd): Strategy {
  const { bdd, steps } = games;

  /** `exits` are the steps that leave the subgame and are won for her. */
  function play(given: Subgame, exits: Bdd, known?: Bdd): Strategy {
    const { scope } = bdd;
    const first: Strategy = isTall(given.node) ? play(flattened(games, given, false), exits) : [given.least, FALSE];
    const game = pruned(games, given, winningRegion, first[0]);
    const strategy =
      games.isHers(game.node) && game.least !== game.most
        ? stay(game, exits, first, known ?? winningRegion(games, game))
        : advance(game, exits, first);
    bdd.keep(scope, strategy);
    return strategy;
  }

  function playBelow(game: Subgame, exits: Bdd, child: Subtree, X: Bdd, intoX: ByCase): Strategy {
    const more = bdd.scoped(() => orInto(exits, steps.restricted(game.staying, games.leaving(child)), intoX));
    return play(games.below(game, child, X, intoX), more);
  }

  const orInto = (exits: Bdd, among: ByCase, intoX: ByCase): Bdd => bdd.or(exits, steps.joined(among, intoX, TRUE));

  /** At a greatest fixpoint X, she keeps the play in X and sees to each child in turn. */
  function stay(game: Subgame, exits: Bdd, [least, earlier]: Strategy, X: Bdd): Strategy {
    const { node } = game;
    const intoX = steps.towards(X);
    const isGain = bdd.and(X, not(least)) !== FALSE;
    const { scope } = bdd;
    let moves = node.child(0) ? FALSE : orInto(exits, game.staying, intoX);
    for (let index = 0, child; isGain && (child = node.child(index)); index++) {
      const [, inner] = playBelow(game, exits, child, X, intoX);
      bdd.release(scope, (moves = bdd.or(moves, bdd.and(inner, memory.turnsAt(node)[index]))));
    }
    return [X, bdd.choose(least, earlier, moves)];
  }

  /** At a least fixpoint, each state keeps the moves with which it was first won. */
  function advance(game: Subgame, exits: Bdd, first: Strategy): Strategy {
    return games.untilStable(game.node, first, game.most, ([X, moves], intoX, child): Strategy => {
      const [Y, inner] = child
        ? playBelow(game, exits, child, X, intoX)
        : [games.controllablePredecessors(game, intoX)];
      const gained = bdd.and(bdd.and(Y, game.most), not(X));
      const own = inner ?? orInto(exits, steps.restricted(game.staying, gained), intoX);
      return [bdd.or(X, gained), bdd.choose(gained, own, moves)];
    });
  }

  return play(reachableGame(games), FALSE, wholeRegion);
}
