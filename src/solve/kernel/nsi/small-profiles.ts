import type { Board } from '../board.js';
import { type Doubles, type Int, type Ints, newDoubles } from '../platform.js';
import type { Layout } from './layout.js';
import type { Profiles } from './profiles.js';

// A vertex's cells lie side by side, so that they share a cache line.
const VALUE: Int = 0;
const NEXT: Int = 1;
const WEIGHT: Int = 2;
const CELLS: Int = 3;

/** Profiles of one limb, which most real games have. */
export class SmallProfiles implements Profiles {
  private readonly cells: Doubles;

  constructor(
    board: Board,
    private readonly layout: Layout,
  ) {
    this.cells = newDoubles(CELLS * board.graph.size);
  }

  open(vertices: Ints, length: Int): void {
    const colours = this.layout.colours;
    for (let i = 0; i < length; i++)
      this.cells[CELLS * vertices[i] + WEIGHT] = this.layout.weights[colours[vertices[i]]];
  }

  cost(): Int {
    return 2;
  }

  ordersGains(): boolean {
    return true;
  }

  isTight(v: Int, w: Int): boolean {
    return this.slack(v, w) === 0;
  }

  escape(v: Int): void {
    this.cells[CELLS * v + NEXT] = this.cells[CELLS * v + WEIGHT];
  }

  extend(v: Int, w: Int): void {
    this.cells[CELLS * v + NEXT] = this.cells[CELLS * v + WEIGHT] + this.cells[CELLS * w + NEXT];
  }

  commit(v: Int): void {
    this.cells[CELLS * v + VALUE] = this.cells[CELLS * v + NEXT];
  }

  slack(v: Int, w: Int): number {
    return this.cells[CELLS * v + WEIGHT] + this.cells[CELLS * w + VALUE] - this.cells[CELLS * v + VALUE];
  }

  compareNext(v: Int, w: Int): number {
    return this.cells[CELLS * v + NEXT] - this.cells[CELLS * w + NEXT];
  }

  roughGain(v: Int): number {
    return this.cells[CELLS * v + NEXT] - this.cells[CELLS * v + VALUE];
  }

  /** A rough gain is exact here. */
  compareGains(_v: Int, _w: Int): number {
    return 0;
  }
}
