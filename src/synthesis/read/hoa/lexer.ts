import { quoted } from '../../../formats/printable.js';
import { InputError, LimitError, placed } from '../../../base/errors.js';
import { decodeText } from '../../../game/labels.js';
import { MAX_TEXT_BYTES, textTooLong } from '../../../base/limits.js';
import type { Monitor } from '../../../base/monitor.js';

/** Punctuation stands for itself. A header is a name with its colon, and a marker is `--BODY--` or `--END--`. */
export type Kind =
  | 'number'
  | 'string'
  | 'name'
  | 'header'
  | 'alias'
  | 'marker'
  | 'end'
  | '!'
  | '&'
  | '|'
  | '('
  | ')'
  | '['
  | ']'
  | '{'
  | '}';

/** Thrown at `--ABORT--`, which discards the automaton so far. */
export class Aborted extends Error {}

const PUNCTUATION: (Kind | undefined)[] = Array.from({ length: 256 }, (_, code) =>
  '!&|()[]{}'.includes(String.fromCharCode(code)) ? (String.fromCharCode(code) as Kind) : undefined,
);
const IN_NAME = Uint8Array.from({ length: 256 }, (_, code) => Number(/[\w.-]/.test(String.fromCharCode(code))));

const [LF, CR, CTRL_Z, SPACE, QUOTE, STAR, SLASH, ZERO, COLON, AT, BACKSLASH] = Array.from(
  '\n\r\x1a "*/0:@\\',
  (char) => char.charCodeAt(0),
);

/** The tokens of the Hanoi Omega-Automata format, one at a time. */
export class Lexer {
  kind: Kind = 'end';
  /** Of a number. */
  value = 0;
  /** Of a string, name, header, alias or marker. */
  text = '';
  line = 1;
  private start = 0;
  private at = 0;

  constructor(
    private readonly bytes: Uint8Array,
    private readonly file: string | undefined,
    readonly monitor: Monitor,
  ) {}

  error(reason: string, line: number = this.line): InputError {
    return new InputError(reason, { file: this.file, line });
  }

  limit(what: string, line: number = this.line): LimitError {
    return new LimitError(placed(`${what}, the limit`, { file: this.file, line }));
  }

  /** Passes the rest of a broken automaton. Returns whether `--ABORT--` ends it, before anything else does. */
  reachesAbort(): boolean {
    while (this.at < this.bytes.length && !this.is('marker', '--END--')) {
      const before = this.at;
      try {
        this.next();
        if (this.is('header', 'HOA')) return false;
      } catch (error) {
        if (error instanceof Aborted) return true;
        if (!(error instanceof InputError)) throw error;
        this.monitor.tick(100);
        if (this.at === before) this.at++;
      }
    }
    return false;
  }

  unexpected(expected: string): InputError {
    if (this.kind === 'end') return this.error(`the file is cut off: it ends where ${expected} should come`);
    return this.error(
      `expected ${expected}, found ${quoted(decodeText(this.bytes.subarray(this.start, Math.min(this.at, this.start + 200))))}`,
    );
  }

  is(kind: Kind, text?: string): boolean {
    return this.kind === kind && (text === undefined || this.text === text);
  }

  /** Runs `read`, and goes back to the present token if that returns undefined. */
  attempt<T>(read: () => T | undefined): T | undefined {
    const before = { ...this };
    const result = read();
    if (result === undefined) Object.assign(this, before);
    return result;
  }

  /** Passes the token if it is of this kind. */
  accept(kind: Kind): boolean {
    if (this.kind !== kind) return false;
    this.next();
    return true;
  }

  expect(kind: Kind): void {
    if (!this.accept(kind)) throw this.unexpected(`'${kind}'`);
  }

  takeNumber(what: string): number {
    const { value } = this;
    if (!this.accept('number')) throw this.unexpected(what);
    return value;
  }

  takeText(kind: Kind, what: string): string {
    const { text } = this;
    if (!this.accept(kind)) throw this.unexpected(what);
    return text;
  }

  next(): void {
    const { bytes } = this;
    this.monitor.tick(1);
    if (bytes[this.at] <= SPACE || bytes[this.at] === SLASH) this.skipSpace();
    this.start = this.at;
    if (this.at >= bytes.length) {
      this.kind = 'end';
      return;
    }
    const byte = bytes[this.at];
    const punctuation = PUNCTUATION[byte];
    if (punctuation) {
      this.kind = punctuation;
      this.at++;
    } else if (byte >= ZERO && byte <= ZERO + 9) this.readNumber();
    else if (byte === QUOTE) this.readString();
    else this.readWord();
  }

  private readNumber(): void {
    const { bytes } = this;
    let value = 0;
    for (; bytes[this.at] >= ZERO && bytes[this.at] <= ZERO + 9; this.at++) value = 10 * value + bytes[this.at] - ZERO;
    if (value >= 2 ** 31) throw this.error('this number is too large: the format allows up to 2^31-1');
    this.kind = 'number';
    this.value = value | 0;
  }

  private readString(): void {
    const { bytes, line } = this;
    for (this.at++; bytes[this.at] !== QUOTE; this.step()) {
      if (bytes[this.at] === BACKSLASH) this.at++;
      if (this.at >= bytes.length) throw this.error('the string that opens here is never closed', line);
    }
    this.kind = 'string';
    const raw = this.token('the string', line).subarray(1);
    const plain = new Uint8Array(raw.length);
    let length = 0;
    for (let i = 0; i < raw.length; i++) plain[length++] = raw[i] === BACKSLASH ? raw[++i] : raw[i];
    this.text = decodeText(plain.subarray(0, length));
    this.at++;
  }

  private token(what: string, line: number): Uint8Array {
    if (this.at - this.start > MAX_TEXT_BYTES) throw textTooLong(what, { file: this.file, line });
    this.monitor.tick(4 + this.at - this.start);
    return this.bytes.subarray(this.start, this.at);
  }

  private readWord(): void {
    const { bytes } = this;
    const marker = /^--(BODY|END|ABORT)--/.exec(String.fromCharCode(...bytes.subarray(this.at, this.at + 9)))?.[0];
    if (marker) {
      this.at += marker.length;
      if (marker === '--ABORT--') throw new Aborted();
      [this.kind, this.text] = ['marker', marker];
      return;
    }
    if (bytes[this.at] === AT) this.at++;
    while (IN_NAME[bytes[this.at]]) this.at++;
    const word = decodeText(this.token('the name', this.line));
    if (!/^(@.|[a-z_])/i.test(word)) {
      throw this.error(`unexpected ${quoted(word || [...decodeText(bytes.subarray(this.at, this.at + 80))][0])}`);
    }
    this.text = word;
    this.kind = word[0] === '@' ? 'alias' : bytes[this.at] === COLON ? 'header' : 'name';
    if (this.kind === 'header') this.at++;
  }

  private skipSpace(): void {
    const { bytes } = this;
    for (let depth = 0, opened = 0; ;) {
      const byte = bytes[this.at];
      if (byte === SLASH && bytes[this.at + 1] === STAR) {
        if (depth++ === 0) opened = this.line;
        this.at += 2;
      } else if (depth > 0 && byte === STAR && bytes[this.at + 1] === SLASH) {
        depth--;
        this.at += 2;
      } else if (depth > 0 && this.at >= bytes.length)
        throw this.error('the comment that opens here is never closed', opened);
      else if (depth > 0 || byte === SPACE || (byte >= LF - 1 && byte <= CR) || byte === CTRL_Z) this.step();
      else return;
    }
  }

  private step(): void {
    const byte = this.bytes[this.at++];
    if ((this.at & 0xfff) === 0) this.monitor.tick(0xfff);
    if ((byte === LF || (byte === CR && this.bytes[this.at] !== LF)) && this.at < this.bytes.length) this.line++;
  }
}
