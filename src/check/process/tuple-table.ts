import { HashIndex } from '../../base/hash-index.js';
import { mixed } from '../../base/trie.js';

/** Numbers tuples of one length from 0. Their elements are packed as tightly as the largest allows. */
export class TupleTable {
  size = 0;
  private bits = 4;
  /** The words of one tuple. */
  private words: number;
  private rows: Int32Array;
  private index = new HashIndex();

  constructor(readonly width: number) {
    this.words = wordsFor(width, this.bits);
    this.rows = new Int32Array(4 * this.words);
  }

  get bytes(): number {
    return this.size * (4 * this.words + 24);
  }

  /** A new tuple gets the number `size`. No element is negative. */
  numberOf(tuple: Int32Array): number {
    const { width, bits, words, index } = this;
    const first = this.size * words;
    if (first + words > this.rows.length) this.grow();
    // It is packed into the next free row, and stays there if it is new.
    const { rows } = this;
    let [hash, all] = [0, 0];
    for (let i = 0, at = first; i < width; at++) {
      let word = 0;
      for (let shift = 0; shift < 32 && i < width; shift += bits, i++) {
        word |= tuple[i] << shift;
        all |= tuple[i];
      }
      rows[at] = word;
      hash = mixed(hash, word);
    }
    if (bits < 32 && all >> bits !== 0) return this.widened().numberOf(tuple);
    for (let row = index.first(hash); row >= 0; row = index.next(hash)) {
      let i = 0;
      while (i < words && rows[row * words + i] === rows[first + i]) i++;
      if (i === words) return row;
    }
    index.add(hash, this.size);
    return this.size++;
  }

  read(row: number, into: Int32Array = new Int32Array(this.width)): Int32Array {
    const { width, bits, rows } = this;
    const mask = -1 >>> (32 - bits);
    for (let i = 0, at = row * this.words; i < width; at++)
      for (let shift = 0; shift < 32 && i < width; shift += bits) into[i++] = (rows[at] >>> shift) & mask;
    return into;
  }

  private grow(): void {
    const rows = new Int32Array(2 * this.rows.length);
    rows.set(this.rows);
    this.rows = rows;
  }

  private widened(): this {
    const wider = new TupleTable(this.width);
    wider.bits = 2 * this.bits;
    wider.words = wordsFor(this.width, wider.bits);
    wider.rows = new Int32Array(2 * (this.size + 1) * wider.words);
    const tuple = new Int32Array(this.width);
    for (let row = 0; row < this.size; row++) wider.numberOf(this.read(row, tuple));
    return Object.assign(this, wider);
  }
}

const wordsFor = (width: number, bits: number): number => Math.ceil((width * bits) / 32);
