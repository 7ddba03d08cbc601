// Data expressions and action formulas, with every name resolved.
import type { Span, Variable } from '../formula/syntax.js';
import type { Sort } from './sorts.js';
import type { Value } from './values.js';

/** A declared function or constant, or one that only the labels or the formula name. */
export interface Operator {
  readonly name: string;
  readonly sort: Sort;
  readonly role: 'constructor' | 'mapping' | 'guess';
  readonly rules: Rule[];
  /** Of a projection, the field that it takes from each constructor. Of a recogniser, `true` for those that it accepts. */
  readonly selects: Map<string, number | true>;
}

export interface Rule {
  /** How often its left side is applied: once for `f(x, y)`, twice for `f(x)(y)`. */
  readonly applications: number;
  readonly patterns: readonly Expression[];
  readonly condition: Expression | undefined;
  readonly right: Expression;
}

export interface ActionPattern extends Span {
  readonly name: string;
  readonly operands: readonly Expression[];
}

export type Expression = Span & { readonly operands: readonly Expression[] } & (
    | { readonly kind: 'value'; readonly value: Value }
    | { readonly kind: 'variable'; readonly variable: Variable; readonly sort: Sort }
    | { readonly kind: 'call'; readonly operator: Operator }
    /** `sort` is that of the first operand, or what a comparison's have in common. With `orBuilds`, labels have it as a constructor too. */
    | { readonly kind: 'builtin'; readonly name: string; readonly sort: Sort; readonly orBuilds?: boolean }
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

export type Environment =
  { readonly variable: Variable; readonly value: Value; readonly outer: Environment } | undefined;

export function bound(outer: Environment, variables: readonly Variable[], values: readonly Value[]): Environment {
  return variables.reduce<Environment>((inner, variable, i) => ({ variable, value: values[i], outer: inner }), outer);
}

export function valueOf(variable: Variable, environment: Environment): Value | undefined {
  let at = environment;
  while (at && at.variable !== variable) at = at.outer;
  return at?.value;
}

export function isClosed(expression: Expression): boolean {
  if ('free' in expression) return expression.free.length === 0;
  return !/^(variable|actions|label)$/.test(expression.kind) && expression.operands.every(isClosed);
}
