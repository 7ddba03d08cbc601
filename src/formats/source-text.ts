import { grownBytes } from '../base/column.js';
import { type InputError, LimitError, placed } from '../base/errors.js';
import { MAX_TEXT_BYTES, textTooLong } from '../base/limits.js';
import type { Monitor } from '../base/monitor.js';
import { nearest } from '../base/nearest.js';
import { decodeText } from '../game/labels.js';
import { ColumnInputError, type Diagnostic } from './diagnostic.js';
import type { Reader } from './encoding.js';
import { quoted } from './printable.js';

const EXCERPT = 24;

/** A text that is parsed as a whole. It turns offsets into the places that errors name. */
export class SourceText {
  constructor(
    readonly text: string,
    readonly file: string | undefined,
    public monitor: Monitor,
  ) {}

  diagnostic(message: string, at: number): Diagnostic {
    const { line, start } = this.lineOf(at);
    return { message, file: this.file, line, column: at - start + 1 };
  }

  error(reason: string, at: number): InputError {
    return new ColumnInputError(this.diagnostic(reason, at));
  }

  limit(what: string, at: number): LimitError {
    return new LimitError(placed(`${what}, the limit`, { file: this.file, line: this.lineOf(at).line }));
  }

  /** The error for the token `found`, which is empty at the end. It quotes what leads up to it. */
  unexpected(expected: string, found: string, at: number, hint?: string): InputError {
    const before = this.text.slice(0, at).trimEnd();
    const { start } = this.lineOf(before.length);
    const excerpt = before.slice(Math.max(start, before.length - EXCERPT)).trimStart();
    const after =
      excerpt && ` after ${quoted(`${before.length - start > EXCERPT ? '…' : ''}${excerpt.replaceAll('\t', ' ')}`)}`;
    const reason = `expected ${expected}${after}, found ${found ? quoted(found) : 'the end'}${hint ? `; ${hint}` : ''}`;
    return this.error(reason, found ? at : before.length);
  }

  /** What a sticky pattern matches at this offset; empty if nothing. */
  match(pattern: RegExp, at: number): string {
    pattern.lastIndex = at;
    return pattern.test(this.text) ? this.text.slice(at, pattern.lastIndex) : '';
  }

  /** The offset of the next token. */
  skipSpace(from: number): number {
    const at = afterSpace(this.text, from);
    this.monitor.tick(4 + at - from);
    if (this.text.startsWith('/*', at)) throw this.error('the comment that opens here is never closed', at);
    return at;
  }

  /** The lines of many offsets, in one pass if they ascend. */
  linesOf(offsets: readonly number[]): number[] {
    let [from, line] = [0, 1];
    return offsets.map((at) => {
      if (at < from) [from, line] = [0, 1];
      line += this.text.slice(from, at).match(/\r\n|\r|\n/g)?.length ?? 0;
      from = at;
      return line;
    });
  }

  lineOf(at: number): { line: number; start: number } {
    const { text } = this;
    let [line, start] = [1, 0];
    for (let i = 0; i < at; i++) {
      if (text[i] !== '\n' && (text[i] !== '\r' || text[i + 1] === '\n')) continue;
      line++;
      start = i + 1;
    }
    return { line, start };
  }
}

/** Passes white space, line comments and block comments, which nest. Stops at a comment that is never closed. */
export function afterSpace(text: string, from: number): number {
  for (let at = from; ;) {
    const code = text.charCodeAt(at);
    if (code === 32 || (code >= 9 && code <= 13) || code === 0x1a || (code > 127 && /\s/.test(text[at]))) at++;
    else if (text[at] !== '/') return at;
    else if (text[at + 1] === '/') while (at < text.length && text[at] !== '\n' && text[at] !== '\r') at++;
    else if (text[at + 1] === '*') {
      let end = at + 2;
      for (let depth = 1; depth > 0;) {
        if (end >= text.length) return at;
        const change = text.startsWith('*/', end) ? -1 : text.startsWith('/*', end) ? 1 : 0;
        depth += change;
        end += change === 0 ? 1 : 2;
      }
      at = end;
    } else return at;
  }
}

/** The end of a message about an unknown name; empty if no known one is near. */
export function suggestion(given: string, known: Iterable<string>): string {
  const guess = nearest(given, known);
  return guess === undefined ? '' : `; did you mean ${quoted(guess)}?`;
}

/** Gathers a whole text, and then parses it. */
export class TextReader<T> implements Reader<T> {
  private bytes: Uint8Array = new Uint8Array(0);
  private length = 0;

  constructor(
    private readonly parse: (source: SourceText) => T,
    private readonly file: string | undefined,
    private readonly monitor: Monitor,
  ) {}

  push(chunk: Uint8Array): void {
    if (this.length + chunk.length > MAX_TEXT_BYTES) throw textTooLong('the text', { file: this.file });
    this.bytes = grownBytes(this.bytes, this.length, this.length + chunk.length);
    this.bytes.set(chunk, this.length);
    this.length += chunk.length;
  }

  finish(): T {
    this.monitor.begin('reading');
    this.monitor.expectObjects();
    return this.parse(new SourceText(decodeText(this.bytes.subarray(0, this.length)), this.file, this.monitor));
  }
}
