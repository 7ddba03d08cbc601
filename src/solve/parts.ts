import { UNDECIDED } from '../game/solution.js';
import type { Board } from './board.js';

/**
 * Calls `solvePart` on what is undecided of each strongly connected component, last ones first, so that no
 * edge leaves the part for another undecided vertex. `solvePart` must decide the whole part.
 */
export function solveByComponents(board: Board, solvePart: (part: Int32Array) => void): void {
  if (board.solved) return;
  const { vertices, ends } = board.components.find(board.undecided());
  for (let i = 0, from = 0; !board.solved; from = ends[i++]) {
    while (from < ends[i] && board.winners[vertices[from]] !== UNDECIDED) from++;
    if (from < ends[i]) solvePart(board.undecided(vertices.subarray(from, ends[i])));
  }
}
