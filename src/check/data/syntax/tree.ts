// Sorts, data and actions as they are written. Names of variables are resolved; all others are looked up later.

/** Offsets into the text. */
export interface Span {
  readonly at: number;
  readonly end: number;
}

export type SortSyntax = {
  readonly at: number;
  /** As written, without spaces. */
  readonly text: string;
} & (
  | { readonly kind: 'name' }
  | { readonly kind: 'List' | 'Set' | 'Bag' | 'FSet' | 'FBag'; readonly of: SortSyntax }
  | { readonly kind: 'function'; readonly from: readonly SortSyntax[]; readonly to: SortSyntax }
  | { readonly kind: 'struct'; readonly constructors: readonly ConstructorSyntax[] }
);

export interface ConstructorSyntax {
  readonly name: string;
  readonly fields: readonly { readonly projection: string | undefined; readonly sort: SortSyntax }[];
  readonly recogniser: string | undefined;
}

/** One declaration of a data variable. Those of `whr` have the sort of their value, and none of their own. */
export interface Variable {
  readonly name: string;
  readonly sort: SortSyntax | undefined;
  readonly at: number;
}

export type Quantifier = 'forall' | 'exists';

/** What `apply` is named where the text has brackets in place of a name. */
export const [LIST, SET, BAG, UPDATE, CALL] = ['[]', '{}', '{:}', '[->]', '()'] as const;

export type Data = Span &
  (
    | { readonly kind: 'number'; readonly value: bigint }
    | { readonly kind: 'variable'; readonly variable: Variable }
    /** A constant, a function or an operator. */
    | { readonly kind: 'apply'; readonly name: string; readonly operands: readonly Data[] }
    /** Only `whr` has operands: the values of its variables. */
    | {
        readonly kind: 'lambda' | 'comprehension' | 'whr';
        readonly variables: readonly Variable[];
        readonly operands: readonly Data[];
        readonly body: Data;
      }
    | Quantified<Data>
  );

export interface Action extends Span {
  readonly name: string;
  readonly operands: readonly Data[];
}

export interface Quantified<T> {
  readonly kind: Quantifier;
  readonly variable: Variable;
  readonly body: T;
}

/** The variables that occur free in it. */
export function freeVariables(data: Data): Variable[] {
  if (data.kind === 'variable') return [data.variable];
  const free = 'operands' in data ? data.operands.flatMap(freeVariables) : [];
  if ('body' in data) {
    const bound = 'variable' in data ? [data.variable] : data.variables;
    free.push(...freeVariables(data.body).filter((variable) => !bound.includes(variable)));
  }
  return [...new Set(free)];
}
