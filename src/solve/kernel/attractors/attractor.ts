import { type Board, FEW_SUCCESSORS } from '../board.js';
import { setStates } from '../lists.js';
import { type Bytes, greater, type Int, type Ints, lesser, newInts } from '../platform.js';

/** Edges. */
const BATCH: Int = 512;
/** Following a vertex's predecessors costs about as much as sweeping over 2^this vertices and edges. Sweeps save up to a third on `large`. */
const SWEEP_RATIO_BITS: Int = 6;
/** A state of its own for the front of the attractor, during a sweep. */
const FRONT: Int = 3;

/**
 * Attractors within the vertices of one state.
 *
 * Edges go through in batches, and two passes without a branch on the data sift out most of them. The processor
 * can then wait for many cache misses at once, and has little to mispredict.
 */
export class Attractor {
  /** Where the moves are noted. */
  moves: Ints;
  /** A front of more vertices is dealt with by a sweep. */
  wideFront: Int;
  /** A batch of edges, as source and target in turn. */
  private readonly edges: Ints;
  /** For a vertex with many successors, where the last search among them ended. */
  private readonly exits: Ints;
  // Where gathering stopped: the index in the list, and how many of that vertex's predecessors are done.
  private next: Int = 0;
  private skip: Int = 0;

  constructor(
    private readonly board: Board,
    private readonly states: Bytes,
    moves: Ints,
  ) {
    const size = board.graph.size;
    const edgeCount = board.graph.offsets[size];
    this.moves = moves;
    this.wideFront = greater(4 * BATCH, (size + edgeCount) >> SWEEP_RATIO_BITS);
    this.edges = newInts(2 * lesser(BATCH, edgeCount) + 2);
    this.exits = newInts(size);
  }

  /**
   * Appends `player`'s attractor to `list` from `from` on, and returns the new length. It draws on the vertices in
   * state `open`, and puts them in state `taken`. It may stop once the list has `most` vertices.
   */
  extend(list: Ints, from: Int, length: Int, most: Int, player: Int, open: Int, taken: Int): Int {
    this.next = from;
    this.skip = 0;
    while (this.next < length && length < most) {
      if (length - this.next > this.wideFront || this.board.prefersSweeps) {
        length = this.sweep(list, length, player, open, taken);
        continue;
      }
      const count = this.sift(this.gather(list, length, open), player, open);
      length = this.take(count, list, length, player, open, taken);
    }
    return length;
  }

  /** A successor in the given state, or -1. */
  successorIn(v: Int, state: Int): Int {
    const states = this.states;
    const targets = this.board.graph.targets;
    const first = this.board.graph.offsets[v];
    const end = this.board.graph.offsets[v + 1];
    if (end - first > FEW_SUCCESSORS) return this.searchMany(v, first, end, state);
    for (let e = first; e < end; e++) if (states[targets[e]] === state) return targets[e];
    return -1;
  }

  /** Deals with the whole front at once. */
  private sweep(list: Ints, length: Int, player: Int, open: Int, taken: Int): Int {
    const sweeps = this.board.sweeps;
    setStates(this.states, list, this.next, length, FRONT);
    let end = length;
    for (let v = sweeps.begin(); v !== sweeps.endOfSlice(v); v = sweeps.endOfSlice(v)) {
      end = this.sweepSlice(v, sweeps.endOfSlice(v), list, end, player, open);
    }
    setStates(this.states, list, this.next, end, taken);
    this.next = length;
    this.skip = 0;
    return end;
  }

  private sweepSlice(from: Int, to: Int, list: Ints, length: Int, player: Int, open: Int): Int {
    const states = this.states;
    const owners = this.board.owners;
    const offsets = this.board.graph.offsets;
    const targets = this.board.graph.targets;
    const step = this.board.sweeps.step;
    const before = length;
    let work = ((to - from) * step) >> 1;
    for (let v = from; v !== to; v += step) {
      if (states[v] !== open) continue;
      const first = offsets[v];
      const end = offsets[v + 1];
      // A long list is left at the first successor that settles the matter; a short one is read without a branch.
      const decisive = end - first > FEW_SUCCESSORS ? 1 << (owners[v] === player ? FRONT : open) : 0;
      let seen = 0;
      let move = 0;
      let e = first;
      for (; e < end && (seen & decisive) === 0; e++) {
        const w = targets[e];
        const bit = 1 << states[w];
        seen |= bit;
        move ^= (move ^ w) & -((bit >> FRONT) & 1);
      }
      work += e - first;
      if (((seen >> FRONT) & ~((owners[v] ^ player) & (seen >> open)) & 1) === 0) continue;
      this.moves[v] = move;
      states[v] = FRONT;
      list[length++] = v;
    }
    this.board.sweeps.account(work, length - before);
    this.board.meter.tick(work >> 2);
    return length;
  }

  /** Fills the batch with edges from open vertices into the list. Returns the cells used. */
  private gather(list: Ints, length: Int, open: Int): Int {
    const edges = this.edges;
    const states = this.states;
    const predecessors = this.board.predecessors;
    const offsets = predecessors.offsets;
    const sources = predecessors.targets;
    let next = this.next;
    let skip = this.skip;
    let count = 0;
    let room = BATCH;
    while (next < length && room > 0) {
      const w = list[next];
      const first = offsets[w] + skip;
      const last = offsets[w + 1];
      const end = lesser(last, first + room);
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
    this.board.meter.tick(BATCH - room + 1);
    return count;
  }

  /** Drops the opponent's vertices whose first or last successor is open. They come up again when that is taken. */
  private sift(count: Int, player: Int, open: Int): Int {
    const edges = this.edges;
    const states = this.states;
    const owners = this.board.owners;
    const offsets = this.board.graph.offsets;
    const targets = this.board.graph.targets;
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

  private take(count: Int, list: Ints, length: Int, player: Int, open: Int, taken: Int): Int {
    const edges = this.edges;
    const states = this.states;
    const moves = this.moves;
    const owners = this.board.owners;
    const offsets = this.board.graph.offsets;
    for (let i = 0; i < count; i += 2) {
      const v = edges[i];
      if (states[v] !== open) continue;
      if (owners[v] !== player && offsets[v + 1] - offsets[v] > 2 && this.successorIn(v, open) >= 0) continue;
      moves[v] = edges[i + 1];
      states[v] = taken;
      list[length++] = v;
    }
    return length;
  }

  /** Starts from the last find, so that all searches of one attractor add up to a single pass over the list. */
  private searchMany(v: Int, first: Int, end: Int, state: Int): Int {
    const states = this.states;
    const targets = this.board.graph.targets;
    let e = first + this.exits[v];
    let tried = 0;
    for (; tried < end - first && states[targets[e]] !== state; tried++) e = e + 1 < end ? e + 1 : first;
    this.board.meter.work += tried >> 2;
    this.exits[v] = e - first;
    return tried < end - first ? targets[e] : -1;
  }
}

/** 1 if two bytes are equal, else 0. */
function equal(a: Int, b: Int): Int {
  return ((a ^ b) - 1) >>> 31;
}
