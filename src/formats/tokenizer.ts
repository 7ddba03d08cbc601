import { grownBytes } from '../game/column.js';
import { InputError } from '../game/errors.js';
import { decodeText } from '../game/labels.js';
import { quoted } from './printable.js';

const TAB = 9;
const LF = 10;
const CR = 13;
/** Ctrl-Z, with which DOS tools end a text file. */
const END_OF_TEXT = 26;
const SPACE = 32;
const QUOTE = 34;
const COMMA = 44;
const ZERO = 48;
const SEMICOLON = 59;
const LONGEST_WORD = 64;

const BETWEEN = 0;
const IN_NUMBER = 1;
const IN_WORD = 2;
const IN_LABEL = 3;

function isSpace(byte: number): boolean {
  return byte === SPACE || (byte >= TAB && byte <= CR) || byte === END_OF_TEXT;
}

function endsToken(byte: number): boolean {
  return byte === COMMA || byte === SEMICOLON || byte === QUOTE || isSpace(byte);
}

/** The tokens of PGSolver's game and solution formats. Any token may straddle chunks. */
export abstract class Tokenizer {
  protected line = 1;
  /** The line on which the token before the current one ended. */
  protected previousLine = 1;
  private state = BETWEEN;
  private afterCr = false;
  private value = 0;
  private text: Uint8Array = new Uint8Array(LONGEST_WORD);
  private length = 0;
  /** In a label: the last quote, while only space has followed it; else -1. */
  private closingQuote = -1;
  private labelLine = 0;
  /** In a label: where its current line starts, or -1 on the first. */
  private lastBreak = -1;
  /** The label holds a line break or a quote. */
  private suspect = false;

  constructor(protected readonly file: string | undefined) {}

  /** `value` is inexact, but still above 2^53-1, for a number that large. */
  protected abstract onNumber(value: number): void;
  protected abstract onWord(word: string): void;
  protected abstract onComma(): void;
  protected abstract onLabelStart(): void;
  protected abstract onLabel(bytes: Uint8Array, length: number): void;
  protected abstract onSemicolon(): void;

  protected get betweenTokens(): boolean {
    return this.state === BETWEEN && !this.afterCr;
  }

  protected error(reason: string, line: number | undefined = this.line): InputError {
    return new InputError(reason, { file: this.file, line });
  }

  /** The error for a word that belongs to no format: says what the file is instead, where that shows. */
  protected foreignFile(word: string, expected: string): InputError {
    if (word === 'version') return this.error('this is a Git LFS pointer, not the file itself; run `git lfs pull`');
    if (word.startsWith('HOA:')) return this.error(`this is an automaton, not ${expected}; use \`leeway synth\``);
    return this.error(`this is not ${expected}: found ${quoted(word)}`);
  }

  /** Reads up to and including the next `;` that ends a row. Returns the position after it, or -1 at the end. */
  protected readRow(chunk: Uint8Array, from: number): number {
    for (let at = from; at < chunk.length; at++) {
      const byte = chunk[at];
      const digit = byte - ZERO;
      if (this.state === IN_NUMBER && digit >= 0 && digit <= 9) this.value = this.value * 10 + digit;
      else if (this.state === IN_LABEL ? this.inLabel(byte) : this.outsideLabel(byte)) return at + 1;
    }
    return -1;
  }

  protected endOfInput(): void {
    if (this.state !== IN_LABEL) return this.endToken();
    if (this.closingQuote < 0) throw this.unclosedLabel();
  }

  private outsideLabel(byte: number): boolean {
    if (!endsToken(byte)) {
      this.afterCr = false;
      this.extendToken(byte);
      return false;
    }
    this.endToken();
    this.countLine(byte);
    if (isSpace(byte)) return false;
    if (byte === COMMA) this.onComma();
    else if (byte === SEMICOLON) this.onSemicolon();
    else this.startLabel();
    this.previousLine = this.line;
    return byte === SEMICOLON;
  }

  private extendToken(byte: number): void {
    if (this.state === BETWEEN && byte >= ZERO && byte <= ZERO + 9) {
      this.state = IN_NUMBER;
      this.value = byte - ZERO;
      return;
    }
    if (this.state !== IN_WORD) {
      this.length = 0;
      if (this.state === IN_NUMBER)
        for (const char of String(this.value)) this.text[this.length++] = char.charCodeAt(0);
      this.state = IN_WORD;
    }
    this.text[this.length++] = byte;
    if (this.length === LONGEST_WORD) this.endToken();
  }

  private endToken(): void {
    const { state } = this;
    if (state === BETWEEN) return;
    this.state = BETWEEN;
    if (state === IN_NUMBER) this.onNumber(this.value);
    else this.onWord(decodeText(this.text.subarray(0, this.length)));
    this.previousLine = this.line;
  }

  private countLine(byte: number): void {
    if (byte === CR || (byte === LF && !this.afterCr)) this.line++;
    this.afterCr = byte === CR;
  }

  private startLabel(): void {
    this.onLabelStart();
    this.state = IN_LABEL;
    this.length = 0;
    this.closingQuote = this.lastBreak = -1;
    this.suspect = false;
    this.labelLine = this.line;
  }

  /** A label ends at the quote that a `;` follows. */
  private inLabel(byte: number): boolean {
    this.countLine(byte);
    if (byte === SEMICOLON && this.closingQuote >= 0) {
      if (this.suspect) this.checkLabel(0, this.closingQuote);
      this.state = BETWEEN;
      this.onLabel(this.text, this.closingQuote);
      this.onSemicolon();
      this.previousLine = this.line;
      return true;
    }
    this.suspect ||= byte === LF || byte === CR || (this.closingQuote >= 0 && !isSpace(byte));
    if (byte === QUOTE) this.closingQuote = this.length;
    else if (!isSpace(byte)) this.closingQuote = -1;
    if (byte === LF || byte === CR) {
      // Checked line by line as well, so that an open label does not take in the rest of a large file.
      if (this.lastBreak >= 0) this.checkLabel(Math.max(0, this.lastBreak - 2), this.length);
      this.lastBreak = this.length;
    }
    this.text = grownBytes(this.text, this.length, this.length + 1);
    this.text[this.length++] = byte;
    return false;
  }

  /** A label may hold quotes and run over lines, but one that has swallowed a row would silently change the game. */
  private checkLabel(from: number, to: number): void {
    const text = decodeText(this.text.subarray(from, to));
    const at = text.search(HOLDS_ROW);
    if (at < 0) return;
    if (
      !text
        .slice(0, at + 1)
        .trimEnd()
        .endsWith('"')
    )
      throw this.unclosedLabel();
    throw this.error("missing semicolon: expected ';' after the label", this.labelLine);
  }

  private unclosedLabel(): InputError {
    return this.error(`the label that opens here is never closed; it must end with '";'`, this.labelLine);
  }
}

/** The start of a row on a line of its own, or a row up to its label after what would end another. */
export const HOLDS_ROW = /[\r\n][ \t]*\d+\s+\d+\s+[01]\s+\d|[;"]\s*\d+\s+\d+\s+[01]\s+\d[\d,\s]*"/;
