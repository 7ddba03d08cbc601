import { type Formula, memoised } from './formula.js';

/** What Boolean functions are made with: diagrams, gates or formulas. */
export interface Algebra<T> {
  constant(value: boolean): T;
  not(operand: T): T;
  and(operands: T[]): T;
  iff(a: T, b: T): T;
}

/** The function for each formula that looks at most one step ahead. */
export function stepFunctions<T>(
  algebra: Algebra<T>,
  signalOf: (name: string, isNext: boolean) => T,
): (formula: Formula) => T {
  const [now, next] = [false, true].map((isNext) => {
    const own: (formula: Formula) => T = memoised(({ kind, name, operands }) => {
      if (kind === 'signal' || kind === 'X') return kind === 'X' ? next(operands[0]) : signalOf(name, isNext);
      const values = operands.map(own);
      if (kind === 'and') return algebra.and(values);
      if (kind === 'or') return algebra.not(algebra.and(values.map((value) => algebra.not(value))));
      if (kind === 'iff') return algebra.iff(values[0], values[1]);
      return kind === 'not' ? algebra.not(values[0]) : algebra.constant(kind === 'true');
    });
    return own;
  }) as ((formula: Formula) => T)[];
  return now;
}
