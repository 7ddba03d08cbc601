import type { SourceText } from '../../../formats/source-text.js';
import type { Span } from './syntax.js';

const SPACE = /\s+|(?:\/\/|--)[^\r\n]*|\/\*[^]*?\*\//y;
const TOKEN =
  /[A-Za-z_]\w*|\d+|"[^"\r\n]*"|'[^'\r\n]*'|\.(?:all|any|sum|prod|min|max)\b|<->|\|=>|->|[<>!:]=|\.\.|&&|\|\||==|[^]/uy;

/** What people bring from other languages. */
const HINTS = new Map([
  ['&&', "Spectra writes '&'"],
  ['||', "Spectra writes '|'"],
  ['==', "Spectra writes '='"],
  ["'", 'the next value of x is next(x)'],
]);

const MAX_NESTING = 200;

/** The tokens of a file, one at a time. Few words are reserved, since old files use later keywords as names. */
export class Tokens {
  private readonly texts: string[] = [];
  private readonly offsets: number[] = [];
  private index = 0;
  private nesting = 0;

  constructor(readonly source: SourceText) {
    const { text, monitor } = source;
    for (let at = 0; at < text.length; monitor.tick(4)) {
      const space = source.match(SPACE, at);
      if (!space && text.startsWith('/*', at)) throw source.error('the comment that opens here is never closed', at);
      const token = space || source.match(TOKEN, at);
      if (!space && token !== '\x1a') {
        this.texts.push(token);
        this.offsets.push(at);
      }
      at += token.length;
    }
  }

  /** Empty at the end. */
  get text(): string {
    return this.peek(0);
  }

  get at(): number {
    return this.offsets[this.index] ?? this.source.text.length;
  }

  peek(ahead: number): string {
    return this.texts[this.index + ahead] ?? '';
  }

  next(): string {
    return this.texts[this.index++];
  }

  accept(...texts: string[]): boolean {
    const isThere = texts.includes(this.text);
    this.index += +isThere;
    return isThere;
  }

  expect(text: string): void {
    if (!this.accept(text)) throw this.unexpected(`'${text}'`);
  }

  name(what: string): string {
    if (!isName(this.text)) throw this.unexpected(what);
    return this.next();
  }

  /** One or more, with commas between them, up to the closing sign. */
  listUpTo<T>(closing: string, item: () => T): T[] {
    const items = [item()];
    while (this.accept(',')) items.push(item());
    if (!this.accept(closing)) throw this.unexpected(`',' or '${closing}'`);
    return items;
  }

  /** From there to the end of the last token that was taken. */
  spanFrom(at: number): Span {
    return { source: this.source, at, end: this.offsets[this.index - 1] + this.texts[this.index - 1].length };
  }

  nested<T>(read: () => T): T {
    if (++this.nesting > MAX_NESTING) throw this.source.limit(`the text nests deeper than ${MAX_NESTING}`, this.at);
    const result = read();
    this.nesting--;
    return result;
  }

  unexpected(expected: string): Error {
    return this.source.unexpected(expected, this.text, this.at, HINTS.get(this.text.replace(/^'.*/, "'")));
  }
}

export const isName = (text: string): boolean => /^[A-Za-z_]/.test(text);
