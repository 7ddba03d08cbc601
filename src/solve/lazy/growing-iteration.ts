import { Column } from '../../base/column.js';
import type { Player } from '../../game/game.js';
import { EscapeArena, FINITE, INFINITE, OUTSIDE } from '../kernel/nsi/arena.js';
import { WIDEST_PACKED } from '../kernel/nsi/iteration.js';
import { PackedProfiles } from '../kernel/nsi/packed-profiles.js';
import type { Profiles } from '../kernel/nsi/profiles.js';
import { Rounds } from '../kernel/nsi/rounds.js';
import { SmallProfiles } from '../kernel/nsi/small-profiles.js';
import { TreeProfiles } from '../kernel/nsi/tree-profiles.js';
import { GATE, type GatedGraph } from './gated-graph.js';
import { GrowingBoard, type KernelGraph } from './kernel-graph.js';

/** In `moves`: the move to the sink. */
const ESCAPE = -1;

/**
 * The paper's iteration for one player on a graph that grows. She owns the gates, and at a closed one can only
 * escape. Opening it gives her one more move, so no value falls, and the iteration goes on from where it stood.
 * Every cycle passes a gate, so the opponent has none of her own. An infinite value is a win, whatever lies unexplored.
 */
export class GrowingIteration {
  /**
   * By vertex. Where the value is finite, a tight move, or ESCAPE: these paths spell out the valuation, in a form
   * that outlasts a change of the colours' weights. Where it is infinite and the vertex is hers, her winning move.
   */
  readonly moves = new Column();
  /** By vertex: 1 where the value is infinite. */
  readonly won = new Column();
  private arena!: EscapeArena;
  private rounds!: Rounds<Profiles>;

  constructor(
    private readonly graph: GatedGraph,
    readonly player: Player,
  ) {
    this.moves.push(ESCAPE);
    this.won.push(0);
  }

  /** Whether it has valued the vertex, which it has not for those added since the last `proceed`. */
  knows(vertex: number): boolean {
    return vertex < this.won.length;
  }

  wins(vertex: number): boolean {
    return this.knows(vertex) && this.won.data[vertex] === 1;
  }

  /** Above 0 if the first has the greater value. Both must be known and finite. */
  compare(v: number, w: number): number {
    return this.rounds.profiles.compareNext(v, w);
  }

  /** Drops the valuation, for a comparison with solving from scratch. */
  forget(): void {
    this.moves.length = this.won.length = 1;
  }

  proceed(kernelGraph: KernelGraph): void {
    this.prepare(kernelGraph);
    this.restoreValues();
    this.valueNewVertices();
    this.rounds.improve(Infinity);
    this.record();
    kernelGraph.meter.tick(this.graph.weight);
  }

  private prepare(kernelGraph: KernelGraph): void {
    const { graph, player } = this;
    const moved = (this.arena?.board as GrowingBoard | undefined)?.kernelGraph !== kernelGraph;
    if (moved) this.arena = new EscapeArena(new GrowingBoard(kernelGraph), player);
    const { arena } = this;
    const { board, layout, vertices } = arena;
    for (let v = arena.length + 1; v < graph.size; v++) {
      vertices[arena.length++] = v;
      board.owners[v] = graph.owners.data[v] === GATE ? player : graph.owners.data[v];
    }
    layout.plan(vertices, arena.length, player, false);
    const Kind = layout.width > WIDEST_PACKED ? TreeProfiles : layout.width > 1 ? PackedProfiles : SmallProfiles;
    if (moved || !(this.rounds.profiles instanceof Kind)) {
      this.rounds = new Rounds<Profiles>(arena, new Kind(board, layout), kernelGraph.bench);
    }
    this.rounds.profiles.open(vertices, arena.length);
  }

  /** Writes the last valuation in the present weights, from the sink backwards. */
  private restoreValues(): void {
    const { status } = this.arena;
    const [moves, won, known] = [this.moves.data, this.won.data, this.won.length];
    const path = (this.arena.board as GrowingBoard).kernelGraph.bench.spare;
    for (let v = 1; v < known; v++) status[v] = won[v] ? INFINITE : OUTSIDE;
    for (let v = 1; v < known; v++) {
      let length = 0;
      for (let w = v; w !== ESCAPE && status[w] === OUTSIDE; w = moves[w]) path[length++] = w;
      while (length-- > 0) this.follow(path[length], moves[path[length]]);
    }
  }

  /** She escapes at her new vertices. The opponent's lead to gates, which have their values by then. */
  private valueNewVertices(): void {
    const { arena, graph } = this;
    const { status, board } = arena;
    const { offsets, targets } = board.graph;
    const known = this.won.length;
    for (let v = known; v < graph.size; v++) if (board.owners[v] === this.player) this.follow(v, ESCAPE);
    for (let v = known; v < graph.size; v++) {
      if (board.owners[v] === this.player) continue;
      let least = -1;
      for (let e = offsets[v]; e < offsets[v + 1]; e++) {
        const w = targets[e];
        if (status[w] === FINITE && (least < 0 || this.compare(w, least) < 0)) least = w;
      }
      if (least < 0) status[v] = INFINITE;
      else this.follow(v, least);
    }
  }

  private follow(v: number, move: number): void {
    const { profiles } = this.rounds;
    if (move === ESCAPE) profiles.escape(v);
    else profiles.extend(v, move);
    profiles.commit(v);
    this.arena.status[v] = FINITE;
  }

  private record(): void {
    const { status, board } = this.arena;
    const { offsets, targets } = board.graph;
    const { profiles } = this.rounds;
    while (this.won.length < this.graph.size) {
      this.won.push(0);
      this.moves.push(ESCAPE);
    }
    const [moves, won] = [this.moves.data, this.won.data];
    for (let v = 1; v < this.graph.size; v++) {
      if (won[v]) continue;
      if (status[v] === INFINITE) {
        won[v] = 1;
        moves[v] = board.moves[v];
      } else if (moves[v] === ESCAPE || status[moves[v]] !== FINITE || profiles.slack(v, moves[v]) !== 0) {
        let e = offsets[v];
        while (e < offsets[v + 1] && (status[targets[e]] !== FINITE || profiles.slack(v, targets[e]) !== 0)) e++;
        moves[v] = e < offsets[v + 1] ? targets[e] : ESCAPE;
      }
    }
  }
}
