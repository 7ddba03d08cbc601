import { type Board, UNDECIDED } from '../board.js';
import { setStates } from '../lists.js';
import type { Parts } from '../parts.js';
import { type Bytes, type Int, type Ints, newBytes, newInts } from '../platform.js';
import { Layout } from './layout.js';

// The status of a vertex. The order matters: the code compares with < and >.
/** Not in the part being solved. */
export const OUTSIDE: Int = 0;
export const INFINITE: Int = 1;
export const FINITE: Int = 2;
/** Finite, owned by Odd, and counting down its tight edges that have yet to be affected. */
export const WATCHED: Int = 3;
/** Its value rises this round, and the new one is known. */
export const SETTLED: Int = 4;
/** Its value rises this round. */
export const AFFECTED: Int = 5;
/** Affected, and on the list of those to enter the heap. */
export const DEFERRED: Int = 6;

/**
 * A part of the board as an escape arena (section 3). The sink is implicit.
 *
 * The code of this folder calls the iterating player Even. An arena for Odd swaps the two roles, which solves the
 * dual game.
 */
export class EscapeArena {
  readonly status: Bytes;
  readonly vertices: Ints;
  length: Int = 0;
  readonly layout: Layout;

  constructor(
    readonly board: Board,
    readonly even: Int,
  ) {
    this.status = newBytes(board.graph.size);
    this.vertices = newInts(board.graph.size);
    this.layout = new Layout(board);
  }

  open(parts: Parts): void {
    this.length = parts.list(this.vertices);
    this.board.meter.tick(this.length);
  }

  /** Claims a vertex unless another stage has. Returns whether it did. */
  claim(v: Int, winner: Int): boolean {
    if (this.board.winners[v] !== UNDECIDED) return false;
    this.board.claim(v, winner, -1);
    return true;
  }

  /** Gives a vertex that was just claimed the edge `e` as a winning move. Returns whether further ones are wanted. */
  allow(v: Int, e: Int): boolean {
    const board = this.board;
    board.moves[v] = board.graph.targets[e];
    if (board.permissive) board.extraMoves[e] = 1;
    return board.permissive;
  }

  close(): void {
    setStates(this.status, this.vertices, 0, this.length, OUTSIDE);
  }
}
