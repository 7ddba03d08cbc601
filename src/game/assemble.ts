import { type Numbers, search } from '../base/column.js';
import { findVertex, type Game, gameOf, type Graph } from './game.js';
import type { Monitor } from '../base/monitor.js';
import type { Rows } from './rows.js';

/** Builds the error for a fault in a row, or with row -1 in the start vertex. */
export type Blame = (reason: string, row: number) => Error;

interface Settings {
  start: number | undefined;
  minParity: boolean;
  blame: Blame;
  monitor: Monitor;
}

/** Checks that the rows form a game and numbers its vertices. Takes over the rows' arrays. */
export function assemble(rows: Rows, { start, minParity, blame, monitor }: Settings): Game {
  const size = rows.count;
  let ids: Numbers | undefined;
  let { owners } = rows;
  let priorities = rows.priorities.view();
  let graph: Graph;
  if (rows.ids || rows.highestTarget >= size) {
    const numbering = numberVertices(rows, blame, monitor);
    ids = numbering.ids[size - 1] === size - 1 ? undefined : numbering.ids;
    graph = renumberEdges(rows, numbering, blame, monitor);
    owners = gather(owners, numbering.rowOf, new Uint8Array(size));
    priorities = gather(priorities, numbering.rowOf, priorities.slice());
    rows.labels.reorder(numbering.rowOf);
  } else {
    graph = { size, offsets: rows.offsets.ints(), targets: rows.targets.ints() };
  }
  const startVertex = start === undefined ? -1 : findVertex({ ids, size }, start);
  if (start !== undefined && startVertex < 0) throw blame(`the start vertex ${start} is not defined`, -1);
  return gameOf({
    size,
    offsets: graph.offsets,
    targets: rows.mayRepeatEdges ? dropRepeatedEdges(graph) : graph.targets,
    owners: owners.subarray(0, size),
    priorities,
    ids,
    labels: rows.labels,
    start: startVertex,
    first: findVertex({ ids, size }, rows.idAt(0)),
    minParity,
    isLoopFree: !rows.mayHaveLoops,
  });
}

interface Numbering {
  /** Ascending. */
  ids: Numbers;
  rowOf: Int32Array;
  vertexOf: (id: number) => number;
}

function numberVertices(rows: Rows, blame: Blame, monitor: Monitor): Numbering {
  const size = rows.count;
  const ids = rows.ids ? rows.ids.view().slice().sort() : new Int32Array(size).map((_, row) => row);
  let vertexOf = (id: number): number => search(ids, id);
  if (ids[size - 1] < 8 * size) {
    const table = new Int32Array(ids[size - 1] + 1).fill(-1);
    for (let v = 0; v < size; v++) table[ids[v]] = v;
    vertexOf = (id) => (id < table.length ? table[id] : -1);
  }
  const rowOf = new Int32Array(size).fill(-1);
  for (let row = 0; row < size; row++) {
    const vertex = vertexOf(rows.idAt(row));
    if (rowOf[vertex] >= 0) throw blame(`duplicate vertex: ${rows.idAt(row)} is defined twice`, row);
    rowOf[vertex] = row;
    monitor.tick(1);
  }
  return { ids, rowOf, vertexOf };
}

function renumberEdges(rows: Rows, { rowOf, vertexOf }: Numbering, blame: Blame, monitor: Monitor): Graph {
  const size = rows.count;
  const starts = rows.offsets.ints();
  const given = rows.targets.data;
  const offsets = new Int32Array(size + 1);
  for (let v = 0; v < size; v++) offsets[v + 1] = offsets[v] + starts[rowOf[v] + 1] - starts[rowOf[v]];
  const targets = new Int32Array(rows.targets.length);
  for (let row = 0; row < size; row++) {
    let next = offsets[vertexOf(rows.idAt(row))];
    for (let e = starts[row]; e < starts[row + 1]; e++) {
      const target = vertexOf(given[e]);
      if (target < 0) throw blame(`vertex ${rows.idAt(row)} moves to successor ${given[e]}, which is not defined`, row);
      targets[next++] = target;
    }
    monitor.tick(starts[row + 1] - starts[row]);
  }
  return { size, offsets, targets };
}

function gather<T extends Numbers | Uint8Array>(source: T, rowOf: Int32Array, into: T): T {
  for (let v = 0; v < rowOf.length; v++) into[v] = source[rowOf[v]];
  return into;
}

/** Keeps the first of equal edges, in place, and returns the shortened targets. */
function dropRepeatedEdges({ size, offsets, targets }: Graph): Int32Array {
  const lastSource = new Int32Array(size);
  let kept = 0;
  for (let v = 0, e = 0; v < size; v++) {
    for (const end = offsets[v + 1]; e < end; e++) {
      const target = targets[e];
      if (lastSource[target] === v + 1) continue;
      lastSource[target] = v + 1;
      targets[kept++] = target;
    }
    offsets[v + 1] = kept;
  }
  return targets.subarray(0, kept);
}
