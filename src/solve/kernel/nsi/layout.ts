import type { Board } from '../board.js';
import { sortByKey } from '../lists.js';
import { type Doubles, free, type Int, type Ints, newDoubles, newInts } from '../platform.js';
import { dropIdleColours } from '../idle-colours.js';

/** A limb, and the difference of two, stays below the product of its radices; up to 2^52, a double holds it exactly. */
export const LIMB_BOUND: number = 4503599627370496.0;

/**
 * Packs a profile into few numbers, called limbs, that compare from the last to the first.
 *
 * A path without a cycle, and one step more, holds colour k at most n_k + 1 times, where n_k vertices have that
 * colour. So with the weights ±∏(n_j + 2) over the lower colours j of the limb, sums compare as profiles do.
 */
export class Layout {
  /** By vertex. One more colour than the board has stands for a vertex that does not count, and weighs nothing. */
  colours: Ints;
  /** By colour. */
  readonly limbs: Ints;
  readonly weights: Doubles;
  /** Limbs in a profile. */
  width: Int = 0;
  private readonly counts: Ints;
  private readonly ownColours: Ints;

  constructor(private readonly board: Board) {
    this.colours = board.colours;
    this.ownColours = newInts(board.graph.size);
    this.limbs = newInts(board.colourBound + 1);
    this.weights = newDoubles(board.colourBound + 1);
    this.counts = newInts(board.colourBound);
  }

  /** Colours of `player`'s parity weigh positive. `merge` makes profiles shorter, and keeps the winners. */
  plan(vertices: Ints, length: Int, player: Int, merge: boolean): void {
    this.colours = this.board.colours;
    this.pack(vertices, length, player, merge);
  }

  /** Shorter still, without the colours that top no cycle. */
  tighten(vertices: Ints, length: Int, player: Int): void {
    this.colours = this.ownColours;
    dropIdleColours(this.board, vertices, length, this.board.colourBound, this.colours);
    this.pack(vertices, length, player, true);
  }

  /** With `merge`, neighbouring colours of one parity become one. */
  private pack(vertices: Ints, length: Int, player: Int, merge: boolean): void {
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
