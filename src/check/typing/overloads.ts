// Which reading of an overloaded name is meant. The rules give mCRL2's choice wherever mCRL2 makes one.
import type { Expression, Sort } from '../data/core.js';
import { ANY, distance, isNumberSort } from '../data/sorts.js';

/**
 * How a function's arguments fit it, each read by itself: as they are, after conversion, or only if they are read
 * otherwise. mCRL2 refuses the last.
 */
export const [EXACT, CONVERTED, FAR_FETCHED] = [0, 1, 2];

/** One way to read an expression. Lists of them go by rank, and then in the order of the declarations. */
export interface Option {
  readonly sort: Sort;
  readonly rank: number;
  readonly expression: Expression;
  /** Of a built-in operation that stands as a value: its readings for a sort that is wanted. */
  readonly specialised?: (wanted: Sort) => Option[];
}

/**
 * A result of the very sort that is wanted counts for more than arguments that need no conversion. So with
 * `f: Nat -> Nat` and `f: Int -> Int`, `f(1)` means the second where an `Int` is wanted.
 */
export function fitting(options: readonly Option[], wanted: Sort): Option | undefined {
  const penalty = ({ sort, rank }: Option): number => {
    const steps = distance(sort, wanted);
    if (steps === Infinity || !isNumberSort(wanted)) return 3 * steps + rank;
    return rank === FAR_FETCHED ? 4 + steps : steps > 0 ? 3 : rank;
  };
  const candidates = options.flatMap((option) => (wanted !== ANY && option.specialised?.(wanted)) || option);
  const penalties = candidates.map(penalty);
  const least = Math.min(...penalties);
  return least < Infinity ? candidates[penalties.indexOf(least)] : undefined;
}

/** The sort of an expression that is read by itself. Any, if two readings fit their arguments exactly. */
export function naturalSort([first, second]: readonly Option[]): Sort {
  return second?.rank === EXACT && second.sort.text !== first.sort.text ? ANY : first.sort;
}

/** A number in a function's argument keeps its own reading, and is converted. */
export function asArgument(options: readonly Option[], wanted: Sort): Option | undefined {
  const sort = naturalSort(options);
  return isNumberSort(sort) && distance(sort, wanted) < Infinity ? options[0] : fitting(options, wanted);
}

export function rankOf(given: readonly (readonly Option[])[], parameters: readonly Sort[]): number {
  const steps = given.reduce((sum, options, i) => sum + distance(naturalSort(options), parameters[i]), 0);
  return steps === 0 ? EXACT : steps < Infinity ? CONVERTED : FAR_FETCHED;
}

/** The first of each sort. */
export const bySort = (options: readonly Option[]): Option[] =>
  options.filter(({ sort }, i) => options.findIndex((other) => other.sort.text === sort.text) === i);

export const expressions = (options: readonly Option[]): Expression[] => options.map(({ expression }) => expression);
