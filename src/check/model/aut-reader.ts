import { grownBytes } from '../../base/column.js';
import { InputError, LimitError, withinMemory } from '../../base/errors.js';
import { MAX_EDGES, MAX_TEXT_BYTES, textTooLong } from '../../base/limits.js';
import { Monitor } from '../../base/monitor.js';
import { readAll, type Reader } from '../../formats/encoding.js';
import type { ParseOptions } from '../../formats/game-reader.js';
import { counted } from '../../formats/wording.js';
import { decodeText } from '../../game/labels.js';
import { headerFault, labelFault, transitionFault } from './aut-faults.js';
import { FastLines, LINES_CAPACITY } from './fast-lines.js';
import { LabelTable } from './label-table.js';
import { type Model, modelOf, TransitionList } from './model.js';

const [LF, CR, SPACE, OPEN, CLOSE, COMMA, ZERO] = [10, 13, 32, 40, 41, 44, 48];
/** `(0,a,0)` and a line break. */
const SHORTEST_LINE = 8;

interface Header {
  readonly initial: number;
  readonly transitions: number;
  readonly states: number;
  readonly line: number;
}

/** Reads a labelled transition system in the Aldebaran format, `.aut`. */
export function parseModel(input: string | Uint8Array, options: ParseOptions = {}): Model {
  const monitor = new Monitor(options);
  return withinMemory(() => readAll(input, new AutReader(options.file, monitor), options.file, monitor));
}

export class AutReader implements Reader<Model> {
  private header: Header | undefined;
  private readonly list = new TransitionList();
  private readonly table = new LabelTable();
  private readonly labels: string[] = [];
  /** By entry of the table, which keeps the quotes: an index into `labels`. */
  private readonly labelOfEntry: number[] = [];
  private readonly labelIndices = new Map<string, number>();
  private line = 1;
  private afterReturn = false;
  /** The start of a line that the last piece cut off. */
  private rest: Uint8Array = new Uint8Array(0);
  private restLength = 0;
  private fileSize = 0;
  private bytesRead = 0;
  private fast: FastLines | undefined;

  /** The fast path starts after `fastFrom` bytes: a small file is read before it would be ready. */
  constructor(
    private readonly file: string | undefined,
    private readonly monitor: Monitor,
    private readonly fastFrom = 8192,
  ) {
    monitor.expectObjects();
  }

  expect(bytes: number): void {
    this.fileSize = bytes;
  }

  push(chunk: Uint8Array): void {
    this.bytesRead += chunk.length;
    if (this.bytesRead > this.fastFrom) this.fast ??= FastLines.create();
    for (let at = 0; at < chunk.length; at += LINES_CAPACITY) this.readPiece(chunk.subarray(at, at + LINES_CAPACITY));
    if (this.list.length > MAX_EDGES)
      throw new LimitError(`the model has more than ${MAX_EDGES} transitions, the limit`);
  }

  private readPiece(chunk: Uint8Array): void {
    const { fast, list } = this;
    fast?.load(chunk);
    for (let from = 0; from < chunk.length;) {
      const scans = fast && this.header && this.restLength === 0;
      if (scans) {
        this.line -= list.length;
        const stop = fast.scan(from, this.header!.states, list);
        this.line += list.length;
        if (stop > from) this.afterReturn = chunk[stop - 1] === CR;
        from = stop;
      }
      const before = list.length;
      let to = from;
      for (let byte; to < chunk.length && ((byte = chunk[to]) > CR || (byte !== LF && byte !== CR));) to++;
      if (to === chunk.length) return this.keep(chunk.subarray(from));
      const endsLine = to > from || this.restLength > 0 || chunk[to] === CR || !this.afterReturn;
      if (this.restLength > 0) {
        this.keep(chunk.subarray(from, to));
        this.readLine(this.rest, 0, this.restLength);
        this.restLength = 0;
      } else this.readLine(chunk, from, to);
      if (scans && list.length > before) fast.learn(list.labelIndices.data[before]);
      if (endsLine) this.line++;
      this.afterReturn = chunk[to] === CR;
      from = to + 1;
    }
  }

  finish(): Model {
    this.readLine(this.rest, 0, this.restLength);
    const { header, list, file } = this;
    if (!header) throw new InputError("the file is empty; expected 'des (INITIAL, TRANSITIONS, STATES)'", { file });
    const place = { file, line: header.line };
    if (list.length !== header.transitions) {
      const cause = list.length < header.transitions ? '; is it cut off?' : '';
      throw new InputError(
        `the header announces ${counted(header.transitions, 'transition')}, but the file has ${list.length}${cause}`,
        place,
      );
    }
    const highest = Math.max(list.highest, header.initial);
    const unused = `the header announces ${counted(header.states, 'state')}, but none above ${highest} occurs`;
    const warnings = header.states > highest + 1 ? [{ message: unused, ...place }] : [];
    return modelOf(list.finish(header.initial, this.labels, warnings, this.monitor));
  }

  private keep(bytes: Uint8Array): void {
    const length = this.restLength + bytes.length;
    if (length > MAX_TEXT_BYTES) throw textTooLong('the line', { file: this.file, line: this.line });
    this.rest = grownBytes(this.rest, this.restLength, length);
    this.rest.set(bytes, this.restLength);
    this.restLength = length;
  }

  private readLine(bytes: Uint8Array, from: number, to: number): void {
    while (from < to && bytes[from] <= SPACE) from++;
    while (to > from && bytes[to - 1] <= SPACE) to--;
    if (from === to) return;
    if (!this.header) this.readHeader(decodeText(bytes.subarray(from, to)));
    else if (!this.readTransition(bytes, from, to))
      throw this.error(transitionFault(decodeText(bytes.subarray(from, to))));
  }

  private readHeader(text: string): void {
    const numbers = /^des\s*\(\s*(\d+)\s*,\s*(\d+)\s*,\s*(\d+)\s*\)$/i.exec(text)?.slice(1).map(Number);
    if (!numbers) throw this.error(headerFault(text));
    if (!numbers.every(Number.isSafeInteger)) throw this.error('a number in the header is above 2^53-1');
    const [initial, transitions, states] = numbers;
    this.header = { initial, transitions, states, line: this.line };
    if (initial >= states) throw this.beyond('the initial state', initial);
    const room = Math.min(transitions, Math.ceil(this.fileSize / SHORTEST_LINE), MAX_EDGES);
    for (const column of [this.list.sources, this.list.labelIndices, this.list.targets]) column.reserve(room);
  }

  /** The states are read from both ends of the line, so a label may hold anything. Returns false for a bad line. */
  private readTransition(bytes: Uint8Array, from: number, to: number): boolean {
    let left = from + 1;
    let right = to - 2;
    if (bytes[from] !== OPEN || bytes[to - 1] !== CLOSE) return false;
    while (bytes[left] <= SPACE) left++;
    while (bytes[right] <= SPACE) right--;
    if (!isDigit(bytes[left]) || !isDigit(bytes[right])) return false;
    let source = 0;
    let target = 0;
    for (; isDigit(bytes[left]); left++) source = source * 10 + (bytes[left] - ZERO);
    while (isDigit(bytes[right])) right--;
    for (let i = right + 1; isDigit(bytes[i]); i++) target = target * 10 + (bytes[i] - ZERO);
    while (bytes[left] <= SPACE) left++;
    while (bytes[right] <= SPACE) right--;
    if (bytes[left++] !== COMMA || bytes[right--] !== COMMA) return false;
    while (bytes[left] <= SPACE) left++;
    while (bytes[right] <= SPACE) right--;
    if (left > right) return false;
    const entry = this.table.numberOf(bytes, left, right + 1);
    if (entry === this.labelOfEntry.length) this.addLabel(decodeText(bytes.subarray(left, right + 1)));
    if (source >= this.header!.states || target >= this.header!.states)
      throw this.beyond('state', Math.max(source, target));
    this.list.add(source, this.labelOfEntry[entry], target);
    return true;
  }

  private addLabel(written: string): void {
    const fault = labelFault(written);
    if (fault) throw this.error(fault);
    const label = written.startsWith('"') ? written.slice(1, -1) : written;
    if (!this.labelIndices.has(label)) this.labelIndices.set(label, this.labels.push(label) - 1);
    this.labelOfEntry.push(this.labelIndices.get(label)!);
  }

  private beyond(what: string, state: number): InputError {
    return this.error(
      `${what} ${state} is out of range: the header announces ${counted(this.header!.states, 'state')}, numbered from 0`,
    );
  }

  private error(reason: string): InputError {
    return new InputError(reason, { file: this.file, line: this.line });
  }
}

function isDigit(byte: number): boolean {
  return byte >= ZERO && byte <= ZERO + 9;
}
