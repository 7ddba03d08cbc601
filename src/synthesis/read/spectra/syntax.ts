import type { SourceText } from '../../../formats/source-text.js';

export interface Span {
  readonly source: SourceText;
  readonly at: number;
  readonly end: number;
}

export type Expression = Span &
  (
    | { readonly kind: 'number'; readonly value: number }
    | { readonly kind: 'truth'; readonly value: boolean }
    | { readonly kind: 'name'; readonly name: string }
    | { readonly kind: 'call'; readonly name: string; readonly operands: readonly Expression[] }
    /** `&` and `|` have any number of operands. `[]` indexes the first, and `{}` lists the elements of an array. */
    | { readonly kind: 'operation'; readonly operator: string; readonly operands: readonly Expression[] }
    /** Each member is a value, or a first and a last one. */
    | { readonly kind: 'in'; readonly operand: Expression; readonly members: readonly (readonly Expression[])[] }
    | { readonly kind: 'forall' | 'exists'; readonly variable: Parameter; readonly body: Expression }
    | { readonly kind: 'regexp'; readonly regular: Regular }
  );

/** A regular expression. */
export type Regular = Span &
  (
    | { readonly kind: 'step'; readonly condition: Expression }
    | { readonly kind: 'name'; readonly name: string }
    /** With no operands, `.` is the empty word. */
    | { readonly kind: '.' | '|' | '&' | '~'; readonly operands: readonly Regular[] }
    /** Without `most`, there is no bound. */
    | { readonly kind: 'repeat'; readonly body: Regular; readonly least: Expression; readonly most?: Expression }
  );

export type TypeSyntax = Span & { readonly dimensions: readonly Expression[] } & (
    | { readonly kind: 'boolean' }
    | { readonly kind: 'range'; readonly low: Expression; readonly high: Expression }
    | { readonly kind: 'enumeration'; readonly names: readonly string[] }
    | { readonly kind: 'name'; readonly name: string }
  );

export interface Parameter extends Span {
  readonly name: string;
  /** Those of a pattern have none. */
  readonly type?: TypeSyntax;
}

export interface Clause extends Span {
  /** `step` is `G`, which speaks of a step and the next, and `always` is `alw`. */
  readonly when: 'initially' | 'step' | 'always' | 'justice';
  readonly body: Expression;
}

export interface Trigger extends Span {
  readonly when: 'trigger';
  readonly cause: Regular;
  readonly effect: Regular;
}

export interface Constraint extends Span {
  readonly isAssumption: boolean;
  readonly name: string | undefined;
  readonly parameters: readonly Parameter[];
  readonly clause: Clause | Trigger;
}

export type Overflow = 'keep' | 'false' | 'modulo';

export interface CounterRules {
  reset?: Expression;
  inc?: Expression;
  dec?: Expression;
  overflow?: Overflow;
  underflow?: Overflow;
}

export interface VariableDeclaration extends Span {
  readonly kind: 'variable';
  readonly name: string;
  readonly side: 'env' | 'sys' | 'aux';
  readonly type: TypeSyntax;
  /** Of a monitor or a counter. */
  readonly clauses?: readonly Clause[];
  readonly counter?: CounterRules;
}

export interface Pattern extends Span {
  readonly kind: 'pattern';
  readonly name: string;
  readonly parameters: readonly Parameter[];
  readonly variables: readonly Required<Parameter>[];
  readonly clauses: readonly Clause[];
}

export type Declaration =
  | VariableDeclaration
  | Pattern
  | (Span & { readonly name: string } & (
        | { readonly kind: 'type'; readonly type: TypeSyntax }
        | { readonly kind: 'define'; readonly body: Expression; readonly dimensions: readonly Expression[] }
        | { readonly kind: 'predicate'; readonly parameters: readonly Parameter[]; readonly body: Expression }
        | { readonly kind: 'regexp'; readonly regular: Regular }
      ));

export interface Module {
  readonly imports: readonly (Span & { readonly path: string })[];
  readonly declarations: readonly Declaration[];
  readonly constraints: readonly Constraint[];
  /** The names of each enumeration that it has anywhere. */
  readonly enumerations: readonly (readonly string[])[];
  /** Regular expressions in which a `|` or `&` is followed by a sequence. */
  readonly looseGroupings: readonly Span[];
}

export const errorAt = ({ source, at }: Span, reason: string): Error => source.error(reason, at);

/** As it is written, on one line and without comments. */
export const textOf = ({ source, at, end }: Span): string =>
  source.text
    .slice(at, end)
    .replace(/(?:\s|\/\*[^]*?\*\/|(?:\/\/|--)[^\r\n]*)+/g, ' ')
    .trim();
