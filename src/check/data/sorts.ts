import type { ContainerKind, NumberKind, Operator, Sort } from './core.js';

const basic = (kind: 'any' | 'Bool' | NumberKind): Sort => ({ kind, text: kind === 'any' ? '?' : kind });

export const ANY = basic('any');
export const BOOL = basic('Bool');
/** Each holds the ones before it. */
export const NUMBERS = (['Pos', 'Nat', 'Int', 'Real'] as const).map(basic);
export const [POS, NAT, INT, REAL] = NUMBERS;

export const isNumberSort = (sort: Sort): boolean => NUMBERS.includes(sort);

export const container = (kind: ContainerKind, of: Sort): Sort => ({ kind, of, text: `${kind}(${of.text})` });

export function functionSort(from: readonly Sort[], to: Sort): Sort {
  return { kind: 'function', from, to, text: `${productText(from)} -> ${to.text}` };
}

export const parametersOf = ({ sort }: Operator): readonly Sort[] => (sort.kind === 'function' ? sort.from : []);

export const resultSortOf = ({ sort }: Operator): Sort => (sort.kind === 'function' ? sort.to : sort);

export function productText(sorts: readonly Sort[]): string {
  return sorts.map(({ kind, text }) => (kind === 'function' ? `(${text})` : text)).join(' # ');
}

/** How many conversions take a value of `sort` to `wanted`. Infinity if none do. */
export function distance(sort: Sort, wanted: Sort): number {
  if (sort.text === wanted.text || sort === ANY || wanted === ANY) return 0;
  if (isNumberSort(sort)) {
    const steps = NUMBERS.indexOf(wanted) - NUMBERS.indexOf(sort);
    return steps > 0 ? steps : Infinity;
  }
  if ('of' in sort && 'of' in wanted)
    return (
      (sort.kind === wanted.kind ? 0 : sort.kind === `F${wanted.kind}` ? 1 : Infinity) + distance(sort.of, wanted.of)
    );
  if (sort.kind !== 'function' || wanted.kind !== 'function' || sort.from.length !== wanted.from.length)
    return Infinity;
  return sort.from.reduce((sum, from, i) => sum + distance(wanted.from[i], from), distance(sort.to, wanted.to));
}

/** The least sort that holds both. */
export function joined(a: Sort, b: Sort): Sort | undefined {
  if (a === ANY || b === ANY) return a === ANY ? b : a;
  if ('of' in a && 'of' in b) {
    const kind = a.kind === b.kind || a.kind === `F${b.kind}` ? b.kind : b.kind === `F${a.kind}` ? a.kind : undefined;
    const of = joined(a.of, b.of);
    return kind && of && container(kind, of);
  }
  return distance(a, b) < Infinity ? b : distance(b, a) < Infinity ? a : undefined;
}

/**
 * The most values that it can have; Infinity also where they cannot be listed. With `isLeast`, the fewest: equations
 * between constructors, or for `==`, may make all of a sort's values one, and a sort with no constructor may have just one.
 */
export function sizeOf(sort: Sort, isLeast = false, sizes = new Map<Sort, number>()): number {
  const inner = (part: Sort): number => sizeOf(part, isLeast, sizes);
  const product = (sorts: readonly Sort[]): number => sorts.reduce((size, each) => size * inner(each), 1);
  switch (sort.kind) {
    case 'Bool':
      return 2;
    case 'listed':
      return sort.values.size + sort.unseen.length;
    case 'Set':
    case 'FSet':
      return 2 ** inner(sort.of);
    case 'function':
      return inner(sort.to) ** product(sort.from) || Infinity;
    case 'declared':
      if (!sizes.has(sort)) {
        // A sort that holds itself is infinite.
        sizes.set(sort, Infinity);
        const { constructors, rules } = sort;
        const isFree = !rules.has('==') && constructors.every((each) => each.rules.length === 0);
        const built = constructors.reduce((sum, each) => sum + product(parametersOf(each)), 0);
        sizes.set(sort, isLeast ? (isFree && built) || 1 : built || Infinity);
      }
      return sizes.get(sort)!;
    default:
      return Infinity;
  }
}
