import type { Bdd } from '../../bdd/bdd.js';

/** A whole number from 0 up for each diagram that has been given one. Much quicker than a Map. */
export class NodeTable {
  private values = new Int32Array(16);

  /** -1 if it has none. */
  get(f: Bdd): number {
    return f < this.values.length ? this.values[f] - 1 : -1;
  }

  set(f: Bdd, value: number): number {
    if (f >= this.values.length) {
      const grown = new Int32Array(2 ** (32 - Math.clz32(f)) * 2);
      grown.set(this.values);
      this.values = grown;
    }
    this.values[f] = value + 1;
    return value;
  }
}
