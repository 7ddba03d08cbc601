import { grownInts } from '../lists.js';
import { copyInts, type Int, type Ints, newInts } from '../platform.js';

// A tangle is the index of its first cell. After these fields come its vertices, their moves, and its escapes.
/** The next tangle that waits for the same vertex, or 0. */
export const NEXT: Int = 0;
export const PLAYER: Int = 1;
export const SIZE: Int = 2;
export const ESCAPES: Int = 3;
/** The index of the escape that it waits for: a free one, or else one in the lowest region that has any. */
export const WATCHED: Int = 4;
/** 1 if a region has taken it since tangles were last forgotten. */
export const USED: Int = 5;
export const FIELDS: Int = 6;

/**
 * Tangles: sets in which one player, keeping to given moves, wins every cycle. The opponent can leave one only
 * for its escapes.
 */
export class TangleStore {
  cells: Ints;
  length: Int = 1;
  /** By vertex, the first tangle that waits for it, or 0. */
  readonly waiting: Ints;
  private capacity: Int = 1024;

  constructor(size: Int) {
    this.cells = newInts(1024);
    this.waiting = newInts(size);
  }

  /** The caller fills in the three lists, and must then have it watch an escape. May replace `cells`. */
  add(player: Int, size: Int, escapes: Int): Int {
    const tangle = this.length;
    this.length += FIELDS + 2 * size + escapes;
    if (this.length > this.capacity) {
      this.capacity = this.length + (this.length >> 1);
      this.cells = grownInts(this.cells, tangle, this.capacity);
    }
    this.cells[tangle + PLAYER] = player;
    this.cells[tangle + SIZE] = size;
    this.cells[tangle + ESCAPES] = escapes;
    this.cells[tangle + USED] = 0;
    return tangle;
  }

  firstEscape(tangle: Int): Int {
    return tangle + FIELDS + 2 * this.cells[tangle + SIZE];
  }

  watch(tangle: Int, escape: Int): void {
    const w = this.cells[this.firstEscape(tangle) + escape];
    this.cells[tangle + WATCHED] = escape;
    this.cells[tangle + NEXT] = this.waiting[w];
    this.waiting[w] = tangle;
  }

  /** Drops the tangles that were of no use, and others too once those fill `room` cells. Forgetting costs only time. */
  forget(room: Int): void {
    const cells = this.cells;
    const end = this.length;
    for (let tangle = 1; tangle < end; tangle = this.after(tangle)) {
      this.waiting[cells[this.firstEscape(tangle) + cells[tangle + WATCHED]]] = 0;
    }
    this.length = 1;
    for (let tangle = 1, next = 1; tangle < end; tangle = next) {
      next = this.after(tangle);
      if (cells[tangle + USED] === 0 || this.length + next - tangle > room) continue;
      const kept = this.length;
      this.length += next - tangle;
      copyInts(cells, tangle, cells, kept, next - tangle);
      cells[kept + USED] = 0;
      this.watch(kept, cells[kept + WATCHED]);
    }
  }

  after(tangle: Int): Int {
    return this.firstEscape(tangle) + this.cells[tangle + ESCAPES];
  }
}
