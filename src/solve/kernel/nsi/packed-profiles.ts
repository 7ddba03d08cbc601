import type { Board } from '../board.js';
import { type Doubles, free, type Int, type Ints, newDoubles } from '../platform.js';
import { type Layout, LIMB_BOUND } from './layout.js';
import type { Profiles } from './profiles.js';

/** Profiles as a few doubles a vertex: V and then N, side by side so that they share a cache line. */
export class PackedProfiles implements Profiles {
  private cells: Doubles;
  private width: Int = 0;
  /** The greatest width that `cells` has room for. */
  private widest: Int = 0;

  constructor(
    private readonly board: Board,
    private readonly layout: Layout,
  ) {
    this.cells = newDoubles(0);
  }

  open(_vertices: Ints, _length: Int): void {
    this.width = this.layout.width;
    if (this.width <= this.widest) return;
    free(this.cells);
    this.widest = this.width;
    this.cells = newDoubles(2 * this.width * this.board.graph.size);
  }

  cost(): Int {
    return 3 + (this.width >> 1);
  }

  ordersGains(): boolean {
    return true;
  }

  isTight(v: Int, w: Int): boolean {
    return this.slack(v, w) === 0;
  }

  escape(v: Int): void {
    const next = (2 * v + 1) * this.width;
    for (let i = 0; i < this.width; i++) this.cells[next + i] = 0;
    this.cells[next + this.layout.limbs[this.layout.colours[v]]] = this.layout.weights[this.layout.colours[v]];
  }

  extend(v: Int, w: Int): void {
    const next = (2 * v + 1) * this.width;
    this.copy((2 * w + 1) * this.width, next);
    this.cells[next + this.layout.limbs[this.layout.colours[v]]] += this.layout.weights[this.layout.colours[v]];
  }

  commit(v: Int): void {
    this.copy((2 * v + 1) * this.width, 2 * v * this.width);
  }

  slack(v: Int, w: Int): number {
    const cells = this.cells;
    const width = this.width;
    const colour = this.layout.colours[v];
    const limb = this.layout.limbs[colour];
    for (let i = width - 1; i >= 0; i--) {
      const difference =
        cells[2 * w * width + i] - cells[2 * v * width + i] + (i === limb ? this.layout.weights[colour] : 0);
      if (difference !== 0) return difference;
    }
    return 0;
  }

  compareNext(v: Int, w: Int): number {
    const cells = this.cells;
    const width = this.width;
    for (let i = width - 1; i >= 0; i--) {
      const difference = cells[(2 * v + 1) * width + i] - cells[(2 * w + 1) * width + i];
      if (difference !== 0) return difference;
    }
    return 0;
  }

  roughGain(v: Int): number {
    let limb = this.width - 1;
    while (limb > 0 && this.gain(v, limb) === 0) limb--;
    return LIMB_BOUND * limb + this.gain(v, limb);
  }

  compareGains(v: Int, w: Int): number {
    for (let limb = this.width - 1; limb >= 0; limb--) {
      const difference = this.gain(v, limb) - this.gain(w, limb);
      if (difference !== 0) return difference;
    }
    return 0;
  }

  private gain(v: Int, limb: Int): number {
    return this.cells[(2 * v + 1) * this.width + limb] - this.cells[2 * v * this.width + limb];
  }

  private copy(from: Int, to: Int): void {
    const cells = this.cells;
    for (let i = 0, width = this.width; i < width; i++) cells[to + i] = cells[from + i];
  }
}
