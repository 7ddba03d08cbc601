import { ComponentFinder } from './components.js';
import { Graph, reversed } from './graph.js';
import { type Meter, SLICE } from './meter.js';
import { type Bytes, copyInts, fillBytes, type Int, type Ints, lesser, newBytes, newInts } from './platform.js';
import { Sweeps } from './sweeps.js';

/** In `winners`, as in a Solution. */
export const UNDECIDED: Int = 2;

/** Up to this many successors, looking at them again is cheaper than remembering how far one got. */
export const FEW_SUCCESSORS: Int = 8;

/**
 * A game and what is decided so far; every stage of solving works on one board.
 *
 * A stage may claim any set that a player wins, with moves that stay in it or lead to what she has won before.
 * After `attract`, no owner gains by moving to a decided vertex, so the undecided part is again a game, with the
 * same winners as the whole.
 */
export class Board {
  readonly winners: Bytes;
  /** Final where the owner wins. */
  readonly moves: Ints;
  /** Per edge, 1 for a winning move besides the one in `moves`. Kept only for a permissive solution. */
  readonly extraMoves: Bytes;
  /** The vertices decided while `keepsLog` is set, in the order of their claims. */
  readonly log: Ints;
  logged: Int = 0;
  /** Until a stage needs the log, it is just the attractor's queue, and stays in the memory that it has touched. */
  keepsLog: boolean = false;
  /** A number a vertex for any stage's use. Each leaves it all zero. */
  readonly scratch: Ints;
  decided: Int = 0;
  wonByOdd: Int = 0;
  /** Set once every self-loop that its owner wins is claimed: the others are no way out of an attractor. */
  loopsLose: boolean = false;
  /** How much of the log has had its predecessors seen. */
  private attracted: Int = 0;
  /** How many leading successors of a vertex with many are known to be lost for its owner. */
  private readonly lostSuccessors: Ints;
  readonly sweeps: Sweeps;
  private turned: Graph | null = null;
  private finder: ComponentFinder | null = null;

  /** A colour has its priority's parity, the highest decides, and all are below `colourBound`. */
  constructor(
    readonly graph: Graph,
    readonly owners: Bytes,
    readonly colours: Ints,
    public colourBound: Int,
    readonly permissive: boolean,
    readonly meter: Meter,
  ) {
    const winners = newBytes(graph.size);
    fillBytes(winners, UNDECIDED, graph.size);
    this.winners = winners;
    this.moves = newInts(graph.size);
    this.extraMoves = newBytes(permissive ? graph.offsets[graph.size] : 0);
    this.log = newInts(graph.size);
    this.sweeps = new Sweeps(graph);
    this.scratch = newInts(graph.size);
    this.lostSuccessors = newInts(graph.size);
  }

  /** Built when first asked for. Some games never need it. */
  get predecessors(): Graph {
    if (!this.turned) this.turned = reversed(this.graph, this.meter);
    return this.turned!;
  }

  get prefersSweeps(): boolean {
    return this.turned === null && this.sweeps.pay;
  }

  get components(): ComponentFinder {
    if (!this.finder) this.finder = new ComponentFinder(this.graph, this.meter);
    return this.finder!;
  }

  get solved(): boolean {
    return this.decided === this.graph.size;
  }

  /** For an undecided vertex. The move counts only where the winner owns it. */
  claim(vertex: Int, winner: Int, move: Int): void {
    this.winners[vertex] = winner;
    this.moves[vertex] = move;
    this.log[this.logged++] = vertex;
    this.decided++;
    this.wonByOdd += winner;
  }

  /** Adds both players' attractors to what was claimed. */
  attract(): void {
    while (this.attracted < this.logged && !this.solved && this.prefersSweeps) this.sweep();
    while (this.attracted < this.logged && !this.solved) {
      const from = this.attracted;
      this.attracted = lesser(this.logged, from + SLICE);
      this.attractTo(from, this.attracted);
      if (2 * this.attracted >= this.logged) this.shortenLog();
    }
    this.meter.decided = this.decided;
  }

  private shortenLog(): void {
    if (this.keepsLog) return;
    this.logged -= this.attracted;
    copyInts(this.log, this.attracted, this.log, 0, this.logged);
    this.attracted = 0;
  }

  private sweep(): void {
    const sweeps = this.sweeps;
    this.attracted = this.logged;
    this.shortenLog();
    for (let v = sweeps.begin(); v !== sweeps.endOfSlice(v); v = sweeps.endOfSlice(v))
      this.sweepSlice(v, sweeps.endOfSlice(v));
  }

  private sweepSlice(from: Int, to: Int): void {
    const winners = this.winners;
    const offsets = this.graph.offsets;
    const targets = this.graph.targets;
    const step = this.sweeps.step;
    const before = this.decided;
    const loopsLose = this.loopsLose;
    let work = ((to - from) * step) >> 1;
    for (let v = from; v !== to; v += step) {
      if (winners[v] !== UNDECIDED) continue;
      const owner = this.owners[v];
      const end = offsets[v + 1];
      const useless = loopsLose ? v : -1;
      let hope = 0;
      let e = offsets[v];
      work += end - e;
      for (; e < end && winners[targets[e]] !== owner; e++) if (targets[e] !== useless) hope |= winners[targets[e]];
      if (e < end) this.claim(v, owner, targets[e]);
      else if ((hope & UNDECIDED) === 0) this.claim(v, 1 - owner, -1);
    }
    this.sweeps.account(work, this.decided - before);
    this.meter.tick(work >> 2);
  }

  private attractTo(from: Int, to: Int): void {
    const winners = this.winners;
    const owners = this.owners;
    const offsets = this.predecessors.offsets;
    const sources = this.predecessors.targets;
    let work = 0;
    for (let i = from; i < to; i++) {
      const v = this.log[i];
      const winner = winners[v];
      const end = offsets[v + 1];
      work += end - offsets[v] + 1;
      for (let e = offsets[v]; e < end; e++) {
        const u = sources[e];
        if (winners[u] === UNDECIDED && (owners[u] === winner || !this.canAvoid(u, winner))) this.claim(u, winner, v);
      }
    }
    this.meter.tick(work);
  }

  private canAvoid(vertex: Int, winner: Int): boolean {
    const winners = this.winners;
    const targets = this.graph.targets;
    const first = this.graph.offsets[vertex];
    const end = this.graph.offsets[vertex + 1];
    const many = end - first > FEW_SUCCESSORS;
    const useless = this.loopsLose ? vertex : -1;
    let e = many ? first + this.lostSuccessors[vertex] : first;
    while (e < end && (winners[targets[e]] === winner || targets[e] === useless)) e++;
    if (many) this.lostSuccessors[vertex] = e - first;
    return e < end;
  }
}
