import type { Rows } from '../game/rows.js';
import { instantiate } from '../base/webassembly.js';
import type { RowLines } from './row-lines.js';
import { SCANNER } from './scanner.wasm.js';

type Regions = 'INPUT' | 'IDS' | 'PRIORITIES' | 'ENDS' | 'LINES' | 'LABEL_STARTS' | 'LABEL_ENDS' | 'OWNERS' | 'TARGETS';
type Results =
  'position' | 'edgeCount' | 'highestTarget' | 'mayRepeatEdges' | 'mayHaveLoops' | 'idsInSequence' | 'linesInSequence';
type Exports = Record<Regions | Results, { value: number }> & {
  scan(from: number, nextId: number, edgesBefore: number, linesEndRows: boolean): number;
};

/** The most that `load` takes; equals CAPACITY in scanner.as.ts. */
export const SCANNER_CAPACITY = 1 << 17;
const MEMORY_BYTES = 9 * SCANNER_CAPACITY;

/** Drives scanner.as.ts, which reads runs of ordinary rows several times faster than JavaScript can. */
export class FastScanner {
  /** Where the last `scan` stopped, and the line that it had reached. */
  position = 0;
  line = 0;
  private readonly bytes: Uint8Array;

  private constructor(
    private readonly wasm: Exports,
    private readonly buffer: ArrayBuffer,
  ) {
    this.bytes = new Uint8Array(buffer);
  }

  static create(): FastScanner | undefined {
    const instance = instantiate<Exports>(SCANNER, MEMORY_BYTES);
    return instance && new FastScanner(instance.wasm, instance.memory.buffer);
  }

  load(chunk: Uint8Array): void {
    this.bytes.set(chunk, this.wasm.INPUT.value);
    this.bytes[this.wasm.INPUT.value + chunk.length] = 0;
  }

  /** Adds the ordinary rows that follow `from` to `rows`, with the labels of those before row `labelledRows`. */
  scan(from: number, line: number, rows: Rows, lines: RowLines, labelledRows: number, linesEndRows: boolean): void {
    const { wasm } = this;
    const first = rows.count;
    const count = wasm.scan(from, first, rows.targets.length, linesEndRows);
    this.position = from;
    this.line = line;
    if (count === 0) return;
    const lineOffsets = this.list('LINES', count);
    if (wasm.linesInSequence.value) lines.record(first, line + 1);
    else for (let i = 0; i < count; i++) lines.record(first + i, line + lineOffsets[i]);
    if (first < labelledRows) this.copyLabels(rows, Math.min(count, labelledRows - first));
    rows.addBlock({
      ids: wasm.idsInSequence.value && !rows.ids ? undefined : this.list('IDS', count),
      priorities: this.list('PRIORITIES', count),
      owners: new Uint8Array(this.buffer, wasm.OWNERS.value, count),
      ends: this.list('ENDS', count),
      targets: this.list('TARGETS', wasm.edgeCount.value),
      highestTarget: wasm.highestTarget.value,
      mayRepeatEdges: wasm.mayRepeatEdges.value !== 0,
      mayHaveLoops: wasm.mayHaveLoops.value !== 0,
    });
    this.position = wasm.position.value;
    this.line = line + lineOffsets[count - 1];
  }

  private copyLabels(rows: Rows, count: number): void {
    const starts = this.list('LABEL_STARTS', count);
    const ends = this.list('LABEL_ENDS', count);
    for (let i = 0; i < count; i++) if (starts[i] > 0) rows.labels.set(rows.count + i, this.bytes, starts[i], ends[i]);
  }

  private list(region: Regions, length: number): Int32Array {
    return new Int32Array(this.buffer, this.wasm[region].value, length);
  }
}
