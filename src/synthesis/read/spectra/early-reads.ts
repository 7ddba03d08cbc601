// The environment moves first in each step, so an assumption cannot know the controller's values of that step.
import type { Monitor } from '../../../base/monitor.js';
import type { Derived } from '../../spec/derived.js';
import { type Formula, memoised, nextSignalsOf, signalsOf } from '../../spec/formula.js';
import { bitsOf, type Variable } from '../../spec/signals.js';
import type { Constraints, Item } from './constraints.js';
import { RuleDiagrams } from './rule-diagrams.js';

/** The variables that each assumption reads too early. None stands for a `next` in an initial one. */
export type EarlyReads = ReadonlyMap<Item, readonly Variable[]>;

/**
 * Takes such values out of the assumptions. A derived one gives way to its function. For any other, the assumption
 * allows what it allows with some value of it; those are returned.
 */
export function removeEarlyReads(
  constraints: Constraints,
  derived: ReadonlyMap<string, Derived>,
  monitor: Monitor,
): EarlyReads {
  const { formulas } = constraints;
  const owners = new Map(
    constraints.variables.flatMap((variable) =>
      variable.side === 'env' ? [] : bitsOf([variable]).map((bit) => [bit, variable] as const),
    ),
  );
  const [atFirst, atNext] = [false, true].map((isNext) => {
    const replaced: (formula: Formula) => Formula = memoised((formula) => {
      const { kind, name, operands } = formula;
      if (kind !== (isNext ? 'X' : 'signal'))
        return operands.length > 0 ? formulas.withOperands(formula, operands.map(replaced)) : formula;
      const functions = derived.get(isNext ? operands[0].name : name);
      return functions ? replaced(functions[isNext ? 'next' : 'first']) : formula;
    });
    return replaced;
  });
  const early = new Map<Item, readonly Variable[]>();
  for (const item of constraints.items) {
    if (item.section !== 'INITIALLY' && item.section !== 'REQUIRE') continue;
    const isNext = item.section === 'REQUIRE';
    const hide = (variables: readonly Variable[], inNext: boolean): void => {
      const domain = formulas.and(variables.flatMap((variable) => constraints.domainsOf(variable)));
      const whole = formulas.and([item.formula, inNext ? constraints.later(domain) : domain]);
      const diagrams = new RuleDiagrams(whole, bitsOf(variables), formulas, monitor);
      item.formula = diagrams.formulaOf(diagrams.without(diagrams.of(whole), bitsOf(variables), inNext));
    };
    if (!isNext && constraints.looksAhead(item.formula)) {
      const ahead = new Set(nextSignalsOf(item.formula));
      early.set(item, []);
      hide(
        constraints.variables.filter((variable) => bitsOf([variable]).some((bit) => ahead.has(bit))),
        true,
      );
    }
    const readBy = (formula: Formula): Variable[] => {
      const bits = isNext ? nextSignalsOf(formula) : signalsOf(formula);
      return [...new Set(bits.flatMap((bit) => owners.get(bit) ?? []))];
    };
    if (readBy(item.formula).length === 0) continue;
    item.formula = (isNext ? atNext : atFirst)(item.formula);
    const variables = readBy(item.formula);
    if (variables.length === 0) continue;
    early.set(item, variables);
    hide(variables, isNext);
  }
  return early;
}
