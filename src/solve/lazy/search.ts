import { Column } from '../../base/column.js';
import type { Monitor } from '../../base/monitor.js';
import type { Player } from '../../game/game.js';
import { meterFor } from '../metering.js';
import { type Expansion, GatedGraph, NOWHERE } from './gated-graph.js';
import { GrowingIteration } from './growing-iteration.js';
import { KernelGraph } from './kernel-graph.js';

export interface SearchSettings {
  /** No more states than this are expanded. */
  readonly maxStates: number;
  /** For the benchmark: drop both valuations after each solve. */
  readonly fromScratch?: boolean;
  /** For the benchmark: solve after each expansion, too. */
  readonly eager?: boolean;
}

/**
 * The graph grows by at least this share between two solves, each of which takes a few passes over all of it. So all
 * solves together cost a constant times the last.
 */
const GROWTH = 1 / 6;
/** The share of each batch that goes to the oldest closed gates, whatever the walks say. It makes the search fair. */
const FAIR_SHARE = 1 / 8;
/** Following an edge in the kernel takes this share of the time of a unit of the search's other work. */
const EDGE_WEIGHT = 1 / 8;

/** Solves a game from its state 0, in turns of expanding and iterating. */
export class Search {
  readonly graph = new GatedGraph();
  readonly iterations = [new GrowingIteration(this.graph, 0), new GrowingIteration(this.graph, 1)];
  solves = 0;
  private kernelGraph: KernelGraph;
  /** By state: the last walk that got there. */
  private readonly visits = new Column();
  private walks = 0;
  /** By vertex: the gate to which its owner has been moving. */
  private readonly currentMoves = new Column();
  /** For each player, whether her current moves last led to no closed gate. */
  private readonly stuck = [false, false];
  private readonly queue = new Column();
  /** All states before this one are expanded. */
  private oldest = 0;

  /** `expand` numbers the states from 0, in the order in which it first returns them. */
  constructor(
    private readonly expand: (state: number) => Expansion<number>,
    private readonly monitor: Monitor,
    private readonly settings: SearchSettings,
  ) {
    this.kernelGraph = new KernelGraph(this.graph, meterFor(monitor, EDGE_WEIGHT));
  }

  /** The winner of state 0, once it is known. */
  get winner(): Player | undefined {
    return this.iterations.find((iteration) => iteration.wins(this.graph.gates.data[0]))?.player;
  }

  /** Undefined if `maxStates` are not enough. */
  run(): Player | undefined {
    while (this.winner === undefined && !this.full) {
      this.grow();
      this.solve();
    }
    return this.winner;
  }

  /** Expands states in the order found, while there are any and `wanted` holds. */
  expandInOrder(wanted: () => boolean): void {
    const { graph } = this;
    for (; this.oldest < graph.gates.length && !this.full && wanted(); this.oldest++) {
      const gate = graph.gates.data[this.oldest];
      if (graph.behind(gate) === NOWHERE) this.open(gate);
    }
  }

  solve(): void {
    const { meter } = this.kernelGraph;
    if (!this.kernelGraph.hasRoom) this.kernelGraph = new KernelGraph(this.graph, meter);
    this.kernelGraph.update();
    const before = meter.rounds;
    for (const iteration of this.iterations) {
      if (this.settings.fromScratch) iteration.forget();
      iteration.proceed(this.kernelGraph);
    }
    this.monitor.rounds += meter.rounds - before;
    this.solves++;
  }

  private get full(): boolean {
    return this.graph.expandedCount >= this.settings.maxStates;
  }

  private grow(): void {
    const { graph, stuck } = this;
    const before = graph.weight;
    const least = before * GROWTH;
    for (const player of [0, 1] as const) {
      stuck[player] = !this.walk(player, least, (vertex) => this.currentMove(player, vertex));
    }
    for (const player of [0, 1] as const) this.walk(player, least / 2, (vertex) => this.bestResponse(player, vertex));
    const fairUntil = graph.weight + Math.max((graph.weight - before) * FAIR_SHARE, before + least - graph.weight);
    this.expandInOrder(() => graph.weight < fairUntil);
  }

  /**
   * Follows one strategy of the player's against all moves of the opponent's, and opens the gates on the way until
   * the graph has gained `budget`. Returns whether there was one to open.
   */
  private walk(player: Player, budget: number, strategy: (vertex: number) => number): boolean {
    const { graph, visits, queue } = this;
    const [even, odd] = this.iterations;
    const before = graph.weight;
    const walk = ++this.walks;
    const visit = (gate: number): void => {
      const state = graph.states.data[gate];
      while (visits.length <= state) visits.push(0);
      if (visits.data[state] === walk || even.wins(gate) || odd.wins(gate)) return;
      visits.data[state] = walk;
      queue.push(gate);
    };
    queue.length = 0;
    visit(graph.gates.data[0]);
    for (let i = 0; i < queue.length && graph.weight < before + budget && !this.full; i++) {
      const gate = queue.data[i];
      if (graph.behind(gate) === NOWHERE) this.open(gate);
      const vertex = graph.behind(gate);
      const [from, to] = [graph.offsets.data[vertex], graph.offsets.data[vertex + 1]];
      if (graph.owners.data[vertex] === player) visit(strategy(vertex));
      else for (let e = from; e < to; e++) visit(graph.targets.data[e]);
      this.monitor.tick(1 + to - from);
    }
    return graph.weight > before;
  }

  /**
   * She starts with the first move, and keeps a move until it is lost, so that her plays close into cycles. That saves
   * 23% of the work on the smaller files of `competition`. Once all have closed and she has not won, she changes to the
   * best moves by her own valuation, which saves 5% on the larger ones.
   */
  private currentMove(player: Player, vertex: number): number {
    const { currentMoves } = this;
    const own = this.iterations[player];
    while (currentMoves.length <= vertex) currentMoves.push(NOWHERE);
    const current = currentMoves.data[vertex];
    if (this.stuck[player]) currentMoves.data[vertex] = this.bestMove(player, vertex, (v, w) => own.compare(v, w));
    else if (current === NOWHERE || this.iterations[1 - player].wins(current))
      currentMoves.data[vertex] = this.bestMove(player, vertex);
    return currentMoves.data[vertex];
  }

  /**
   * Her answer to the opponent's iteration. It loses no cycle, so until she has won, it leads to a closed gate.
   * Following it saves 11% of the work on the larger files of `competition`.
   */
  private bestResponse(player: Player, vertex: number): number {
    const other = this.iterations[1 - player];
    return this.bestMove(player, vertex, (v, w) => other.compare(w, v));
  }

  /** A gate that she wins, or else the best that is not lost. Of equal ones it is an open one, and then the first. */
  private bestMove(player: Player, vertex: number, compare?: (v: number, w: number) => number): number {
    const { graph } = this;
    const [own, other] = [this.iterations[player], this.iterations[1 - player]];
    const [from, to] = [graph.offsets.data[vertex], graph.offsets.data[vertex + 1]];
    let best = NOWHERE;
    for (let e = from; e < to; e++) {
      const gate = graph.targets.data[e];
      if (own.wins(gate)) return gate;
      if (other.wins(gate)) continue;
      if (best === NOWHERE) best = gate;
      else if (compare && own.knows(gate) && own.knows(best)) {
        const order = compare(gate, best);
        if (order > 0 || (order === 0 && graph.behind(best) === NOWHERE && graph.behind(gate) !== NOWHERE)) best = gate;
      }
    }
    return best === NOWHERE ? graph.targets.data[from] : best;
  }

  private open(gate: number): void {
    const expansion = this.expand(this.graph.states.data[gate]);
    this.graph.open(gate, expansion);
    this.monitor.tick(20 + 4 * expansion.successors.length);
    if (this.settings.eager) this.solve();
  }
}
