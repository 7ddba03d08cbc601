// The table of signals. Engines see only bits; what a person or a program reads goes through this table.

export type Value = boolean | number | string;

export type ScalarType =
  | { readonly kind: 'boolean' }
  /** Its bits hold the number itself, in two's complement if it can be negative. */
  | { readonly kind: 'range'; readonly low: number; readonly high: number }
  | {
      readonly kind: 'enumeration';
      readonly names: readonly string[];
      /** Of each name in TLSF, as `1*0` with bit 0 first. Without them, the bits hold the name's index. */
      readonly patterns?: readonly (readonly string[])[];
    };

/** A variable that is no array, or one element of an array. */
export interface Element {
  /** As in `level` or `grid[1][2]`. */
  readonly name: string;
  readonly type: ScalarType;
  /** The lowest first. */
  readonly bits: readonly string[];
}

export interface Variable {
  readonly name: string;
  /** `aux` is the controller's too, but no part of its interface. `hidden` is one that the user has not even named. */
  readonly side: 'env' | 'sys' | 'aux' | 'hidden';
  readonly type: ScalarType;
  /** Empty unless it is an array. */
  readonly dimensions: readonly number[];
  /** Row by row. */
  readonly elements: readonly Element[];
}

export const BOOLEAN: ScalarType = { kind: 'boolean' };

/** The least and the greatest number that its bits may hold. */
export function boundsOf(type: ScalarType): [low: number, high: number] {
  return type.kind === 'range' ? [type.low, type.high] : [0, type.kind === 'boolean' ? 1 : type.names.length - 1];
}

/** The bits that the numbers from `low` to `high` take, with a sign only if one is negative. */
export function widthOf(low: number, high: number): number {
  let width = 1;
  while (low < 0 ? low < -(2 ** (width - 1)) || high >= 2 ** (width - 1) : high >= 2 ** width) width++;
  return width;
}

export function variableOf(
  name: string,
  side: Variable['side'],
  type: ScalarType,
  dimensions: number[] = [],
): Variable {
  const indexed = (names: readonly string[], length: number): string[] =>
    names.flatMap((stem) => Array.from({ length }, (_, i) => `${stem}[${i}]`));
  const width = widthOf(...boundsOf(type));
  const elements = dimensions
    .reduce(indexed, [name])
    .map((element) => ({ name: element, type, bits: width > 1 ? indexed([element], width) : [element] }));
  return { name, side, type, dimensions, elements };
}

export const bitsOf = (variables: readonly Variable[]): string[] =>
  variables.flatMap(({ elements }) => elements.flatMap(({ bits }) => bits));

/** What the bits stand for. Where that is no name of an enumeration, it is their number. */
export function decoded(type: ScalarType, bits: readonly boolean[]): Value {
  if (type.kind === 'boolean') return bits[0];
  const number = bits.reduce((sum, bit, i) => sum + +bit * 2 ** i, 0);
  if (type.kind === 'range') return type.low < 0 && bits.at(-1) ? number - 2 ** bits.length : number;
  const fits = (pattern: string): boolean => bits.every((bit, i) => pattern[i] !== String(+!bit));
  return type.names[type.patterns?.findIndex((patterns) => patterns.some(fits)) ?? number] ?? number;
}

/** Undefined if the value is not of the type. */
export function encoded({ type, bits }: Element, value: unknown): boolean[] | undefined {
  const [low, high] = boundsOf(type);
  const isTruth = type.kind === 'boolean' && typeof value === 'boolean';
  const number = type.kind === 'enumeration' ? type.names.indexOf(value as string) : isTruth ? +value : value;
  if (typeof number !== 'number' || !Number.isInteger(number) || number < low || number > high) return undefined;
  return bits.map((_, i) => Math.floor(number / 2 ** i) % 2 !== 0);
}

/** As in "the input must be …". */
export function valuesText(type: ScalarType): string {
  if (type.kind === 'range') return `a whole number from ${type.low} to ${type.high}`;
  return type.kind === 'boolean' ? 'true or false' : `one of ${type.names.join(', ')}`;
}

/** The steps by elements in the place of their bits. Signals that the table lacks stay as they are. */
export function valuesIn(
  steps: readonly Readonly<Record<string, boolean>>[],
  table: readonly Variable[],
): Record<string, Value>[] {
  const owners = new Map(
    table.flatMap(({ side, elements }) =>
      elements.flatMap((element) => element.bits.map((bit) => [bit, side !== 'hidden' && element] as const)),
    ),
  );
  return steps.map((step) => {
    const values = new Map<string, Value>();
    for (const [signal, value] of Object.entries(step)) {
      const element = owners.get(signal);
      if (element === undefined) values.set(signal, value);
      else if (element && !values.has(element.name)) {
        const bits = element.bits.map((bit) => step[bit] === true);
        values.set(element.name, decoded(element.type, bits));
      }
    }
    return Object.fromEntries(values);
  });
}

/** As in `req`, `!grant` and `mode = WASH`. */
export const valueText = (name: string, value: Value): string =>
  typeof value === 'boolean' ? (value ? name : `!${name}`) : `${name} = ${value}`;
