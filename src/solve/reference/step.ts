import type { Arena, Strategy } from './arena.js';
import { strictImprovements, tightMoves } from './improvement.js';
import type { Profile } from './profile.js';
import type { Valuation } from './valuation.js';

/** A vertex's value in any of the three algorithms. Only Vöge and Jurdziński's has a cycle and a length. */
export interface Value {
  readonly profile: Profile;
  readonly cycle?: number;
  readonly length?: number;
}

/** One strategy of an iteration, with what follows from it. The last has no strict improvement. */
export interface Step {
  readonly strategy: Strategy;
  readonly strict: Strategy;
  value(s: number): Value;
  /** For each vertex, the moves that realise its value. In the last step they win for whoever wins the vertex. */
  bestMoves(): Strategy;
}

export function escapeStep(arena: Arena, σ: Strategy, V: Valuation): Step {
  return {
    strategy: σ,
    strict: strictImprovements(arena, V),
    value: (s) => ({ profile: V[s] }),
    bestMoves: () => tightMoves(arena, σ, V),
  };
}

export function isOptimal(step: Step): boolean {
  return step.strict.every((targets) => targets.length === 0);
}
