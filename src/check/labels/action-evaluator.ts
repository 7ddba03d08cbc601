import type { LabelTest } from '../data/core.js';
import { Evaluator } from '../data/evaluator.js';
import { type Environment, valueOf } from '../data/environment.js';
import type { Variable } from '../data/syntax/tree.js';
import { BOOLEANS, type Result, resultOf, type Work } from '../data/values.js';
import { matchesLabel, mayMatch } from './actions.js';
import type { Label } from './alphabet.js';

/** Holds the label that an action formula is held against: its text, with its actions as operands. */
export const LABEL: Variable = { name: '', sort: undefined, at: -1 };

/** Computes action formulas too. */
export class ActionEvaluator extends Evaluator {
  protected override *matchLabel(expression: LabelTest, environment: Environment): Work {
    const label = valueOf(LABEL, environment) as Label;
    if (expression.kind === 'label') return BOOLEANS[+(label.name === expression.text)];
    const { actions } = expression;
    if (!mayMatch(actions, label)) return BOOLEANS[0];
    const results: Result[][] = actions.map(() => []);
    for (const [i, action] of actions.entries())
      for (const operand of action.operands) results[i].push(yield* this.evaluate(operand, environment));
    return resultOf(matchesLabel(actions, results, label, this.monitor));
  }
}
