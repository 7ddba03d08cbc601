import { setOf } from './collections.js';
import { type Exact, hasUnknown, type Region, type Sort, Term, textOf, Unknown, type Value } from './core.js';
import { equal } from './equality.js';
import { compare, floor, minus, over, plus } from './exact.js';
import { ANY, isNumberSort, NAT, parametersOf, POS, REAL, sizeOf } from './sorts.js';
import {
  all,
  BOOLEANS,
  Declared,
  Doubt,
  hasItems,
  type Host,
  listOf,
  Mapping,
  Opaque,
  prepended,
  type Result,
  shown,
  some,
  type Split,
  unknownsIn,
  type Work,
} from './values.js';

/** The most values of a finite sort, or of a stretch of numbers, that are listed. */
const MAX_LISTED = 100_000;
/** How often one case is split again, and how deep it may nest. */
const [MAX_SPLITS, MAX_DEPTH] = [1000, 50];
/** Cases from an infinite sort while an outer quantifier could help. It makes nested searches many times quicker. */
const INNER_SEARCHED_CASES = 8;
/** Numbers that one opening lists. Their count doubles up to this, so that a far witness takes few openings. */
const MAX_NUMBERS_AT_ONCE = 1024;
const NONE: ReadonlySet<string> = new Set();

export interface CaseHost extends Host {
  /** A new number each time. */
  serial(): number;
  /** Counts cases. False once too many have come from infinite sorts. */
  spend(cases: number, isSearch: boolean): boolean;
}

/**
 * The cases of a quantified variable. It starts as one unknown, and is split only where a doubt asks for it. At all
 * times each value is in a case, and each case stands for a value unless it `mayBeEmpty`; cases may overlap.
 */
export class Cases {
  private readonly owner: number;
  private readonly queue: { value: Value; splits: number }[];
  private at = -1;
  private searched = 0;

  /** It takes at most `longestSearch` cases from infinite sorts. */
  constructor(
    private readonly host: CaseHost,
    sort: Sort,
    origin: string,
    private readonly longestSearch: number,
  ) {
    this.owner = host.serial();
    this.queue = [{ value: this.fresh(sort, origin), splits: 0 }];
  }

  next(): Value | undefined {
    for (let next; (next = this.queue[++this.at]);) {
      const value = normal(next.value);
      if (!(value instanceof Doubt)) return value;
      if (!this.refine(value)) return unreduced(next.value);
    }
    return undefined;
  }

  /** Whether the present case is what is left of a sort that may have no further values. */
  get mayBeEmpty(): boolean {
    return this.unknowns.some(({ region }) => {
      const { sort, excluded, apart } = region;
      const taken = excluded.size + apart.length;
      return taken > 0 && !isNumberSort(sort) && sizeOf(sort, true) <= taken;
    });
  }

  /** Those of the present case. */
  get unknowns(): Unknown[] {
    return unknownsIn(this.queue[this.at].value).filter(({ owner }) => owner === this.owner);
  }

  /** Whether an outer quantifier should be split first: that is exact, and may spare all work here. */
  defers({ splits }: Doubt): boolean {
    return splits.some((split) => split.unknown.owner < this.owner && split.kind === 'at' && !hasUnknown(split.value));
  }

  /** Replaces the present case by finer ones, if that may settle the doubt. */
  refine(doubt: Doubt): boolean {
    if (this.defers(doubt)) return false;
    const own = doubt.splits.filter(({ unknown }) => unknown.owner === this.owner);
    const unknowns = [...new Set(own.map(({ unknown }) => unknown))];
    if (
      unknowns.some((unknown) =>
        this.part(
          unknown,
          own.filter((split) => split.unknown === unknown),
        ),
      )
    )
      return true;
    const most = doubt.splits.some(({ unknown }) => unknown.owner < this.owner)
      ? INNER_SEARCHED_CASES
      : this.longestSearch;
    unknowns.sort((a, b) => +!isListable(a.region) - +!isListable(b.region) || a.id - b.id);
    return unknowns.some((unknown) => (isListable(unknown.region) || this.searched < most) && this.open(unknown));
  }

  /** The doubt as it concerns the quantifiers around this one. */
  outside({ splits, cause }: Doubt): Doubt {
    return new Doubt(
      splits.filter(({ unknown }) => unknown.owner < this.owner),
      cause,
    );
  }

  /** Parts an unknown of the present case at the values and cuts of the splits. False if none lies in it. */
  part(unknown: Unknown, splits: readonly Split[]): boolean {
    const { region } = unknown;
    if (region.sort === ANY) return false;
    const isInside = (value: Exact): boolean =>
      (region.above === undefined || compare(value, region.above) > 0) &&
      (region.below === undefined || compare(value, region.below) < 0);
    const [points, cuts] = [new Map<string, Value>(), new Map<string, Exact>()];
    const apart = [...region.apart];
    for (const split of splits) {
      if (split.kind === 'open') continue;
      let { value } = split;
      if (split.kind === 'cut') {
        // A cut between two whole numbers is one at either of them.
        const below = region.sort === REAL ? split.value : floor(split.value);
        const cut = isInside(below) || below === split.value ? below : plus(below, 1n);
        if (isInside(cut)) cuts.set(textOf(cut), (value = cut));
        else continue;
      }
      const text = textOf(value);
      const isOutside =
        !(value instanceof Term || value instanceof Unknown) && isNumberSort(region.sort) && !isInside(value);
      if (isOutside || region.excluded.has(text) || apart.some((other) => textOf(other) === text)) continue;
      points.set(text, value);
      if (hasUnknown(value)) apart.push(value);
    }
    if (points.size + cuts.size === 0) return false;
    const added = [...points].flatMap(([text, value]) => (hasUnknown(value) || cuts.has(text) ? [] : [text]));
    const excluded = added.length > 0 ? new Set([...region.excluded, ...added]) : region.excluded;
    const bounds = [region.above, ...[...cuts.values()].sort(compare), region.below];
    const rest = bounds
      .slice(1)
      .flatMap((below, i) => this.remainder(unknown, { ...region, above: bounds[i], below, excluded, apart }));
    return this.replace(unknown, [...points.values(), ...rest]);
  }

  /** Lists some or all values of an unknown of the present case, or its constructors. */
  open(unknown: Unknown): boolean {
    const pieces = this.opened(unknown);
    if (!pieces) return false;
    const isSearch = !isListable(unknown.region);
    if (isSearch) this.searched += pieces.length;
    return (!isSearch || this.host.spend(pieces.length, true)) && this.replace(unknown, pieces);
  }

  private opened(unknown: Unknown): Value[] | undefined {
    const { origin } = unknown;
    const region = { ...unknown.region, openings: unknown.region.openings + 1 };
    const { sort, above, below, excluded } = region;
    const isNew = (value: Value): boolean => !excluded.has(textOf(value));
    const fields = (sorts: readonly Sort[], name: string): Value[] =>
      sorts.map((field, i) => this.fresh(field, `${origin} ${name}.${i}`));
    if (sort.kind === 'declared' && sort.constructors.length > 0)
      return sort.constructors
        .map((each) => new Declared(each, fields(parametersOf(each), each.name + (each.tag ?? '')), this.host))
        .filter(isNew);
    if (isListable(region)) return this.listed(region);
    if (sort.kind === 'List')
      return [listOf([]), prepended(fields([sort.of], ''), this.fresh(sort, `${origin} |>`))!].filter(isNew);
    if (!isNumberSort(sort)) return undefined;
    const around = (from: Exact, to: Exact, values: Value[]): Value[] => [
      ...values.filter(isNew),
      ...this.remainder(unknown, { ...region, above: to }),
      ...this.remainder(unknown, { ...region, below: from }),
    ];
    if (sort === REAL || (above === undefined && below === undefined)) {
      const middle =
        above === undefined
          ? minus(below ?? 1n, 1n)
          : below === undefined
            ? plus(above, 1n)
            : over(plus(above, below), 2n);
      return around(middle, middle, [middle]);
    }
    const count = Math.min(2 ** (region.openings + 1), MAX_NUMBERS_AT_ONCE);
    const first = above === undefined ? (below as bigint) - BigInt(count) : (above as bigint) + 1n;
    return around(
      first,
      first + BigInt(count - 1),
      Array.from({ length: count }, (_, i) => first + BigInt(i)),
    );
  }

  /** An unknown for the region if that surely has a value; else its values, which are then few. */
  private remainder({ origin }: Unknown, given: Region): Value[] {
    let { above, below } = given;
    const { sort, excluded, apart } = given;
    if (isNumberSort(sort) && sort !== REAL) {
      while (typeof above === 'bigint' && excluded.has(String(above + 1n))) above++;
      while (typeof below === 'bigint' && excluded.has(String(below - 1n))) below--;
    }
    const region = { ...given, above, below };
    if (extentOf(region) > excluded.size + apart.length + 1) return [this.unknown(origin, region)];
    const values = this.listed(region);
    return isNumberSort(sort) && values.length > apart.length + 1 ? [this.unknown(origin, region)] : values;
  }

  private listed(region: Region): Value[] {
    const values = isNumberSort(region.sort)
      ? Array.from({ length: extentOf(region) }, (_, i) => (region.above as bigint) + BigInt(i + 1))
      : valuesOf(region.sort, this.host);
    this.host.spend(values.length, false);
    return values.filter((value) => !region.excluded.has(textOf(value)));
  }

  private replace(unknown: Unknown, pieces: readonly Value[]): boolean {
    const { value, splits } = this.queue[this.at];
    if (splits >= MAX_SPLITS || (value instanceof Term && value.depth > MAX_DEPTH)) return false;
    const substituted = (part: Value, piece: Value): Value => {
      if (!(part instanceof Term && unknownsIn(part).includes(unknown))) return part === unknown ? piece : part;
      const operands = part.operands.map((operand) => substituted(operand, piece));
      if (part.kind === 'begun') return prepended(operands.slice(0, -1), operands.at(-1)!) ?? unreduced(part);
      return part instanceof Declared
        ? new Declared(part.operator, operands, part.host)
        : new Term(part.kind, part.name, operands);
    };
    this.host.spend(pieces.length, false);
    for (const piece of pieces) this.queue.push({ value: substituted(value, piece), splits: splits + 1 });
    return true;
  }

  private fresh(sort: Sort, origin: string): Unknown {
    const above = sort === POS ? 0n : sort === NAT ? -1n : undefined;
    return this.unknown(origin, { sort, above, excluded: NONE, apart: [], openings: 0 });
  }

  private unknown(origin: string, region: Region): Unknown {
    return new Unknown(this.host.serial(), this.owner, origin, region);
  }
}

const unreduced = (value: Value): Opaque =>
  new Opaque(textOf(value), `the equations do not settle what ${shown(value)} is`);

const settled = (result: Result, value: Value): Value => (result instanceof Doubt ? unreduced(value) : result);

/** A case, with the equations between its constructors applied. */
function normal(value: Value): Result {
  if (!(value instanceof Declared || hasItems(value)) || value.kind === 'stuck') return value;
  const operands = value.operands.map(normal);
  const doubt = operands.find((operand) => operand instanceof Doubt);
  const isSame = operands.every((operand, i) => operand === value.operands[i]);
  if (doubt || (isSame && !(value instanceof Declared && value.operator.rules.length > 0))) return doubt ?? value;
  return value instanceof Declared
    ? value.host.construct(value.operator, operands as Value[])
    : new Term(value.kind, value.name, operands as Value[]);
}

/** How many values it has at most, with those that it leaves out. */
export function extentOf({ sort, above, below }: Region): number {
  if (!isNumberSort(sort)) return sizeOf(sort);
  return sort === REAL || above === undefined || below === undefined
    ? Infinity
    : Math.max(0, Number(minus(below, above)) - 1);
}

export const isListable = (region: Region): boolean => extentOf(region) <= MAX_LISTED;

/** Of a finite sort. */
function valuesOf(sort: Sort, host: Host): Value[] {
  const tuples = (choices: readonly Value[][]): Value[][] =>
    choices.reduce<Value[][]>((all, values) => all.flatMap((tuple) => values.map((value) => [...tuple, value])), [[]]);
  const over = (sorts: readonly Sort[]): Value[][] => tuples(sorts.map((each) => valuesOf(each, host)));
  switch (sort.kind) {
    case 'listed':
      return [...sort.values.values(), ...sort.unseen];
    case 'declared':
      return sort.constructors
        .flatMap((each) => over(parametersOf(each)).map((operands) => new Declared(each, operands, host)))
        .map((value) => settled(normal(value), value));
    case 'Set':
    case 'FSet': {
      const elements = valuesOf(sort.of, host);
      return tuples(elements.map(() => [...BOOLEANS])).map((weights) => {
        const chosen = elements.filter((_, i) => weights[i] === BOOLEANS[1]);
        return settled(setOf(chosen), new Term('set', '{}', chosen));
      });
    }
    case 'function': {
      const [places, results] = [over(sort.from), valuesOf(sort.to, host)];
      return tuples(places.map(() => results)).map((table) => tableOf(sort.from, places, table, host));
    }
    default:
      return [...BOOLEANS];
  }
}

function tableOf(domain: readonly Sort[], places: readonly Value[][], table: readonly Value[], host: Host): Mapping {
  // eslint-disable-next-line require-yield
  return new Mapping('table', table, 'function', domain, host, function* (values): Work {
    let found = 0;
    const isFound = some(places, (_, i) => all(places[(found = i)], (argument, j) => equal(values[j], argument)));
    return isFound === true ? table[found] : isFound || Doubt.about(...values);
  });
}
