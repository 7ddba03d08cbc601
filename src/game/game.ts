import { type Numbers, search } from '../base/column.js';
import { InputError } from '../base/errors.js';
import type { Labels } from './labels.js';

/** 0 is Even and 1 is Odd. */
export type Player = 0 | 1;

export const PLAYER_NAMES = ['Even', 'Odd'] as const;

/** Vertex v's edges lead to targets[offsets[v]] up to, and without, targets[offsets[v + 1]]. */
export interface Graph {
  readonly size: number;
  readonly offsets: Int32Array;
  readonly targets: Int32Array;
}

/** All that decides who wins. Each vertex has an edge, and none has one twice. */
export interface BareGame extends Graph {
  readonly owners: Uint8Array;
  readonly priorities: Numbers;
  readonly minParity: boolean;
  /** Set where its reader saw that no vertex moves to itself. Looking again takes a fifth of an easy game's solving. */
  readonly isLoopFree?: boolean;
}

/** Vertices are numbered from 0 in the order of their ids. */
export interface GameData extends BareGame {
  /** Absent where every vertex's id is its number. */
  readonly ids: Numbers | undefined;
  readonly labels: Labels;
  /** A vertex number, or -1. */
  readonly start: number;
  /** The number of the vertex whose row came first. */
  readonly first: number;
}

export function idOf(game: GameData, vertex: number): number {
  return game.ids ? game.ids[vertex] : vertex;
}

/** The id of the start vertex. Tools that name none write the initial vertex first. */
export function initialId(game: GameData): number {
  return idOf(game, game.start >= 0 ? game.start : game.first);
}

/** The number of the vertex with this id, or -1. */
export function findVertex(game: Pick<GameData, 'ids' | 'size'>, id: number): number {
  if (game.ids) return search(game.ids, id);
  return Number.isInteger(id) && id >= 0 && id < game.size ? id : -1;
}

export function vertexOf(game: GameData, id: number): number {
  const vertex = findVertex(game, id);
  if (vertex < 0) throw new InputError(`the game has no vertex ${String(id)}`);
  return vertex;
}

export function successorsOf(graph: Graph, vertex: number): Int32Array {
  return graph.targets.subarray(graph.offsets[vertex], graph.offsets[vertex + 1]);
}

/** The arrays behind a game. The package does not export this, so their layout is free to change. */
export let dataOf: (game: Game) => GameData;
export let gameOf: (data: GameData) => Game;

/** An immutable parity game. Methods take and give the ids that the file or the builder used. */
export class Game {
  readonly #data: GameData;

  private constructor(data: GameData) {
    this.#data = data;
  }

  static {
    gameOf = (data) => new Game(data);
    dataOf = (game) => {
      if (!(game instanceof Game)) throw new InputError('expected a Game, as parseGame or GameBuilder makes it');
      return game.#data;
    };
  }

  get vertexCount(): number {
    return this.#data.size;
  }

  /** A repeated edge counts once. */
  get edgeCount(): number {
    return this.#data.targets.length;
  }

  get start(): number | undefined {
    return this.#data.start < 0 ? undefined : idOf(this.#data, this.#data.start);
  }

  /** Whether the least priority seen infinitely often decides a play, instead of the greatest. */
  get minParity(): boolean {
    return this.#data.minParity;
  }

  /** All ids, ascending. */
  *vertices(): IterableIterator<number> {
    for (let v = 0; v < this.#data.size; v++) yield idOf(this.#data, v);
  }

  has(id: number): boolean {
    return findVertex(this.#data, id) >= 0;
  }

  owner(id: number): Player {
    return this.#data.owners[vertexOf(this.#data, id)] as Player;
  }

  priority(id: number): number {
    return this.#data.priorities[vertexOf(this.#data, id)];
  }

  successors(id: number): number[] {
    return Array.from(successorsOf(this.#data, vertexOf(this.#data, id)), (v) => idOf(this.#data, v));
  }

  label(id: number): string | undefined {
    return this.#data.labels.get(vertexOf(this.#data, id));
  }
}
