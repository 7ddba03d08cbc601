import { instantiate } from '../base/webassembly.js';
import type { Host } from '../solve/kernel/platform.js';
import { DIAGRAMS } from './kernel/diagrams.wasm.js';
import * as javascript from './kernel/index.js';
import type { Nodes } from './kernel/nodes.js';

export type Kernel = typeof javascript;

/** The kernel with its nodes and lists, which start in JavaScript and may move to WebAssembly. Both take the same steps. */
export class Table {
  kernel: Kernel = javascript;
  nodes: Nodes;
  /** By level: the function that `compose` puts for the variable. */
  substitutes: Int32Array;
  /** By level: whether `unmark` has met the variable. */
  met: Int32Array;
  hasMoved = false;
  private memory: WebAssembly.Memory | undefined;

  constructor(
    levels: number,
    private readonly host: Host,
    private readonly mayUseWebAssembly: boolean,
  ) {
    this.nodes = javascript.newTable(host, 0, 1);
    [this.substitutes, this.met] = [javascript.newList(levels), javascript.newList(levels)];
  }

  get size(): number {
    return this.kernel.sizeOf(this.nodes);
  }

  get capacity(): number {
    return this.kernel.capacityOf(this.nodes);
  }

  /** Goes on in WebAssembly, where that is to be had. Nodes keep their numbers. The caller then sweeps, and fills the lists. */
  move(): void {
    const { nodes, substitutes, met } = this;
    javascript.report(nodes);
    this.hasMoved = true;
    const instance =
      this.mayUseWebAssembly && instantiate<Kernel>(DIAGRAMS, 2 ** 21, { platform: { report: this.host.report } });
    if (!instance) return;
    [this.kernel, this.memory] = [instance.wasm, instance.memory];
    this.nodes = this.kernel.newTable(0 as never, nodes.capacity, nodes.end);
    this.view(this.kernel.nodesOf(this.nodes), 4 * nodes.end).set(nodes.nodes.subarray(0, 4 * nodes.end));
    [this.substitutes, this.met] = [substitutes, met].map(({ length }) => this.kernel.newList(length));
  }

  /** The content behind a handle. It holds only until the kernel next makes a node. */
  view(list: Int32Array, length: number): Int32Array {
    return this.memory ? new Int32Array(this.memory.buffer, Number(list) >>> 0, length) : list;
  }
}
