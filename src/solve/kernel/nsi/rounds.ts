import { setStates } from '../lists.js';
import { SLICE } from '../meter.js';
import { type Int, lesser } from '../platform.js';
import { type EscapeArena, FINITE, INFINITE, SETTLED } from './arena.js';
import { Changes } from './changes.js';
import { Dijkstra } from './dijkstra.js';
import { EscapingValuation } from './escaping.js';
import type { Profiles } from './profiles.js';
import { Repair } from './repair.js';
import type { Workbench } from './workbench.js';

/** Luttenberger's strategy iteration with non-deterministic strategies, on an arena in which Odd has no odd cycle of her own. */
export class Rounds<P extends Profiles> {
  readonly escaping: EscapingValuation<P>;
  readonly changes: Changes<P>;
  private readonly dijkstra: Dijkstra<P>;
  private readonly repair: Repair<P>;
  private valued: boolean = false;
  /** So many of the workbench's `changed` have a next value that is yet to be committed. */
  private pending: Int = 0;

  constructor(
    private readonly arena: EscapeArena,
    readonly profiles: P,
    private readonly bench: Workbench,
  ) {
    this.escaping = new EscapingValuation<P>(arena, profiles, bench);
    this.repair = new Repair<P>(arena, profiles, bench);
    this.changes = new Changes<P>(arena, profiles, bench);
    this.dijkstra = new Dijkstra<P>(arena, profiles, bench);
  }

  begin(): void {
    this.profiles.open(this.arena.vertices, this.arena.length);
    this.escaping.begin();
    this.valued = false;
  }

  /** Starts from σ_⊥, and decides the whole arena unless the meter reaches `limit` first. */
  iterate(limit: number): void {
    if ((!this.valued && !this.valueEscaping(limit)) || !this.improve(limit)) return;
    for (let i = 0; i < this.arena.length; i += SLICE) this.giveFiniteToOdd(i, lesser(this.arena.length, i + SLICE));
  }

  /** Replaces σ by I_σ until no move is strictly better (section 4.1). Returns false if the meter reaches `limit` first. */
  improve(limit: number): boolean {
    const changes = this.changes;
    const meter = this.arena.board.meter;
    if (!this.commit(limit)) return false;
    for (changes.findStrictImprovements(); changes.size > 0; changes.findNextStrictImprovements()) {
      if (meter.work >= limit) {
        setStates(this.arena.status, this.bench.changed, 0, changes.size, FINITE);
        return false;
      }
      if (!this.advance(limit)) return false;
    }
    return true;
  }

  /** One round, from the strict improvements that have been found. */
  advance(limit: number): boolean {
    const meter = this.arena.board.meter;
    this.changes.addAffected();
    this.dijkstra.raise(this.changes.size);
    meter.rounds++;
    meter.tick(16);
    this.expect(this.changes.size);
    return this.commit(limit);
  }

  private expect(size: Int): void {
    this.pending = size;
    if (!this.profiles.ordersGains()) this.repair.begin(size);
  }

  private commit(limit: number): boolean {
    if (!this.repair.proceed(limit)) return false;
    for (let i = 0; i < this.pending; i += SLICE) this.commitSlice(i, lesser(this.pending, i + SLICE));
    this.pending = 0;
    return true;
  }

  private commitSlice(from: Int, to: Int): void {
    const status = this.arena.status;
    const changed = this.bench.changed;
    for (let i = from; i < to; i++) {
      const v = changed[i];
      this.profiles.commit(v);
      if (status[v] === SETTLED) status[v] = FINITE;
    }
  }

  /** Where Odd cannot reach a vertex of Even's, she has only even cycles. */
  private valueEscaping(limit: number): boolean {
    const arena = this.arena;
    this.valued = this.escaping.proceed(limit);
    if (!this.valued) return false;
    let unsure = 0;
    for (let i = 0; i < arena.length; i++) {
      const v = arena.vertices[i];
      if (arena.status[v] === INFINITE) arena.claim(v, arena.even);
      else if (!this.profiles.ordersGains() && arena.board.owners[v] !== arena.even) this.bench.changed[unsure++] = v;
    }
    setStates(arena.status, this.bench.changed, 0, unsure, SETTLED);
    this.expect(unsure);
    return true;
  }

  /** No edge of Even's gains any more, so a cycle on which Odd keeps to tight edges has a negative profile. */
  private giveFiniteToOdd(from: Int, to: Int): void {
    const arena = this.arena;
    const graph = arena.board.graph;
    for (let i = from; i < to; i++) {
      const v = arena.vertices[i];
      if (arena.status[v] !== FINITE || !arena.claim(v, 1 - arena.even) || arena.board.owners[v] === arena.even)
        continue;
      for (let e = graph.offsets[v]; e < graph.offsets[v + 1]; e++) {
        const w = graph.targets[e];
        if (arena.status[w] === FINITE && this.profiles.isTight(v, w) && !arena.allow(v, e)) break;
      }
    }
  }
}
