import { grownBytes } from '../base/column.js';
import { withinMemory } from '../base/errors.js';
import { ZERO } from './characters.js';

const CHUNK = 1 << 18;

/** Collects output in one reused buffer. */
export class ByteWriter {
  private bytes: Uint8Array = new Uint8Array(256);
  private length = 0;

  get full(): boolean {
    return this.length >= CHUNK;
  }

  /** Writes a whole number and one character after it. */
  number(value: number, after: number): void {
    if (value > 0x7fffffff) return this.text(String(value) + String.fromCharCode(after));
    if (this.length + 12 > this.bytes.length) this.bytes = grownBytes(this.bytes, this.length, this.length + 12);
    const { bytes } = this;
    let rest = value | 0;
    let at = this.length + digitCount(rest);
    this.length = at + 1;
    bytes[at] = after;
    do {
      const tens = (rest / 10) | 0;
      bytes[--at] = ZERO + rest - tens * 10;
      rest = tens;
    } while (rest > 0);
  }

  byte(byte: number): void {
    if (this.length === this.bytes.length) this.bytes = grownBytes(this.bytes, this.length, this.length + 1);
    this.bytes[this.length++] = byte;
  }

  /** For a few bytes. */
  append(more: Uint8Array): void {
    const { length } = this;
    const bytes = (this.bytes = grownBytes(this.bytes, length, length + more.length));
    for (let i = 0; i < more.length; i++) bytes[length + i] = more[i];
    this.length += more.length;
  }

  text(text: string): void {
    this.bytes = grownBytes(this.bytes, this.length, this.length + 3 * text.length);
    this.length += new TextEncoder().encodeInto(text, this.bytes.subarray(this.length)).written;
  }

  /** What was written since the last call. Valid until the next write. */
  take(): Uint8Array {
    const chunk = this.bytes.subarray(0, this.length);
    this.length = 0;
    return chunk;
  }
}

function digitCount(value: number): number {
  if (value < 1e5) return value < 100 ? (value < 10 ? 1 : 2) : value < 1e3 ? 3 : value < 1e4 ? 4 : 5;
  return value < 1e7 ? (value < 1e6 ? 6 : 7) : value < 1e8 ? 8 : value < 1e9 ? 9 : 10;
}

export function joinText(chunks: Iterable<Uint8Array>): string {
  const decoder = new TextDecoder();
  return withinMemory(() => Array.from(chunks, (chunk) => decoder.decode(chunk)).join(''));
}
