import type { Monitor } from '../base/monitor.js';
import type { Diagnostic } from '../formats/diagnostic.js';
import { dataOf } from '../game/game.js';
import type { Solution } from '../game/solution.js';
import { solveWithin } from '../solve/solve.js';
import { belongs } from './data/equality.js';
import type { Evaluator } from './data/evaluator.js';
import { isLoose } from './data/values.js';
import type { Evidence } from './evidence/evidence.js';
import type { Reading } from './formula/readings.js';
import { Claims } from './game/claims.js';
import { Hints } from './game/hints.js';
import { Product } from './game/product.js';
import type { Domains } from './inference/domains.js';
import type { Survey } from './inference/survey.js';
import type { Alphabet } from './labels/alphabet.js';
import type { ModelData } from './model/model.js';
import type { TypedFormula } from './typing/typed-formula.js';

/** How often the game is built anew with finer cases. */
const MAX_ROUNDS = 64;

/** A formula's game on a model, its solution, and the verdict that this gives. */
export interface SolvedGame {
  readonly holds: boolean;
  readonly product: Product;
  readonly solution: Solution;
  /** Where it had to be found before the verdict was given. */
  readonly evidence?: Evidence;
}

/** The explored part of a model does not settle the formula. */
export class Unsettled extends Error {}

export interface Listener {
  onWarning(warning: Diagnostic): void;
  /** Called when a game is built, and when it is solved. A formula with quantifiers may take several. */
  onBuilt?(): void;
  /** Called after states of a system have been explored. */
  onExplored?(): void;
  onSolved?(solved: SolvedGame): void;
}

/** A formula that has been held against a model's declarations and labels. */
export interface Question {
  readonly model: ModelData;
  readonly alphabet: Alphabet;
  readonly evaluator: Evaluator;
  readonly formula: Reading;
  readonly typed: TypedFormula;
  readonly survey: Survey;
  readonly domains: Domains;
}

/**
 * The labels do not tell whether an inferred sort has further values, so the verdict must be the same for any number
 * of them. Where none had any effect, fewer would give the same game. The last game has the fewest.
 */
export function solveQuestion(question: Question, monitor: Monitor, listener: Listener): SolvedGame {
  const { domains, evaluator } = question;
  const { open } = domains;
  const counts = open.map(({ variables }) => variables.length);
  const solveWithCounts = (): SolvedGame => {
    evaluator.domains = domains.with(counts);
    return refined(question, monitor, listener);
  };
  evaluator.effective = new Set();
  let solved = solveWithCounts();
  const hasEffect = open.some(({ name }) => evaluator.effective.has(name));
  for (const { holds } = solved; hasEffect;) {
    const changed = counts.findIndex((count, i) => count > (open[i].values.size > 0 ? 0 : 1));
    if (changed < 0) break;
    counts[changed]--;
    for (let i = 0; i < changed; i++) counts[i] = open[i].variables.length;
    solved = solveWithCounts();
    if (solved.holds !== holds) throw domains.undecided(open[changed]);
  }
  return solved;
}

/**
 * A verdict stands if it was reached with all doubts, and all unexplored states, taken against it. Until one does, the
 * doubts split the cases.
 */
function refined(question: Question, monitor: Monitor, listener: Listener): SolvedGame {
  const { model, alphabet, evaluator, formula, typed, survey } = question;
  const hints = new Hints();
  for (const variable of formula.variables) {
    const sort = evaluator.domains.get(variable) ?? typed.typer.sortOf(variable);
    const seen = [...(sort.kind === 'listed' ? sort.values : survey.seenAt(variable)).values()];
    hints.seed(
      variable,
      seen.filter((value) => !isLoose(value) && belongs(value, sort) === true),
    );
  }
  for (let round = 1; ; round++) {
    let doubts: Claims['doubts'] = [];
    let product!: Product;
    for (const doubtsHold of [false, true]) {
      monitor.begin('building the game');
      if (!doubtsHold || doubts.length > 0) {
        const claims = new Claims(typed, alphabet, evaluator, hints, doubtsHold);
        [product, doubts] = [new Product(model, claims, formula.positive, monitor), claims.doubts];
      }
      if (doubtsHold && product.frontier >= 0) product.assumeUnexploredHolds();
      listener.onBuilt?.();
      const solution = solveWithin(dataOf(product.game), {}, monitor);
      const solved = { holds: solution.winner(0) === 0, product, solution };
      listener.onSolved?.(solved);
      if ((doubts.length === 0 && product.frontier < 0) || solved.holds !== doubtsHold) return solved;
    }
    if (round < MAX_ROUNDS && hints.learn(doubts.map(({ doubt }) => doubt))) continue;
    if (product.frontier >= 0) throw new Unsettled();
    throw (doubts.find(({ doubt }) => doubt.cause) ?? doubts[0]).error();
  }
}
