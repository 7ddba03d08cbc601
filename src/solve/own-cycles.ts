import { cyclicComponents, verticesWhere } from '../game/components.js';
import { UNDECIDED } from '../game/solution.js';
import type { Board } from './board.js';
import { highestWinningColour } from './winning-colour.js';

/** Peeling one colour at a time is quickest on real games, but quadratic on some; past this depth, bisect. */
const PEELINGS = 4;

/**
 * Gives `player` every cycle that she wins among her own vertices, and the attractor to them.
 * For Odd this establishes the paper's assumption in section 4.
 */
export function solveOwnCycles(board: Board, vertices: Int32Array, player: number): void {
  const { game, winners } = board;
  const colours = board.colours.of;
  const pending = [{ members: verticesWhere(vertices, (v) => game.owners[v] === player), depth: 0 }];
  for (let part = pending.pop(); part; part = pending.pop()) {
    for (const component of cyclicComponents(game, board.components.find(board.undecided(part.members)))) {
      // Her attractor takes a component of her own vertices whole or not at all.
      if (winners[component[0]] !== UNDECIDED) continue;
      let top = component[0];
      let best = -1;
      for (let i = 0; i < component.length; i++) {
        const colour = colours[component[i]];
        if (colour > colours[top]) top = component[i];
        if (colour > best && (colour & 1) === player) best = colour;
      }
      if (best === colours[top]) {
        claimAround(board, component, top, player);
        continue;
      }
      if (best >= 0 && part.depth >= PEELINGS) best = highestWinningColour(board, component, player);
      if (best >= 0)
        pending.push({ members: verticesWhere(component, (v) => colours[v] <= best), depth: part.depth + 1 });
    }
  }
}

/** Marks a member of the component that has no move yet. */
const WAITING = 3;

/** Steers every vertex of the component to `top` without leaving it, so that `top` decides the play. */
function claimAround(board: Board, component: Int32Array, top: number, player: number): void {
  const { winners, moves, queue } = board;
  const { offsets, targets: sources } = board.predecessors;
  for (let i = 0; i < component.length; i++) winners[component[i]] = WAITING;
  // `top` is found again, as a predecessor, and gets its move then. Claims fill the board's queue from 0.
  for (let next = 0, claimed = 0, v = top; claimed < component.length; v = queue[next++]) {
    for (let e = offsets[v]; e < offsets[v + 1]; e++) {
      if (winners[sources[e]] !== WAITING) continue;
      moves[sources[e]] = v;
      board.claim(sources[e], player);
      claimed++;
    }
  }
  board.attract('own-cycles');
}
