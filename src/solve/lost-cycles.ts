// Two ways to tell whether a further move would close a cycle that its owner loses, where the allowed moves have none.
import { Column } from '../base/column.js';
import type { Monitor } from '../base/monitor.js';
import type { Graph } from '../game/game.js';

/** The moves that can lie on a cycle within a region, each with its number in the game. */
export interface Moves extends Graph {
  readonly edges: Int32Array;
}

export interface Allowed {
  /** Turned round. */
  readonly into: Moves;
  /** By that number. */
  readonly isAllowed: Uint8Array;
  readonly colours: Int32Array;
  readonly winners: Uint8Array;
  readonly monitor: Monitor;
}

/** Vertices in the order of their coming, each at most once at a time. */
class Queue {
  private readonly ring: Int32Array;
  private readonly has: Uint8Array;
  private head = 0;
  length = 0;

  constructor(size: number) {
    [this.ring, this.has] = [new Int32Array(size), new Uint8Array(size)];
  }

  add(vertex: number): void {
    if (this.has[vertex]) return;
    this.has[vertex] = 1;
    this.ring[(this.head + this.length++) % this.ring.length] = vertex;
  }

  take(): number {
    const vertex = this.ring[this.head];
    this.head = (this.head + 1) % this.ring.length;
    this.length--;
    this.has[vertex] = 0;
    return vertex;
  }

  clear(): void {
    while (this.length > 0) this.take();
  }
}

/**
 * For one colour of the loser's. Among the vertices of no higher colour, no allowed move raises the level, and one from
 * this colour lowers it. So most moves are seen at once to be safe, and for the others only some levels must rise.
 */
export class Levels {
  private readonly levels: Int32Array;
  private readonly queue: Queue;
  /** Vertices, each followed by the level that it had. */
  private readonly raised = new Column();

  constructor(
    private readonly allowed: Allowed,
    private readonly colour: number,
  ) {
    const { colours } = allowed;
    [this.levels, this.queue] = [new Int32Array(colours.length), new Queue(colours.length)];
    for (let v = 0; v < colours.length; v++) if (colours[v] === colour && this.counts(v)) this.raise(v, 1);
    this.spread(-1);
  }

  /** Whether the move closes no cycle that this colour tops. If so, the levels allow for it from now on. */
  admit(from: number, to: number): boolean {
    const { levels, raised } = this;
    const level = levels[to] + +(this.allowed.colours[from] === this.colour);
    if (level <= levels[from] || !this.counts(from) || !this.counts(to)) return true;
    if (from === to) return false;
    raised.length = 0;
    this.raise(from, level);
    if (this.spread(to)) return true;
    this.queue.clear();
    for (let i = raised.length - 2; i >= 0; i -= 2) levels[raised.data[i]] = raised.data[i + 1];
    return false;
  }

  private counts(vertex: number): boolean {
    return this.allowed.colours[vertex] <= this.colour && this.allowed.winners[vertex] !== (this.colour & 1);
  }

  private raise(vertex: number, level: number): void {
    this.raised.push(vertex);
    this.raised.push(this.levels[vertex]);
    this.levels[vertex] = level;
    this.queue.add(vertex);
  }

  /** False once `fixed` would have to rise. */
  private spread(fixed: number): boolean {
    const { levels, queue, colour } = this;
    const { into, isAllowed, colours, monitor } = this.allowed;
    const { offsets, targets: sources, edges } = into;
    while (queue.length > 0) {
      const w = queue.take();
      monitor.tick(1 + offsets[w + 1] - offsets[w]);
      for (let i = offsets[w], end = offsets[w + 1], below = levels[w]; i < end; i++) {
        const u = sources[i];
        const level = colours[u] === colour ? below + 1 : below;
        if (levels[u] >= level || colours[u] > colour || !isAllowed[edges[i]]) continue;
        if (u === fixed) return false;
        this.raise(u, level);
      }
    }
    return true;
  }
}

const UNSEEN = -1;

/** For any number of colours: a search backwards from a vertex, which may take in its whole component. */
export class WaysBack {
  /** By vertex: of the highest colours on its ways to the search's start, the best for the opponent. */
  private readonly tops: Int32Array;
  private readonly queue: Queue;

  constructor(private readonly allowed: Allowed) {
    [this.tops, this.queue] = [new Int32Array(allowed.colours.length).fill(UNSEEN), new Queue(allowed.colours.length)];
  }

  /** Those of the targets to which a move from `start` closes a lost cycle. */
  losing(start: number, targets: Int32Array): Set<number> {
    const { tops, queue } = this;
    const { into, isAllowed, colours, winners, monitor } = this.allowed;
    const [wanted, found, seen] = [new Set(targets), new Set<number>(), [] as number[]];
    const isLost = (top: number): boolean => (top & 1) !== winners[start];
    const reach = (u: number, top: number): void => {
      const before = tops[u];
      // A lost top is the better the higher it is, and a won one the lower.
      if (before === UNSEEN) seen.push(u);
      else if (isLost(top) ? isLost(before) && before >= top : isLost(before) || before <= top) return;
      if (isLost(top) && wanted.has(u)) found.add(u);
      tops[u] = top;
      queue.add(u);
    };
    for (reach(start, colours[start]); queue.length > 0 && found.size < wanted.size;) {
      const w = queue.take();
      monitor.tick(1 + into.offsets[w + 1] - into.offsets[w]);
      for (let i = into.offsets[w], top = tops[w]; i < into.offsets[w + 1]; i++) {
        const u = into.targets[i];
        if (u !== start && isAllowed[into.edges[i]]) reach(u, Math.max(top, colours[u]));
      }
    }
    queue.clear();
    for (const u of seen) tops[u] = UNSEEN;
    return found;
  }
}
