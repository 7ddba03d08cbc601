import { type Board, FEW_SUCCESSORS } from '../board.js';

const BATCH = 1024;
/** Following a vertex's predecessors costs about as much as sweeping over this many vertices and edges. */
const SWEEP_RATIO = 100;
/** With this many edges a vertex, attractors are mostly shallow, and a few sweeps cost less than the predecessors. */
const DENSE = 4;
const SWEEPS_ON_CREDIT = 4;
const SWEEP_SLICE = 1 << 12;
/** A state of its own for the front of the attractor, during a sweep. */
const FRONT = 3;

/**
 * Attractors within the vertices of one state.
 *
 * Edges go through in batches, and two passes without a branch on the data sift out most of them. The processor
 * can then wait for many cache misses at once, and has little to mispredict.
 */
export class Attractor {
  /** A batch of edges, as source and target in turn. */
  private readonly edges = new Int32Array(2 * BATCH);
  /** For a vertex with many successors, where the last search among them ended. */
  private readonly exits: Int32Array;
  // Where gathering stopped: the index in the list, and how many of that vertex's predecessors are done.
  private next = 0;
  private skip = 0;
  /** Work that sweeps may still take to put off building the predecessors. */
  private credit: number;

  constructor(
    private readonly board: Board,
    private readonly states: Uint8Array,
    private readonly narrowestSweep = 4 * BATCH,
  ) {
    const { size, targets } = board.game;
    this.exits = new Int32Array(size);
    this.credit = targets.length >= DENSE * size ? SWEEPS_ON_CREDIT * targets.length : 0;
  }

  /**
   * Appends `player`'s attractor to `list` from `from` on, and returns the new length. It draws on the vertices in
   * state `open`, puts them in state `taken`, and notes the moves on the board.
   */
  extend(list: Int32Array, from: number, length: number, player: number, open: number, taken: number): number {
    this.next = from;
    this.skip = 0;
    const { size, targets } = this.board.game;
    const wideFront = Math.max(this.narrowestSweep, (size + targets.length) / SWEEP_RATIO);
    while (this.next < length) {
      if (length - this.next > wideFront || (this.credit > 0 && !this.board.hasPredecessors)) {
        length = this.sweep(list, length, player, open, taken);
        continue;
      }
      const count = this.sift(this.gather(list, length, open), player, open);
      length = this.take(count, list, length, player, open, taken);
    }
    return length;
  }

  /** A successor in the given state, or -1. */
  successorIn(v: number, state: number): number {
    const { states } = this;
    const { offsets, targets } = this.board.game;
    const first = offsets[v];
    const end = offsets[v + 1];
    if (end - first > FEW_SUCCESSORS) return this.searchMany(v, state);
    for (let e = first; e < end; e++) if (states[targets[e]] === state) return targets[e];
    return -1;
  }

  /** Deals with a wide front at once, by asking every open vertex in turn. That reads the edges in their stored order. */
  private sweep(list: Int32Array, length: number, player: number, open: number, taken: number): number {
    const { states, next } = this;
    const { size } = this.board.game;
    setStates(states, list, next, length, FRONT);
    let end = length;
    for (let v = 0; v < size; v += SWEEP_SLICE)
      end = this.sweepSlice(v, Math.min(size, v + SWEEP_SLICE), list, end, player, open);
    setStates(states, list, next, end, taken);
    this.next = length;
    this.skip = 0;
    return end;
  }

  private sweepSlice(from: number, to: number, list: Int32Array, length: number, player: number, open: number): number {
    const { states } = this;
    const { moves } = this.board;
    const { offsets, targets, owners } = this.board.game;
    let work = to - from;
    for (let v = from; v < to; v++) {
      if (states[v] !== open) continue;
      const first = offsets[v];
      const end = offsets[v + 1];
      // A long list is left at the first successor that settles the matter; a short one is read without a branch.
      const decisive = end - first > FEW_SUCCESSORS ? 1 << (owners[v] === player ? FRONT : open) : 0;
      let seen = 0;
      let move = 0;
      let e = first;
      for (; e < end && (seen & decisive) === 0; e++) {
        const bit = 1 << states[targets[e]];
        seen |= bit;
        move ^= (move ^ targets[e]) & -((bit >> FRONT) & 1);
      }
      work += e - first;
      if (((seen >> FRONT) & ~((owners[v] ^ player) & (seen >> open)) & 1) === 0) continue;
      moves[v] = move;
      states[v] = FRONT;
      list[length++] = v;
    }
    this.credit -= work;
    this.board.monitor.tick(work >> 3);
    return length;
  }

  /** Fills the batch with edges from open vertices into the list. Returns the cells used. */
  private gather(list: Int32Array, length: number, open: number): number {
    const { edges, states } = this;
    const { offsets, targets: sources } = this.board.predecessors;
    let { next, skip } = this;
    let count = 0;
    let room = BATCH;
    while (next < length && room > 0) {
      const w = list[next];
      const first = offsets[w] + skip;
      const last = offsets[w + 1];
      const end = last - first > room ? first + room : last;
      for (let e = first; e < end; e++) {
        const v = sources[e];
        edges[count] = v;
        edges[count + 1] = w;
        count += equal(states[v], open) << 1;
      }
      room -= end - first + 1;
      if (end < last) skip += end - first;
      else {
        skip = 0;
        next++;
      }
    }
    this.next = next;
    this.skip = skip;
    this.board.monitor.tick(BATCH - room);
    return count;
  }

  /** Drops the opponent's vertices whose first or last successor is open. They come up again when that is taken. */
  private sift(count: number, player: number, open: number): number {
    const { edges, states } = this;
    const { offsets, targets, owners } = this.board.game;
    let kept = 0;
    for (let i = 0; i < count; i += 2) {
      const v = edges[i];
      const wayOut = equal(states[targets[offsets[v]]], open) | equal(states[targets[offsets[v + 1] - 1]], open);
      edges[kept] = v;
      edges[kept + 1] = edges[i + 1];
      kept += (1 - ((owners[v] ^ player) & wayOut)) << 1;
    }
    return kept;
  }

  private take(count: number, list: Int32Array, length: number, player: number, open: number, taken: number): number {
    const { edges, states } = this;
    const { moves } = this.board;
    const { offsets, owners } = this.board.game;
    for (let i = 0; i < count; i += 2) {
      const v = edges[i];
      if (states[v] !== open) continue;
      if (offsets[v + 1] - offsets[v] > 2 && owners[v] !== player && this.successorIn(v, open) >= 0) continue;
      moves[v] = edges[i + 1];
      states[v] = taken;
      list[length++] = v;
    }
    return length;
  }

  /** Starts from the last find, so that all searches of one attractor add up to a single pass over the list. */
  private searchMany(v: number, state: number): number {
    const { states } = this;
    const { offsets, targets } = this.board.game;
    const first = offsets[v];
    const end = offsets[v + 1];
    let e = first + this.exits[v];
    let tried = 0;
    for (; tried < end - first && states[targets[e]] !== state; tried++) e = e + 1 < end ? e + 1 : first;
    this.board.monitor.work += tried;
    this.exits[v] = e - first;
    return tried < end - first ? targets[e] : -1;
  }
}

/** 1 if two bytes are equal, else 0. */
function equal(a: number, b: number): number {
  return ((a ^ b) - 1) >>> 31;
}

export function setStates(states: Uint8Array, vertices: Int32Array, from: number, to: number, state: number): void {
  for (let i = from; i < to; i++) states[vertices[i]] = state;
}
