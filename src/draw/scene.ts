import { InputError, LimitError } from '../base/errors.js';
import { dataOf, type Game, initialId, type Player, vertexOf } from '../game/game.js';
import { SHOWN_BYTES } from '../game/labels.js';
import { checkWhole } from '../base/limits.js';
import type { Solution } from '../game/solution.js';

/** What is drawn of a vertex. */
export interface SceneVertex {
  readonly id: number | 'sink';
  readonly priority?: number;
  readonly owner?: Player;
  readonly label?: string;
  readonly winner?: Player;
  readonly start?: boolean;
  /** How many of its moves lead out of the drawing. */
  readonly cut?: number;
  /** A second line under the vertex. */
  readonly note?: string;
}

/** `move` is in a strategy, `strict` a strict improvement, and `unused` outside the strategy being iterated. */
export type EdgeKind = 'plain' | 'move' | 'strict' | 'unused';

export interface SceneEdge {
  readonly from: number;
  readonly to: number | 'sink';
  /** A hidden edge still has its place in the layout. */
  readonly kind: EdgeKind | 'hidden';
}

export interface Scene {
  readonly vertices: readonly SceneVertex[];
  readonly edges: readonly SceneEdge[];
}

export interface DrawOptions {
  /** Colours the winners and makes the strategies' moves bold. Without it the game is drawn unsolved. */
  solution?: Solution;
  /** Draws only what is within `depth` moves of this vertex. */
  from?: number;
  /** Default: 2, or with `strategy` no bound. */
  depth?: number;
  /** Draws only the plays in which the winner of `from`, or else of the start vertex, follows the solution. */
  strategy?: boolean;
}

export interface Capacity {
  readonly vertices: number;
  readonly edges: number;
}

const DEFAULT_DEPTH = 2;

/** Some vertices of a game, by id, and the moves that count at each. */
export interface Selection {
  readonly ids: readonly number[];
  readonly movesAt: (id: number) => number[];
}

/** At a vertex of the winner of `from`, her strategy's moves. Elsewhere all. */
export function strategyMoves(game: Game, solution: Solution, from: number): Selection['movesAt'] {
  const winner = solution.winner(from);
  return (id) => (game.owner(id) === winner ? solution.moves(id) : game.successors(id));
}

/** The vertices within `depth` moves of `from`, nearest first, and no more than `most`. */
export function neighbourhood(movesAt: Selection['movesAt'], from: number, depth: number, most: number): Selection {
  const distances = new Map([[from, 0]]);
  for (const [id, distance] of distances) {
    if (distance === depth) break;
    for (const to of movesAt(id)) if (distances.size < most && !distances.has(to)) distances.set(to, distance + 1);
  }
  return { ids: [...distances.keys()], movesAt };
}

export function fitsIn({ ids, movesAt }: Selection, capacity: Capacity): boolean {
  const shown = new Set(ids);
  return (
    ids.length <= capacity.vertices &&
    ids.reduce((sum, id) => sum + movesAt(id).filter((to) => shown.has(to)).length, 0) <= capacity.edges
  );
}

/** What to draw. Throws at once if it is more than `capacity`. */
export function select(game: Game, { from, depth, strategy, solution }: DrawOptions, capacity: Capacity): Selection {
  const limit = `${capacity.vertices} vertices and ${capacity.edges} edges`;
  const successors = (id: number): number[] => game.successors(id);
  const start = from ?? initialId(dataOf(game));
  if (from === undefined && !strategy) {
    if (depth !== undefined) throw new InputError('a depth needs a vertex to start from');
    if (game.vertexCount <= capacity.vertices && game.edgeCount <= capacity.edges)
      return { ids: [...game.vertices()], movesAt: successors };
    throw new LimitError(
      `the game is too large to draw whole: ${game.vertexCount} vertices and ${game.edgeCount} edges, where the limit is ${limit}; draw a neighbourhood, as with --from ${start} --depth 2, or try --strategy`,
    );
  }
  if (strategy && !solution) throw new InputError('a strategy needs a solution');
  if (depth !== undefined) checkWhole('the depth', depth);
  vertexOf(dataOf(game), start);
  const movesAt = strategy ? strategyMoves(game, solution!, start) : successors;
  const selection = neighbourhood(
    movesAt,
    start,
    depth ?? (strategy ? Infinity : DEFAULT_DEPTH),
    capacity.vertices + 1,
  );
  if (fitsIn(selection, capacity)) return selection;
  throw new LimitError(
    `the ${strategy ? 'strategy from' : 'neighbourhood of'} vertex ${start} is past the limit of ${limit}; take a smaller --depth`,
  );
}

export function sceneOf(game: Game, { ids, movesAt }: Selection, solution: Solution | undefined): Scene {
  const shown = new Set(ids);
  const edges: SceneEdge[] = [];
  const vertices = ids.map((id): SceneVertex => {
    const winning = new Set(solution?.moves(id));
    const moves = movesAt(id);
    const inside = moves.filter((to) => shown.has(to));
    for (const to of inside) edges.push({ from: id, to, kind: winning.has(to) ? 'move' : 'plain' });
    return {
      id,
      priority: game.priority(id),
      owner: game.owner(id),
      label: dataOf(game).labels.get(vertexOf(dataOf(game), id), SHOWN_BYTES),
      winner: solution?.winner(id),
      start: id === game.start,
      cut: moves.length - inside.length,
    };
  });
  return { vertices, edges };
}

/** The text under a vertex, cut to about `longest` characters. */
export function captionOf({ id, label }: SceneVertex, longest: number): string {
  if (id === 'sink') return 'sink';
  if (!label || label === String(id)) return String(id);
  return `${id}: ${shortened(label, longest)}`;
}

/**
 * The same in lines of about that length, as many as are left beside the note. The first ends after a colon where there
 * is one, as between a state and a formula.
 */
export function captionLines(vertex: SceneVertex, { longestLabel, captionRows }: Room): string[] {
  const rows = captionRows - +(noteOf(vertex) !== '');
  const characters = [...(vertex.label ?? '').slice(0, 8 * rows * longestLabel)];
  if (rows < 2 || characters.length <= longestLabel) return [captionOf(vertex, longestLabel)];
  const colon = characters.indexOf(':') + 1;
  const first = characters.splice(0, colon > 0 && colon <= longestLabel ? colon : longestLabel).join('');
  if (characters[0] === ' ') characters.shift();
  const lines = [`${vertex.id}: ${first}`];
  while (lines.length < rows - 1 && characters.length > longestLabel + 4)
    lines.push(characters.splice(0, longestLabel + 4).join(''));
  return [...lines, shortened(characters.join(''), longestLabel + 3)];
}

/** For the text at a vertex: characters of its label a line, and lines. */
export interface Room {
  readonly longestLabel: number;
  readonly captionRows: number;
}

export function shortened(text: string, longest: number): string {
  const characters = [...text.slice(0, 2 * longest + 2)];
  return characters.length > longest ? `${characters.slice(0, longest).join('')}…` : text;
}

export function noteOf({ note, cut }: SceneVertex): string {
  return note ?? (cut ? `+${cut} not shown` : '');
}
