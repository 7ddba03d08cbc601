import type { Board } from '../board.js';
import { greater, type Int, type Ints, newInts } from '../platform.js';
import type { Profiles } from './profiles.js';
import { Stairs } from './stairs.js';

// A vertex's cells.
const COLOUR: Int = 0;
/** The paths of its value and of its next value, each without the vertex itself. */
const REST: Int = 1;
const NEXT_REST: Int = 2;
/** The highest colour in its gain. That is a sum of slacks, which are not negative, so none of theirs cancels. */
const LEAD: Int = 3;
const CELLS: Int = 4;

/**
 * For a core, where colours are distinct. A profile is then just a path, and takes a few bytes however many colours
 * there are. Two values compare exactly, but two gains only by a guess: their leading terms may cancel.
 */
export class StairProfiles implements Profiles {
  private readonly cells: Ints;
  private readonly stairs: Stairs;
  private readonly nextStairs: Stairs;

  constructor(
    private readonly board: Board,
    private readonly player: Int,
  ) {
    this.cells = newInts(CELLS * board.graph.size);
    this.stairs = new Stairs(board.colourBound, board.meter);
    this.nextStairs = new Stairs(board.colourBound, board.meter);
  }

  open(vertices: Ints, length: Int): void {
    for (let i = 0; i < length; i++) this.cells[CELLS * vertices[i] + COLOUR] = this.board.colours[vertices[i]];
  }

  cost(): Int {
    return 3;
  }

  ordersGains(): boolean {
    return false;
  }

  escape(v: Int): void {
    this.continueWith(v, this.board.colourBound);
  }

  extend(v: Int, w: Int): void {
    const cells = this.cells;
    this.continueWith(v, this.pathOf(w, NEXT_REST));
    const rest = cells[CELLS * v + REST];
    const offered = this.pathOf(w, REST);
    const lead = rest === offered || rest === 0 ? 0 : this.stairs.difference(offered, rest) >> 1;
    cells[CELLS * v + LEAD] = greater(cells[CELLS * w + LEAD], lead);
  }

  commit(v: Int): void {
    const cells = this.cells;
    cells[CELLS * v + REST] = cells[CELLS * v + NEXT_REST];
    cells[CELLS * v + LEAD] = 0;
    this.stairs.copy(this.nextStairs, cells[CELLS * v + COLOUR]);
  }

  slack(v: Int, w: Int): number {
    return this.signed(this.stairs.difference(this.pathOf(w, REST), this.cells[CELLS * v + REST]));
  }

  isTight(v: Int, w: Int): boolean {
    return this.pathOf(w, REST) === this.cells[CELLS * v + REST];
  }

  compareNext(v: Int, w: Int): number {
    return this.signed(this.nextStairs.difference(this.pathOf(v, NEXT_REST), this.pathOf(w, NEXT_REST)));
  }

  roughGain(v: Int): number {
    return this.cells[CELLS * v + LEAD];
  }

  /** The difference of the next values, less that of the values. It is 0 where their highest colours cancel. */
  compareGains(v: Int, w: Int): number {
    const cells = this.cells;
    return (
      this.signed(this.nextStairs.difference(cells[CELLS * v + NEXT_REST], cells[CELLS * w + NEXT_REST])) -
      this.signed(this.stairs.difference(cells[CELLS * v + REST], cells[CELLS * w + REST]))
    );
  }

  /** The path that starts with the vertex itself. */
  private pathOf(v: Int, rest: Int): Int {
    const colour = this.cells[CELLS * v + COLOUR];
    return colour | (this.cells[CELLS * v + rest] & ((colour - 1) >> 31));
  }

  /** The colour of a difference: positive if it makes the first path the better for the iterating player. */
  private signed(difference: Int): Int {
    const isWorse = (difference ^ (difference >> 1) ^ this.player) & 1;
    return ((difference >> 1) ^ -isWorse) + isWorse;
  }

  private continueWith(v: Int, rest: Int): void {
    const colour = this.cells[CELLS * v + COLOUR];
    this.cells[CELLS * v + NEXT_REST] = rest;
    if (colour !== 0) this.nextStairs.put(colour, rest);
  }
}
