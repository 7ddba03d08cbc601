import type { Monitor } from '../base/monitor.js';
import { coloursOf } from '../game/colours.js';
import type { GameData, Graph } from '../game/game.js';
import type { Strategies } from '../game/solution.js';
import { allVertices } from '../game/vertex-lists.js';
import { componentFinder } from './components.js';
import { type Allowed, Levels, type Moves, WaysBack } from './lost-cycles.js';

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
  for (let v = 0; v < size; v++)
    for (let e = offsets[v]; e < offsets[v + 1]; e++)
      if (winners[targets[e]] === winners[v] && components[targets[e]] !== components[v]) isAllowed[e] = 1;
  // A cycle is lost just if its mirror image is. One search serves all moves from a vertex, so the fewer such, the better.
  const sources = ({ offsets, edges }: Moves): number =>
    allVertices(size).filter((v) => edges.subarray(offsets[v], offsets[v + 1]).some((e) => !isAllowed[e])).length;
  const both = [false, true].map((isTurned) => movesWithin(game, components, isTurned));
  const [out, into] = sources(both[0]) <= sources(both[1]) ? both : both.reverse();
  const allowed: Allowed = { into, isAllowed, colours, winners, monitor };
  const lost = [...new Set(colours.filter((colour, v) => (colour & 1) !== winners[v]))];
  const levels =
    lost.length <= Math.min(MOST_LEVELLED, MOST_LEVELS / size)
      ? lost.map((colour) => new Levels(allowed, colour))
      : undefined;
  const ways = new WaysBack(allowed);

  for (let v = 0; v < size; v++) {
    const [first, end] = [out.offsets[v], out.offsets[v + 1]];
    // Levels are quick to say yes, but each no may take as long as the search that answers for all.
    const patience = monitor.work + (levels ? into.targets.length / 8 : -1);
    let losing: Set<number> | undefined;
    for (let i = first; i < end; i++) {
      const [e, target] = [out.edges[i], out.targets[i]];
      if (isAllowed[e]) continue;
      if (monitor.work > patience)
        losing ??= ways.losing(
          v,
          out.targets.subarray(i, end).filter((_, k) => !isAllowed[out.edges[i + k]]),
        );
      isAllowed[e] = +(!losing?.has(target) && (levels ?? []).every((each) => each.admit(v, target)));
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

function movesWithin({ size, offsets, targets }: Graph, components: Int32Array, isTurned: boolean): Moves {
  const starts = new Int32Array(size + 2);
  const eachEdge = (visit: (from: number, to: number, e: number) => void): void => {
    for (let v = 0; v < size; v++)
      for (let e = offsets[v]; e < offsets[v + 1]; e++)
        if (components[v] === components[targets[e]]) visit(isTurned ? targets[e] : v, isTurned ? v : targets[e], e);
  };
  eachEdge((from) => starts[from + 2]++);
  for (let v = 0; v < size; v++) starts[v + 2] += starts[v + 1];
  const [ends, edges] = [new Int32Array(starts[size + 1]), new Int32Array(starts[size + 1])];
  eachEdge((from, to, e) => {
    ends[starts[from + 1]] = to;
    edges[starts[from + 1]++] = e;
  });
  return { size, offsets: starts, targets: ends, edges };
}
