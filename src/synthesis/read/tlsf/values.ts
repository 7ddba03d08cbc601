import { Syntax } from '../ltl/syntax.js';

export class Bus {
  constructor(
    readonly name: string,
    readonly bits: readonly Syntax[],
  ) {}
}

/** A value of an enumeration. */
export class Code {
  constructor(readonly patterns: readonly string[]) {}
}

/** Equal elements have equal keys; a number is its own. */
export type ValueSet = Map<number | string, Value>;

/** What an expression of TLSF stands for. Truth values are the formulas `true` and `false`. */
export type Value = number | Syntax | Bus | Code | ValueSet;

export function describe(value: Value): string {
  if (typeof value === 'number') return `the number ${value}`;
  if (value instanceof Syntax) return value.kind === 'signal' ? 'a signal' : 'a formula';
  return value instanceof Bus ? 'a bus' : value instanceof Code ? 'a value of an enumeration' : 'a set';
}

/** The formula that holds while the bits fit one of the patterns. */
export function fitsOneOf(bits: readonly Syntax[], patterns: readonly string[]): Syntax {
  const fits = (pattern: string): Syntax =>
    Syntax.join(
      'and',
      bits.flatMap((bit, i) => (pattern[i] === '*' ? [] : [pattern[i] === '1' ? bit : new Syntax('not', bit)])),
    );
  return Syntax.join('or', patterns.map(fits));
}
