// What the variables of an expression stand for while it is computed.
import type { Expression, Value } from './core.js';
import type { Variable } from './syntax/tree.js';
import type { Result } from './values.js';

/** An argument that an equation may do without. It is computed when it is first used. */
export class Delayed {
  result: Result | undefined;

  constructor(
    readonly expression: Expression,
    readonly environment: Environment,
  ) {}
}

export type Argument = Value | Delayed;

export type Environment =
  { readonly variable: Variable; readonly value: Argument; readonly outer: Environment } | undefined;

export function bound(outer: Environment, variables: readonly Variable[], values: readonly Value[]): Environment {
  return variables.reduce<Environment>((inner, variable, i) => ({ variable, value: values[i], outer: inner }), outer);
}

export function argumentOf(variable: Variable, environment: Environment): Argument | undefined {
  let at = environment;
  while (at && at.variable !== variable) at = at.outer;
  return at?.value;
}

/** For a variable that no equation binds, so that it is never delayed. */
export const valueOf = argumentOf as (variable: Variable, environment: Environment) => Value | undefined;

export function isClosed(expression: Expression): boolean {
  if ('free' in expression) return expression.free.length === 0;
  return !/^(variable|actions|label)$/.test(expression.kind) && expression.operands.every(isClosed);
}
