import { type Board, UNDECIDED } from './board.js';
import type { Graph } from './graph.js';
import { greater, type Int, type Ints, lesser } from './platform.js';

const SWEEPS: Int = 4;

/**
 * Finds vertices that top no cycle, because every way on from them, or to them, soon meets a higher colour. Such a
 * colour decides no play, and need not count in a profile. Writes each vertex's colour to `into`, or else `idle`.
 */
export function dropIdleColours(board: Board, vertices: Ints, length: Int, idle: Int, into: Ints): void {
  // For each vertex, a colour that every cycle through it reaches.
  const reached = board.scratch;
  for (let i = 0; i < length; i++) reached[vertices[i]] = board.colours[vertices[i]];
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    raise(board, board.graph, vertices, length, reached);
    raise(board, board.predecessors, vertices, length, reached);
  }
  for (let i = 0; i < length; i++) {
    const v = vertices[i];
    into[v] = reached[v] > board.colours[v] ? idle : board.colours[v];
    reached[v] = 0;
  }
}

/** A cycle through a vertex also passes one of its neighbours. */
function raise(board: Board, graph: Graph, vertices: Ints, length: Int, reached: Ints): void {
  let work = 0;
  for (let i = 0; i < length; i++) {
    const v = vertices[i];
    let least = board.colourBound;
    for (let e = graph.offsets[v]; e < graph.offsets[v + 1]; e++, work++) {
      if (board.winners[graph.targets[e]] === UNDECIDED) least = lesser(least, reached[graph.targets[e]]);
    }
    reached[v] = greater(reached[v], least);
  }
  board.meter.tick(work >> 1);
}
