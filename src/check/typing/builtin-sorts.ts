import type { Sort } from '../data/core.js';
import {
  ANY,
  BOOL,
  container,
  distance,
  functionSort,
  INT,
  isNumberSort,
  joined,
  NAT,
  NUMBERS,
  POS,
  REAL,
} from '../data/sorts.js';
import { UPDATE } from '../data/syntax/tree.js';

/** The sort of the result; undefined for operands that it does not take. */
type Typing = (...sorts: Sort[]) => Sort | undefined | false;

const fits = (sort: Sort, wanted: Sort): boolean => distance(sort, wanted) < Infinity;
const rank = (sort: Sort): number => NUMBERS.indexOf(sort);
const wider = (...sorts: Sort[]): Sort => NUMBERS[Math.max(...sorts.map(rank))];

const numeric =
  (typing: Typing): Typing =>
  (...sorts) =>
    sorts.every((sort) => fits(sort, REAL)) && (sorts.includes(ANY) ? ANY : typing(...sorts));

/** The sort of the elements, if it is a container whose kind matches. */
const inside = (sort: Sort, kinds: RegExp): Sort | undefined =>
  sort === ANY ? ANY : 'of' in sort && kinds.test(sort.kind) ? sort.of : undefined;

const [LISTS, SETS, BAGS, COLLECTIONS] = [/List/, /Set/, /Bag/, /Set|Bag/];

const holds = (sort: Sort, kinds: RegExp, element: Sort): boolean => {
  const of = inside(sort, kinds);
  return of !== undefined && joined(of, element) !== undefined;
};

/** `keepsFinite` tells from which operands are finite whether the result is. */
const overloaded =
  (onNumbers: Typing, keepsFinite: (a: boolean, b: boolean) => boolean): Typing =>
  (a, b) => {
    const both = joined(a, b);
    if (!both || !('of' in both) || !inside(both, COLLECTIONS)) return numeric(onNumbers)(a, b);
    const isFinite = keepsFinite(a.kind.startsWith('F'), b.kind.startsWith('F'));
    return isFinite ? container(inside(both, SETS) ? 'FSet' : 'FBag', both.of) : both;
  };

const comparison: Typing = (a, b) => joined(a, b) && BOOL;
const rounding = numeric(() => INT);
const item: Typing = (list) => inside(list, LISTS);
const rest: Typing = (list) => inside(list, LISTS) && list;
const converted =
  (from: RegExp, kind: 'Set' | 'Bag'): Typing =>
  (sort) => {
    const of = inside(sort, from);
    return of && container(sort.kind.startsWith('F') ? `F${kind}` : kind, of);
  };

const TYPINGS = new Map<string, Typing>([
  ...NUMBERS.flatMap((from) =>
    NUMBERS.filter((to) => to !== from).map((to): [string, Typing] => [
      `${from.text}2${to.text}/1`,
      (sort) => fits(sort, from) && to,
    ]),
  ),
  ...Object.entries<Typing>({
    '!/1': (a) => (fits(a, BOOL) ? BOOL : inside(a, SETS) && container('Set', inside(a, SETS)!)),
    '==/2': comparison,
    '</2': comparison,
    '<=/2': comparison,
    'if/3': (condition, a, b) => fits(condition, BOOL) && joined(a, b),
    'min/2': numeric(wider),
    'max/2': numeric((a, b) => (wider(a, b) === REAL ? REAL : NUMBERS[Math.min(rank(a), rank(b))])),
    '+/2': overloaded(
      (a, b) => (wider(a, b) === NAT && a !== b ? POS : wider(a, b)),
      (a, b) => a && b,
    ),
    '-/2': overloaded(
      (a, b) => wider(a, b, INT),
      (a) => a,
    ),
    '*/2': overloaded(wider, (a, b) => a || b),
    '//2': numeric(() => REAL),
    'div/2': numeric((a, b) => a !== REAL && b === POS && wider(a, NAT)),
    'mod/2': numeric((a, b) => a !== REAL && b === POS && NAT),
    'exp/2': numeric((a, b) => (fits(b, NAT) ? a : b === INT && REAL)),
    'sqrt/1': numeric((a) => fits(a, NAT) && NAT),
    '-/1': numeric((a) => wider(a, INT)),
    'abs/1': numeric((a) => (a === INT ? NAT : a)),
    'succ/1': numeric((a) => (a === NAT ? POS : a)),
    'pred/1': numeric((a) => (a === POS ? NAT : wider(a, INT))),
    'floor/1': rounding,
    'ceil/1': rounding,
    'round/1': rounding,
    '#/1': (a) => inside(a, /List|FSet|FBag/) && NAT,
    'head/1': item,
    'rhead/1': item,
    'tail/1': rest,
    'rtail/1': rest,
    '|>/2': (element, list) => joined(container('List', element), list),
    '<|/2': (list, element) => joined(container('List', element), list),
    '++/2': (a, b) => inside(a, LISTS) && inside(b, LISTS) && joined(a, b),
    './2': (list, index) => fits(index, NAT) && item(list),
    'in/2': (element, within) => holds(within, /./, element) && BOOL,
    'count/2': (element, bag) => holds(bag, BAGS, element) && NAT,
    'pick/1': (a) => inside(a, COLLECTIONS),
    'Set2Bag/1': converted(SETS, 'Bag'),
    'Bag2Set/1': converted(BAGS, 'Set'),
    [`${UPDATE}/3`]: (mapping, argument, value) => {
      if (mapping.kind !== 'function') return mapping === ANY && ANY;
      const to =
        isNumberSort(value) || 'of' in value ? joined(mapping.to, value) : fits(value, mapping.to) && mapping.to;
      return mapping.from.length === 1 && fits(argument, mapping.from[0]) && to && functionSort(mapping.from, to);
    },
  }),
]);

export const BUILTIN_NAMES = [...TYPINGS.keys()].flatMap((key) => /^[A-Za-z]\w*/.exec(key) ?? []);

/** Of an operation that has a name. */
export const arityOf = (name: string): number => [1, 2, 3].find((operands) => typingOf(name, operands))!;

export const typingOf = (name: string, operands: number): Typing | undefined => TYPINGS.get(`${name}/${operands}`);
