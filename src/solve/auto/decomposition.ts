import type { Board } from '../board.js';
import { Attractor, setStates } from './attractor.js';
import { sortByColour } from './colour-order.js';

// States of a vertex. The attractor uses 3, and Zielonka's algorithm 4 to 7.
export const OUTSIDE = 0;
/** In the subgame that is left. */
export const FREE = 1;
export const ATTRACTED = 2;

/** In the board's `moves`: taken out for its colour, not drawn in by a move. */
export const NO_MOVE = -1;

/** Takes a part of the board apart into attractors, from the highest colour down. Both attractor passes build on it. */
export class Decomposition {
  readonly states: Uint8Array;
  /** The vertices taken out, in that order. */
  readonly trail: Int32Array;
  length = 0;
  /** The part, highest colour first. A place is an index into it. */
  order: Int32Array = new Int32Array(0);
  private colours: Int32Array;
  readonly attractor: Attractor;

  constructor(
    readonly board: Board,
    narrowestSweep?: number,
  ) {
    this.states = new Uint8Array(board.game.size);
    this.trail = new Int32Array(board.game.size);
    this.attractor = new Attractor(board, this.states, narrowestSweep);
    this.colours = board.colours.of;
  }

  open(part: Int32Array, colours = this.board.colours): void {
    this.order = sortByColour(part, colours);
    this.colours = colours.of;
    this.length = 0;
    this.mark(part, 0, part.length, FREE);
  }

  close(): void {
    this.mark(this.order, 0, this.order.length, OUTSIDE);
  }

  mark(vertices: Int32Array, from: number, to: number, state: number): void {
    setStates(this.states, vertices, from, to, state);
  }

  playerAt(place: number): number {
    return this.colours[this.order[place]] & 1;
  }

  /** The first place from `from` on whose vertex is free. There must be one. */
  nextFree(from: number): number {
    const { order, states } = this;
    let place = from;
    while (states[order[place]] !== FREE) place++;
    this.board.monitor.tick(((place - from) >> 2) + 1);
    return place;
  }

  /** Takes out the free vertices of the colour at `from`, and returns the place after them. */
  takeColour(from: number): number {
    const { order, states, trail, colours } = this;
    const { moves } = this.board;
    const colour = colours[order[from]];
    let place = from;
    for (; place < order.length && colours[order[place]] === colour; place++) {
      const v = order[place];
      if (states[v] !== FREE) continue;
      states[v] = ATTRACTED;
      moves[v] = NO_MOVE;
      trail[this.length++] = v;
    }
    this.board.monitor.tick(place - from);
    return place;
  }

  /** Takes out `player`'s attractor to the trail from index `from` on. */
  attract(from: number, player: number): void {
    if (this.length === this.order.length) return;
    this.length = this.attractor.extend(this.trail, from, this.length, player, FREE, ATTRACTED);
  }

  /** A successor in the given state, or -1. */
  successorIn(v: number, state: number): number {
    return this.attractor.successorIn(v, state);
  }
}
