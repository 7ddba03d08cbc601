import {
  type Exact,
  hasUnknown,
  type Operator,
  Ratio,
  type Rule,
  type Sort,
  Term,
  type TermKind,
  textOf,
  Unknown,
  type Value,
} from './core.js';
import { resultSortOf } from './sorts.js';

export type Result = Value | Doubt;

/** A computation that hands those that may recurse to the evaluator's own stack. */
export type Work<T = Result> = Generator<Work, T, Result>;

/** What a declared constructor builds, or a declared function gets stuck at. */
export class Declared extends Term {
  readonly sort: Sort;

  constructor(
    readonly operator: Operator,
    operands: readonly Value[],
    readonly host: Host,
  ) {
    const sort = resultSortOf(operator);
    const hasOwnEquality = sort.kind === 'declared' && sort.rules.has('==');
    super(operator.role === 'mapping' ? 'stuck' : 'built', operator.name, operands, hasOwnEquality);
    this.sort = sort;
  }

  /** The user's equations for `==`, `<` or `<=` that may apply to it. */
  comparisons(name: string): readonly Rule[] | undefined {
    return (this.sort.kind === 'declared' ? this.sort.rules : this.operator.comparisons).get(name);
  }

  override written(operands: readonly string[]): string {
    const { name, tag = '' } = this.operator;
    return operands.length > 0 ? `${name}${tag}(${operands.join(', ')})` : name;
  }
}

/** Some value, of which nothing is known but a text. It is equal to itself, and all else about it is in doubt. */
export class Opaque extends Term {
  constructor(
    text: string,
    readonly cause: string,
  ) {
    super('stuck', text);
  }
}

/** A value of an inferred sort that is none of those that the labels and the formula name. */
export class Unseen extends Term {
  constructor(
    readonly sort: string,
    readonly known: ReadonlyMap<string, Value>,
    index: number,
  ) {
    super('unseen', `<other ${sort}${index > 0 ? ` #${index + 1}` : ''}>`);
  }
}

/** What values need of the evaluator. */
export interface Host {
  run(work: Work): Result;
  /** A constructor on these operands, as far as its equations rewrite it. */
  construct(constructor: Operator, operands: readonly Value[]): Result;
  /** By the first of these equations that applies. Undefined if none does. */
  compare(rules: readonly Rule[], a: Value, b: Value): Result | undefined;
  /** Whether the test holds for all values of these sorts. */
  always(sorts: readonly Sort[], test: (values: Value[]) => boolean | Doubt): boolean | Doubt;
  /** The finite set or bag that a mapping is, if that shows soon; else the mapping. */
  tabulated(mapping: Mapping): Term;
}

/** A function, or a set or bag given by one. Its name and operands settle its meaning. */
export class Mapping extends Term {
  constructor(
    name: string,
    operands: readonly Value[],
    readonly role: 'function' | 'set' | 'bag',
    readonly domain: readonly Sort[],
    readonly host: Host,
    readonly apply: (values: readonly Value[]) => Work,
  ) {
    super('mapping', name, operands);
  }

  at(values: readonly Value[]): Result {
    return this.host.run(this.apply(values));
  }
}

/** A `lambda` or a comprehension, whose operands are the values of its free variables. */
export class Abstraction extends Mapping {
  constructor(
    text: string,
    private readonly free: readonly { readonly name: string }[],
    ...rest: ConstructorParameters<typeof Mapping> extends [string, ...infer Rest] ? Rest : never
  ) {
    super(text, ...rest);
  }

  override written(operands: readonly string[]): string {
    const text = this.role === 'function' ? `(${this.name})` : this.name;
    const values = operands.map((operand, i) => `${this.free[i].name} = ${operand}`);
    return values.length > 0 ? `(${text} whr ${values.join(', ')} end)` : text;
  }
}

/** What would settle a doubt: to tell a value from the others, to part the numbers at one, or to list values. */
export type Split = { readonly unknown: Unknown } & (
  | { readonly kind: 'at'; readonly value: Value }
  | { readonly kind: 'cut'; readonly value: Exact }
  | { readonly kind: 'open' }
);

/** What stands in for a result that is not known. It refuses the formula only if the verdict may need it. */
export class Doubt {
  constructor(
    readonly splits: readonly Split[],
    readonly cause?: () => string,
  ) {}

  /** That no rule goes further with this, unless its unknowns are told apart. */
  static about(...values: readonly Value[]): Doubt {
    const unknowns = values.flatMap(unknownsIn);
    const stuck = values.find((value) => isKind(value, 'stuck'));
    const cause =
      stuck && ((): string => (stuck instanceof Opaque ? stuck.cause : `rewriting gets stuck at ${shown(stuck)}`));
    return new Doubt(
      unknowns.map((unknown) => ({ kind: 'open', unknown })),
      cause,
    );
  }

  static of(doubts: readonly Doubt[]): Doubt | undefined {
    if (doubts.length < 2) return doubts[0];
    return new Doubt([...new Set(doubts.flatMap(({ splits }) => splits))], doubts.find(({ cause }) => cause)?.cause);
  }
}

/** They are the first values of every pool. */
export const BOOLEANS = ['false', 'true'].map(
  (name, i) => Object.assign(new Term('built', name), { id: i + 1 }) as Term,
);

const [MAX_TERM_DEPTH, MAX_TERM_SIZE] = [1000, 1_000_000];

/** Undefined if it is too deep or too large. */
export const fitsLimits = (term: Term): Term | undefined =>
  term.depth <= MAX_TERM_DEPTH && term.size <= MAX_TERM_SIZE ? term : undefined;

export const built = (name: string, operands: readonly Value[] = []): Term =>
  (operands.length === 0 && BOOLEANS.find((value) => value.name === name)) || new Term('built', name, operands);

export const listOf = (items: readonly Value[]): Term => new Term('list', '[]', items);

/** The items before a list, which may be unknown or only begun. Undefined before anything else. */
export function prepended(items: readonly Value[], rest: Value): Value | undefined {
  if (items.length === 0) return rest;
  if (rest instanceof Unknown) return new Term('begun', '|>', [...items, rest]);
  const isList = isKind(rest, 'list') || isKind(rest, 'begun');
  return isList ? new Term(rest.kind, rest.name, [...items, ...rest.operands]) : undefined;
}

/** Of a list that has items, whole or begun. */
export const tailOf = ({ kind, name, operands }: Term): Value =>
  kind === 'begun' && operands.length === 2 ? operands[1] : new Term(kind, name, operands.slice(1));

export const hasItems = (value: Value): value is Term & Kinded =>
  (isKind(value, 'list') || isKind(value, 'begun')) && value.operands.length > 0;

export const isExact = (value: unknown): value is Exact => typeof value === 'bigint' || value instanceof Ratio;

export const isBoolean = (value: Value): boolean => value === BOOLEANS[0] || value === BOOLEANS[1];

export const isKind = (value: Result, kind: TermKind): value is Term & Kinded =>
  value instanceof Term && value.kind === kind;

/** Keeps a test of the kind from telling the compiler that a value is no term at all. */
interface Kinded {
  readonly isOfTheKind: true;
}

export const isLoose = (value: Value): boolean => (value instanceof Term ? value.isLoose : value instanceof Unknown);

export function unknownsIn(value: Value): Unknown[] {
  return value instanceof Unknown ? [value] : hasUnknown(value) ? (value as Term).operands.flatMap(unknownsIn) : [];
}

export function truthOf(result: Result): boolean | Doubt {
  if (result instanceof Doubt) return result;
  if (isBoolean(result)) return result === BOOLEANS[1];
  return isLoose(result) ? Doubt.about(result) : new Doubt([], () => `${shown(result)} is neither true nor false`);
}

export const resultOf = (truth: boolean | Doubt): Result => (truth instanceof Doubt ? truth : BOOLEANS[+truth]);

export const not = (truth: boolean | Doubt): boolean | Doubt => (truth instanceof Doubt ? truth : !truth);

/** A doubt does not matter beside a `false`. */
export function all<T>(items: readonly T[], test: (item: T, index: number) => boolean | Doubt): boolean | Doubt {
  const doubts: Doubt[] = [];
  for (let i = 0; i < items.length; i++) {
    const truth = test(items[i], i);
    if (truth === false) return false;
    if (truth !== true) doubts.push(truth);
  }
  return Doubt.of(doubts) ?? true;
}

export const some: typeof all = (items, test) => not(all(items, (item, i) => not(test(item, i))));

/** No name has this sign. */
export const tagOf = (namesakes: number): string => '\u2032'.repeat(namesakes);
const TAGS = /\u2032+(?=\()/g;

/** As in a label. */
export const spelled = (value: Value): string => textOf(value).replace(TAGS, '');

/** For people. */
export function shown(value: Value): string {
  const text = textOf(value, ({ region: { sort, above, below, excluded, apart } }) => {
    const limit = (word: string, at?: Exact): string => (at === undefined ? '' : ` ${word} ${textOf(at)}`);
    const isWhole = above === ({ Pos: 0n, Nat: -1n } as Record<string, bigint>)[sort.kind];
    const bounds = (isWhole ? '' : limit('above', above)) + limit('below', below);
    return `<${excluded.size + apart.length > 0 ? 'other' : 'any'} ${sort.text}${bounds}>`;
  }).replace(TAGS, '');
  return text.length > 200 ? `${text.slice(0, 200)}…` : text;
}
