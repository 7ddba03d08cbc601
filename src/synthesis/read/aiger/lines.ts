import { InputError } from '../../../base/errors.js';
import { MAX_TEXT_BYTES, textTooLong } from '../../../base/limits.js';
import type { Monitor } from '../../../base/monitor.js';
import { quoted } from '../../../formats/printable.js';

const [LINE_FEED, CARRIAGE_RETURN] = [10, 13];

/** An AIGER file, taken as lines of text, and as bytes where its gates are binary. */
export class AigerLines {
  /** Of the line last taken. Binary data has none. */
  line: number | undefined = 0;
  private at = 0;
  private readonly decoder = new TextDecoder();
  private readonly lineEnd: number;

  constructor(
    private readonly bytes: Uint8Array,
    private readonly file: string | undefined,
    private readonly monitor: Monitor,
  ) {
    this.lineEnd = bytes.includes(LINE_FEED) ? LINE_FEED : CARRIAGE_RETURN;
  }

  error(reason: string, line = this.line): InputError {
    return new InputError(reason, { file: this.file, line: line || undefined });
  }

  /** The next line that is not blank, without the space before it and without its end. */
  next(): string | undefined {
    const { bytes } = this;
    while (this.at < bytes.length) {
      const found = bytes.indexOf(this.lineEnd, this.at);
      const end = found < 0 ? bytes.length : found;
      if (this.line !== undefined) this.line++;
      if (end - this.at > MAX_TEXT_BYTES) throw textTooLong('a line', { file: this.file, line: this.line });
      const text = this.decoder.decode(bytes.subarray(this.at, end)).trimStart();
      this.monitor.tick(8 + end - this.at);
      this.at = end + 1;
      if (text !== '') return text.endsWith('\r') ? text.slice(0, -1) : text;
    }
    return undefined;
  }

  /** A line of `least` to `most` numbers. */
  numbers(what: string, least: number, most = least): number[] {
    const text = this.next();
    if (text === undefined) throw this.error(`the file ends before ${what}`);
    const words = text.trim().split(/\s+/, most + 1);
    if (words.length >= least && words.length <= most && words.every((word) => /^\d{1,15}$/.test(word)))
      return words.map(Number);
    const count = most === 1 ? 'one number' : `${least === most ? least : `${least} or ${most}`} numbers`;
    throw this.error(`expected ${count} for ${what}, but found ${quoted(text)}`);
  }

  /** A number in groups of seven bits, lowest first. */
  packed(what: string): number {
    this.line = undefined;
    for (let value = 0, scale = 1; scale < 2 ** 35; scale *= 128) {
      if (this.at >= this.bytes.length) throw this.error(`the file ends within ${what}`);
      const byte = this.bytes[this.at++];
      value += (byte & 0x7f) * scale;
      if (byte < 0x80) return value;
    }
    throw this.error(`${what} has a number of more than five bytes, at byte ${this.at}`);
  }
}
