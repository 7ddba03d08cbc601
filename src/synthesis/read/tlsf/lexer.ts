import type { InputError } from '../../../base/errors.js';
import type { SourceText } from '../../../formats/source-text.js';
import { PRIME_HINT } from '../ltl/primes.js';

const TOKEN = /[A-Za-z_@À-\u1fff][\w@'À-\u1fff]*|\d+|<->|->|<-|[<>=!/]=|&&|\|\||\([-+*\\]\)|\.\.|[^]/uy;
const WORD = /^[A-Za-z_@À-\u1fff]/;
const BITS = /[01*]+/y;

/** What people write who know other tools, or later versions of the format. */
const HINTS = new Map([
  ['&', "TLSF writes '&&'"],
  ['|', "TLSF writes '||'"],
  ['=', "TLSF writes '==' and '->', and its signals are Boolean; Spectra has numbers"],
  ...[..."'’′"].map((prime) => [prime, PRIME_HINT] as const),
  ['#', "a comment starts with '//'"],
]);

/** The tokens of TLSF, one at a time. No word is reserved: its place tells what it is. */
export class Lexer {
  /** Empty at the end. A string keeps its quotes. */
  text = '';
  at = 0;
  /** Of the token before. */
  end = 0;

  constructor(readonly source: SourceText) {
    this.next();
  }

  get isWord(): boolean {
    return WORD.test(this.text);
  }

  /** The token after this one; of a string, only the opening quote. */
  peek(): string {
    return this.source.match(TOKEN, this.source.skipSpace(this.at + this.text.length));
  }

  /** Passes the token, and returns it. */
  next(): string {
    const { source, text } = this;
    this.end = this.at + text.length;
    this.at = source.skipSpace(this.end);
    this.text = source.text[this.at] === '"' ? this.string() : source.match(TOKEN, this.at);
    return text;
  }

  accept(text: string): boolean {
    if (this.text !== text) return false;
    this.next();
    return true;
  }

  expect(text: string, expected = `'${text}'`): void {
    if (!this.accept(text)) throw this.unexpected(expected);
  }

  takeWord(what: string): string {
    if (!this.isWord) throw this.unexpected(what);
    return this.next();
  }

  /** A value of an enumeration, such as `01*`. */
  takeBits(): string {
    const bits = this.source.match(BITS, this.at);
    if (!bits) throw this.unexpected("bits such as '01*'");
    this.text = bits;
    return this.next();
  }

  unexpected(expected: string, hint = HINTS.get(this.text)): InputError {
    return this.source.unexpected(expected, this.text, this.at, hint);
  }

  private string(): string {
    const { text } = this.source;
    let end = this.at + 1;
    for (; text[end] !== '"'; end += text[end] === '\\' ? 2 : 1)
      if (end >= text.length) throw this.source.error('the string that opens here is never closed', this.at);
    return text.slice(this.at, end + 1);
  }
}
