import { setStates } from '../lists.js';
import { SLICE } from '../meter.js';
import { copyInts, type Int, lesser } from '../platform.js';
import { AFFECTED, type EscapeArena, FINITE, INFINITE, WATCHED } from './arena.js';
import type { Profiles } from './profiles.js';
import { NOTES, OPEN, type Workbench } from './workbench.js';

/** Whether the edge is in I_σ, for a vertex of Even's whose value rises. */
export function allows<P extends Profiles>(v: Int, w: Int, profiles: P, bench: Workbench): boolean {
  return bench.improving[v] === 1 ? profiles.slack(v, w) >= 0 : profiles.isTight(v, w);
}

/** The vertices whose value rises in the coming round (the footnote to the proposition on Dijkstra). */
export class Changes<P extends Profiles> {
  /** They are the first `size` of the workbench's `changed`. */
  size: Int = 0;
  private spareCount: Int = 0;

  constructor(
    private readonly arena: EscapeArena,
    private readonly profiles: P,
    private readonly bench: Workbench,
  ) {}

  /** Starts the set with the sources of all strict improvements. */
  findStrictImprovements(): void {
    const length = this.arena.length;
    this.size = 0;
    for (let i = 0; i < length; i += SLICE) this.collectImprovable(i, lesser(length, i + SLICE));
    setStates(this.arena.status, this.bench.changed, 0, this.size, AFFECTED);
  }

  /** The same after a round, when only an edge into a changed vertex can be a strict improvement. */
  findNextStrictImprovements(): void {
    if (this.profiles.ordersGains() && 3 * this.size > this.arena.length) return this.findStrictImprovements();
    this.spareCount = 0;
    for (let i = 0; i < this.size; i += SLICE) this.improveTowards(i, lesser(this.size, i + SLICE));
    this.size = this.spareCount;
    copyInts(this.bench.spare, 0, this.bench.changed, 0, this.size);
  }

  /** Extends the set to Even's attractor along tight edges. They form no cycle, so exactly these values rise. */
  addAffected(): void {
    const status = this.arena.status;
    const spare = this.bench.spare;
    const improvable = this.size;
    this.spareCount = 0;
    for (let i = 0, end = 0; i < this.size; i = end) {
      end = lesser(this.size, i + SLICE);
      if (this.profiles.ordersGains()) this.affectPredecessors(i, end);
      else this.affectAll(i, end);
    }
    setStates(this.bench.improving, this.bench.changed, 0, improvable, 1);
    setStates(this.bench.improving, this.bench.changed, improvable, this.size, 0);
    for (let i = 0; i < this.spareCount; i++) if (status[spare[i]] === WATCHED) status[spare[i]] = FINITE;
    if (16 * this.size > this.arena.length) this.reorder();
  }

  /** Lists the set in the arena's order, in which later passes over it read memory in sequence. */
  private reorder(): void {
    const status = this.arena.status;
    const vertices = this.arena.vertices;
    const changed = this.bench.changed;
    for (let i = 0, found = 0, size = this.size; found < size; i++) {
      changed[found] = vertices[i];
      found += status[vertices[i]] === AFFECTED ? 1 : 0;
    }
  }

  private collectImprovable(from: Int, to: Int): void {
    const arena = this.arena;
    const status = arena.status;
    const owners = arena.board.owners;
    const offsets = arena.board.graph.offsets;
    const targets = arena.board.graph.targets;
    const profiles = this.profiles;
    let work = 0;
    for (let i = from; i < to; i++) {
      const v = arena.vertices[i];
      if (status[v] !== FINITE || owners[v] !== arena.even) continue;
      for (let e = offsets[v], end = offsets[v + 1]; e < end; e++, work++) {
        const w = targets[e];
        if (status[w] !== INFINITE && (status[w] !== FINITE || profiles.slack(v, w) <= 0)) continue;
        this.bench.changed[this.size++] = v;
        break;
      }
    }
    arena.board.meter.tick(((to - from) >> 2) + ((work * profiles.cost()) >> 1));
  }

  private improveTowards(from: Int, to: Int): void {
    const arena = this.arena;
    const status = arena.status;
    const owners = arena.board.owners;
    const offsets = arena.board.predecessors.offsets;
    const sources = arena.board.predecessors.targets;
    const profiles = this.profiles;
    let work = 0;
    for (let i = from; i < to; i++) {
      const w = this.bench.changed[i];
      for (let e = offsets[w], end = offsets[w + 1]; e < end; e++, work++) {
        const v = sources[e];
        if (status[v] !== FINITE || owners[v] !== arena.even) continue;
        if (status[w] !== INFINITE && profiles.slack(v, w) <= 0) continue;
        status[v] = AFFECTED;
        this.bench.spare[this.spareCount++] = v;
      }
    }
    arena.board.meter.tick((work * profiles.cost()) >> 1);
  }

  private affectPredecessors(from: Int, to: Int): void {
    const arena = this.arena;
    const status = arena.status;
    const owners = arena.board.owners;
    const offsets = arena.board.predecessors.offsets;
    const sources = arena.board.predecessors.targets;
    const changed = this.bench.changed;
    const profiles = this.profiles;
    let work = 0;
    for (let i = from; i < to; i++) {
      const w = changed[i];
      for (let e = offsets[w], end = offsets[w + 1]; e < end; e++, work++) {
        const v = sources[e];
        if ((status[v] !== FINITE && status[v] !== WATCHED) || !profiles.isTight(v, w)) continue;
        if (owners[v] !== arena.even && !this.isLastTightEdge(v, w)) continue;
        status[v] = AFFECTED;
        changed[this.size++] = v;
      }
    }
    arena.board.meter.tick(work * profiles.cost());
  }

  /** The same without a branch on the data. It also takes Odd's vertices that have another tight edge, and so gain nothing. */
  private affectAll(from: Int, to: Int): void {
    const status = this.arena.status;
    const offsets = this.arena.board.predecessors.offsets;
    const sources = this.arena.board.predecessors.targets;
    const changed = this.bench.changed;
    const profiles = this.profiles;
    let size = this.size;
    let work = 0;
    for (let i = from; i < to; i++) {
      const w = changed[i];
      for (let e = offsets[w], end = offsets[w + 1]; e < end; e++, work++) {
        const v = sources[e];
        const state = status[v];
        const rises = (state === FINITE ? 1 : 0) & (profiles.isTight(v, w) ? 1 : 0);
        status[v] = state + rises * (AFFECTED - FINITE);
        changed[size] = v;
        size += rises;
      }
    }
    this.size = size;
    this.arena.board.meter.tick(work * profiles.cost());
  }

  /** For Odd's vertex v, whose tight edge to w has just been affected. */
  private isLastTightEdge(v: Int, w: Int): boolean {
    const status = this.arena.status;
    const notes = this.bench.notes;
    if (status[v] === WATCHED) {
      notes[NOTES * v + OPEN] -= 1;
      return notes[NOTES * v + OPEN] === 0;
    }
    const graph = this.arena.board.graph;
    let others = 0;
    for (let e = graph.offsets[v], end = graph.offsets[v + 1]; e < end; e++) {
      const other = graph.targets[e];
      if (other !== w && status[other] >= FINITE && this.profiles.isTight(v, other)) others++;
    }
    this.arena.board.meter.work += graph.offsets[v + 1] - graph.offsets[v];
    if (others === 0) return true;
    status[v] = WATCHED;
    notes[NOTES * v + OPEN] = others;
    this.bench.spare[this.spareCount++] = v;
    return false;
  }
}
