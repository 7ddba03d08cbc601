// Exact arithmetic on numbers whose bits are formulas.
import type { Formula, Formulas } from '../../spec/formula.js';
import { widthOf } from '../../spec/signals.js';

/** In two's complement, the lowest bit first and the sign last. It lies within its bounds while all variables keep to their types. */
export interface Numeral {
  readonly bits: readonly Formula[];
  readonly low: number;
  readonly high: number;
}

const bitOf = ({ bits }: Numeral, i: number): Formula => bits[Math.min(i, bits.length - 1)];
const signedWidth = (low: number, high: number): number => widthOf(Math.min(low, -1), high);

export const isKnown = ({ low, high }: Numeral): boolean => low === high;

/** Each result is as wide as its bounds need, so nothing wraps round. */
export class Arithmetic {
  constructor(private readonly formulas: Formulas) {}

  constant(value: number): Numeral {
    return this.within(value, value, () => this.formulas.false);
  }

  /** As the bits of a variable hold it. */
  ofBits(bits: readonly Formula[], low: number, high: number): Numeral {
    return this.within(low, high, (i) => bits[i]);
  }

  /** That such bits hold a number within the bounds. */
  fits(bits: readonly Formula[], low: number, high: number): Formula {
    const least = low < 0 ? -(2 ** (bits.length - 1)) : 0;
    const any = this.ofBits(bits, least, least + 2 ** bits.length - 1);
    return this.formulas.not(
      this.formulas.or([this.less(any, this.constant(low)), this.less(this.constant(high), any)]),
    );
  }

  sum(a: Numeral, b: Numeral): Numeral {
    return this.added(a, b, false, a.low + b.low, a.high + b.high);
  }

  difference(a: Numeral, b: Numeral): Numeral {
    return this.added(a, b, true, a.low - b.high, a.high - b.low);
  }

  product(a: Numeral, b: Numeral): Numeral {
    if (isKnown(a) && !isKnown(b)) return this.product(b, a);
    const { formulas } = this;
    const corners = [a.low * b.low, a.low * b.high, a.high * b.low, a.high * b.high];
    const [low, high] = [Math.min(...corners) + 0, Math.max(...corners) + 0];
    const width = signedWidth(low, high);
    // The rows are added modulo 2^width, in which the whole product fits.
    const row = (bits: Formula[]): Numeral => ({ bits, low: -(2 ** (width - 1)), high: 2 ** (width - 1) - 1 });
    let total = this.constant(0);
    b.bits.forEach((digit, shift) => {
      const bits = Array.from({ length: width }, (_, i) =>
        i < shift ? formulas.false : formulas.and([digit, bitOf(a, i - shift)]),
      );
      total = this.added(total, row(bits), shift === b.bits.length - 1, row(bits).low, row(bits).high);
    });
    return this.within(low, high, (i) => bitOf(total, i));
  }

  /** For a positive divisor. The quotient is rounded down, so the remainder is never negative. */
  division(a: Numeral, b: Numeral): { quotient: Numeral; remainder: Numeral } {
    const { formulas } = this;
    const lift = this.constant(Math.max(0, Math.ceil(-a.low / b.low)));
    const lifted = this.sum(a, this.product(b, lift));
    const digits: Formula[] = [];
    let rest = this.constant(0);
    for (let i = lifted.bits.length - 2; i >= 0; i--) {
      const { bits } = rest;
      const doubled = this.ofBits([lifted.bits[i], ...bits], 0, 2 * rest.high + 1);
      digits[i] = formulas.not(this.less(doubled, b));
      const left = this.chosen(digits[i], this.difference(doubled, b), doubled);
      rest = this.within(0, Math.min(b.high - 1, doubled.high), (k) => bitOf(left, k));
    }
    const whole = this.difference(this.ofBits(digits, 0, 2 ** digits.length - 1), lift);
    const corners = [a.low, a.high].flatMap((top) => [b.low, b.high].map((bottom) => Math.floor(top / bottom)));
    const quotient = this.within(Math.min(...corners), Math.max(...corners), (i) => bitOf(whole, i));
    return { quotient, remainder: isKnown(a) && isKnown(b) ? this.constant(a.low - quotient.low * b.low) : rest };
  }

  chosen(test: Formula, yes: Numeral, no: Numeral): Numeral {
    const { formulas } = this;
    if (test === formulas.true || test === formulas.false) return test === formulas.true ? yes : no;
    return this.within(Math.min(yes.low, no.low), Math.max(yes.high, no.high), (i) =>
      formulas.choose(test, bitOf(yes, i), bitOf(no, i)),
    );
  }

  equal(a: Numeral, b: Numeral): Formula {
    const { formulas } = this;
    if (a.high < b.low || b.high < a.low) return formulas.false;
    const { length } = a.bits.length > b.bits.length ? a.bits : b.bits;
    return formulas.and(Array.from({ length }, (_, i) => formulas.binary('iff', bitOf(a, i), bitOf(b, i))));
  }

  less(a: Numeral, b: Numeral): Formula {
    const { formulas } = this;
    if (a.high < b.low || a.low >= b.high) return formulas.constant(a.high < b.low);
    const width = Math.max(a.bits.length, b.bits.length);
    let isLess = formulas.false;
    for (let i = 0; i < width; i++) {
      const [own, other] = i === width - 1 ? [b, a] : [a, b];
      isLess = this.majority(formulas.not(bitOf(own, i)), bitOf(other, i), isLess);
    }
    return isLess;
  }

  private added(a: Numeral, b: Numeral, isSubtracted: boolean, low: number, high: number): Numeral {
    const { formulas } = this;
    let carry = formulas.constant(isSubtracted);
    return this.within(low, high, (i) => {
      const [x, y] = [bitOf(a, i), isSubtracted ? formulas.not(bitOf(b, i)) : bitOf(b, i)];
      const digit = formulas.binary('iff', formulas.binary('iff', x, y), carry);
      carry = this.majority(x, y, carry);
      return digit;
    });
  }

  private majority(a: Formula, b: Formula, c: Formula): Formula {
    const { formulas } = this;
    const [either, both] = [formulas.or([a, b]), formulas.and([a, b])];
    if (c === formulas.true || either === formulas.true) return c === formulas.true ? either : formulas.or([both, c]);
    return formulas.or([both, formulas.and([either, c])]);
  }

  /** `bitAt` is asked in ascending order, and only for bits that the bounds leave open. */
  private within(low: number, high: number, bitAt: (i: number) => Formula): Numeral {
    const { formulas } = this;
    const length = signedWidth(low, high);
    const bits = Array.from({ length }, (_, i) =>
      low === high || (i === length - 1 && low >= 0) ? formulas.constant(Math.floor(low / 2 ** i) % 2 !== 0) : bitAt(i),
    );
    return { bits, low, high };
  }
}
