// Arithmetic and order on numbers, unknown ones included.
import { type Exact, Term, textOf, Unknown, type Value } from './core.js';
import { compare, floor, minus, over, plus, times } from './exact.js';
import { isNumberSort, REAL } from './sorts.js';
import { Doubt, isExact } from './values.js';

/** The outcomes of a comparison, as bits. */
export const [LESS, SAME, MORE] = [1, 2, 4];

interface Range {
  readonly low?: Exact;
  readonly high?: Exact;
  /** Whether the bounds themselves are left out. */
  readonly isStrict: boolean;
  readonly isWhole: boolean;
}

/** scale · unknown + offset */
interface Line {
  readonly unknown: Unknown;
  readonly scale: Exact;
  readonly offset: Exact;
}

/** A number that was computed from unknowns. */
export class Derived extends Term {
  constructor(
    name: string,
    operands: readonly Value[],
    readonly range: Range,
    readonly line?: Line,
  ) {
    super('number', name, operands);
  }
}

export function isNumber(value: Value): boolean {
  return isExact(value) || value instanceof Derived || (value instanceof Unknown && isNumberSort(value.region.sort));
}

export function rangeOf(number: Value): Range {
  if (isExact(number)) return { low: number, high: number, isStrict: false, isWhole: typeof number === 'bigint' };
  if (number instanceof Derived) return number.range;
  const { sort, above, below } = (number as Unknown).region;
  if (sort === REAL) return { low: above, high: below, isStrict: true, isWhole: false };
  return { low: both(plus, above, 1n), high: both(minus, below, 1n), isStrict: false, isWhole: true };
}

const both = (compute: (a: Exact, b: Exact) => Exact, a?: Exact, b?: Exact): Exact | undefined =>
  a === undefined || b === undefined ? undefined : compute(a, b);

const lineOf = (number: Value): Line | undefined =>
  number instanceof Unknown
    ? { unknown: number, scale: 1n, offset: 0n }
    : number instanceof Derived
      ? number.line
      : undefined;

function scaled({ low, high, isStrict, isWhole }: Range, scale: Exact): Range {
  const [from, to] = compare(scale, 0n) < 0 ? [high, low] : [low, high];
  return {
    low: both(times, from, scale),
    high: both(times, to, scale),
    isStrict,
    isWhole: isWhole && typeof scale === 'bigint',
  };
}

function added(a: Range, b: Range): Range {
  const [low, high] = [both(plus, a.low, b.low), both(plus, a.high, b.high)];
  return { low, high, isStrict: a.isStrict || b.isStrict, isWhole: a.isWhole && b.isWhole };
}

function onLine(line: Line): Value {
  const { unknown, scale, offset } = line;
  if (scale === 0n || (scale === 1n && offset === 0n)) return scale === 0n ? offset : unknown;
  const range = scaled(rangeOf(unknown), scale);
  const product = scale === 1n ? unknown : new Derived('*', [scale, unknown], range);
  return new Derived('+', [product, offset], added(range, rangeOf(offset)), line);
}

export function sum(a: Value, b: Value): Value {
  if (isExact(a)) return isExact(b) ? plus(a, b) : sum(b, a);
  const [first, second] = [lineOf(a), lineOf(b)];
  if (first && isExact(b)) return onLine({ ...first, offset: plus(first.offset, b) });
  if (first && first.unknown === second?.unknown)
    return onLine({ ...first, scale: plus(first.scale, second.scale), offset: plus(first.offset, second.offset) });
  return new Derived('+', [a, b], added(rangeOf(a), rangeOf(b)));
}

export function product(a: Value, b: Value): Value {
  if (isExact(a)) return isExact(b) ? times(a, b) : product(b, a);
  const [line, first, second] = [lineOf(a), rangeOf(a), rangeOf(b)];
  if (isExact(b)) {
    if (line) return onLine({ ...line, scale: times(line.scale, b), offset: times(line.offset, b) });
    return b === 0n ? b : new Derived('*', [a, b], scaled(first, b));
  }
  const grows = [first, second].every(({ low }) => low !== undefined && compare(low, 0n) >= 0);
  const bounds = grows ? { low: both(times, first.low, second.low), high: both(times, first.high, second.high) } : {};
  return new Derived('*', [a, b], { ...bounds, isStrict: false, isWhole: first.isWhole && second.isWhole });
}

export const difference = (a: Value, b: Value): Value => sum(a, product(b, -1n));

export const wholeNumber = (name: string, operands: readonly Value[], low?: Exact, high?: Exact): Derived =>
  new Derived(name, operands, { low, high, isStrict: false, isWhole: true });

/** `a` is whole, and `b` is above 0. */
export function quotient(a: Value, b: bigint): Value {
  const divide = (x: Exact, y: Exact): bigint => floor(over(x, y));
  const { low, high } = rangeOf(a);
  return isExact(a) ? divide(a, b) : wholeNumber('div', [a, b], both(divide, low, b), both(divide, high, b));
}

/** Whether the way that `a` compares with `b` is among the `wanted` ones. */
export function ordered(a: Value, b: Value, wanted: number): boolean | Doubt {
  const bit = (sign: number): number => 1 << (sign + 1);
  if (isExact(a) && isExact(b)) return (bit(compare(a, b)) & wanted) !== 0;
  const gap = textOf(a) === textOf(b) ? 0n : difference(a, b);
  if (isExact(gap)) return ordered(gap, 0n, wanted);
  const { low, high, isStrict } = rangeOf(gap);
  const [from, to] = [low === undefined ? -1 : compare(low, 0n), high === undefined ? 1 : compare(high, 0n)];
  const line = lineOf(gap);
  const root = line && over(minus(0n, line.offset), line.scale);
  const misses =
    line &&
    (line.unknown.region.excluded.has(textOf(root!)) || (typeof root !== 'bigint' && rangeOf(line.unknown).isWhole));
  const meets = !misses && (isStrict ? from < 0 && to > 0 : from <= 0 && to >= 0);
  const possible = (from < 0 ? LESS : 0) | (meets ? SAME : 0) | (to > 0 ? MORE : 0);
  if ((possible & wanted) === 0 || (possible & ~wanted) === 0) return (possible & wanted) !== 0;
  if (!line) return Doubt.about(a, b);
  return new Doubt([{ kind: wanted === SAME ? 'at' : 'cut', unknown: line.unknown, value: root! }]);
}
