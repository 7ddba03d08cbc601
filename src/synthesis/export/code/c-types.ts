// Numbers, names and arrays in C.
import { boundsOf, type ScalarType, type Variable, widthOf } from '../../spec/signals.js';

/**
 * The constant for each name of the enumerations. It is the name's index wherever that can be. A name that two of them
 * have in different places has one constant for both.
 */
export function codesOf(variables: readonly Variable[]): Map<string, number> {
  const lists = variables.flatMap(({ type }) => (type.kind === 'enumeration' ? [type.names] : []));
  const codes = new Map<string, number>();
  for (const names of lists) {
    names.forEach((name, index) => {
      if (codes.has(name)) return;
      const taken = new Set(
        lists.flatMap((list) => (list.includes(name) ? list.map((other) => codes.get(other)) : [])),
      );
      while (taken.has(index)) index++;
      codes.set(name, index);
    });
  }
  return codes;
}

/** The least that holds all its values. */
export function cTypeOf(type: ScalarType, codes: ReadonlyMap<string, number>): string {
  if (type.kind === 'boolean') return 'bool';
  const [low, high] =
    type.kind === 'range' ? boundsOf(type) : [0, Math.max(...type.names.map((name) => codes.get(name)!))];
  return `${low < 0 ? '' : 'u'}int${[8, 16, 32, 64].find((width) => width >= widthOf(low, high))}_t`;
}

/** The tests that a number in C is too low or too high for its type, each with the bound. None that can never hold. */
export function excessesOf(
  value: string,
  type: ScalarType,
  codes: ReadonlyMap<string, number>,
): { test: string; bound: string }[] {
  if (type.kind === 'boolean') return [];
  const [low, high] =
    type.kind === 'range' ? boundsOf(type) : [0, Math.max(...type.names.map((name) => codes.get(name)!))];
  const size = 2 ** (Number(/\d+/.exec(cTypeOf(type, codes))![0]) - +(low < 0));
  return [
    ...(low > (low < 0 ? -size : 0) ? [{ test: `${value} < ${cNumber(low)}`, bound: cNumber(low) }] : []),
    ...(high < size - 1 ? [{ test: `${value} > ${cNumber(high)}`, bound: cNumber(high) }] : []),
  ];
}

/** An `int` may have only 16 bits. */
export const cNumber = (value: number): string =>
  `${value}${Math.abs(value) < 2 ** 15 ? '' : Math.abs(value) < 2 ** 31 ? 'L' : 'LL'}`;
