import { SLICE } from '../meter.js';
import { Partition } from '../partition.js';
import { type Bytes, type Int, lesser, newBytes } from '../platform.js';
import { type EscapeArena, FINITE, INFINITE } from './arena.js';
import type { Profiles } from './profiles.js';
import { BEST, NOTES, OPEN, type Workbench } from './workbench.js';

/**
 * Values the strategy σ_⊥, under which Even always escapes and Odd picks a least path to a vertex of Even's.
 * Weights are negative too, so Odd's vertices take Bellman-Ford; components keep it to one pass outside cycles.
 */
export class EscapingValuation<P extends Profiles> {
  /** The components of Odd's vertices. The present one is a ring buffer, with `waiting` vertices from `head` on. */
  private readonly components: Partition;
  private head: Int = 0;
  private waiting: Int = 0;
  /** 1 for a vertex that has been through the queue and is not in it now. */
  private readonly idle: Bytes;

  constructor(
    private readonly arena: EscapeArena,
    private readonly profiles: P,
    private readonly bench: Workbench,
  ) {
    this.components = new Partition(arena.board.graph.size);
    this.idle = newBytes(arena.board.graph.size);
  }

  /** Values Even's vertices, and those of Odd's whose successors have their value by then. */
  begin(): void {
    const length = this.arena.length;
    const finder = this.arena.board.components;
    let rest = 0;
    for (let i = 0; i < length; i += SLICE) this.escape(i, lesser(length, i + SLICE));
    for (let i = 0; i < length; i += SLICE) rest = this.lowerDirect(i, lesser(length, i + SLICE), rest);
    this.components.reset(rest);
    this.components.split(finder, finder.find(this.components.vertices, rest), 1);
    this.waiting = 0;
  }

  /** Returns whether it is complete before the meter reaches `limit`. */
  proceed(limit: number): boolean {
    while (this.arena.board.meter.work < limit) {
      if (this.waiting === 0) {
        if (!this.components.next()) return true;
        this.head = 0;
        this.waiting = this.components.length;
      }
      this.lowerNext();
    }
    return false;
  }

  private escape(from: Int, to: Int): void {
    const arena = this.arena;
    for (let i = from; i < to; i++) {
      const v = arena.vertices[i];
      const own = arena.board.owners[v] === arena.even;
      arena.status[v] = own ? FINITE : INFINITE;
      this.idle[v] = 0;
      if (!own) continue;
      this.profiles.escape(v);
      this.profiles.commit(v);
    }
    arena.board.meter.tick(((to - from) * this.profiles.cost()) >> 1);
  }

  private lowerDirect(from: Int, to: Int, rest: Int): Int {
    const arena = this.arena;
    const status = arena.status;
    const offsets = arena.board.graph.offsets;
    const targets = arena.board.graph.targets;
    for (let i = from; i < to; i++) {
      const v = arena.vertices[arena.length - 1 - i];
      if (status[v] !== INFINITE) continue;
      let e = offsets[v];
      while (e < offsets[v + 1] && status[targets[e]] !== INFINITE) e++;
      if (e < offsets[v + 1]) this.components.vertices[rest++] = v;
      else this.lower(v);
    }
    return rest;
  }

  /** No edge leads from an earlier component into this one, so an idle predecessor is one of its own. */
  private lowerNext(): void {
    const queue = this.components.vertices;
    const first = this.components.from;
    const length = this.components.length;
    const v = queue[first + this.head];
    this.head = (this.head + 1) % length;
    this.waiting--;
    if (this.lower(v) && length > 1) {
      const predecessors = this.arena.board.predecessors;
      for (let e = predecessors.offsets[v]; e < predecessors.offsets[v + 1]; e++) {
        const u = predecessors.targets[e];
        if (this.arena.status[u] < INFINITE || this.idle[u] === 0) continue;
        this.idle[u] = 0;
        queue[first + ((this.head + this.waiting++) % length)] = u;
      }
    }
    this.idle[v] = 1;
  }

  /** Gives Odd's vertex `v` the least value that its successors offer. Returns whether that is a change. */
  private lower(v: Int): boolean {
    const status = this.arena.status;
    const offsets = this.arena.board.graph.offsets;
    const targets = this.arena.board.graph.targets;
    const profiles = this.profiles;
    let best = -1;
    for (let e = offsets[v]; e < offsets[v + 1]; e++) {
      const w = targets[e];
      if (status[w] === FINITE && (best < 0 || profiles.compareNext(w, best) < 0)) best = w;
    }
    this.arena.board.meter.tick((offsets[v + 1] - offsets[v]) * profiles.cost());
    if (best < 0 || (status[v] === FINITE && (!profiles.ordersGains() || profiles.slack(v, best) >= 0))) return false;
    this.bench.notes[NOTES * v + BEST] = best;
    this.bench.notes[NOTES * v + OPEN] = 1;
    profiles.extend(v, best);
    profiles.commit(v);
    status[v] = FINITE;
    return true;
  }
}
