import { finite, isFiniteCollection, pointwise, roleOf, setOf, updated } from './collections.js';
import { type Exact, type Sort, type Term, Unknown, type Value } from './core.js';
import { belongs, elementsOf, equal, isWeightless, weightIn } from './equality.js';
import { bottom, ceiling, floor, over, plus, ratio, squareRoot, top } from './exact.js';
import {
  difference,
  isNumber,
  LESS,
  MORE,
  ordered,
  product,
  quotient,
  rangeOf,
  SAME,
  sum,
  wholeNumber,
} from './numbers.js';
import { precedes } from './order.js';
import { ANY, NUMBERS } from './sorts.js';
import { BAG, LIST, SET, UPDATE } from './syntax/tree.js';
import {
  BOOLEANS,
  Doubt,
  hasItems,
  type Host,
  isBoolean,
  isExact,
  isKind,
  listOf,
  Mapping,
  prepended,
  type Result,
  resultOf,
  some,
  tailOf,
  truthOf,
} from './values.js';

export interface Context {
  readonly host: Host;
  /** Of the first operand. */
  readonly sort: Sort;
}

/** Undefined where it has no result for these operands. */
type Operation = (operands: readonly Value[], context: Context) => Result | undefined;

/** Keeps a parameter that is squared in each step from filling the memory. */
export const MAX_DIGITS = 10_000;

export const TOO_LARGE = 'a value grows too large';
export const tooLarge = (): Doubt => new Doubt([], () => TOO_LARGE);

const numeric =
  (compute: (a: Value, b: Value) => Result | undefined): Operation =>
  (operands) =>
    operands.every(isNumber) ? compute(operands[0], operands[1]) : undefined;

const exact =
  (compute: (a: Exact, b: Exact) => Result | undefined): Operation =>
  ([a, b = 0n]) =>
    isExact(a) && isExact(b) ? compute(a, b) : undefined;

const either = (truth: boolean | Doubt, yes: Value, no: Value | undefined): Result | undefined =>
  truth instanceof Doubt ? truth : truth ? yes : no;

const rounding = (round: (a: Exact) => bigint): Operation =>
  numeric((a) => (isExact(a) ? round(a) : rangeOf(a).isWhole ? a : undefined));

const dividing = (compute: (a: Value, b: bigint) => Value): Operation =>
  numeric((a, b) => (typeof b === 'bigint' && b > 0n && rangeOf(a).isWhole ? compute(a, b) : undefined));

function power(base: Exact, exponent: Exact): Result | undefined {
  if (typeof exponent !== 'bigint' || (base === 0n && exponent < 0n)) return undefined;
  const times = exponent < 0n ? -exponent : exponent;
  const isSmall = [top(base), bottom(base)].every(
    (part) => part * part <= 1n || Number(times) * (String(part).length - 0.7) <= MAX_DIGITS,
  );
  if (!isSmall) return tooLarge();
  const [above, below] = [top(base), bottom(base)].map(
    (part) => part ** (part * part <= 1n && times > 2n ? 2n + (times & 1n) : times),
  );
  return exponent < 0n ? ratio(below, above) : ratio(above, below);
}

/** On numbers, and through their weights on sets and bags. */
function overloaded(
  name: string,
  onNumbers: (a: Value, b: Value) => Value,
  onSets: (a: boolean, b: boolean) => boolean,
  onBags: (a: Value, b: Value) => Result | undefined,
): Operation {
  return ([a, b], context) => {
    if (isNumber(a) && isNumber(b)) return onNumbers(a, b);
    const role = roleOf(a);
    if (!role || role !== roleOf(b)) return undefined;
    const combine = (x: Value, y: Value): Result => {
      if (role === 'bag') return (isNumber(x) && isNumber(y) ? onBags(x, y) : undefined) ?? Doubt.about(x, y);
      return isBoolean(x) && isBoolean(y) ? BOOLEANS[+onSets(x === BOOLEANS[1], y === BOOLEANS[1])] : Doubt.about(x, y);
    };
    return pointwise(name, role, [a as Term, b as Term], combine, context);
  };
}

const least = (a: Value, b: Value): Result | undefined => either(ordered(a, b, LESS | SAME), a, b);
const greatest = (a: Value, b: Value): Result | undefined => either(ordered(a, b, MORE | SAME), a, b);

/** The list is the first operand. */
const onList =
  (compute: (items: readonly Value[], other: Value) => Result | undefined): Operation =>
  ([list, other]) =>
    isKind(list, 'list') ? compute(list.operands, other) : undefined;

/** From a set or a bag to one of `role`, weight by weight. */
const reweighing =
  (name: string, from: string, role: 'set' | 'bag', weigh: (weight: Value) => Result): Operation =>
  ([a], context) =>
    roleOf(a) === from ? pointwise(name, role, [a as Term], weigh, context) : undefined;

function negation(value: Value): Result {
  const truth = truthOf(value);
  return truth instanceof Doubt ? truth : BOOLEANS[+!truth];
}

const isPositive = (weight: Result): Result =>
  weight instanceof Doubt || isBoolean(weight) ? weight : resultOf(precedes(0n, weight, ANY, false));

const complement = reweighing('!', 'set', 'set', negation);

const CONVERSIONS = NUMBERS.flatMap((from) =>
  NUMBERS.filter((to) => to !== from).map((to): [string, Operation] => [
    `${from.text}2${to.text}/1`,
    numeric((a) => either(belongs(a, to), a, undefined)),
  ]),
);

/** What brackets build, from any number of operands. */
const LITERALS = new Map<string, Operation>([
  [LIST, listOf],
  [SET, setOf],
  [
    BAG,
    (parts) => {
      const entries = parts.flatMap((part, i) => (i % 2 ? [] : [[part, parts[i + 1]] as const]));
      return entries.every(([, count]) => typeof count === 'bigint' && count >= 0n)
        ? finite('bag', entries)
        : undefined;
    },
  ],
]);

const OPERATIONS = new Map<string, Operation>([
  ...CONVERSIONS,
  ...Object.entries<Operation>({
    '!/1': (operands, context) => complement(operands, context) ?? negation(operands[0]),
    '==/2': ([a, b]) => resultOf(equal(a, b)),
    '</2': ([a, b], { sort }) => resultOf(precedes(a, b, sort, false)),
    '<=/2': ([a, b], { sort }) => resultOf(precedes(a, b, sort, true)),
    'min/2': numeric(least),
    'max/2': numeric(greatest),
    '+/2': overloaded('+', sum, (a, b) => a || b, sum),
    '-/2': overloaded(
      '-',
      difference,
      (a, b) => a && !b,
      (a, b) => greatest(difference(a, b), 0n),
    ),
    '*/2': overloaded('*', product, (a, b) => a && b, least),
    '//2': numeric((a, b) => (isExact(b) && b !== 0n ? product(a, over(1n, b)) : undefined)),
    'div/2': dividing(quotient),
    'mod/2': dividing((a, b) =>
      isExact(a) ? difference(a, product(quotient(a, b), b)) : wholeNumber('mod', [a, b], 0n, b - 1n),
    ),
    'exp/2': exact(power),
    'sqrt/1': exact((a) => (typeof a === 'bigint' && a >= 0n ? squareRoot(a) : undefined)),
    '-/1': numeric((a) => product(a, -1n)),
    'abs/1': numeric((a) => greatest(a, product(a, -1n))),
    'succ/1': numeric((a) => sum(a, 1n)),
    'pred/1': numeric((a) => sum(a, -1n)),
    'floor/1': rounding(floor),
    'ceil/1': rounding(ceiling),
    'round/1': rounding((a) => floor(plus(a, ratio(1n, 2n)))),
    '#/1': ([a]) => {
      if (a instanceof Unknown && a.region.sort.kind === 'List') return wholeNumber('#', [a], 0n);
      if (isKind(a, 'begun')) return sum(wholeNumber('#', a.operands.slice(-1), 0n), BigInt(a.operands.length - 1));
      if (isKind(a, 'bag')) return a.operands.filter((_, i) => i % 2).reduce(sum, 0n);
      return isKind(a, 'list') || isKind(a, 'set') ? BigInt(a.operands.length) : undefined;
    },
    'head/1': ([a]) => (hasItems(a) ? a.operands[0] : undefined),
    'rhead/1': onList((items) => items.at(-1)),
    'tail/1': ([a]) => (hasItems(a) ? tailOf(a) : undefined),
    'rtail/1': onList((items) => (items.length > 0 ? listOf(items.slice(0, -1)) : undefined)),
    '|>/2': ([item, rest]) => prepended([item], rest),
    '<|/2': onList((items, item) => listOf([...items, item])),
    '++/2': onList((items, other) => prepended(items, other)),
    './2': onList((items, index) => {
      if (typeof index === 'bigint' || !isNumber(index))
        return typeof index === 'bigint' ? items[Number(index)] : undefined;
      const isInside = ordered(index, BigInt(items.length), LESS);
      return isInside instanceof Doubt ? isInside : undefined;
    }),
    'in/2': ([element, within]) => {
      if (isKind(within, 'list')) return resultOf(some(within.operands, (item) => equal(element, item)));
      if (isKind(within, 'begun')) {
        const isHere = (part: Value, i: number): boolean | Doubt =>
          i + 1 < within.operands.length ? equal(element, part) : Doubt.about(part);
        return resultOf(some(within.operands, isHere));
      }
      return roleOf(within) && isPositive(weightIn(within as Term, element));
    },
    'count/2': ([element, bag]) => (roleOf(bag) === 'bag' ? weightIn(bag as Term, element) : undefined),
    'pick/1': ([a], { sort }) => {
      const elements = isFiniteCollection(a) ? elementsOf(a as Term) : [];
      const of = 'of' in sort ? sort.of : ANY;
      // Which one mCRL2 picks is clear only where one comes before all others.
      const first = elements.reduce(
        (best, element) => (precedes(element, best, of, false) === true ? element : best),
        elements[0],
      );
      return elements.every((element) => precedes(first, element, of, true) === true) ? first : undefined;
    },
    'Set2Bag/1': reweighing('Set2Bag', 'set', 'bag', (weight) =>
      isBoolean(weight) ? BigInt(!isWeightless(weight)) : Doubt.about(weight),
    ),
    'Bag2Set/1': reweighing('Bag2Set', 'bag', 'set', isPositive),
    [`${UPDATE}/3`]: ([mapping, argument, value]) =>
      mapping instanceof Mapping ? updated(mapping, argument, value) : undefined,
  }),
]);

/** mCRL2's built-in operations. The lazy ones are the evaluator's own. */
export function operationOf(name: string, operands: number): Operation | undefined {
  return LITERALS.get(name) ?? OPERATIONS.get(`${name}/${operands}`);
}
