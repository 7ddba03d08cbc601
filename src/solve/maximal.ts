import type { Monitor } from '../base/monitor.js';
import { coloursOf } from '../game/colours.js';
import type { GameData, Graph } from '../game/game.js';
import type { Strategies } from '../game/solution.js';
import { allVertices } from '../game/vertex-lists.js';
import { componentFinder } from './components.js';

const UNSEEN = -1;

/**
 * Adds moves to winning sets until none can be added. A move from v can be added unless some way from its target
 * back to v closes a lost cycle, which one search backwards from v tells for all its moves at once. More moves only
 * make more cycles, so a move that is refused stays so.
 */
export function maximise(game: GameData, winners: Uint8Array, given: Strategies, monitor: Monitor): Strategies {
  const { size, offsets, targets, owners } = game;
  const colours = coloursOf(game).of;
  const isAllowed = new Uint8Array(targets.length);
  const lastSource = new Int32Array(size).fill(-1);
  for (let v = 0; v < size; v++) {
    for (let i = given.offsets![v]; i < given.offsets![v + 1]; i++) lastSource[given.moves[i]] = v;
    for (let e = offsets[v]; e < offsets[v + 1]; e++)
      isAllowed[e] = +(winners[v] !== owners[v] || lastSource[targets[e]] === v);
  }
  const components = componentsWithin(game, winners, monitor);
  const into = reversed(game, components);
  /** By vertex: of the highest colours on its ways to the search's start, the best for the opponent. */
  const tops = new Int32Array(size).fill(UNSEEN);
  const [queue, isQueued, seen] = [new Int32Array(size), new Uint8Array(size), new Int32Array(size)];
  const wantedBy = lastSource.fill(-1);

  for (let v = 0; v < size; v++) {
    const winner = winners[v];
    const isLost = (top: number): boolean => top !== UNSEEN && (top & 1) !== winner;
    let open = 0;
    for (let e = offsets[v]; e < offsets[v + 1]; e++) {
      if (isAllowed[e] || winners[targets[e]] !== winner) continue;
      wantedBy[targets[e]] = v;
      open++;
    }
    if (open === 0) continue;
    let [head, length, count] = [0, 0, 0];
    const reach = (u: number, top: number): void => {
      const before = tops[u];
      // A lost top is the better the higher it is, and a won one the lower.
      if (before !== UNSEEN && (isLost(top) ? isLost(before) && before >= top : isLost(before) || before <= top))
        return;
      if (before === UNSEEN) seen[count++] = u;
      if (wantedBy[u] === v && isLost(top) && !isLost(before)) open--;
      tops[u] = top;
      if (isQueued[u]) return;
      isQueued[u] = 1;
      queue[(head + length++) % size] = u;
    };
    for (reach(v, colours[v]); length > 0 && open > 0; length--, head = (head + 1) % size) {
      const w = queue[head];
      isQueued[w] = 0;
      monitor.tick(1 + into.offsets[w + 1] - into.offsets[w]);
      for (let i = into.offsets[w], top = tops[w]; i < into.offsets[w + 1]; i++) {
        const u = into.targets[i];
        if (u !== v && u !== w && isAllowed[into.edges[i]]) reach(u, Math.max(top, colours[u]));
      }
    }
    for (let e = offsets[v]; e < offsets[v + 1]; e++)
      if (winners[targets[e]] === winner && !isLost(tops[targets[e]])) isAllowed[e] = 1;
    for (let i = 0; i < count; i++) {
      tops[seen[i]] = UNSEEN;
      isQueued[seen[i]] = 0;
    }
  }

  const [moves, ends] = [new Int32Array(targets.length), new Int32Array(size + 1)];
  let count = 0;
  for (let v = 0; v < size; ends[++v] = count)
    for (let e = offsets[v]; winners[v] === owners[v] && e < offsets[v + 1]; e++)
      if (isAllowed[e]) moves[count++] = targets[e];
  return { moves: moves.slice(0, count), offsets: ends };
}

/** By vertex, its component among the moves that stay in a region. */
function componentsWithin(game: GameData, winners: Uint8Array, monitor: Monitor): Int32Array {
  const finder = componentFinder(game, monitor);
  const components = new Int32Array(game.size);
  for (const player of [0, 1]) {
    const region = allVertices(game.size).filter((v) => winners[v] === player);
    for (let i = 0, count = finder.find(region, region.length); i < count; i++)
      for (let k = finder.startOf(i); k < finder.ends[i]; k++) components[finder.vertices[k]] = 2 * i + player;
  }
  return components;
}

/** The edges within components, turned round, each with its number in the graph. */
function reversed({ size, offsets, targets }: Graph, components: Int32Array): Graph & { edges: Int32Array } {
  const starts = new Int32Array(size + 2);
  const eachEdge = (visit: (v: number, e: number) => void): void => {
    for (let v = 0; v < size; v++)
      for (let e = offsets[v]; e < offsets[v + 1]; e++) if (components[v] === components[targets[e]]) visit(v, e);
  };
  eachEdge((_, e) => starts[targets[e] + 2]++);
  for (let v = 0; v < size; v++) starts[v + 2] += starts[v + 1];
  const [sources, edges] = [new Int32Array(starts[size + 1]), new Int32Array(starts[size + 1])];
  eachEdge((v, e) => {
    sources[starts[targets[e] + 1]] = v;
    edges[starts[targets[e] + 1]++] = e;
  });
  return { size, offsets: starts, targets: sources, edges };
}
