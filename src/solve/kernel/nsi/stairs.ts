import type { Meter } from '../meter.js';
import { greater, type Int, type Ints, lesser, newInts } from '../platform.js';

/** Stairs in an irregular game have about ln n steps. Past this many, a walk starts to jump. */
const SHORT: Int = 24;

/**
 * Paths that form a forest, and on which no two vertices share a colour. Each colour points to the first higher one
 * on its path, and the sink is above all. A path is named by its first colour.
 */
export class Stairs {
  private readonly above: Ints;
  /** Two numbers a colour: its distance from the sink, and one of Myers's skew-binary jumps towards it. */
  private readonly far: Ints;

  constructor(
    sink: Int,
    private readonly meter: Meter,
  ) {
    this.above = newInts(sink + 1);
    this.far = newInts(2 * sink + 2);
    this.far[2 * sink + 1] = sink;
  }

  /** Puts the colour in front of a path. */
  put(colour: Int, path: Int): void {
    const far = this.far;
    let higher = path;
    while (higher < colour) higher = far[2 * higher + 1] < colour ? far[2 * higher + 1] : this.above[higher];
    this.above[colour] = higher;
    const jump = far[2 * higher + 1];
    const further = far[2 * jump + 1];
    far[2 * colour] = far[2 * higher] + 1;
    far[2 * colour + 1] = far[2 * higher] + far[2 * further] === 2 * far[2 * jump] ? further : higher;
  }

  copy(from: Stairs, colour: Int): void {
    this.above[colour] = from.above[colour];
    this.far[2 * colour] = from.far[2 * colour];
    this.far[2 * colour + 1] = from.far[2 * colour + 1];
  }

  /**
   * Twice the highest colour that is on just one of two paths, plus one if that is the second; 0 if there is none.
   * It is the last that either leaves before their stairs meet, since from a common colour on they are the same.
   */
  difference(first: Int, second: Int): Int {
    const above = this.above;
    let last = 0;
    let x = 2 * first;
    let y = 2 * second + 1;
    for (let steps = 0; (x ^ y) > 1; steps++) {
      if (steps === SHORT) return this.differenceByJumps(x, y);
      last = lesser(x, y);
      y = greater(x, y);
      x = 2 * above[last >> 1] + (last & 1);
    }
    return last;
  }

  /** For two different paths, each doubled and with its side added. */
  private differenceByJumps(one: Int, other: Int): Int {
    const above = this.above;
    const far = this.far;
    this.meter.work += SHORT;
    const deeper = far[one & ~1] < far[other & ~1] ? other : one;
    let x = deeper >> 1;
    let y = (one + other - deeper) >> 1;
    while (far[2 * x] > far[2 * y] + 1) x = far[2 * far[2 * x + 1]] > far[2 * y] ? far[2 * x + 1] : above[x];
    if (above[x] === y) return 2 * x + (deeper & 1);
    if (far[2 * x] > far[2 * y]) x = above[x];
    while (above[x] !== above[y]) {
      const staysApart = far[2 * x + 1] !== far[2 * y + 1];
      x = staysApart ? far[2 * x + 1] : above[x];
      y = staysApart ? far[2 * y + 1] : above[y];
    }
    return x > y ? 2 * x + (deeper & 1) : 2 * y + 1 - (deeper & 1);
  }
}
