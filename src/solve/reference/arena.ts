import { LimitError } from '../../base/errors.js';
import { type BareGame, successorsOf } from '../../game/game.js';
import type { Monitor } from '../../base/monitor.js';

/** A parity game arena (V, E, o, c) as plain lists (section 2). */
export interface Arena {
  readonly vertices: readonly number[];
  readonly successors: readonly (readonly number[])[];
  readonly owners: readonly number[];
  readonly colours: readonly number[];
  readonly colourCount: number;
  readonly monitor: Monitor;
}

/** Even's allowed moves at each of her vertices, and nothing at Odd's (section 2). */
export type Strategy = readonly (readonly number[])[];

export const EVEN = 0;
export const ODD = 1;

/** Vertices times colours, past which a vector for every vertex no longer fits a JavaScript heap. */
const MAX_ENTRIES = 20_000_000;
const MAX_VERTICES = 1_000_000;
const MAX_EDGES = 10_000_000;

function tooLarge(size: string): LimitError {
  const limits = `${MAX_VERTICES} vertices, ${MAX_EDGES} edges and ${MAX_ENTRIES} entries`;
  return new LimitError(`the part to iterate on has ${size}; the limits for profiles as plain vectors are ${limits}`);
}

/** The arena on a part of a game; its vertex i is `part[i]`. */
export function arenaOf(game: BareGame, colours: Int32Array, part: Int32Array, monitor: Monitor): Arena {
  monitor.expectObjects();
  if (part.length > MAX_VERTICES) throw tooLarge(`${part.length} vertices`);
  const members = Array.from(part);
  const used = [...new Set(members.map((v) => colours[v]))].sort((a, b) => a - b);
  const dense = new Map<number, number>();
  let last = -1;
  for (const colour of used) dense.set(colour, (last += (last + colour) % 2 === 0 ? 2 : 1));
  const edges = members.reduce((sum, v) => sum + successorsOf(game, v).length, 0);
  if (edges > MAX_EDGES || members.length * (last + 1) > MAX_ENTRIES) {
    throw tooLarge(`${members.length} vertices, ${edges} edges and ${members.length * (last + 1)} profile entries`);
  }
  const numbers = new Map<number, number>();
  members.forEach((v, i) => {
    monitor.tick(4);
    numbers.set(v, i);
  });
  return {
    vertices: members.map((_, i) => i),
    successors: members.map((v) => {
      const successors = Array.from(successorsOf(game, v));
      monitor.tick(4 + successors.length);
      return successors.flatMap((w) => numbers.get(w) ?? []);
    }),
    owners: members.map((v) => (monitor.tick(1), game.owners[v])),
    colours: members.map((v) => (monitor.tick(1), dense.get(colours[v])!)),
    colourCount: last + 1,
    monitor,
  };
}

/** The sink ⊥ of the escape arena (section 3), numbered after all vertices. */
export function sinkOf(arena: Arena): number {
  return arena.vertices.length;
}

/** Something for each vertex. It counts as work, so that the monitor sees the heap fill. */
export function atEachVertex<T>(arena: Arena, make: (s: number) => T): T[] {
  return arena.vertices.map((s) => {
    arena.monitor.tick(arena.successors[s].length);
    return make(s);
  });
}

/** E_0 in the escape arena: Even's edges, and one to the sink from each of her vertices. */
export function evenEdges(arena: Arena): Strategy {
  return atEachVertex(arena, (s) => (arena.owners[s] === EVEN ? [...arena.successors[s], sinkOf(arena)] : []));
}

/** σ_⊥, which always escapes. It is reasonable once Odd has no odd cycle of her own (section 4). */
export function escapeStrategy(arena: Arena): Strategy {
  return atEachVertex(arena, (s) => (arena.owners[s] === EVEN ? [sinkOf(arena)] : []));
}

/** The successors of s in the arena restricted to σ. */
export function movesUnder(arena: Arena, σ: Strategy, s: number): readonly number[] {
  return arena.owners[s] === EVEN ? σ[s] : arena.successors[s];
}

/** Predecessors in the arena restricted to σ; the sink has an entry too. */
export function predecessorsUnder(arena: Arena, σ: Strategy): number[][] {
  const predecessors: number[][] = atEachVertex(arena, () => []);
  predecessors[sinkOf(arena)] = [];
  for (const s of arena.vertices) {
    for (const t of movesUnder(arena, σ, s)) predecessors[t].push(s);
    arena.monitor.tick(arena.successors[s].length);
  }
  return predecessors;
}

/** A cycle under σ that starts at `top` and otherwise stays among the `allowed` vertices. */
export function cycleThrough(
  arena: Arena,
  σ: Strategy,
  top: number,
  allowed: (s: number) => boolean,
): number[] | undefined {
  const cameFrom = new Map([[top, top]]);
  for (const s of cameFrom.keys()) {
    arena.monitor.tick(4);
    for (const t of movesUnder(arena, σ, s)) {
      if (t === top) {
        const cycle = [s];
        while (cycle.at(-1) !== top) cycle.push(cameFrom.get(cycle.at(-1)!)!);
        return cycle.reverse();
      }
      if (t !== sinkOf(arena) && allowed(t) && !cameFrom.has(t)) cameFrom.set(t, s);
    }
  }
  return undefined;
}

/** A cycle under σ whose highest colour is odd. σ is reasonable if there is none (first definition of section 4). */
export function oddCycle(arena: Arena, σ: Strategy): number[] | undefined {
  for (const top of arena.vertices.filter((s) => arena.colours[s] % 2 === ODD)) {
    const cycle = cycleThrough(arena, σ, top, (s) => arena.colours[s] <= arena.colours[top]);
    if (cycle) return cycle;
  }
  return undefined;
}
