import type { Layout } from './layout.js';
import type { Profiles } from './profiles.js';

// A vertex's numbers lie side by side, so that they share a cache line.
const STRIDE = 3;
const VALUE = 0;
const NEXT = 1;
const WEIGHT = 2;

/** Profiles that fit one limb, as those of most model-checking and synthesis games do. */
export class ScalarProfiles implements Profiles {
  private readonly cells: Float64Array;

  constructor(
    size: number,
    private readonly layout: Layout,
  ) {
    this.cells = new Float64Array(STRIDE * size);
  }

  /** Starts afresh on the vertices that the layout was last planned for. */
  reset(vertices: Int32Array): this {
    const { cells } = this;
    const { weights, colours } = this.layout;
    for (let i = 0; i < vertices.length; i++) cells[STRIDE * vertices[i] + WEIGHT] = weights[colours.of[vertices[i]]];
    return this;
  }

  escape(v: number): void {
    this.cells[STRIDE * v + NEXT] = this.cells[STRIDE * v + WEIGHT];
  }

  extend(v: number, w: number): void {
    const { cells } = this;
    cells[STRIDE * v + NEXT] = cells[STRIDE * v + WEIGHT] + cells[STRIDE * w + NEXT];
  }

  commit(v: number): void {
    this.cells[STRIDE * v + VALUE] = this.cells[STRIDE * v + NEXT];
  }

  slack(v: number, w: number): number {
    const { cells } = this;
    return order(cells[STRIDE * v + WEIGHT] + cells[STRIDE * w + VALUE], cells[STRIDE * v + VALUE]);
  }

  compareNext(v: number, w: number): number {
    return order(this.cells[STRIDE * v + NEXT], this.cells[STRIDE * w + NEXT]);
  }

  compareGains(v: number, w: number): number {
    const { cells } = this;
    return order(
      cells[STRIDE * v + NEXT] - cells[STRIDE * v + VALUE],
      cells[STRIDE * w + NEXT] - cells[STRIDE * w + VALUE],
    );
  }
}

/** Makes both comparisons every time: one that has never run would cost V8 its optimised code when it does. */
function order(a: number, b: number): number {
  return +(a > b) - +(a < b);
}
