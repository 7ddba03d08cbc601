import { SLICE } from '../meter.js';
import { bitLength, type Int, lesser } from '../platform.js';
import { AFFECTED, DEFERRED, type EscapeArena, FINITE, INFINITE, OUTSIDE, SETTLED } from './arena.js';
import { GainHeap } from './gain-heap.js';
import { allows } from './changes.js';
import type { Profiles } from './profiles.js';
import { BEST, GAIN_OF, NOTES, OPEN, type Workbench } from './workbench.js';

/** More open successors than a vertex can have. */
const NEVER: Int = 0x3fffffff;

/**
 * Turns the valuation of σ into that of I_σ, by Dijkstra's algorithm on the gains.
 *
 * Even's vertex settles once all its allowed successors have, and needs no heap. Neither does Odd's when all
 * its successors have settled, or when it shares the least gain; the others enter the heap only when nothing
 * else is left to do. What never settles is ∞.
 */
export class Dijkstra<P extends Profiles> {
  private readonly heap: GainHeap<P>;
  private settledCount: Int = 0;
  private deferredCount: Int = 0;
  /** The GAIN_OF of the vertex last taken from the heap: no open vertex gains less. */
  private floor: Int = -1;

  constructor(
    private readonly arena: EscapeArena,
    private readonly profiles: P,
    private readonly bench: Workbench,
  ) {
    this.heap = new GainHeap<P>(profiles, bench);
  }

  /** For the first `size` of the workbench's `changed`. */
  raise(size: Int): void {
    this.settledCount = this.deferredCount = 0;
    this.floor = -1;
    this.heap.level = this.profiles.ordersGains() ? Infinity : 0;
    for (let i = 0; i < size; i += SLICE) this.seed(i, lesser(size, i + SLICE));
    for (let next = 0; this.settledCount < size && (next < this.settledCount || this.settleLeast());) {
      const end = lesser(this.settledCount, next + SLICE);
      this.relaxPredecessors(next, end);
      next = end;
    }
    this.heap.clear();
    for (let i = 0; i < size && this.settledCount < size; i += SLICE) this.freezeInfinite(i, lesser(size, i + SLICE));
    for (let i = 0; i < size && this.settledCount < size; i++)
      if (this.arena.status[this.bench.changed[i]] !== SETTLED) this.arena.status[this.bench.changed[i]] = INFINITE;
  }

  private seed(from: Int, to: Int): void {
    const arena = this.arena;
    const status = arena.status;
    const offsets = arena.board.graph.offsets;
    const targets = arena.board.graph.targets;
    const notes = this.bench.notes;
    const profiles = this.profiles;
    let work = 0;
    for (let i = from; i < to; i++) {
      const v = this.bench.changed[i];
      const maximising = arena.board.owners[v] === arena.even;
      let open = 0;
      let best = -1;
      for (let e = offsets[v], end = offsets[v + 1]; e < end; e++, work++) {
        const w = targets[e];
        if (status[w] === OUTSIDE) continue;
        if (status[w] === INFINITE) {
          if (maximising) open = NEVER;
        } else if (maximising && !allows<P>(v, w, this.profiles, this.bench)) continue;
        else if (status[w] !== FINITE) open++;
        else if (best < 0 || this.prefers(maximising, w, best)) best = w;
      }
      notes[NOTES * v + OPEN] = open;
      notes[NOTES * v + BEST] = best;
      if (best < 0 || (maximising && open > 0)) continue;
      if (open > 0) this.defer(v);
      else {
        this.follow(v, best);
        this.settle(v);
      }
    }
    arena.board.meter.tick(work * profiles.cost());
  }

  private relaxPredecessors(from: Int, to: Int): void {
    const arena = this.arena;
    const status = arena.status;
    const offsets = arena.board.predecessors.offsets;
    const sources = arena.board.predecessors.targets;
    const notes = this.bench.notes;
    const profiles = this.profiles;
    let work = to - from;
    for (let i = from; i < to; i++) {
      const w = this.bench.settled[i];
      for (let e = offsets[w], end = offsets[w + 1]; e < end; e++, work++) {
        const v = sources[e];
        if (status[v] < AFFECTED) continue;
        const maximising = arena.board.owners[v] === arena.even;
        if (maximising && !allows<P>(v, w, this.profiles, this.bench)) continue;
        const best = notes[NOTES * v + BEST];
        const better = best < 0 || this.prefers(maximising, w, best);
        if (better) notes[NOTES * v + BEST] = w;
        const open = notes[NOTES * v + OPEN] - 1;
        notes[NOTES * v + OPEN] = open;
        if (maximising) {
          if (open > 0) continue;
          this.follow(v, better ? w : best);
          this.settle(v);
        } else this.reconsider(v, better, open === 0);
      }
    }
    arena.board.meter.tick(work * profiles.cost());
  }

  /** For Odd's vertex, after a successor has settled. Its next value is computed only once it is needed. */
  private reconsider(v: Int, better: boolean, last: boolean): void {
    const best = this.bench.notes[NOTES * v + BEST];
    const queued = this.heap.has(v);
    const certain =
      last || (better && this.bench.notes[NOTES * best + GAIN_OF] === this.floor && this.profiles.isTight(v, best));
    if (queued ? better : certain) this.follow(v, best);
    if (queued && better) this.heap.lower(v);
    if (certain) this.settle(v);
    else if (!queued && this.arena.status[v] === AFFECTED) this.defer(v);
  }

  private prefers(maximising: boolean, w: Int, other: Int): boolean {
    const order = this.profiles.compareNext(w, other);
    return maximising ? order > 0 : order < 0;
  }

  private follow(v: Int, w: Int): void {
    const notes = this.bench.notes;
    const inherits = this.arena.status[w] === SETTLED && this.profiles.isTight(v, w);
    this.profiles.extend(v, w);
    notes[NOTES * v + GAIN_OF] = inherits ? notes[NOTES * w + GAIN_OF] : v;
  }

  private settle(v: Int): void {
    this.arena.status[v] = SETTLED;
    this.bench.settled[this.settledCount++] = v;
  }

  private defer(v: Int): void {
    this.arena.status[v] = DEFERRED;
    this.bench.spare[this.deferredCount++] = v;
  }

  /** Settles the open vertex of Odd's with the least gain. Returns false if there is none. */
  private settleLeast(): boolean {
    const heap = this.heap;
    const status = this.arena.status;
    const meter = this.arena.board.meter;
    while (this.deferredCount > 0) {
      const v = this.bench.spare[--this.deferredCount];
      if (status[v] !== DEFERRED) continue;
      status[v] = AFFECTED;
      this.follow(v, this.bench.notes[NOTES * v + BEST]);
      heap.lower(v);
      meter.tick(2 * this.profiles.cost());
    }
    while (heap.size > 0) {
      if (heap.leastKey > heap.level) {
        this.raiseLevel();
        continue;
      }
      meter.tick(bitLength(heap.size));
      const v = heap.pop();
      if (status[v] === SETTLED) continue;
      this.floor = this.bench.notes[NOTES * v + GAIN_OF];
      this.settle(v);
      return true;
    }
    return false;
  }

  /** Puts the open vertices with the least rough gain in their order. */
  private raiseLevel(): void {
    const heap = this.heap;
    const spare = this.bench.spare;
    const key = heap.leastKey;
    let count = 0;
    while (heap.size > 0 && heap.leastKey === key) {
      this.arena.board.meter.tick(bitLength(heap.size));
      const v = heap.pop();
      if (this.arena.status[v] !== SETTLED) spare[count++] = v;
    }
    heap.level = key;
    while (count > 0) heap.lower(spare[--count]);
  }

  /**
   * Even keeps for good the moves of I_σ that lead to ∞. The paper would go on to allow every edge between two
   * infinite vertices, which can close an odd cycle.
   */
  private freezeInfinite(from: Int, to: Int): void {
    const arena = this.arena;
    const status = arena.status;
    const graph = arena.board.graph;
    for (let i = from; i < to; i++) {
      const v = this.bench.changed[i];
      if (status[v] === SETTLED || !arena.claim(v, arena.even) || arena.board.owners[v] !== arena.even) continue;
      for (let e = graph.offsets[v]; e < graph.offsets[v + 1]; e++) {
        const w = graph.targets[e];
        if (status[w] !== INFINITE && (status[w] < AFFECTED || this.profiles.slack(v, w) < 0)) continue;
        if (!arena.allow(v, e)) break;
      }
    }
  }
}
