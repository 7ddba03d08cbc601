import type { Rows } from '../../game/rows.js';
import type { RowLines } from '../row-lines.js';
import { SCANNER_BASE64 } from './binary.js';

type Regions = 'INPUT' | 'IDS' | 'PRIORITIES' | 'ENDS' | 'LINES' | 'LABEL_STARTS' | 'LABEL_ENDS' | 'OWNERS' | 'TARGETS';
type Results = 'position' | 'edgeCount' | 'highestTarget' | 'mayRepeatEdges' | 'idsInSequence' | 'linesInSequence';
type Exports = Record<Regions | Results, { value: number }> & {
  scan(from: number, nextId: number, edgesBefore: number): number;
};

/** The most that `load` takes; equals CAPACITY in assembly/scanner.ts. */
export const SCANNER_CAPACITY = 1 << 17;
const MEMORY_PAGES = 18;

/** Compiled code holds no state of any game, so one copy serves the process. Null where it cannot be had. */
let compiled: WebAssembly.Module | null | undefined;

/** Drives assembly/scanner.ts, which reads runs of ordinary rows several times faster than JavaScript can. */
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

  /** Undefined where WebAssembly or its SIMD is missing or forbidden; the plain reader then does all the work. */
  static create(): FastScanner | undefined {
    if (compiled === null) return undefined;
    try {
      compiled ??= new WebAssembly.Module(Uint8Array.from(atob(SCANNER_BASE64), (char) => char.charCodeAt(0)));
      const memory = new WebAssembly.Memory({ initial: MEMORY_PAGES, maximum: MEMORY_PAGES });
      const { exports } = new WebAssembly.Instance(compiled, { env: { memory } });
      return new FastScanner(exports as unknown as Exports, memory.buffer);
    } catch {
      compiled ??= null;
      return undefined;
    }
  }

  load(chunk: Uint8Array): void {
    this.bytes.set(chunk, this.wasm.INPUT.value);
    this.bytes[this.wasm.INPUT.value + chunk.length] = 0;
  }

  /** Adds the ordinary rows that follow `from` to `rows`, with the labels of those before row `labelledRows`. */
  scan(from: number, line: number, rows: Rows, lines: RowLines, labelledRows: number): void {
    const { wasm } = this;
    const first = rows.count;
    const count = wasm.scan(from, first, rows.targets.length);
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
