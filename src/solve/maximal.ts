import type { Monitor } from '../base/monitor.js';
import { coloursOf } from '../game/colours.js';
import type { GameData, Graph } from '../game/game.js';
import type { Strategies } from '../game/solution.js';
import { allVertices } from '../game/vertex-lists.js';
import { componentFinder } from './components.js';
import { type Allowed, Levels, WaysBack } from './lost-cycles.js';

/** Levels take a number for each vertex and each colour. */
const [MOST_LEVELLED, MOST_LEVELS] = [16, 200_000_000];

/**
 * Adds moves to winning sets until none can be added. A move is refused only if it closes a lost cycle, and more moves
 * only make more cycles, so one pass is enough.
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
  const allowed: Allowed = { into: reversed(game, components), isAllowed, colours, winners, monitor };
  const lost = [...new Set(colours.filter((colour, v) => (colour & 1) !== winners[v]))];
  const levels =
    lost.length <= Math.min(MOST_LEVELLED, MOST_LEVELS / size)
      ? lost.map((colour) => new Levels(allowed, colour))
      : undefined;
  const ways = new WaysBack(allowed);

  for (let v = 0; v < size; v++) {
    const open: number[] = [];
    for (let e = offsets[v]; e < offsets[v + 1]; e++) {
      if (isAllowed[e] || winners[targets[e]] !== winners[v]) continue;
      if (components[targets[e]] === components[v]) open.push(e);
      else isAllowed[e] = 1;
    }
    if (open.length === 0) continue;
    const losing = levels
      ? undefined
      : ways.losing(
          v,
          open.map((e) => targets[e]),
        );
    for (const e of open)
      isAllowed[e] = +(losing ? !losing.has(targets[e]) : levels!.every((each) => each.admit(v, targets[e])));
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
