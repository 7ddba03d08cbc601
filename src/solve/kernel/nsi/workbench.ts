import { type Bytes, newBytes, type Doubles, type Int, type Ints, newDoubles, newInts } from '../platform.js';

// The notes on a vertex lie side by side, so that they share a cache line.
/** How many of its edges are still to be heard of. */
export const OPEN: Int = 0;
/** Its best settled successor so far, or -1. */
export const BEST: Int = 1;
/** The vertex whose gain it shares, having inherited it along tight edges. */
export const GAIN_OF: Int = 2;
/** Its place in the heap, from 1; else 0. */
export const HEAP_PLACE: Int = 3;
export const NOTES: Int = 4;

/** The lists that one round needs. Nothing in them outlasts it, so several iterations on one board can use the same. */
export class Workbench {
  readonly notes: Ints;
  /** The vertices whose value rises. */
  readonly changed: Ints;
  /** 1 for those of them that have a strict improvement. */
  readonly improving: Bytes;
  readonly spare: Ints;
  readonly settled: Ints;
  readonly heapItems: Ints;
  readonly heapKeys: Doubles;

  constructor(size: Int) {
    this.notes = newInts(NOTES * size);
    this.changed = newInts(size + 1);
    this.improving = newBytes(size);
    this.spare = newInts(size);
    this.settled = newInts(size);
    this.heapItems = newInts(size + 1);
    this.heapKeys = newDoubles(size + 1);
  }
}
