import { type Arena, EVEN, movesUnder, type Strategy } from './arena.js';
import { add, compare, greatest, INFINITY, type Profile, zero } from './profile.js';

/** A profile for each vertex and, last, for the sink. */
export type Valuation = readonly Profile[];

/** V_⊥ of the Bellman-Ford lemma (section 4): ∞ everywhere but at the sink. */
export function sinkValuation(arena: Arena): Valuation {
  return [...arena.vertices.map((): Profile => INFINITY), zero(arena.colourCount)];
}

/** F_σ[V](s): the vertex's own colour, plus the best that its owner can get of the successors' values. */
export function offer(arena: Arena, σ: Strategy, V: Valuation, s: number): Profile {
  const values = movesUnder(arena, σ, s).map((t) => V[t]);
  arena.monitor.tick(values.length + arena.colourCount);
  return add(arena.colours[s], greatest(values, arena.owners[s] === EVEN ? compare : (a, b) => compare(b, a)));
}

/** The operator F_σ of the Bellman-Ford lemma. */
export function applyOperator(arena: Arena, σ: Strategy, V: Valuation): Valuation {
  return [...arena.vertices.map((s) => offer(arena, σ, V, s)), zero(arena.colourCount)];
}

/** V_σ for a reasonable σ: by that lemma, the limit of F_σ from V_⊥, reached within |V| steps. */
export function valuate(arena: Arena, σ: Strategy): Valuation {
  for (let V = sinkValuation(arena); ;) {
    const next = applyOperator(arena, σ, V);
    if (next.every((profile, s) => compare(profile, V[s]) === 0)) return V;
    V = next;
  }
}
