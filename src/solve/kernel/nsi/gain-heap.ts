import type { Doubles, Int, Ints } from '../platform.js';
import type { Profiles } from './profiles.js';
import { GAIN_OF, HEAP_PLACE, NOTES, type Workbench } from './workbench.js';

/** A binary heap of vertices, least gain first. Rough gains lie in the heap, so most comparisons read nothing else. */
export class GainHeap<P extends Profiles> {
  size: Int = 0;
  /** Among greater rough gains, equal ones are left in any order. Most of them settle before their turn comes. */
  level: number = 0;
  private readonly items: Ints;
  private readonly keys: Doubles;
  private readonly notes: Ints;

  constructor(
    private readonly profiles: P,
    bench: Workbench,
  ) {
    this.items = bench.heapItems;
    this.keys = bench.heapKeys;
    this.notes = bench.notes;
  }

  get leastKey(): number {
    return this.keys[1];
  }

  has(v: Int): boolean {
    return this.notes[NOTES * v + HEAP_PLACE] !== 0;
  }

  /** Adds `v`, or restores the order after its gain has fallen. */
  lower(v: Int): void {
    const key = this.profiles.roughGain(this.notes[NOTES * v + GAIN_OF]);
    this.rise(v, key, this.has(v) ? this.notes[NOTES * v + HEAP_PLACE] : ++this.size);
  }

  pop(): Int {
    const items = this.items;
    const keys = this.keys;
    const least = items[1];
    const size = --this.size;
    this.notes[NOTES * least + HEAP_PLACE] = 0;
    if (size === 0) return least;
    // Sinking the hole to the bottom and rising from there takes half the comparisons of sinking the last item.
    let hole = 1;
    for (let child = 2; child <= size; child = 2 * hole) {
      if (child < size && this.less(items[child + 1], keys[child + 1], child)) child++;
      this.put(items[child], keys[child], hole);
      hole = child;
    }
    this.rise(items[size + 1], keys[size + 1], hole);
    return least;
  }

  clear(): void {
    for (; this.size > 0; this.size--) this.notes[NOTES * this.items[this.size] + HEAP_PLACE] = 0;
  }

  private rise(v: Int, key: number, from: Int): void {
    let place = from;
    for (; place > 1 && this.less(v, key, place >> 1); place >>= 1) {
      this.put(this.items[place >> 1], this.keys[place >> 1], place);
    }
    this.put(v, key, place);
  }

  private put(v: Int, key: number, place: Int): void {
    this.items[place] = v;
    this.keys[place] = key;
    this.notes[NOTES * v + HEAP_PLACE] = place;
  }

  private less(v: Int, key: number, place: Int): boolean {
    if (key !== this.keys[place] || key > this.level) return key < this.keys[place];
    const own = this.notes[NOTES * v + GAIN_OF];
    const other = this.notes[NOTES * this.items[place] + GAIN_OF];
    return own !== other && this.profiles.compareGains(own, other) < 0;
  }
}
