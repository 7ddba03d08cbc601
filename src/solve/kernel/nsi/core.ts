import { Board, UNDECIDED } from '../board.js';
import { Graph } from '../graph.js';
import { sortByKey } from '../lists.js';
import { type Bytes, free, greater, type Int, type Ints, newBytes, newInts } from '../platform.js';
import { dropIdleColours } from './idle-colours.js';

// What is known of a vertex of the part. These lie side by side, so that they share a cache line.
/** Its only move, or FORK. */
const ONLY: Int = 0;
/** The fork that its corridor leads to, or UNSEEN, or WALKED. */
const END: Int = 1;
/** The highest colour on the way there, doubled, plus one if the iterating player owns a vertex on it. */
const TOP: Int = 2;
/** Its number in the core, or -1. */
const NUMBER: Int = 3;
const CELLS: Int = 4;
const FORK: Int = -1;
const UNSEEN: Int = -1;
const WALKED: Int = -2;

/**
 * A part as a small game of its own, with the same winners. What no cycle leads to is left out, and a corridor of
 * vertices with one move each becomes one vertex. A vertex that tops no cycle has colour 0, and no two others share one.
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
    members: Ints,
    length: Int,
    private readonly player: Int,
  ) {
    const finder = outer.components;
    let count = finder.find(members, length);
    while (!finder.hasCycle(count - 1)) count--;
    const kept = finder.startOf(count);
    let weight = 0;
    for (let i = 0; i < length; i++) weight += outer.graph.offsets[members[i] + 1] - outer.graph.offsets[members[i]];
    this.cells = newInts(CELLS * kept);
    this.vertices = newInts(kept);
    this.edges = newInts(weight);
    this.board = outer;
    this.board = this.build(finder.vertices, kept, weight);
    outer.meter.tick(4 * (length + weight));
  }

  /** Claims on the outer board what has been claimed here. The attractor adds the rest. */
  passOn(): void {
    const board = this.board;
    const outer = this.outer;
    const offsets = board.graph.offsets;
    for (; this.passed < board.logged; this.passed++) {
      const v = board.log[this.passed];
      const origin = this.vertices[v];
      if (outer.winners[origin] !== UNDECIDED) continue;
      outer.claim(origin, board.winners[v], -1);
      for (let e = offsets[v]; e < offsets[v + 1] && outer.owners[origin] === board.winners[v]; e++) {
        const isChosen = board.graph.targets[e] === board.moves[v] || offsets[v + 1] - offsets[v] === 1;
        if (isChosen) outer.moves[origin] = outer.graph.targets[this.edges[e]];
        if (outer.permissive) outer.extraMoves[this.edges[e]] = board.extraMoves[e];
      }
    }
  }

  private build(members: Ints, length: Int, weight: Int): Board {
    const outer = this.outer;
    const cells = this.cells;
    const places = outer.scratch;
    for (let i = 0; i < length; i++) places[members[i]] = i;
    for (let i = 0; i < length; i++) this.survey(i, members[i]);
    for (let i = 0; i < length; i++) this.walk(i, members);
    for (let i = 0; i < length; i++) if (cells[CELLS * i + END] === i) this.keepWithSuccessors(i, members[i]);
    let size = 0;
    for (let i = 0; i < length; i++) if (cells[CELLS * i + NUMBER] === 0) cells[CELLS * i + NUMBER] = size++;
    const graph = new Graph(size, newInts(size + 1), newInts(weight));
    const owners = newBytes(size);
    const colours = newInts(size);
    for (let i = 0; i < length; i++)
      if (cells[CELLS * i + NUMBER] >= 0) this.copy(i, members[i], graph, owners, colours);
    const board = new Board(graph, owners, colours, outer.colourBound, outer.permissive, outer.meter);
    for (let i = 0; i < length; i++) places[members[i]] = 0;
    free(cells);
    board.keepsLog = true;
    separateColours(board);
    return board;
  }

  private isMove(v: Int, w: Int): boolean {
    return w !== v && this.outer.winners[w] === UNDECIDED;
  }

  private survey(i: Int, v: Int): void {
    const graph = this.outer.graph;
    let moves = 0;
    let only = FORK;
    for (let e = graph.offsets[v]; e < graph.offsets[v + 1] && moves < 2; e++)
      if (this.isMove(v, graph.targets[e])) only = moves++ === 0 ? this.outer.scratch[graph.targets[e]] : FORK;
    this.cells[CELLS * i + ONLY] = only;
    this.cells[CELLS * i + END] = only === FORK ? i : UNSEEN;
    this.cells[CELLS * i + NUMBER] = -1;
  }

  /** Follows a corridor, and notes its end on the way back. Where it runs into itself, that vertex counts as a fork. */
  private walk(first: Int, members: Ints): void {
    const cells = this.cells;
    const path = this.vertices;
    let length = 0;
    let i = first;
    for (; cells[CELLS * i + END] === UNSEEN; i = cells[CELLS * i + ONLY]) {
      cells[CELLS * i + END] = WALKED;
      path[length++] = i;
    }
    if (cells[CELLS * i + END] === WALKED) cells[CELLS * i + END] = i;
    while (length > 0) {
      const at = path[--length];
      if (cells[CELLS * at + END] === at) continue;
      const next = CELLS * cells[CELLS * at + ONLY];
      const isOwn = this.outer.owners[members[at]] === this.player ? 1 : 0;
      cells[CELLS * at + END] = cells[next + END];
      cells[CELLS * at + TOP] =
        greater(2 * this.outer.colours[members[at]], cells[next + TOP]) | (cells[next + TOP] & 1) | isOwn;
    }
  }

  private keepWithSuccessors(i: Int, v: Int): void {
    const graph = this.outer.graph;
    this.cells[CELLS * i + NUMBER] = 0;
    for (let e = graph.offsets[v]; e < graph.offsets[v + 1]; e++)
      if (this.isMove(v, graph.targets[e])) this.cells[CELLS * this.outer.scratch[graph.targets[e]] + NUMBER] = 0;
  }

  /** A corridor is the iterating player's if any of it is, so the opponent gets no new cycle of her own. */
  private copy(i: Int, v: Int, graph: Graph, owners: Bytes, colours: Ints): void {
    const outer = this.outer;
    const cells = this.cells;
    const number = cells[CELLS * i + NUMBER];
    const end = cells[CELLS * i + END];
    const top = cells[CELLS * i + TOP];
    this.vertices[number] = v;
    colours[number] = end === i ? outer.colours[v] : top >> 1;
    owners[number] = (top & 1) === 1 ? this.player : outer.owners[v];
    let next = graph.offsets[number];
    for (let e = outer.graph.offsets[v]; e < outer.graph.offsets[v + 1]; e++) {
      const w = outer.graph.targets[e];
      if (!this.isMove(v, w)) continue;
      this.edges[next] = e;
      graph.targets[next++] = cells[CELLS * (end === i ? outer.scratch[w] : end) + NUMBER];
    }
    graph.offsets[number + 1] = next;
  }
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
