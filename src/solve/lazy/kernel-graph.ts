import { Board } from '../kernel/board.js';
import { Graph, reversed } from '../kernel/graph.js';
import type { Meter } from '../kernel/meter.js';
import { Workbench } from '../kernel/nsi/workbench.js';
import type { GatedGraph } from './gated-graph.js';

/** A gated graph in the kernel's form, with room to grow. Both players' iterations use it. */
export class KernelGraph {
  readonly graph: Graph;
  readonly colours: Int32Array;
  /** Also the colour of the gates, which weighs nothing. */
  readonly colourBound: number;
  readonly bench: Workbench;
  predecessors: Graph;

  constructor(
    private readonly source: GatedGraph,
    readonly meter: Meter,
  ) {
    const capacity = 2 * source.owners.data.length;
    this.graph = new Graph(capacity, new Int32Array(capacity + 1), new Int32Array(2 * source.targets.data.length));
    this.colours = new Int32Array(capacity);
    this.colourBound = 4 * source.priorities.length + 16;
    this.bench = new Workbench(capacity);
    this.predecessors = this.graph;
  }

  get hasRoom(): boolean {
    const { source, graph } = this;
    return (
      source.size <= graph.size &&
      source.targets.length <= graph.targets.length &&
      2 * source.priorities.length <= this.colourBound
    );
  }

  /** Takes in what the graph has gained. New priorities move the colours, but never change their order. */
  update(): void {
    const { source, graph, colours, colourBound } = this;
    const { priorities, size } = source;
    graph.offsets.set(source.offsets.ints());
    graph.targets.set(source.targets.ints());
    this.predecessors = reversed(new Graph(size, graph.offsets, graph.targets), this.meter);
    const colourOfIndex = new Int32Array(priorities.length);
    [...priorities.keys()]
      .sort((a, b) => priorities[a] - priorities[b])
      .forEach((index, rank) => (colourOfIndex[index] = 2 * rank + (priorities[index] % 2)));
    const indices = source.priorityIndices.data;
    for (let v = 0; v < size; v++) colours[v] = indices[v] < 0 ? colourBound : colourOfIndex[indices[v]];
  }
}

/** One player's board. It differs from the other's in who owns the gates. */
export class GrowingBoard extends Board {
  constructor(readonly kernelGraph: KernelGraph) {
    const { graph, colours, colourBound, meter } = kernelGraph;
    super(graph, new Uint8Array(graph.size), colours, colourBound, false, meter);
  }

  override get predecessors(): Graph {
    return this.kernelGraph.predecessors;
  }
}
