// A formula as it is written. Names of variables are resolved; all others are looked up in the model later.

/** Offsets into the formula's text. */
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

export interface Negation<T> {
  readonly kind: 'not';
  readonly body: T;
}

export interface Connective<T> {
  readonly kind: 'and' | 'or' | 'implies';
  readonly operands: readonly T[];
}

export interface Quantified<T> {
  readonly kind: Quantifier;
  readonly variable: Variable;
  readonly body: T;
}

type Atom = { readonly kind: 'true' | 'false' } | { readonly kind: 'val'; readonly data: Data };

/** What action formulas and state formulas have in common. Their own types spell it out, since they recurse. */
export type Logic<T> = Atom | Negation<T> | Connective<T> | Quantified<T>;

export type ActionFormula = Span &
  (
    | Atom
    | Negation<ActionFormula>
    | Connective<ActionFormula>
    | Quantified<ActionFormula>
    /** `tau` has none. */
    | { readonly kind: 'actions'; readonly actions: readonly Action[] }
    | { readonly kind: 'label'; readonly text: string }
  );

export type Regular =
  | ActionFormula
  | (Span &
      (
        | { readonly kind: 'sequence' | 'choice'; readonly parts: readonly Regular[] }
        | { readonly kind: 'star' | 'plus'; readonly part: Regular }
      ));

export interface FixpointVariable {
  readonly name: string;
  readonly parameters: readonly Variable[];
}

export type StateFormula = Span &
  (
    | Atom
    | Negation<StateFormula>
    | Connective<StateFormula>
    | Quantified<StateFormula>
    | { readonly kind: 'box' | 'diamond'; readonly regular: Regular; readonly body: StateFormula }
    | {
        readonly kind: 'mu' | 'nu';
        readonly bound: FixpointVariable;
        readonly operands: readonly Data[];
        readonly body: StateFormula;
      }
    | { readonly kind: 'call'; readonly bound: FixpointVariable; readonly operands: readonly Data[] }
  );

export function isActionFormula(regular: Regular): regular is ActionFormula {
  return !('parts' in regular || 'part' in regular);
}

/** `nil` is the empty sequence, unless the model has an action of that name. */
export function isNil(regular: Regular): boolean {
  const [action, second] = regular.kind === 'actions' ? regular.actions : [];
  return action?.name === 'nil' && action.operands.length === 0 && !second;
}

/** The data variables that occur free in it. `ofCall` gives those on which a fixpoint from outside depends. */
export function variablesIn(
  part: Data | Regular | StateFormula,
  ofCall: (bound: FixpointVariable) => readonly Variable[] = () => [],
): Variable[] {
  if (part.kind === 'variable') return [part.variable];
  const beside: (Data | Regular | StateFormula)[] = [
    'operands' in part ? part.operands : [],
    'actions' in part ? part.actions.flatMap(({ operands }) => operands) : [],
    'data' in part ? part.data : 'regular' in part ? part.regular : 'part' in part ? part.part : [],
    'parts' in part ? part.parts : [],
  ].flat();
  const free = beside.flatMap((inner) => variablesIn(inner, ofCall));
  if (part.kind === 'call') free.push(...ofCall(part.bound));
  if ('body' in part) {
    const bound =
      'variable' in part
        ? [part.variable]
        : 'variables' in part
          ? part.variables
          : 'bound' in part
            ? part.bound.parameters
            : [];
    free.push(...variablesIn(part.body, ofCall).filter((variable) => !bound.includes(variable)));
  }
  return [...new Set(free)];
}
