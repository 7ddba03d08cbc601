import { UNDECIDED } from '../game/solution.js';
import type { Board } from './board.js';

/**
 * Calls `solvePart` on what is undecided of each strongly connected component, last ones first, so that no
 * edge leaves the part for another undecided vertex. `solvePart` must decide the whole part. With `within`, which
 * must be such a part itself, the rest of the board is left alone.
 */
export function solveByComponents(board: Board, solvePart: (part: Int32Array) => void, within?: Int32Array): void {
  if (board.solved) return;
  const { vertices, ends } = board.components.find(board.undecided(within));
  for (let i = 0, from = 0; i < ends.length && !board.solved; from = ends[i++]) {
    while (from < ends[i] && board.winners[vertices[from]] !== UNDECIDED) from++;
    if (from < ends[i]) solvePart(inStoredOrder(board.undecided(vertices.subarray(from, ends[i])), board.game.size));
  }
}

/** Sorts a large part in place, so that passes over it read memory in sequence. */
function inStoredOrder(part: Int32Array, size: number): Int32Array {
  if (part.length < Math.max(4096, size / 64)) return part;
  const member = new Uint8Array(size);
  for (let i = 0; i < part.length; i++) member[part[i]] = 1;
  for (let v = 0, i = 0; i < part.length; v++) {
    part[i] = v;
    i += member[v];
  }
  return part;
}
