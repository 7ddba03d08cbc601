// A formula as it is written. Names of variables are resolved; all others are looked up in the model later.
import {
  type Action,
  type Data,
  freeVariables,
  type Quantified,
  type Span,
  type Variable,
} from '../data/syntax/tree.js';

export interface Negation<T> {
  readonly kind: 'not';
  readonly body: T;
}

export interface Connective<T> {
  readonly kind: 'and' | 'or' | 'implies';
  readonly operands: readonly T[];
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
  part: Regular | StateFormula,
  ofCall: (bound: FixpointVariable) => readonly Variable[] = () => [],
): Variable[] {
  const within = (inner: Regular | StateFormula): Variable[] => variablesIn(inner, ofCall);
  const free = (): Variable[] => {
    if (part.kind === 'val') return freeVariables(part.data);
    if (part.kind === 'actions') return part.actions.flatMap(({ operands }) => operands.flatMap(freeVariables));
    if ('bound' in part) {
      const { bound, operands } = part;
      const inBody =
        'body' in part ? within(part.body).filter((each) => !bound.parameters.includes(each)) : ofCall(bound);
      return [...operands.flatMap(freeVariables), ...inBody];
    }
    if ('variable' in part) return within(part.body).filter((each) => each !== part.variable);
    if ('regular' in part) return [part.regular, part.body].flatMap(within);
    if ('body' in part) return within(part.body);
    if ('part' in part) return within(part.part);
    return 'parts' in part ? part.parts.flatMap(within) : 'operands' in part ? part.operands.flatMap(within) : [];
  };
  return [...new Set(free())];
}
