import { setStates } from '../lists.js';
import { SLICE } from '../meter.js';
import { type Int, lesser } from '../platform.js';
import { AFFECTED, DEFERRED, type EscapeArena, FINITE, SETTLED } from './arena.js';
import { allows } from './changes.js';
import type { Profiles } from './profiles.js';
import { BEST, NOTES, OPEN, type Workbench } from './workbench.js';

/**
 * Makes the next values exact where they were settled out of order. Each is then that of some path, but Odd may have
 * a better one. She takes her better moves, all that rests on them is valued again, and so on until she has none. All
 * cycles are good for Even, so none arises, and each pass does at least what one of Bellman and Ford's would.
 */
export class Repair<P extends Profiles> {
  /** Odd's vertices that have a better move are the first so many of the workbench's `spare`, and DEFERRED. */
  private wrong: Int = 0;
  /** The same for those that are valued again, which are AFFECTED until they are in `settled`. */
  private stale: Int = 0;
  private valued: Int = 0;

  constructor(
    private readonly arena: EscapeArena,
    private readonly profiles: P,
    private readonly bench: Workbench,
  ) {}

  /** For those of the first `size` of `changed` that are SETTLED while some of their successors were open. */
  begin(size: Int): void {
    for (let i = 0; i < size; i += SLICE) this.inspect(i, lesser(size, i + SLICE));
  }

  /** Returns whether it is complete before the meter reaches `limit`. */
  proceed(limit: number): boolean {
    while (this.wrong > 0 && this.arena.board.meter.work < limit) {
      setStates(this.arena.status, this.bench.spare, 0, this.wrong, AFFECTED);
      this.stale = this.wrong;
      this.wrong = this.valued = 0;
      for (let i = 0; i < this.stale;) i = this.spread(i, lesser(this.stale, i + SLICE));
      for (let i = 0; i < this.stale; i += SLICE) this.count(i, lesser(this.stale, i + SLICE));
      for (let i = 0; i < this.valued;) i = this.value(i, lesser(this.valued, i + SLICE));
    }
    return this.wrong === 0;
  }

  private inspect(from: Int, to: Int): void {
    const status = this.arena.status;
    const graph = this.arena.board.graph;
    const notes = this.bench.notes;
    let work = 0;
    for (let i = from; i < to; i++) {
      const v = this.bench.changed[i];
      if (status[v] !== SETTLED || notes[NOTES * v + OPEN] === 0) continue;
      for (let e = graph.offsets[v], end = graph.offsets[v + 1]; e < end; e++, work++)
        if (status[graph.targets[e]] >= FINITE) this.offer(v, graph.targets[e]);
    }
    this.arena.board.meter.tick(work * this.profiles.cost());
  }

  private offer(v: Int, w: Int): void {
    const best = this.bench.notes[NOTES * v + BEST];
    if (w === best || this.profiles.compareNext(w, best) >= 0) return;
    this.bench.notes[NOTES * v + BEST] = w;
    if (this.arena.status[v] === SETTLED) this.bench.spare[this.wrong++] = v;
    this.arena.status[v] = DEFERRED;
  }

  /** Adds those whose path goes on with a stale vertex. Returns `to`. */
  private spread(from: Int, to: Int): Int {
    const status = this.arena.status;
    const predecessors = this.arena.board.predecessors;
    const stale = this.bench.spare;
    for (let i = from; i < to; i++) {
      const w = stale[i];
      for (let e = predecessors.offsets[w], end = predecessors.offsets[w + 1]; e < end; e++) {
        const v = predecessors.targets[e];
        if (status[v] !== SETTLED || this.bench.notes[NOTES * v + BEST] !== w) continue;
        status[v] = AFFECTED;
        stale[this.stale++] = v;
      }
    }
    return to;
  }

  private waitsFor(v: Int, w: Int): boolean {
    if (this.arena.board.owners[v] === this.arena.even) return allows<P>(v, w, this.profiles, this.bench);
    return this.bench.notes[NOTES * v + BEST] === w;
  }

  private count(from: Int, to: Int): void {
    const graph = this.arena.board.graph;
    let work = 0;
    for (let i = from; i < to; i++) {
      const v = this.bench.spare[i];
      let open = 0;
      for (let e = graph.offsets[v], end = graph.offsets[v + 1]; e < end; e++, work++)
        if (this.arena.status[graph.targets[e]] === AFFECTED && this.waitsFor(v, graph.targets[e])) open++;
      this.bench.notes[NOTES * v + OPEN] = open;
      if (open === 0) this.bench.settled[this.valued++] = v;
    }
    this.arena.board.meter.tick(3 * work * this.profiles.cost());
  }

  private value(from: Int, to: Int): Int {
    const arena = this.arena;
    const status = arena.status;
    const predecessors = arena.board.predecessors;
    const notes = this.bench.notes;
    for (let i = from; i < to; i++) {
      const w = this.bench.settled[i];
      this.follow(w);
      for (let e = predecessors.offsets[w], end = predecessors.offsets[w + 1]; e < end; e++) {
        const v = predecessors.targets[e];
        if (status[v] === AFFECTED) {
          if (!this.waitsFor(v, w)) continue;
          notes[NOTES * v + OPEN] -= 1;
          if (notes[NOTES * v + OPEN] === 0) this.bench.settled[this.valued++] = v;
        } else if (status[v] >= SETTLED && arena.board.owners[v] !== arena.even) this.offer(v, w);
      }
    }
    return to;
  }

  /** Takes the owner's best among the moves that have a value. */
  private follow(v: Int): void {
    const status = this.arena.status;
    const graph = this.arena.board.graph;
    const maximising = this.arena.board.owners[v] === this.arena.even;
    let best = this.bench.notes[NOTES * v + BEST];
    for (let e = graph.offsets[v], end = graph.offsets[v + 1]; e < end; e++) {
      const w = graph.targets[e];
      if (w === best || status[w] < FINITE || status[w] === AFFECTED) continue;
      if (
        maximising
          ? allows<P>(v, w, this.profiles, this.bench) && this.profiles.compareNext(w, best) > 0
          : this.profiles.compareNext(w, best) < 0
      )
        best = w;
    }
    this.bench.notes[NOTES * v + BEST] = best;
    this.profiles.extend(v, best);
    status[v] = SETTLED;
  }
}
