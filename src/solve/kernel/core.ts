import { Board, UNDECIDED } from './board.js';
import { Graph } from './graph.js';
import { sortByKey } from './lists.js';
import { SLICE } from './meter.js';
import type { Parts } from './parts.js';
import { copyInts, free, greater, type Int, type Ints, lesser, newBytes, newInts } from './platform.js';
import { dropIdleColours } from './idle-colours.js';

// What is known of a member of the part. These lie side by side, so that they share a cache line.
/** The fork that its corridor leads to, or UNSEEN, or WALKED. A fork has several moves, and is its own end. */
const END: Int = 0;
/** The highest colour on the way there, doubled, plus one if `player` owns a vertex on it. */
const TOP: Int = 1;
/** Its number in the core, or -1. */
const NUMBER: Int = 2;
/** Its own colour, doubled, plus one if `player` owns it. */
const OWN: Int = 3;
const CELLS: Int = 4;
const UNSEEN: Int = -1;
const WALKED: Int = -2;

/**
 * A part as a small game of its own, with the same winners. A corridor of vertices with one move each becomes one
 * vertex. A vertex that tops no cycle has colour 0, and no two others share one. Where the numbering has no locality,
 * it becomes depth-first, and what no cycle leads to is left out.
 */
export class Core {
  readonly board: Board;
  /** For each of its vertices and edges, the outer one. */
  private readonly vertices: Ints;
  private readonly edges: Ints;
  private readonly cells: Ints;
  private passed: Int = 0;

  /** The self-loops that their owners win must be gone. */
  constructor(
    private readonly outer: Board,
    parts: Parts,
    private readonly player: Int,
  ) {
    const members = newInts(parts.size);
    let length = parts.list(members);
    if (isScattered(outer.graph, members, length)) {
      const finder = outer.components;
      let count = finder.find(members, length);
      while (!finder.hasCycle(count - 1)) count--;
      length = finder.startOf(count);
      copyInts(finder.vertices, 0, members, 0, length);
    }
    let weight = 0;
    for (let i = 0; i < length; i++) weight += outer.graph.offsets[members[i] + 1] - outer.graph.offsets[members[i]];
    this.cells = newInts(CELLS * length);
    this.vertices = newInts(length);
    this.edges = newInts(weight);
    this.board = outer;
    this.board = this.build(members, length, weight);
    free(members);
    outer.meter.tick(4 * (length + weight));
  }

  /** Claims on the outer board what has been claimed here. Its attractor adds the rest. */
  passOn(): void {
    const board = this.board;
    // A stage that solves a whole board at once keeps no log.
    if (board.solved) for (let v = 0; v < board.graph.size; v++) this.passVertex(v);
    else for (; this.passed < board.logged; this.passed++) this.passVertex(board.log[this.passed]);
    this.outer.attract();
  }

  private passVertex(v: Int): void {
    const board = this.board;
    const outer = this.outer;
    const offsets = board.graph.offsets;
    const origin = this.vertices[v];
    if (outer.winners[origin] !== UNDECIDED) return;
    outer.claim(origin, board.winners[v], -1);
    for (let e = offsets[v]; e < offsets[v + 1] && outer.owners[origin] === board.winners[v]; e++) {
      const isChosen = board.graph.targets[e] === board.moves[v] || offsets[v + 1] - offsets[v] === 1;
      if (isChosen) outer.moves[origin] = outer.graph.targets[this.edges[e]];
      if (outer.permissive) outer.extraMoves[this.edges[e]] = board.extraMoves[e];
    }
  }

  private build(members: Ints, length: Int, weight: Int): Board {
    const outer = this.outer;
    const cells = this.cells;
    const graph = new Graph(length, newInts(length + 1), newInts(weight));
    for (let i = 0; i < length; i++) outer.scratch[members[i]] = i + 1;
    for (let i = 0; i < length; i += SLICE) this.copy(members, i, lesser(length, i + SLICE), graph);
    for (let i = 0; i < length; i++) outer.scratch[members[i]] = 0;
    for (let i = 0; i < length; i++) if (cells[CELLS * i + END] === UNSEEN) this.walk(i, graph);
    for (let i = 0; i < length; i++) {
      if (cells[CELLS * i + END] !== i) continue;
      cells[CELLS * i + NUMBER] = 0;
      for (let e = graph.offsets[i]; e < graph.offsets[i + 1]; e++) cells[CELLS * graph.targets[e] + NUMBER] = 0;
    }
    let size = 0;
    for (let i = 0; i < length; i++) if (cells[CELLS * i + NUMBER] === 0) cells[CELLS * i + NUMBER] = size++;
    const board = this.contracted(members, graph, size);
    free(cells);
    board.keepsLog = true;
    separateColours(board);
    return board;
  }

  /** With the members' places for their numbers, and without self-loops. */
  private copy(members: Ints, from: Int, to: Int, graph: Graph): void {
    const outer = this.outer;
    const cells = this.cells;
    for (let i = from, next = graph.offsets[from]; i < to; i++) {
      const v = members[i];
      for (let e = outer.graph.offsets[v], end = outer.graph.offsets[v + 1]; e < end; e++) {
        const place = outer.scratch[outer.graph.targets[e]] - 1;
        if (place < 0 || place === i) continue;
        this.edges[next] = e;
        graph.targets[next++] = place;
      }
      graph.offsets[i + 1] = next;
      cells[CELLS * i + END] = next - graph.offsets[i] > 1 ? i : UNSEEN;
      cells[CELLS * i + NUMBER] = -1;
      cells[CELLS * i + OWN] = 2 * outer.colours[v] + (outer.owners[v] === this.player ? 1 : 0);
    }
  }

  /** Follows a corridor, and notes its end on the way back. Where it runs into itself, that vertex counts as a fork. */
  private walk(first: Int, graph: Graph): void {
    const cells = this.cells;
    const path = this.vertices;
    let length = 0;
    let i = first;
    for (; cells[CELLS * i + END] === UNSEEN; i = graph.targets[graph.offsets[i]]) {
      cells[CELLS * i + END] = WALKED;
      path[length++] = i;
    }
    if (cells[CELLS * i + END] === WALKED) cells[CELLS * i + END] = i;
    while (length > 0) {
      const at = path[--length];
      if (cells[CELLS * at + END] === at) continue;
      const next = CELLS * graph.targets[graph.offsets[at]];
      const own = cells[CELLS * at + OWN];
      cells[CELLS * at + END] = cells[next + END];
      cells[CELLS * at + TOP] = greater(own, cells[next + TOP]) | ((own | cells[next + TOP]) & 1);
    }
  }

  /**
   * Keeps the forks and their successors, in the lists of `graph`. A corridor is `player`'s if any of it is, so her
   * opponent gets no new cycle of her own.
   */
  private contracted(members: Ints, graph: Graph, size: Int): Board {
    const cells = this.cells;
    const owners = newBytes(size);
    const colours = newInts(size);
    let next = 0;
    for (let i = 0; i < graph.size; i++) {
      const number = cells[CELLS * i + NUMBER];
      if (number < 0) continue;
      const end = cells[CELLS * i + END];
      const facts = cells[CELLS * i + (end === i ? OWN : TOP)];
      const first = graph.offsets[i];
      this.vertices[number] = members[i];
      colours[number] = facts >> 1;
      owners[number] = (facts & 1) === 1 ? this.player : 1 - this.player;
      graph.offsets[number] = next;
      for (let e = first; e < graph.offsets[i + 1]; e++) {
        this.edges[next] = this.edges[e];
        graph.targets[next++] = cells[CELLS * (end === i ? graph.targets[e] : end) + NUMBER];
      }
    }
    graph.offsets[size] = next;
    const outer = this.outer;
    const kept = new Graph(size, graph.offsets, graph.targets);
    return new Board(kept, owners, colours, outer.colourBound, outer.permissive, outer.meter);
  }
}

/** Whether most edges, taken in their order, lead far from where the one before led. */
function isScattered(graph: Graph, members: Ints, length: Int): boolean {
  const near = length >> 5;
  let excess = 0;
  for (let i = 0, last = 0; i < length; i++) {
    for (let e = graph.offsets[members[i]], end = graph.offsets[members[i] + 1]; e < end; e++) {
      const w = graph.targets[e];
      excess += greater(w - last, last - w) > near ? 1 : -2;
      last = w;
    }
  }
  return excess > 0;
}

/** Breaking ties between colours in any way changes no winner. */
function separateColours(board: Board): void {
  const size = board.graph.size;
  const colours = board.colours;
  const vertices = newInts(size);
  const sorted = newInts(size);
  for (let v = 0; v < size; v++) vertices[v] = v;
  dropIdleColours(board, vertices, size, -1, colours);
  let length = 0;
  for (let v = 0; v < size; v++) {
    if (colours[v] >= 0) vertices[length++] = v;
    else colours[v] = 0;
  }
  sortByKey(vertices, length, colours, board.colourBound, sorted);
  for (let i = length - 1, colour = 0; i >= 0; i--) {
    colour += 2 - ((colour ^ colours[sorted[i]]) & 1);
    colours[sorted[i]] = colour;
  }
  board.colourBound = colours[sorted[0]] + 1;
  free(vertices);
  free(sorted);
}
