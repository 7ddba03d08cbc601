// What expressions stand for, and the operators on that.
import { quoted } from '../../../formats/printable.js';
import type { Formula, Formulas } from '../../spec/formula.js';
import { boundsOf, type ScalarType } from '../../spec/signals.js';
import { Arithmetic, isKnown, type Numeral } from './numbers.js';
import { errorAt, type Span, textOf } from './syntax.js';

export type Value =
  | { readonly kind: 'boolean'; readonly formula: Formula }
  | { readonly kind: 'range'; readonly number: Numeral }
  /** A name that stands alone, and so may be of several enumerations, is the only one of its `names`. */
  | { readonly kind: 'enumeration'; readonly names: readonly string[]; readonly number: Numeral }
  | { readonly kind: 'array'; readonly length: number; at(index: number): Value };

type Enumerated = Extract<Value, { kind: 'enumeration' }>;

const MAX_MAGNITUDE = 2 ** 50;

export const truth = (formula: Formula): Value => ({ kind: 'boolean', formula });
export const numeric = (number: Numeral): Value => ({ kind: 'range', number });

export function kindText(value: Value | ScalarType): string {
  if (value.kind !== 'enumeration') return { boolean: 'a Boolean', range: 'a number', array: 'an array' }[value.kind];
  const { names } = value;
  return names.length > 1
    ? `one of {${names.slice(0, 8).join(', ')}${names.length > 8 ? ', …' : ''}}`
    : `the value ${names[0]}`;
}

export const mismatch = (place: Span, wanted: string, found: Value): Error =>
  errorAt(place, `expected ${wanted}, but ${quoted(textOf(place))} is ${kindText(found)}`);

export class Values {
  readonly arithmetic: Arithmetic;

  constructor(
    private readonly formulas: Formulas,
    private readonly enumerations: readonly (readonly string[])[],
  ) {
    this.arithmetic = new Arithmetic(formulas);
  }

  ofBits(type: ScalarType, bits: readonly Formula[]): Value {
    return type.kind === 'boolean' ? truth(bits[0]) : this.typed(type, this.arithmetic.ofBits(bits, ...boundsOf(type)));
  }

  /** The value whose bits hold this number. */
  constant(type: ScalarType, number: number): Value {
    return type.kind === 'boolean'
      ? truth(this.formulas.constant(number > 0))
      : this.typed(type, this.arithmetic.constant(number));
  }

  /** `+`, `-`, `*`, `/`, `mod`, `min` or `max`. */
  computed(operator: string, a: Numeral, b: Numeral, place: Span): Numeral {
    const { arithmetic } = this;
    const [first, second] = [a, b].map(({ low, high }) => Math.max(-low, high));
    if ((/[-+m]/.test(operator) && operator !== 'mod' ? first + second : first * second) > MAX_MAGNITUDE)
      throw place.source.limit(`${quoted(textOf(place))} may pass 2^50`, place.at);
    if (operator === '+' || operator === '-') return arithmetic[operator === '+' ? 'sum' : 'difference'](a, b);
    if (operator === '*') return arithmetic.product(a, b);
    if (operator === 'min' || operator === 'max')
      return arithmetic.chosen(operator === 'min' ? arithmetic.less(a, b) : arithmetic.less(b, a), a, b);
    if (b.low < 1)
      throw errorAt(place, `the divisor in ${quoted(textOf(place))} must be positive, but can be ${b.low}`);
    return arithmetic.division(a, b)[operator === '/' ? 'quotient' : 'remainder'];
  }

  /** `=`, `!=`, `<`, `<=`, `>` or `>=`. */
  compared(operator: string, a: Value, b: Value, place: Span): Formula {
    const { formulas, arithmetic } = this;
    if (operator === '=' || operator === '!=') {
      const same = this.equal(a, b, place);
      return operator === '=' ? same : formulas.not(same);
    }
    const [x, y] = this.aligned(a, b) ?? this.refuse(a, b, place);
    const isLess = operator === '<' || operator === '>=' ? arithmetic.less(x, y) : arithmetic.less(y, x);
    return operator.length === 1 ? isLess : formulas.not(isLess);
  }

  chosen(test: Formula, yes: Value, no: Value, place: Span): Value {
    if (yes.kind === 'boolean' && no.kind === 'boolean')
      return truth(this.formulas.choose(test, yes.formula, no.formula));
    if (yes.kind === 'array' && no.kind === 'array')
      return { ...yes, at: (i) => this.chosen(test, yes.at(i), no.at(i), place) };
    const [x, y, names] = this.aligned(yes, no) ?? this.refuse(yes, no, place);
    const number = this.arithmetic.chosen(test, x, y);
    return names ? { kind: 'enumeration', names, number } : numeric(number);
  }

  /** As a value of that type, which a number need not keep within. Undefined if it is of another. */
  as(type: ScalarType, value: Value): Value | undefined {
    if (type.kind !== 'enumeration') return value.kind === type.kind ? value : undefined;
    const named = this.named(value);
    const number = named && this.indexIn(type.names, named);
    return number
      ? this.typed(type, number)
      : named?.names.some((name) => type.names.includes(name))
        ? named
        : undefined;
  }

  private typed(type: ScalarType, number: Numeral): Value {
    return type.kind === 'enumeration' ? { kind: type.kind, names: type.names, number } : numeric(number);
  }

  private equal(a: Value, b: Value, place: Span): Formula {
    const { formulas, arithmetic } = this;
    if (a.kind === 'boolean' && b.kind === 'boolean') return formulas.binary('iff', a.formula, b.formula);
    if (a.kind === 'array' && b.kind === 'array' && a.length === b.length)
      return formulas.and(Array.from({ length: a.length }, (_, i) => this.equal(a.at(i), b.at(i), place)));
    const aligned = this.aligned(a, b);
    if (aligned) return arithmetic.equal(aligned[0], aligned[1]);
    // Two enumerations may share only some names.
    const [x, y] = [this.named(a), this.named(b)];
    const common = x?.names.filter((name) => y?.names.includes(name)) ?? [];
    const has = ({ names, number }: Enumerated, name: string): Formula =>
      arithmetic.equal(number, arithmetic.constant(names.indexOf(name)));
    return common.length > 0
      ? formulas.or(common.map((name) => formulas.and([has(x!, name), has(y!, name)])))
      : this.refuse(a, b, place);
  }

  /** Both as numbers, or as places in one enumeration. */
  aligned(a: Value, b: Value): [Numeral, Numeral, names?: readonly string[]] | undefined {
    if (a.kind === 'range' && b.kind === 'range') return [a.number, b.number];
    const [x, y] = [this.named(a), this.named(b)];
    if (!x || !y) return undefined;
    for (const names of [x.names, y.names, ...(isKnown(x.number) && isKnown(y.number) ? this.enumerations : [])]) {
      const [first, second] = [this.indexIn(names, x), this.indexIn(names, y)];
      if (first && second) return [first, second, names];
    }
    return undefined;
  }

  /** An enumeration may have numbers for names. */
  private named(value: Value): Enumerated | undefined {
    if (value.kind !== 'range') return value.kind === 'enumeration' ? value : undefined;
    return isKnown(value.number)
      ? { kind: 'enumeration', names: [String(value.number.low)], number: this.arithmetic.constant(0) }
      : undefined;
  }

  private indexIn(names: readonly string[], { names: own, number }: Enumerated): Numeral | undefined {
    if (!isKnown(number)) return own.every((name, i) => name === names[i]) ? number : undefined;
    const index = names.indexOf(own[number.low]);
    return index < 0 ? undefined : this.arithmetic.constant(index);
  }

  private refuse(a: Value, b: Value, place: Span): never {
    throw errorAt(place, `the types in ${quoted(textOf(place))} do not fit: ${kindText(a)} and ${kindText(b)}`);
  }
}
