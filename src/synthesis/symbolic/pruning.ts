// In a tall Zielonka tree, most nodes matter to no state that is still open.
import { type Bdd, FALSE, not, TRUE } from '../../bdd/bdd.js';
import type { Subtree } from '../translation/zielonka-tree.js';
import { reachable } from './reachable.js';
import type { Subgame, Subgames } from './subgames.js';
import { PRUNING, REACTIVITY } from './tuning.js';

/** Whether its first branch has this many nodes below it. */
export function isTall(node: Subtree | undefined, height: number = PRUNING.leastHeight): boolean {
  return node !== undefined && (height === 0 || isTall(node.child(0), height - 1));
}

/**
 * The whole game, without the states that cannot be reached, which would keep many branches of a tall tree alive.
 * Halves the work on `follow0` and `robot_deliver_products_1`, or better. Under rules it is always tried: most states
 * of GR(1) break an invariant, and with them `roboticarm-robot-313` takes over 10× the time.
 */
export function reachableGame({ arena, bdd, whole }: Subgames): Subgame {
  const { rules, next } = arena;
  if (!rules && !isTall(whole.node, PRUNING.leastHeight + 1)) return whole;
  const signals = [...arena.signals.values()];
  const allowed = rules ? [...rules.inputs.clusters, ...rules.outputs.clusters] : [];
  const { scope } = bdd;
  const most =
    bdd.monitor.within(rules ? REACTIVITY.reachingWork : PRUNING.reachingWork, () =>
      reachable(bdd, next, allowed, signals),
    ) ?? TRUE;
  bdd.release(scope, most);
  return { ...whole, most };
}

/** The subgame in which staying for ever wins for her, or loses, whatever marks are seen. */
export function flattened({ side }: Subgames, game: Subgame, isHers: boolean): Subgame {
  return { ...game, node: { omitted: new Set(), priority: side.player ^ +!isHers, child: () => undefined } };
}

/**
 * The same game with closer bounds: she wins at least if staying loses, and at most if it wins. `least` is the first
 * of those, if it is known. Halves the work on `follow0` and `F-G-contradiction-112`, or better.
 */
export function pruned(
  games: Subgames,
  given: Subgame,
  solve: (games: Subgames, game: Subgame) => Bdd,
  least?: Bdd,
): Subgame {
  if (!isTall(given.node)) return given;
  const game = { ...given, least: least ?? solve(games, flattened(games, given, false)) };
  game.most = solve(games, flattened(games, game, true));
  return { ...game, node: lowestNode(games, game) };
}

/**
 * A lowest node, from the game's own down, that has all marks of the steps between open states. It decides the same.
 * Halves the work on `robot_deliver_products_1`, or better.
 */
function lowestNode(games: Subgames, game: Subgame): Subtree {
  const [{ bdd, steps, marks }, { least, most }] = [games, game];
  let { node } = game;
  const { scope } = bdd;
  const open = bdd.and(most, not(least));
  if (open === FALSE) return node;
  const inner = steps.joined(games.stepsWithin(game, open), steps.towards(open), TRUE);
  for (let index = 0, child; (child = node.child(index++));)
    if ([...child.omitted].every((mark) => bdd.disjoint(inner, marks[mark]))) [node, index] = [child, 0];
  bdd.release(scope);
  return node;
}
