import { assemble } from '../game/assemble.js';
import { InputError, withinMemory } from '../base/errors.js';
import type { Game } from '../game/game.js';
import { MAX_EDGES, MAX_VERTICES } from '../base/limits.js';
import { Monitor, type WorkOptions } from '../base/monitor.js';
import { type ListAllocator, Rows } from '../game/rows.js';
import { readAll, type Reader } from './encoding.js';
import { quoted } from './printable.js';
import { RowLines } from './row-lines.js';
import { FastScanner, SCANNER_CAPACITY } from './fast-scanner.js';
import { Tokenizer } from './tokenizer.js';

export interface ParseOptions extends WorkOptions {
  /** The name that errors give the input. */
  file?: string;
}

export interface ParseGameOptions extends ParseOptions {
  /** The least priority seen infinitely often decides a play, instead of the greatest. */
  minParity?: boolean;
  /** False drops the labels, which saves time and memory. */
  labels?: boolean;
}

export interface GameReaderSettings {
  file?: string;
  minParity?: boolean;
  /** Labels are kept for this many rows. */
  labelledRows: number;
  /** The fast scanner starts after this many bytes: a small game is read before it would be ready. */
  fastFrom?: number;
  allocateLists?: ListAllocator;
}

// What the reader expects next.
const ID = 0;
const PRIORITY = 1;
const OWNER = 2;
const FIRST_TARGET = 3;
const NEXT_TARGET = 4;
const ROW_END = 5;
const HEADER_NUMBER = 6;
const START_NUMBER = 7;
const HEADER_END = 8;

/**
 * Reads a game in PGSolver's format: `[parity N;] [start ID;] (ID PRIORITY OWNER ID,ID… ["label"];)+`.
 * If no row has its `;`, each ends with its line. The first row shows which it is.
 */
export class GameReader extends Tokenizer implements Reader<Game> {
  private readonly rows = new Rows();
  private readonly lines = new RowLines();
  private scanner: FastScanner | undefined;
  private expected = ID;
  private id = 0;
  private priority = 0;
  private owner = 0;
  private hasHeader = false;
  private start: number | undefined;
  private startLine = 0;
  /** For the first row without a `;`, in case a later one has one. */
  private forgotten: InputError | undefined;
  private bytesRead = 0;
  private bytesExpected = 0;

  constructor(
    private readonly settings: GameReaderSettings,
    private readonly monitor: Monitor,
  ) {
    super(settings.file);
  }

  expect(bytes: number): void {
    this.bytesExpected = bytes;
  }

  push(chunk: Uint8Array): void {
    for (let at = 0; at < chunk.length; at += SCANNER_CAPACITY) {
      this.readPiece(chunk.subarray(at, at + SCANNER_CAPACITY));
    }
  }

  finish(): Game {
    this.endOfInput();
    // A lone row needs its line break, or a file cut off in its first row would pass.
    if (this.expected === ROW_END) this.endsWithItsLine();
    if (this.expected !== ID) {
      throw this.error(`the file is cut off: it ends where ${this.expectation()} should come`, this.previousLine);
    }
    if (this.rows.count === 0) throw new InputError('the file is empty: it defines no vertex', { file: this.file });
    return assemble(this.rows, {
      start: this.start,
      minParity: this.settings.minParity ?? false,
      blame: (reason, row) => this.error(reason, row < 0 ? this.startLine : this.lines.lineOf(row)),
      monitor: this.monitor,
    });
  }

  private readPiece(piece: Uint8Array): void {
    const before = this.bytesRead;
    this.bytesRead += piece.length;
    if (this.bytesRead > (this.settings.fastFrom ?? 8192)) this.scanner ??= FastScanner.create();
    const { scanner } = this;
    scanner?.load(piece);
    const atRowStart = this.expected === ID && this.betweenTokens;
    for (let at = atRowStart ? 0 : this.readRow(piece, 0); at >= 0; at = this.readRow(piece, at)) {
      if (!scanner) continue;
      scanner.scan(at, this.line, this.rows, this.lines, this.settings.labelledRows, this.linesEndRows);
      if (scanner.position > at) this.line = this.previousLine = scanner.line;
      at = scanner.position;
    }
    if (before < SCANNER_CAPACITY / 2 && this.bytesRead >= SCANNER_CAPACITY / 2) this.reserveForWholeFile();
  }

  /** Copying a list as it grows doubles its memory, so the first rows and the file's size give a roomy guess. */
  private reserveForWholeFile(): void {
    const scale = (1.5 * this.bytesExpected) / this.bytesRead;
    const guess = (seen: number, usualBytesEach: number, limit: number): number =>
      Math.ceil(Math.min(limit, Math.max(seen * scale, this.bytesExpected / usualBytesEach)));
    this.rows.reserve(
      guess(this.rows.count, 24, MAX_VERTICES),
      guess(this.rows.targets.length, 6, MAX_EDGES),
      this.settings.allocateLists,
    );
  }

  protected onNumber(value: number): void {
    if ((this.expected === ROW_END || this.expected === HEADER_END) && !this.endsWithItsLine()) {
      if (this.expected === HEADER_END || this.line > this.previousLine) throw this.missingSemicolon();
      throw this.error(`missing comma or semicolon before ${value}, in the row of vertex ${this.id}`);
    }
    // The header's number is a count to some tools and the highest id to others, so nothing rests on it.
    if (value > Number.MAX_SAFE_INTEGER && this.expected !== HEADER_NUMBER) {
      throw this.error(`${this.expectation()} is too large: past the limit of 2^53-1`);
    }
    switch (this.expected) {
      case ID:
        this.id = value;
        this.lines.record(this.rows.count, this.line);
        this.expected = PRIORITY;
        break;
      case PRIORITY:
        this.priority = value;
        this.expected = OWNER;
        break;
      case OWNER:
        if (value > 1) throw this.error(`${this.expectation()} must be 0 (Even) or 1 (Odd), not ${value}`);
        this.owner = value;
        this.expected = FIRST_TARGET;
        break;
      case FIRST_TARGET:
      case NEXT_TARGET:
        this.rows.addTarget(value);
        this.expected = ROW_END;
        break;
      default:
        if (this.expected === START_NUMBER) this.start = value;
        this.expected = HEADER_END;
    }
  }

  protected onWord(word: string): void {
    const keyword = word.toLowerCase();
    if (keyword === 'start' && (this.expected === ROW_END || this.expected === HEADER_END)) this.endsWithItsLine();
    const first = this.expected === ID && this.rows.count === 0 && !this.hasHeader;
    if (this.expected === ID && keyword === 'parity') {
      if (!first) throw this.error("a second game starts here with 'parity'; a file holds one game");
      this.hasHeader = true;
      this.expected = HEADER_NUMBER;
    } else if (this.expected === ID && keyword === 'start') {
      if (this.start !== undefined) throw this.error(`a second start vertex; the first is on line ${this.startLine}`);
      this.startLine = this.line;
      this.expected = START_NUMBER;
    } else if (first && keyword === 'paritysol') {
      throw this.error('this is a solution, not a game; check it with `leeway verify GAME SOLUTION`');
    } else if (/^-\d+$/.test(word) && this.expected !== ROW_END && this.expected !== HEADER_END) {
      throw this.error(`${this.expectation()} is negative (${word}); it must be 0 or more`);
    } else if (this.expected === HEADER_END && this.line > this.previousLine) {
      throw this.missingSemicolon();
    } else {
      throw first ? this.foreignFile(word, 'a parity game') : this.unexpected(quoted(word));
    }
  }

  protected onComma(): void {
    if (this.expected !== ROW_END) throw this.unexpected("','");
    this.expected = NEXT_TARGET;
  }

  protected onLabelStart(): void {
    if (this.expected === FIRST_TARGET) throw this.noSuccessor();
    if (this.expected !== ROW_END) throw this.unexpected('a label');
  }

  protected onLabel(bytes: Uint8Array, length: number): void {
    if (this.rows.count < this.settings.labelledRows) this.rows.labels.set(this.rows.count, bytes, 0, length);
  }

  protected onSemicolon(): void {
    if (this.forgotten && this.expected !== HEADER_END) throw this.forgotten;
    this.endRow("';'");
  }

  protected onLineEnd(): boolean {
    if (this.expected === ID) return false;
    this.endRow('the end of the line');
    return true;
  }

  protected dropSemicolons(line: number): boolean {
    if (this.linesEndRows || this.rows.count > 0) return false;
    this.forgotten = this.missingSemicolon(line);
    return (this.linesEndRows = true);
  }

  /** Ends the row or header before the present token, if a line break lies between and no row has had a `;`. */
  private endsWithItsLine(): boolean {
    return this.line > this.previousLine && this.dropSemicolons(this.previousLine) && this.onLineEnd();
  }

  private endRow(found: string): void {
    if (this.expected === FIRST_TARGET) throw this.noSuccessor();
    if (this.expected === ROW_END) this.rows.endRow(this.id, this.priority, this.owner);
    else if (this.expected !== HEADER_END && this.expected !== ID) throw this.unexpected(found);
    this.expected = ID;
  }

  private expectation(): string {
    const of = `of vertex ${this.id}`;
    return [
      'a vertex id',
      `the priority ${of}`,
      `the owner ${of}`,
      `a successor ${of}`,
      `a successor ${of}`,
      `the ${this.linesEndRows ? 'line break' : 'semicolon'} that ends the row ${of}`,
      "a number after 'parity'",
      "a vertex id after 'start'",
      'a semicolon',
    ][this.expected];
  }

  private unexpected(found: string): InputError {
    return this.error(`expected ${this.expectation()}, found ${found}`);
  }

  private missingSemicolon(line = this.previousLine): InputError {
    const what = this.expected === ROW_END ? `the row of vertex ${this.id}` : 'this line';
    return this.error(`missing semicolon: expected ';' at the end of ${what}`, line);
  }

  private noSuccessor(): InputError {
    return this.error(`vertex ${this.id} has no successor; every vertex needs one`);
  }
}

export function gameReader({ file, minParity, labels }: ParseGameOptions, monitor: Monitor): GameReader {
  return new GameReader({ file, minParity, labelledRows: labels === false ? 0 : Infinity }, monitor);
}

/** Reads a game in PGSolver's format from text or uncompressed bytes. Throws an InputError with the line. */
export function parseGame(input: string | Uint8Array, options: ParseGameOptions = {}): Game {
  const monitor = new Monitor(options);
  return withinMemory(() => readAll(input, gameReader(options, monitor), options.file, monitor));
}
