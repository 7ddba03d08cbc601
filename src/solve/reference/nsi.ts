import { type Arena, escapeStrategy } from './arena.js';
import { improvements } from './improvement.js';
import { escapeStep, isOptimal, type Step } from './step.js';
import { valuate } from './valuation.js';

/** The paper's algorithm: from σ_⊥, go on to I_σ while it holds a strict improvement (section 4.1). */
export function* nondeterministicIteration(arena: Arena): Generator<Step> {
  for (let σ = escapeStrategy(arena); ;) {
    const V = valuate(arena, σ);
    const step = escapeStep(arena, σ, V);
    yield step;
    if (isOptimal(step)) return;
    σ = improvements(arena, σ, V);
  }
}
