// Sorts, expressions and values. They stand together since each is defined by the others: a sort has constructors,
// those have equations, an equation has values in it, and an unknown value has a sort.
import type { SourceText } from '../../formats/source-text.js';
import type { Span, Variable } from './syntax/tree.js';

export type NumberKind = 'Pos' | 'Nat' | 'Int' | 'Real';
export type ContainerKind = 'List' | 'Set' | 'Bag' | 'FSet' | 'FBag';

/** Two sorts are the same exactly if their texts are. */
export type Sort = { readonly text: string } & (
  | /** That of the elements of `[]`, and of what nothing declares. It fits everywhere. */
    { readonly kind: 'any' }
  | { readonly kind: 'Bool' | NumberKind }
  | { readonly kind: ContainerKind; readonly of: Sort }
  | { readonly kind: 'function'; readonly from: readonly Sort[]; readonly to: Sort }
  | {
      readonly kind: 'declared';
      readonly constructors: Operator[];
      /** Then mCRL2 has equations of its own to compare its values. */
      readonly isStruct: boolean;
      /** The user's own equations for `==`, `<` and `<=`. */
      readonly rules: Map<string, Rule[]>;
    }
  /** Given or inferred. An inferred one has `unseen` values too, which stand for those that no label shows. */
  | { readonly kind: 'listed'; readonly values: ReadonlyMap<string, Value>; readonly unseen: readonly Term[] }
);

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

/** The atoms of an action formula. */
export type LabelTest = Extract<Expression, { kind: 'actions' | 'label' }>;

/** A fraction in lowest terms that is no whole number. */
export class Ratio {
  constructor(
    readonly top: bigint,
    readonly bottom: bigint,
  ) {}
}

export type Exact = bigint | Ratio;
export type Value = Exact | Term | Unknown;

/**
 * - `built`: by a constructor, as `true` is.
 * - `set` and `bag`: finite, in the order of the elements' texts. A bag has each count after its element.
 * - `begun`: a list with some items, and an unknown for its rest as the last operand.
 * - `stuck`: no equation rewrites it.
 * - `unseen`, `number` and `mapping` have classes of their own.
 */
export type TermKind = 'built' | 'list' | 'begun' | 'set' | 'bag' | 'stuck' | 'unseen' | 'number' | 'mapping';

export class Term {
  readonly hasUnknown: boolean = false;
  /** Values that are not loose are equal exactly if their texts are. */
  readonly isLoose: boolean;
  readonly depth: number = 1;
  readonly size: number = 1;
  /** Its number in the pool whose own object it is; else 0. */
  id = 0;
  #text: string | undefined;

  constructor(
    readonly kind: TermKind,
    readonly name: string,
    readonly operands: readonly Value[] = [],
    isLoose = false,
  ) {
    this.isLoose = isLoose || (kind !== 'built' && kind !== 'list' && kind !== 'set' && kind !== 'bag');
    for (const operand of operands) {
      this.hasUnknown ||= hasUnknown(operand);
      this.isLoose ||= operand instanceof Term ? operand.isLoose : operand instanceof Unknown;
      this.size += operand instanceof Term ? operand.size : 1;
      if (operand instanceof Term) this.depth = Math.max(this.depth, operand.depth + 1);
    }
  }

  get text(): string {
    return (this.#text ??= this.written(this.operands.map((operand) => textOf(operand))));
  }

  written(operands: readonly string[]): string {
    const { kind, name } = this;
    if (kind === 'bag')
      return `{${operands.flatMap((text, i) => (i % 2 ? [] : [`${text}: ${operands[i + 1]}`])).join(', ') || ':'}}`;
    if (kind === 'begun') return `(${operands.join(' |> ')})`;
    const inner = operands.join(', ');
    if (kind === 'list' || kind === 'set') return kind === 'list' ? `[${inner}]` : `{${inner}}`;
    if (operands.length === 2 && /^(\W+|div|mod|in)$/.test(name)) return `(${operands[0]} ${name} ${operands[1]})`;
    return operands.length > 0 ? `${name}(${inner})` : name;
  }
}

/** The values that an unknown stands for. There is at least one, unless `mayBeEmpty` says otherwise. */
export interface Region {
  readonly sort: Sort;
  /** Strict bounds on a number. */
  readonly above?: Exact;
  readonly below?: Exact;
  /** The texts of values that it is not. */
  readonly excluded: ReadonlySet<string>;
  /** The same for values with older unknowns in them. */
  readonly apart: readonly Value[];
  /** How often values were listed off it. */
  readonly openings: number;
}

/** A quantified variable, or a part of one, that stands for many values at once for as long as they behave alike. */
export class Unknown {
  /** `owner` numbers the quantifier's cases, by age. `origin` names the variable and the place in it. */
  constructor(
    readonly id: number,
    readonly owner: number,
    readonly origin: string,
    readonly region: Region,
  ) {}
}

export const hasUnknown = (value: Value): boolean =>
  value instanceof Term ? value.hasUnknown : value instanceof Unknown;

export function textOf(value: Value, nameOf?: (unknown: Unknown) => string): string {
  if (value instanceof Term)
    return nameOf && value.hasUnknown ? value.written(value.operands.map((part) => textOf(part, nameOf))) : value.text;
  if (value instanceof Unknown) return nameOf?.(value) ?? `\0${value.id}`;
  return typeof value === 'bigint' ? String(value) : `${value.top} / ${value.bottom}`;
}
