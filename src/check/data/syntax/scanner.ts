import type { InputError } from '../../../base/errors.js';
import type { SourceText } from '../../../formats/source-text.js';
import type { Span } from './tree.js';

/** Every pass over a formula recurses. A chain of `&&`, `||`, `+` or `.` is one level. */
const MAX_DEPTH = 300;

const NAME = /[A-Za-z_][\w']*/y;
const GAP = /\s+|\p{Cc}$|%[^\r\n]*/uy;
const TOKEN = /[\w']+|&&|\|\||=>|[^]/uy;

/** The levels of `=>`, `||` and `&&` are 0, 1 and 2. */
export const PREFIX = 3;

/** A binder right after an operator: where it starts, where its body does, and where both end. */
export interface Reach extends Span {
  readonly body: number;
}

/** Reads the words and signs of mCRL2's notation, as the parser asks for them. */
export class Scanner {
  /** Where the next token starts, and where the last one ended. */
  at = 0;
  end = 0;
  readonly reaches: Reach[] = [];
  private depth = 0;
  private operator = { before: -1, level: 0 };

  /** With `endsEarly`, a binder after an operator ends at the next looser connective, as in mCRL2 since 202507. */
  constructor(
    readonly source: SourceText,
    private readonly endsEarly = false,
  ) {
    this.advance(0);
  }

  get done(): boolean {
    return this.at >= this.source.text.length;
  }

  /** The name that comes next; empty if none does. */
  get name(): string {
    return this.source.match(NAME, this.at);
  }

  sees(token: string): boolean {
    return /^\w/.test(token) ? this.name === token : this.source.text.startsWith(token, this.at);
  }

  take(token: string): boolean {
    if (!this.sees(token)) return false;
    this.advance(token.length);
    return true;
  }

  /** For a sticky pattern; empty if it does not match. */
  takeMatch(pattern: RegExp): string {
    const text = this.source.match(pattern, this.at);
    if (text) this.advance(text.length);
    return text;
  }

  expect(token: string, hint?: string): void {
    if (!this.take(token)) throw this.unexpected(`'${token}'`, hint);
  }

  expectName(what: string): string {
    const name = this.takeMatch(NAME);
    if (!name) throw this.unexpected(what);
    return name;
  }

  /** One or more. A separator that is a connective has a `level`. */
  separated<T>(separator: string, read: () => T, level = 0): T[] {
    const items = [read()];
    while (this.take(separator)) items.push(this.after(level, read));
    return items;
  }

  /** From `at` to the end of the last token. */
  span(at: number): Span {
    return { at, end: this.end };
  }

  /** Reads something that lies `levels` deeper in the formula. */
  nested<T>(read: () => T, levels = 1): T {
    this.depth += levels;
    if (this.depth > MAX_DEPTH) throw this.source.limit(`the text nests deeper than ${MAX_DEPTH}`, this.at);
    const result = read();
    this.depth -= levels;
    return result;
  }

  /** Reads what follows an operator of this level. */
  after<T>(level: number, read: () => T): T {
    this.operator = { before: this.at, level };
    return read();
  }

  /** Reads what follows `[a]`, `<a>` or `!`. */
  prefixed<T>(read: () => T): T {
    return this.after(PREFIX, () => this.nested(read));
  }

  /** Call it where a binder starts. Its result reads the body, with the connectives from a level up. */
  binder<T>(read: (level: number) => T): () => T {
    const { at } = this;
    const level = at === this.operator.before ? this.operator.level : 0;
    return () => {
      const body = this.at;
      const result = this.after(level, () => read(this.endsEarly ? level : 0));
      if (level > 0) this.reaches.push({ ...this.span(at), body });
      return result;
    };
  }

  unexpected(expected: string, hint?: string): InputError {
    return this.source.unexpected(expected, this.source.match(TOKEN, this.at), this.at, hint);
  }

  unsupported(construct: string, at = this.at): InputError {
    return this.source.error(`${construct} is not supported`, at);
  }

  private advance(length: number): void {
    this.end = this.at += length;
    for (let gap; (gap = this.source.match(GAP, this.at));) this.at += gap.length;
    this.source.monitor.tick(8 + this.at - this.end);
  }
}
