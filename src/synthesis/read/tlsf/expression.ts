import type { Temporal } from '../ltl/syntax.js';

export type Arithmetic = '+' | '-' | '*' | '/' | '%';
export type Comparison = '==' | '!=' | '<' | '<=' | '>' | '>=';
export type SetOperator = 'cup' | 'cap' | 'setminus';
export type Logical = 'and' | 'or' | 'implies' | 'iff' | 'U' | 'W' | 'R' | 'S' | 'T';
export type Infix = Arithmetic | Comparison | SetOperator | Logical | 'in' | 'matches';
export type Prefix = 'not' | Temporal | 'size' | 'sizeof' | 'min' | 'max';
export type Big = '+' | '*' | 'cup' | 'cap' | 'and' | 'or';

/** The variable of a big operator, and the set or the range that it runs through. */
export type Binder = { readonly name: string } & (
  | { readonly set: Expression }
  | { readonly low: Expression; readonly high: Expression; readonly skipsLow: boolean; readonly skipsHigh: boolean }
);

/** An expression of TLSF. `at` is its offset in the text: that of the operator, for an infix one. */
export type Expression = { readonly at: number } & Readonly<
  | { form: 'number'; value: number }
  | { form: 'constant'; value: boolean }
  | { form: 'name'; name: string }
  | { form: 'index'; bus: Expression; index: Expression }
  | { form: 'call'; name: string; operands: Expression[] }
  | { form: 'set'; operands: Expression[] }
  | { form: 'range'; first: Expression; second: Expression; last: Expression }
  | { form: 'prefix'; operator: Prefix; operand: Expression }
  | { form: 'bounded'; operator: Temporal; first: Expression; last: Expression; operand: Expression }
  | { form: 'big'; operator: Big; binders: Binder[]; operand: Expression }
  | { form: 'infix'; operator: Infix; left: Expression; right: Expression }
>;

export type Form<F extends Expression['form']> = Extract<Expression, { form: F }>;
