import { InputError } from '../base/errors.js';
import { decodeText } from '../game/labels.js';
import { MAX_TEXT_BYTES, textTooLong } from '../base/limits.js';
import { COMMA, CR, isSpace, LF, PERCENT, QUOTE, SEMICOLON, ZERO } from './characters.js';
import { LabelText } from './label-text.js';
import { gr1Refusal } from './file-kind.js';
import { quoted } from './printable.js';

const LONGEST_WORD = 64;

const BETWEEN = 0;
const IN_NUMBER = 1;
const IN_WORD = 2;
const IN_LABEL = 3;
const IN_COMMENT = 4;

function endsToken(byte: number): boolean {
  return byte === COMMA || byte === SEMICOLON || byte === QUOTE || byte === PERCENT || isSpace(byte);
}

/** The tokens of PGSolver's game and solution formats. Any token may straddle chunks. */
export abstract class Tokenizer {
  protected line = 1;
  /** The line on which the token before the current one ended. */
  protected previousLine = 1;
  /** Set once it is clear that rows end with their line. */
  protected linesEndRows = false;
  private state = BETWEEN;
  private afterCr = false;
  private value = 0;
  private readonly word = new Uint8Array(LONGEST_WORD);
  private length = 0;
  private readonly label = new LabelText();
  private labelLine = 0;

  constructor(protected readonly file: string | undefined) {}

  /** `value` is inexact, but still above 2^53-1, for a number that large. */
  protected abstract onNumber(value: number): void;
  protected abstract onWord(word: string): void;
  protected abstract onComma(): void;
  protected abstract onLabelStart(): void;
  protected abstract onLabel(bytes: Uint8Array, length: number): void;
  protected abstract onSemicolon(): void;
  /** With `linesEndRows`, before each line break and at the end. Returns whether a row has ended. */
  protected abstract onLineEnd(): boolean;
  /** What began on `line` has no `;`. Returns true, with `linesEndRows` set, if the file may do without them. */
  protected abstract dropSemicolons(line: number): boolean;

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
    if (/^(a[ai]g|(UN)?REALIZABLE)$/.test(word))
      return this.error(`this is a circuit, not ${expected}; check it with \`leeway verify SPEC CIRCUIT\``);
    if (/^des(\(|$)/.test(word))
      return this.error(`this is a transition system, not ${expected}; use \`leeway check\``);
    // TLSF starts with its INFO section, or with a comment that no game has.
    if (/^INFO(\{|$)/.test(word)) return this.error(`this is TLSF, not ${expected}; use \`leeway synth\``);
    const refusal = gr1Refusal(word);
    if (refusal) return this.error(refusal);
    if (/^([[<]|(mu|nu|forall|exists)$)/.test(word))
      return this.error(`this is a formula, not ${expected}; use \`leeway check MODEL FORMULA\``);
    const hint = /^\/[/*]/.test(word) ? '; if it is a specification, use `leeway synth`' : '';
    return this.error(`this is not ${expected}: found ${quoted(word)}${hint}`);
  }

  /** Reads to the end of the next row: past its `;`, or up to its line break. Returns that position, or -1 at the end. */
  protected readRow(chunk: Uint8Array, from: number): number {
    for (let at = from; at < chunk.length; at++) {
      const byte = chunk[at];
      const digit = byte - ZERO;
      if (this.state === IN_NUMBER && digit >= 0 && digit <= 9) this.value = this.value * 10 + digit;
      else if ((byte === LF || byte === CR) && this.endLine()) return at;
      else if (this.state === IN_LABEL ? this.inLabel(byte) : this.outsideLabel(byte)) return at + 1;
    }
    return -1;
  }

  protected endOfInput(): void {
    this.endLine();
    if (this.state !== IN_LABEL) return;
    if (this.label.firstBreak >= 0 && this.rereadByLines()) this.endLine();
    else if (this.label.closingQuote < 0) throw this.unclosedLabel();
  }

  /** Ends whatever cannot pass a line break. Returns whether that was a row. */
  private endLine(): boolean {
    const { label } = this;
    if (this.state === IN_LABEL && !this.linesEndRows && label.lastBreak >= 0) {
      // Checked line by line, so that an open label does not take in the rest of a large file.
      const found = label.swallowedRow(Math.max(0, label.lastBreak - 2), label.length);
      if (found && !this.rereadByLines()) throw this.overrunLabel(found);
    }
    if (this.state === IN_COMMENT) this.state = BETWEEN;
    else if (this.state !== IN_LABEL) this.endToken();
    else if (this.linesEndRows) this.endLabel(label.quoteAtLineEnd());
    return this.linesEndRows && this.onLineEnd();
  }

  private outsideLabel(byte: number): boolean {
    if (this.state === IN_COMMENT) return false;
    if (!endsToken(byte)) {
      this.afterCr = false;
      this.extendToken(byte);
      return false;
    }
    this.endToken();
    this.countLine(byte);
    if (byte === PERCENT) this.state = IN_COMMENT;
    if (byte === PERCENT || isSpace(byte)) return false;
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
        for (const char of String(this.value)) this.word[this.length++] = char.charCodeAt(0);
      this.state = IN_WORD;
    }
    this.word[this.length++] = byte;
    if (this.length === LONGEST_WORD) this.endToken();
  }

  private endToken(): void {
    const { state } = this;
    if (state === BETWEEN) return;
    this.state = BETWEEN;
    if (state === IN_NUMBER) this.onNumber(this.value);
    else this.onWord(decodeText(this.word.subarray(0, this.length)));
    this.previousLine = this.line;
  }

  private countLine(byte: number): void {
    if (byte === CR || (byte === LF && !this.afterCr)) this.line++;
    this.afterCr = byte === CR;
  }

  private startLabel(): void {
    this.onLabelStart();
    this.state = IN_LABEL;
    this.label.clear();
    this.labelLine = this.line;
  }

  /** A label ends at the quote that a `;` follows. */
  private inLabel(byte: number): boolean {
    const { label } = this;
    this.countLine(byte);
    if (byte === SEMICOLON && label.closingQuote >= 0) {
      this.endLabel(label.closingQuote);
      this.onSemicolon();
      this.previousLine = this.line;
      return true;
    }
    if (label.length > MAX_TEXT_BYTES) throw textTooLong('the label', { file: this.file, line: this.labelLine });
    label.add(byte);
    return false;
  }

  /** A label may hold quotes and run over lines, but one that has swallowed a row would silently change the game. */
  private endLabel(quote: number): void {
    if (quote < 0) throw this.unclosedLabel();
    const found = this.label.suspect && this.label.swallowedRow(0, quote);
    if (found) throw this.overrunLabel(found);
    this.state = BETWEEN;
    this.onLabel(this.label.bytes, quote);
  }

  /** If the label can have ended with its first line, in a file without semicolons, reads again from there. */
  private rereadByLines(): boolean {
    const { label } = this;
    if (label.quoteAtLineEnd() < 0 || !this.dropSemicolons(this.labelLine)) return false;
    const rest = label.bytes.slice(label.firstBreak, label.length);
    this.line = this.labelLine;
    this.afterCr = false;
    for (let at = 0; at >= 0;) at = this.readRow(rest, at);
    return true;
  }

  private overrunLabel(found: ReturnType<LabelText['swallowedRow']>): InputError {
    if (found === 'in open text') return this.unclosedLabel();
    return this.error("missing semicolon: expected ';' after the label", this.labelLine);
  }

  private unclosedLabel(): InputError {
    const end = this.linesEndRows ? `'"' on this line` : `'";'`;
    return this.error(`the label that opens here is never closed; it must end with ${end}`, this.labelLine);
  }
}
