// Making expressions from others.
import type { Expression, Sort, Value } from './core.js';
import { BOOL, isNumberSort } from './sorts.js';
import type { Span, Variable } from './syntax/tree.js';

/** A variable with its sort. */
export type Typed = Extract<Expression, { kind: 'variable' }>;

export type Bindings = ReadonlyMap<Variable, Expression>;

export const constant = (value: Value, { at, end }: Span): Expression => ({
  kind: 'value',
  value,
  operands: [],
  at,
  end,
});

export function freshVariable(sort: Sort, { at, end }: Span): Typed {
  return { kind: 'variable', variable: { name: '', sort: undefined, at }, sort, operands: [], at, end };
}

export function comparison(name: string, left: Expression, right: Expression, sort: Sort): Expression {
  return { kind: 'builtin', name, sort, operands: [left, right], at: left.at, end: left.end };
}

export function negated(operand: Expression, { at, end }: Span = operand): Expression {
  return { kind: 'builtin', name: '!', sort: BOOL, operands: [operand], at, end };
}

export function existential({ variable, sort, at, end }: Typed, body: Expression): Expression {
  const free = freeIn([body]).filter((other) => other !== variable);
  return { kind: 'exists', variables: [variable], sorts: [sort], free, text: '', operands: [body], at, end };
}

/** The variables that occur free in them, in the order of the text. */
export function freeIn(expressions: readonly Expression[]): Variable[] {
  const free = new Set<Variable>();
  const visit = (expression: Expression): void => {
    if (expression.kind === 'variable') free.add(expression.variable);
    else if ('free' in expression) for (const variable of expression.free) free.add(variable);
    else expression.operands.forEach(visit);
  };
  expressions.forEach(visit);
  return [...free];
}

/** A function is known by its text and the values of its variables, so a binder keeps both and gets a `whr` round it. */
export function substituted(expression: Expression, bindings: Bindings): Expression {
  if (bindings.size === 0) return expression;
  if (expression.kind === 'variable') return bindings.get(expression.variable) ?? expression;
  if (!('free' in expression))
    return { ...expression, operands: expression.operands.map((operand) => substituted(operand, bindings)) };
  const variables = expression.free.filter((variable) => bindings.has(variable));
  if (variables.length === 0) return expression;
  const values = variables.map((variable) => bindings.get(variable)!);
  const free = [...new Set([...expression.free.filter((variable) => !bindings.has(variable)), ...freeIn(values)])];
  return { ...expression, kind: 'whr', variables, sorts: [], free, operands: [expression, ...values] };
}

/** Conditions that hold together exactly if this one has the given truth. */
export function conjunctsOf(condition: Expression, truth = true): Expression[] {
  const { operands } = condition;
  if (condition.kind === (truth ? 'and' : 'or')) return operands.flatMap((operand) => conjunctsOf(operand, truth));
  if (condition.kind === 'builtin' && condition.name === '!') return conjunctsOf(operands[0], !truth);
  if (truth) return [condition];
  if (condition.kind !== 'builtin' || !/^<=?$/.test(condition.name) || !isNumberSort(condition.sort))
    return [negated(condition)];
  return [{ ...condition, name: condition.name === '<' ? '<=' : '<', operands: operands.toReversed() }];
}
