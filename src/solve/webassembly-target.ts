import { instantiate } from '../base/webassembly.js';
import type { BareGame } from '../game/game.js';
import type { Lists } from '../game/rows.js';
import type * as Kernel from './kernel/index.js';
import { KERNEL } from './kernel/kernel.wasm.js';
import type { Host } from './kernel/platform.js';
import type { Placed, Target } from './target.js';

/** What an easy game needs of address space, for a vertex and for an edge. Memory grows past that on demand. */
const BYTES_A_VERTEX = 80;
const BYTES_AN_EDGE = 8;
/** Past this, a start in WebAssembly would too often end with its 4 GiB full. */
const MOST_BYTES = 3 * 2 ** 30;

/** The kernel compiled by AssemblyScript. A handle is an address, whatever its type says. */
export class WebAssemblyTarget implements Target {
  /** Growing the memory empties every view of it. Call this after the kernel has run, for a game that lies there. */
  renewViews = (): void => undefined;

  private constructor(
    readonly kernel: typeof Kernel,
    private readonly memory: WebAssembly.Memory,
    private readonly relay: { host?: Host },
  ) {}

  /** Undefined where WebAssembly is not to be had, or is too small for such a game. */
  static create(vertices: number, edges: number): WebAssemblyTarget | undefined {
    const bytes = 2 ** 18 + BYTES_A_VERTEX * vertices + BYTES_AN_EDGE * edges;
    const relay: { host?: Host } = {};
    const report: Host['report'] = (work, decided, rounds) => relay.host!.report(work, decided, rounds);
    const instance = bytes <= MOST_BYTES && instantiate<typeof Kernel>(KERNEL, bytes, { platform: { report } });
    return instance ? new WebAssemblyTarget(instance.wasm, instance.memory, relay) : undefined;
  }

  get hasServed(): boolean {
    return this.relay.host !== undefined;
  }

  attach(host: Host): Host {
    this.relay.host = host;
    return 0 as never;
  }

  /** Room in the memory, into which a reader can put a game, so that it need not be copied. */
  lists(rows: number, edges: number): Lists {
    const [owners, priorities, offsets, targets] = [rows, 4 * rows, 4 * rows + 4, 4 * edges].map((bytes) =>
      this.kernel.allocate(bytes),
    );
    return {
      owners: this.bytes(owners, rows),
      priorities: this.ints(priorities as never, rows),
      offsets: this.ints(offsets as never, rows + 1),
      targets: this.ints(targets as never, edges),
    };
  }

  /** Whether a reader has put any of the game here. */
  holds({ offsets, targets, owners, priorities }: BareGame): boolean {
    return [offsets, targets, owners, priorities].some(({ buffer }) => buffer === this.memory.buffer);
  }

  place(game: BareGame): Placed {
    const names = (['offsets', 'targets', 'owners', 'priorities'] as const).filter(
      (name) => !(game[name] instanceof Float64Array),
    );
    const inside = names.filter((name) => game[name].buffer === this.memory.buffer);
    const spans = inside.map((name) => ({ name, at: game[name].byteOffset as never, length: game[name].length }));
    this.renewViews = () => {
      for (const { name, at, length } of spans) {
        Object.assign(game, { [name]: name === 'owners' ? this.bytes(at, length) : this.ints(at, length) });
      }
    };
    const handles = names.map((name) => [name, spans.find((span) => span.name === name)?.at ?? this.bring(game[name])]);
    this.renewViews();
    return Object.fromEntries(handles) as Placed;
  }

  bring(list: ArrayBufferView): Int32Array {
    const handle = this.kernel.allocate(list.byteLength);
    this.bytes(handle, list.byteLength).set(new Uint8Array(list.buffer, list.byteOffset, list.byteLength));
    return handle as never;
  }

  ints(handle: Int32Array, length: number): Int32Array {
    return new Int32Array(this.memory.buffer, Number(handle) >>> 0, length);
  }

  bytes(handle: Uint8Array, length: number): Uint8Array {
    return new Uint8Array(this.memory.buffer, Number(handle) >>> 0, length);
  }
}
