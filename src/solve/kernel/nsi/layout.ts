import type { Board } from '../board.js';
import { sortByKey } from '../lists.js';
import { type Doubles, free, type Int, type Ints, lesser, newDoubles, newInts } from '../platform.js';

/** A limb, and the difference of two, stays below the product of its radices; up to 2^52, a double holds it exactly. */
export const LIMB_BOUND: number = 4503599627370496.0;
/** Vertices. */
const SAMPLE: Int = 512;

/**
 * Packs a profile into few numbers, called limbs, that compare from the last to the first.
 *
 * A path without a cycle, and one step more, holds colour k at most n_k + 1 times, where n_k vertices have that
 * colour. So with the weights ±∏(n_j + 2) over the lower colours j of the limb, sums compare as profiles do.
 */
export class Layout {
  /** By vertex. One more colour than the board has stands for a vertex that does not count, and weighs nothing. */
  readonly colours: Ints;
  /** By colour. */
  readonly limbs: Ints;
  readonly weights: Doubles;
  /** Limbs in a profile. */
  width: Int = 0;
  private readonly counts: Ints;

  constructor(private readonly board: Board) {
    this.colours = board.colours;
    this.limbs = newInts(board.colourBound + 1);
    this.weights = newDoubles(board.colourBound + 1);
    this.counts = newInts(board.colourBound);
  }

  /** Whether the first few vertices show that a plan would come out wide. Sorting all colours takes a tenth of a short run. */
  hasManyColours(vertices: Ints, length: Int): boolean {
    const counts = this.counts;
    const end = lesser(length, SAMPLE);
    let distinct = 0;
    for (let i = 0; i < end; i++) {
      distinct += 1 - counts[this.colours[vertices[i]]];
      counts[this.colours[vertices[i]]] = 1;
    }
    for (let i = 0; i < end; i++) counts[this.colours[vertices[i]]] = 0;
    return 2 * distinct > SAMPLE;
  }

  /** Colours of `player`'s parity weigh positive. With `merge`, neighbouring ones of one parity become one, which keeps the winners. */
  plan(vertices: Ints, length: Int, player: Int, merge: boolean): void {
    const colours = this.colours;
    const counts = this.counts;
    const samples = newInts(length);
    let distinct = 0;
    for (let i = 0; i < length; i++) {
      const colour = colours[vertices[i]];
      if (colour === this.board.colourBound) continue;
      if (counts[colour] === 0) samples[distinct++] = vertices[i];
      counts[colour] += 1;
    }
    const present = newInts(distinct);
    sortByKey(samples, distinct, colours, this.board.colourBound, present);
    for (let i = 0; i < distinct; i++) present[i] = colours[present[i]];
    let limb = 0;
    let weight = 1.0;
    for (let from = distinct - 1, to = from; from >= 0; from = to) {
      const parity = present[from] & 1;
      let radix = 2 + counts[present[to--]];
      while (merge && to >= 0 && (present[to] & 1) === parity) radix += counts[present[to--]];
      if (weight * radix > LIMB_BOUND) {
        limb++;
        weight = 1;
      }
      for (let i = from; i > to; i--) {
        this.limbs[present[i]] = limb;
        this.weights[present[i]] = parity === player ? weight : -weight;
        counts[present[i]] = 0;
      }
      weight *= radix;
    }
    this.width = limb + 1;
    free(samples);
    free(present);
  }
}
