import type { Board } from './board.js';

const SLICE = 1 << 12;

/** Decides the vertices whose self-loop their owner wants or cannot avoid. Must be the board's first stage. */
export function solveSelfLoops(board: Board): void {
  const { size } = board.game;
  for (let v = 0; v < size; v += SLICE) claimLoops(board, v, Math.min(v + SLICE, size));
  board.loopsLose = true;
  board.attract('self-loops');
}

function claimLoops(board: Board, from: number, to: number): void {
  const { offsets, targets, owners } = board.game;
  for (let v = from, e = offsets[from]; v < to; v++) {
    for (const end = offsets[v + 1]; e < end; e++) {
      if (targets[e] !== v) continue;
      const winner = board.colours.of[v] & 1;
      if (winner !== owners[v] && end - offsets[v] > 1) continue;
      board.moves[v] = v;
      board.claim(v, winner);
    }
  }
  board.monitor.tick(offsets[to] - offsets[from]);
}
