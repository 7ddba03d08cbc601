import { Column, grownBytes } from '../base/column.js';

/** Text is UTF-8 where it is valid as such, and Windows-1252 (a superset of Latin-1) otherwise. */
export function decodeText(bytes: Uint8Array): string {
  try {
    return new TextDecoder('utf-8', { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch {
    // Streaming avoids a shortcut in some Node versions that reads 0x80 to 0x9f as Latin-1 controls.
    return new TextDecoder('windows-1252').decode(bytes, { stream: true });
  }
}

/** Summaries and drawings show this much of a label. */
export const SHOWN_BYTES = 2000;

/** The labels of all rows in one block of bytes, decoded on demand. */
export class Labels {
  private bytes: Uint8Array = new Uint8Array(64);
  private used = 0;
  /** Row r's entry ends at ends[r]. It is empty for no label, else the label and one byte of padding. */
  private readonly ends = new Column();
  private rowOf: Int32Array | undefined;

  /** Rows must come in ascending order. */
  set(row: number, source: Uint8Array, from: number, to: number): void {
    while (this.ends.length < row) this.ends.push(this.used);
    const bytes = (this.bytes = grownBytes(this.bytes, this.used, this.used + to - from + 1));
    let used = this.used;
    for (let i = from; i < to; i++) bytes[used++] = source[i];
    this.used = used + 1;
    this.ends.push(this.used);
  }

  reorder(rowOfVertex: Int32Array): void {
    this.rowOf = rowOfVertex;
  }

  /** A label of more than `mostBytes` is cut there, and ends in `…`. */
  get(vertex: number, mostBytes = Infinity): string | undefined {
    const row = this.rowOf ? this.rowOf[vertex] : vertex;
    if (row >= this.ends.length) return undefined;
    const from = row === 0 ? 0 : this.ends.data[row - 1];
    const to = this.ends.data[row];
    if (from === to) return undefined;
    if (to - 1 - from <= mostBytes) return decodeText(this.bytes.subarray(from, to - 1));
    let cut = from + mostBytes;
    // Not in the middle of a character of UTF-8.
    for (let back = 0; back < 3 && (this.bytes[cut] & 0xc0) === 0x80; back++) cut--;
    return `${decodeText(this.bytes.subarray(from, cut))}…`;
  }

  /** Whether the label has at most `mostBytes`, and may contain `wanted` in either case. A no is certain, and takes no decoding. */
  mayContain(vertex: number, wanted: string, mostBytes: number): boolean {
    const { bytes, ends } = this;
    const row = this.rowOf ? this.rowOf[vertex] : vertex;
    if (row >= ends.length) return false;
    const from = row === 0 ? 0 : ends.data[row - 1];
    const to = ends.data[row] - 1;
    if (to - from > mostBytes) return false;
    // Setting the bit 32 makes a letter lower case.
    const first = wanted.charCodeAt(0) | 32;
    for (let at = from; at < to; at++) {
      if (bytes[at] > 127) return true;
      if ((bytes[at] | 32) !== first) continue;
      let k = 1;
      while (k < wanted.length && at + k < to && (bytes[at + k] | 32) === (wanted.charCodeAt(k) | 32)) k++;
      if (k === wanted.length) return true;
    }
    return false;
  }

  get byteLength(): number {
    return this.used;
  }
}
