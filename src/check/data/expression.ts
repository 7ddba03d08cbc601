// Data expressions and action formulas, with every name resolved.
import type { SourceText } from '../../formats/source-text.js';
import type { Span, Variable } from '../formula/syntax.js';
import type { Sort } from './sorts.js';
import type { Result, Value } from './values.js';

/** A declared function or constant, or one that only the labels or the formula name. */
export interface Operator {
  readonly name: string;
  readonly sort: Sort;
  readonly role: 'constructor' | 'mapping' | 'guess';
  /** In the order in which they are tried. */
  readonly rules: Rule[];
  /** Of a projection, the field that it takes from each constructor. Of a recogniser, `true` for those that it accepts. */
  readonly selects: Map<Operator, number | true>;
  /** The equations for `==`, `<` and `<=` that name it, if its sort is built in and so has no such list. */
  readonly comparisons: Map<string, Rule[]>;
  /** In the text of a value, it follows the name of a constructor whose sort has an earlier one of that name. */
  readonly tag?: string;
}

export interface Rule {
  /** How often its left side is applied: once for `f(x, y)`, twice for `f(x)(y)`. */
  readonly applications: number;
  readonly patterns: readonly Expression[];
  /** Of the arguments. */
  readonly sorts: readonly Sort[];
  /** The places of the arguments that are computed before it is tried. */
  readonly needs: readonly number[];
  readonly condition: Expression | undefined;
  readonly right: Expression;
  /** The function or operation that it defines, and where it stands. */
  readonly name: string;
  readonly source: SourceText;
  readonly at: number;
}

export interface ActionPattern extends Span {
  readonly name: string;
  readonly operands: readonly Expression[];
  /** The declarations of the action that its arguments fit. */
  readonly declarations: readonly (readonly Sort[])[];
}

export type Expression = Span & { readonly operands: readonly Expression[] } & (
    | { readonly kind: 'value'; readonly value: Value }
    | { readonly kind: 'variable'; readonly variable: Variable; readonly sort: Sort }
    | { readonly kind: 'call'; readonly operator: Operator }
    | {
        readonly kind: 'builtin';
        readonly name: string;
        /** That of the first operand, or what a comparison's have in common. */
        readonly sort: Sort;
        /** Whether labels have it as a constructor too. */
        readonly orBuilds?: boolean;
        /** The user's equations, for operands at which it has no value of its own, as in `head([]) = 0`. */
        readonly laws?: readonly Rule[];
      }
    /** `apply` gives the other operands to the first. */
    | { readonly kind: 'and' | 'or' | 'if' | 'apply' }
    /** The first operand is the body. Those of `whr` go on with the values. */
    | {
        readonly kind: 'forall' | 'exists' | 'lambda' | 'set' | 'bag' | 'whr';
        readonly variables: readonly Variable[];
        readonly sorts: readonly Sort[];
        readonly free: readonly Variable[];
        readonly text: string;
      }
    | { readonly kind: 'actions'; readonly actions: readonly ActionPattern[] }
    | { readonly kind: 'label'; readonly text: string }
  );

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
