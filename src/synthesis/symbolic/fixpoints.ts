import type { Bdd } from '../../bdd/bdd.js';
import { pruned } from './pruning.js';
import type { Subgame, Subgames } from './subgames.js';

/**
 * The states that a player wins, by one fixpoint for each node of the Zielonka tree (Hausmann, Lehaut and Piterman 2024):
 *
 *     Win(game) = νX. ⋂ Y(child, X)    over the node's children, if its marks win for her,
 *                 μX. ⋃ Y(child, X)    if they lose,
 *     Y(child, X) = Win(below(game, child, X)), or CPre(game, X) at a leaf.
 *
 * Win is known to lie between `least` and `most`, so X starts at one of them and does not pass the other. Where the
 * answer `isForStart` alone, it ends as soon as X has lost or gained the first state, and may be wrong for others.
 */
export function winningRegion(games: Subgames, given: Subgame, isForStart = false): Bdd {
  const { bdd } = games;
  const game = pruned(games, given, winningRegion);
  const { node, least, most } = game;
  const isGreatest = games.isHers(node);
  const [first, last] = isGreatest ? [most, least] : [least, most];
  const isEnough = (X: Bdd): boolean => X === last || (isForStart && games.arena.hasStart(X) !== isGreatest);
  const [win] = games.untilStable<[Bdd]>(node, [first], isEnough, ([X], intoX, child) => {
    const Y = child
      ? winningRegion(games, games.below(game, child, X, intoX))
      : games.controllablePredecessors(game, intoX);
    return [isGreatest ? bdd.and(X, bdd.or(Y, least)) : bdd.or(X, bdd.and(Y, most))];
  });
  return win;
}
