import { type Formula, memoised, subformulasOf } from '../spec/formula.js';
import type { Rewriter } from './rewriter.js';
import { isLimit, isMu, isNu, traitsFunction } from './traits.js';

/**
 * An equivalent formula in Δ2: a Boolean combination of formulas in Π2 and in Σ2. The rules are those of Esparza,
 * Rubio and Sickert, "Efficient Normalization of Linear Temporal Logic" (2024).
 */
export function normalise(rewriter: Rewriter, whole: Formula): Formula {
  const { formulas, negate } = rewriter;
  const openTraitsOf = traitsFunction(true);
  const make = rewriter.make.bind(rewriter);

  /** Any fixpoint as `hold U goal` or `hold W goal`. */
  function asUntil({ kind, operands }: Formula): { hold: Formula; goal: Formula } {
    const [a, b] = operands;
    if (kind === 'F') return { hold: formulas.true, goal: a };
    if (kind === 'G') return { hold: a, goal: formulas.false };
    return kind === 'U' || kind === 'W' ? { hold: a, goal: b } : { hold: b, goal: formulas.and(operands) };
  }

  /** Leaves no μ under a ν, except inside limit formulas. */
  const sigma: (formula: Formula) => Formula = memoised((formula) => {
    if (!openTraitsOf(formula).muUnderNu) return formula;
    if (!isNu(formula.kind)) return make(formula.kind, formula.operands.map(sigma));
    const { hold, goal } = asUntil(formula);
    if (openTraitsOf(goal).mu) return formulas.or([make('U', [sigma(hold), sigma(goal)]), sigma(make('G', [hold]))]);
    // Either the goal of a promise recurs, and then it need not be promised, or from some point on it is false.
    let promise = hold;
    while (!isMu(promise.kind)) promise = promise.operands.find((operand) => openTraitsOf(operand).mu)!;
    const inner = asUntil(promise);
    const holdWith = (by: Formula): Formula => rewriter.replace(hold, promise, by, isLimit);
    const recurs = make('G', [make('F', [inner.goal])]);
    const weakened = make('W', [holdWith(make('W', [inner.hold, inner.goal])), goal]);
    const without = make('G', [holdWith(formulas.false)]);
    return formulas.or([
      formulas.and([recurs, sigma(weakened)]),
      make('U', [sigma(hold), formulas.or([goal, sigma(without)])]),
    ]);
  });

  const delta: (formula: Formula) => Formula = memoised((formula) => {
    const { kind, operands } = formula;
    const { muUnderNu, nuUnderMu } = rewriter.traitsOf(formula);
    if (!muUnderNu || !nuUnderMu) return formula;
    if (!isMu(kind) && !isNu(kind)) return make(kind, operands.map(delta));
    const parts = subformulasOf(formula).slice(1);
    const replaced = (part: Formula, by: Formula): Formula => rewriter.replace(formula, part, by);
    rewriter.monitor.tick(parts.length);
    const limit = parts.find(isLimit);
    if (limit) {
      return delta(
        formulas.or([formulas.and([limit, replaced(limit, formulas.true)]), replaced(limit, formulas.false)]),
      );
    }
    if (isLimit(formula) !== isNu(kind)) return negate(delta(negate(formula)));
    if (!isLimit(formula)) return delta(sigma(formula));
    // In GF, a wait either ends again and again, or from some point on lasts for ever.
    const wait = parts.find((part) => isNu(part.kind))!;
    const { hold, goal } = asUntil(wait);
    const lasts = make('F', [make('G', [hold])]);
    return delta(
      formulas.or([replaced(wait, make('U', [hold, goal])), formulas.and([lasts, replaced(wait, formulas.true)])]),
    );
  });

  return delta(whole);
}
