import type { Monitor } from '../../base/monitor.js';
import { dataOf } from '../../game/game.js';
import type { SolutionData } from '../../game/solution.js';
import { verticesWhere } from '../../game/vertex-lists.js';
import { componentFinder } from '../../solve/components.js';
import type { Product } from '../game/product.js';
import { type Move, ShortestPlays } from './paths.js';

/** A play that the winner can force, because the loser never has a choice. */
export interface Line {
  readonly stem: readonly Move[];
  /** Where the stem ends: at `true` or `false`, on the loop, or at the loser's first choice. */
  readonly end: number;
  readonly loop: readonly Move[];
}

/** The shortest line that ends the game; else one to the nearest winning cycle; else to the loser's nearest choice. */
export function findLine(product: Product, { winners }: SolutionData, monitor: Monitor): Line {
  const winner = winners[0];
  const isWon = (v: number): boolean => winners[v] === winner;
  const isForced = forcedIn(product, winner);
  const isFinal = (v: number): boolean => product.claimAt(v).truth !== undefined;
  if (isFinal(0) || !isForced(0)) return { stem: [], end: 0, loop: [] };

  const plays = new ShortestPlays(product);
  const stemTo = (end: number): Move[] => (end === 0 ? [] : plays.playTo(end, 0));
  const final = plays.search(0, (v) => v !== 0 && isWon(v), isForced, isFinal);
  if (final >= 0) return { stem: stemTo(final), end: final, loop: [] };

  const reached = new Int32Array(plays.order.length + 1);
  reached.set(plays.order.ints(), 1);
  const cycle = nearestCycle(product, reached, verticesWhere(reached, isForced), winner, monitor);
  const end = cycle?.vertex ?? reached.find((v) => !isForced(v))!;
  if (!cycle) return { stem: stemTo(end), end, loop: [] };
  const inside = new Uint8Array(winners.length);
  for (const v of cycle.component) inside[v] = 1;
  const laps = new ShortestPlays(product);
  laps.search(
    end,
    (v) => inside[v] === 1,
    () => true,
    (v) => v === end,
  );
  return { stem: stemTo(end), end, loop: laps.playTo(end, end) };
}

/** The fewest transitions after which a play that the winner can force meets an unexplored state. */
export function stepsToFrontier(product: Product, winner: number): number {
  const { frontier } = product;
  if (frontier < 0) return Infinity;
  const plays = new ShortestPlays(product);
  const end = plays.search(
    0,
    (v) => v !== 0,
    forcedIn(product, winner),
    (v) => v === frontier,
  );
  return end < 0 ? Infinity : plays.playTo(end, 0).filter(({ transition }) => transition >= 0).length;
}

/** Whether the loser has no choice at a vertex. */
function forcedIn({ game }: Product, winner: number): (vertex: number) => boolean {
  const { offsets, owners } = dataOf(game);
  return (v) => owners[v] === winner || offsets[v + 1] - offsets[v] === 1;
}

/** The first vertex in `order` that tops a cycle of the winner's among `members`, and a component in which all its cycles are hers. */
function nearestCycle(
  product: Product,
  order: Int32Array,
  members: Int32Array,
  winner: number,
  monitor: Monitor,
): { vertex: number; component: Int32Array } | undefined {
  const game = dataOf(product.game);
  const { priorities } = game;
  const ranks = new Int32Array(game.size);
  order.forEach((v, rank) => (ranks[v] = rank));
  const finder = componentFinder(game, monitor);
  let best: { vertex: number; component: Int32Array } | undefined;
  for (const pending = [members]; pending.length > 0;) {
    const part = pending.pop()!;
    for (let i = 0, count = finder.find(part, part.length); i < count; i++) {
      if (!finder.hasCycle(i)) continue;
      const component = finder.vertices.subarray(finder.startOf(i), finder.ends[i]);
      let vertex = component[0];
      for (const v of component) {
        if (priorities[v] > priorities[vertex] || (priorities[v] === priorities[vertex] && ranks[v] < ranks[vertex]))
          vertex = v;
      }
      const top = priorities[vertex];
      if (top % 2 === winner && (!best || ranks[vertex] < ranks[best.vertex]))
        best = { vertex, component: component.slice() };
      if (top > winner) pending.push(verticesWhere(component, (v) => priorities[v] < top));
    }
  }
  return best;
}
