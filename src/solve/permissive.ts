import type { Monitor } from '../base/monitor.js';
import { coloursOf } from '../game/colours.js';
import type { GameData, Graph } from '../game/game.js';
import type { Strategies } from '../game/solution.js';
import { allVertices, verticesWhere } from '../game/vertex-lists.js';
import { componentFinder } from './components.js';
import type { Outcome } from './engine.js';
import type { ComponentFinder } from './kernel/components.js';

type Solved = Pick<Outcome, 'winners' | 'moves' | 'extraMoves'>;

/** Passes over the game after which the remaining components get the one-step rule, which keeps the cost linear. */
const PASSES = 24;

/**
 * Widens the winning strategies on a solved board.
 *
 * It starts from all moves within the regions, and cuts only where a cycle could be lost. The solver's own moves
 * are never cut; as all their cycles are won, they tell which of the others are safe.
 */
export function widen(game: GameData, outcome: Solved, monitor: Monitor, passes = PASSES): Strategies {
  return new Widening(game, outcome, monitor).run(passes);
}

class Widening {
  /** The edges still allowed, and those known to win. In both, an absent edge leads to the extra vertex `nowhere`. */
  private readonly allowed: Graph;
  private readonly known: Graph;
  private readonly nowhere: number;
  private readonly allowedComponents: ComponentFinder;
  private readonly knownComponents: ComponentFinder;
  /** From 1 within the component being cut, 0 elsewhere. */
  private readonly levels: Int32Array;

  constructor(
    private readonly game: GameData,
    private readonly outcome: Solved,
    private readonly monitor: Monitor,
  ) {
    const { winners, moves, extraMoves } = outcome;
    const { size, offsets, targets, owners } = game;
    this.nowhere = size;
    this.allowed = { size: size + 1, offsets, targets: targets.slice() };
    this.known = { size: size + 1, offsets, targets: targets.slice() };
    for (let v = 0; v < size; v++) {
      if (winners[v] !== owners[v]) continue;
      for (let e = offsets[v]; e < offsets[v + 1]; e++) {
        if (winners[targets[e]] !== winners[v]) this.allowed.targets[e] = size;
        if (targets[e] !== moves[v] && !extraMoves[e]) this.known.targets[e] = size;
      }
    }
    this.allowedComponents = componentFinder(this.allowed, monitor);
    this.knownComponents = componentFinder(this.known, monitor);
    this.levels = new Int32Array(size + 1);
  }

  run(passes: number): Strategies {
    const { game, monitor, allowedComponents: finder } = this;
    const { winners } = this.outcome;
    const colours = coloursOf(game).of;
    const limit = monitor.work + passes * (game.targets.length + 6 * game.size + 1e5);
    const pending = [allVertices(game.size)];
    for (let members = pending.pop(); members; members = pending.pop()) {
      for (let i = 0, count = finder.find(members, members.length); i < count; i++) {
        if (!finder.hasCycle(i)) continue;
        const component = finder.vertices.subarray(finder.startOf(i), finder.ends[i]);
        const winner = winners[component[0]];
        let top = -1;
        let bad = -1;
        for (const v of component) {
          top = Math.max(top, colours[v]);
          if ((colours[v] & 1) !== winner) bad = Math.max(bad, colours[v]);
        }
        if (bad < 0) continue;
        if (monitor.work >= limit) {
          this.cut(component, () => true);
          continue;
        }
        // Every cycle through a vertex above `bad` is won, and after the cut none passes through one of colour `bad`.
        if (top === bad) this.cut(component, (v) => colours[v] === bad);
        pending.push(verticesWhere(component, (v) => colours[v] < bad || (colours[v] === bad && top > bad)));
      }
    }
    return this.strategies();
  }

  /**
   * A vertex's level is the most `counted` components that a play along known moves can pass through from there.
   * Keeps the moves that raise no level and lower it at a counted vertex, so only known moves cycle through one.
   */
  private cut(component: Int32Array, counted: (vertex: number) => boolean): void {
    const { levels, known, allowed } = this;
    const { offsets } = known;
    const { vertices, ends } = this.knownComponents;
    const count = this.knownComponents.find(component, component.length);
    for (let i = 0, from = 0; i < count; from = ends[i++]) {
      let level = 1;
      for (let k = from; k < ends[i]; k++) {
        const v = vertices[k];
        for (let e = offsets[v]; e < offsets[v + 1]; e++) level = Math.max(level, levels[known.targets[e]]);
      }
      if (counted(vertices[from])) level++;
      for (let k = from; k < ends[i]; k++) levels[vertices[k]] = level;
    }
    for (const v of component) {
      const highest = counted(v) ? levels[v] - 1 : levels[v];
      for (let e = offsets[v]; e < offsets[v + 1]; e++) {
        if (known.targets[e] === this.nowhere && levels[allowed.targets[e]] > highest)
          allowed.targets[e] = this.nowhere;
      }
    }
    for (const v of component) levels[v] = 0;
  }

  private strategies(): Strategies {
    const { game } = this;
    const { winners } = this.outcome;
    const moves = this.allowed.targets;
    const offsets = new Int32Array(game.size + 1);
    let count = 0;
    for (let v = 0; v < game.size; v++) {
      const end = winners[v] === game.owners[v] ? game.offsets[v + 1] : 0;
      for (let e = game.offsets[v]; e < end; e++) if (moves[e] !== this.nowhere) moves[count++] = moves[e];
      offsets[v + 1] = count;
    }
    return { moves: moves.slice(0, count), offsets };
  }
}
