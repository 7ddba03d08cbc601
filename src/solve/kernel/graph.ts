import { type Meter, SLICE } from './meter.js';
import { greater, type Int, type Ints, lesser, newInts } from './platform.js';

/** Vertex v's edges lead to targets[offsets[v]] up to, and without, targets[offsets[v + 1]]. */
export class Graph {
  constructor(
    readonly size: Int,
    readonly offsets: Ints,
    readonly targets: Ints,
  ) {}
}

export function hasEdge(graph: Graph, from: Int, to: Int): boolean {
  for (let e = graph.offsets[from]; e < graph.offsets[from + 1]; e++) if (graph.targets[e] === to) return true;
  return false;
}

/** The graph with every edge turned round. */
export function reversed(graph: Graph, meter: Meter): Graph {
  const size = graph.size;
  const edges = graph.offsets[size];
  const ends = newInts(size + 1);
  const sources = newInts(edges);
  for (let e = 0; e < edges; e += SLICE) {
    countTargets(graph.targets, e, lesser(e + SLICE, edges), ends);
    meter.tick(SLICE >> 3);
  }
  for (let v = 0; v < size; v += SLICE) accumulate(ends, v, lesser(v + SLICE, size));
  // Filling each list from its end leaves `ends` holding the starts.
  for (let v = size; v > 0; v -= SLICE) {
    const from = greater(0, v - SLICE);
    scatter(graph.offsets, graph.targets, from, v, ends, sources);
    meter.tick((graph.offsets[v] - graph.offsets[from]) >> 2);
  }
  return new Graph(size, ends, sources);
}

function countTargets(targets: Ints, from: Int, to: Int, counts: Ints): void {
  for (let e = from; e < to; e++) {
    const w = targets[e];
    counts[w] = counts[w] + 1;
  }
}

function accumulate(counts: Ints, from: Int, to: Int): void {
  for (let v = from, sum = counts[from]; v < to; v++) {
    sum += counts[v + 1];
    counts[v + 1] = sum;
  }
}

function scatter(offsets: Ints, targets: Ints, from: Int, to: Int, ends: Ints, sources: Ints): void {
  for (let v = to - 1, e = offsets[to] - 1; v >= from; v--) {
    for (const first = offsets[v]; e >= first; e--) {
      const w = targets[e];
      const at = ends[w] - 1;
      ends[w] = at;
      sources[at] = v;
    }
  }
}
