import type { Formula } from '../../spec/formula.js';
import { BOOLEAN } from '../../spec/signals.js';
import type { Constraints } from './constraints.js';
import { type Span, textOf } from './syntax.js';

/** The bit that has the value of a past operator in each step. It is the controller's, and has no choice. */
export function recalled(
  constraints: Constraints,
  operator: string,
  operandsIn: (isNext: boolean) => Formula[],
  place: Span,
): Formula {
  const { formulas, memories } = constraints;
  const operands = operandsIn(false);
  const key = `${operator} ${operands.map(({ id }) => id)}`;
  if (memories.has(key)) return memories.get(key)!;
  const later = operator === 'Y' ? [] : operandsIn(true);
  const variable = constraints.declare('past', 'hidden', BOOLEAN, [], place);
  const bit = formulas.signal(variable.name);
  const after = (before: Formula, [a, b]: readonly Formula[]): Formula => {
    if (operator === 'O' || operator === 'H') return formulas.join(operator === 'O' ? 'or' : 'and', [a, before]);
    return formulas.or([b, formulas.and([a, before])]);
  };
  // In Spectra, `a T b` is `a S b` that also holds while a has held from the start.
  const [first, next] =
    operator === 'Y'
      ? [formulas.false, operands[0]]
      : [after(formulas.constant(operator === 'H' || operator === 'T'), operands), after(bit, later)];
  constraints.define(bit, { first, next }, { place, implied: `${textOf(place)} has its value` });
  memories.set(key, bit);
  return bit;
}
