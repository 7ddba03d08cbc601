import type { Board } from '../board.js';
import { solveOwnCycles } from '../own-cycles.js';
import { type ArenaSettings, EscapeArena, FINITE } from './arena.js';
import { Changes } from './changes.js';
import { Dijkstra } from './dijkstra.js';
import { EscapingValuation } from './escaping.js';

/** Luttenberger's strategy iteration with non-deterministic strategies, on one part of a board after another. */
export class StrategyIteration {
  private readonly arena: EscapeArena;
  private readonly escaping: EscapingValuation;
  private readonly changes: Changes;
  private readonly dijkstra: Dijkstra;

  constructor(
    private readonly board: Board,
    settings: ArenaSettings,
  ) {
    const counts = new Int32Array(board.game.size);
    this.arena = new EscapeArena(board, settings);
    this.escaping = new EscapingValuation(this.arena);
    this.changes = new Changes(this.arena, counts);
    this.dijkstra = new Dijkstra(this.arena, counts);
  }

  /**
   * Solves a part from which no edge leads to another undecided vertex. If `budget` units of work do not
   * suffice, it keeps what `player` has won so far.
   */
  solve(part: Int32Array, player = 0, budget = Infinity): void {
    const { arena, board } = this;
    solveOwnCycles(board, part, 1 - player);
    const vertices = board.undecided(part);
    if (vertices.length === 0) return;
    const limit = board.monitor.work + budget;
    arena.open(vertices, player);
    if (this.escaping.compute(limit)) this.claim(this.iterate(limit));
    arena.close();
    board.attract(player === 0 ? 'nsi' : 'nsi-dual');
  }

  /** Replaces σ by I_σ until no move is strictly better (section 4.1). Returns whether it got there. */
  private iterate(limit: number): boolean {
    const { changes, dijkstra } = this;
    const { monitor } = this.board;
    for (changes.findStrictImprovements(); changes.size > 0; changes.findNextStrictImprovements()) {
      if (monitor.work >= limit) return false;
      changes.addAffected();
      dijkstra.raise(changes);
      monitor.rounds++;
    }
    return true;
  }

  private claim(optimal: boolean): void {
    const { board } = this;
    const { vertices, even } = this.arena;
    for (let i = 0; i < vertices.length; i++) {
      const v = vertices[i];
      if (this.arena.isInfinite(v)) board.claim(v, even);
      else if (optimal) {
        if (board.game.owners[v] !== even) this.takeTightEdges(v);
        board.claim(v, 1 - even);
      }
    }
  }

  /** No edge of Even's gains any more, so a cycle on which Odd loses nothing has a negative profile. */
  private takeTightEdges(v: number): void {
    const { game, moves, extraMoves } = this.board;
    const { status, profiles } = this.arena;
    for (let e = game.offsets[v]; e < game.offsets[v + 1]; e++) {
      const w = game.targets[e];
      if (status[w] !== FINITE || profiles.slack(v, w) !== 0) continue;
      moves[v] = w;
      if (!extraMoves) return;
      extraMoves[e] = 1;
    }
  }
}
