import type { Monitor } from '../../../base/monitor.js';
import type { FormulaChecker } from '../../../check/checker.js';
import type { FormulaData } from '../../../check/formula/formula.js';
import type { SolvedGame } from '../../../check/question.js';
import type { Diagnostic } from '../../../formats/diagnostic.js';
import { dataOf } from '../../../game/game.js';
import { dataOfSolution } from '../../../game/solution.js';
import { check } from '../../../verify/verify.js';
import type { Flags } from './flags.js';

export interface Checked extends SolvedGame {
  /** Summed over all the games that the formula took. Verifying them does not count. */
  readonly seconds: { readonly explore: number; readonly build: number; readonly solve: number };
}

/** With `verify`, it proves the solution of each game on the way. */
export function checkFormula(
  checker: FormulaChecker,
  formula: FormulaData,
  { verify }: Flags,
  monitor: Monitor,
  onWarning: (warning: Diagnostic) => void,
): Checked {
  const seconds = { explore: 0, build: 0, solve: 0 };
  let since = performance.now();
  const lap = (phase: keyof typeof seconds): void => {
    seconds[phase] += (performance.now() - since) / 1000;
    since = performance.now();
  };
  const onSolved = ({ product, solution }: SolvedGame): void => {
    lap('solve');
    const verdict = verify && check(dataOf(product.game), dataOfSolution(solution), monitor);
    // Status 1 would read as a verdict, so this ends as a fault of Leeway's.
    if (verdict && !verdict.ok) throw new Error(`the game's solution is wrong: ${verdict.message}`);
    since = performance.now();
  };
  const listener = { onWarning, onExplored: () => lap('explore'), onBuilt: () => lap('build'), onSolved };
  return { ...checker.check(formula, monitor, listener), seconds };
}
