import type { InputError } from '../../../base/errors.js';
import type { SourceText } from '../../../formats/source-text.js';
import { checkedPast, type FormulaBuilder, prefixed, Syntax } from '../ltl/syntax.js';
import type { Arithmetic, Comparison, Infix, Logical, Prefix, SetOperator } from './expression.js';
import { Bus, Code, describe, fitsOneOf, type Value, type ValueSet } from './values.js';

/** Expressions evaluated, and elements, bits and steps made. */
const MAX_STEPS = 10_000_000;
const LOOSEST = '; in TLSF, S and T bind more loosely than all other operators of logic';

/** What TLSF's operators do to values. `at` is the place that an error names. */
export class Operators {
  readonly true = new Syntax('true');
  readonly false = new Syntax('false');
  private steps = 0;

  constructor(
    private readonly source: SourceText,
    private readonly builder: FormulaBuilder,
  ) {}

  /** Comes before the work that it counts. */
  spend(steps: number, at: number): void {
    this.steps += steps;
    if (this.steps > MAX_STEPS) throw this.source.limit(`the expansion takes more than ${MAX_STEPS} steps`, at);
    this.source.monitor.tick(4 * steps);
  }

  number(value: Value, at: number): number {
    if (typeof value === 'number') return value;
    throw this.mismatch('a number', value, at, booleanHint(value));
  }

  formula(value: Value, at: number): Syntax {
    if (value instanceof Syntax) return value;
    throw this.mismatch('a formula', value, at);
  }

  bus(value: Value, at: number): Bus {
    if (value instanceof Bus) return value;
    throw this.mismatch('a bus', value, at);
  }

  set(value: Value, at: number): ValueSet {
    if (value instanceof Map) return value;
    throw this.mismatch('a set', value, at);
  }

  truth(value: boolean): Syntax {
    return value ? this.true : this.false;
  }

  setOf(elements: readonly Value[], at: number): ValueSet {
    return new Map(elements.map((element) => [this.keyOf(element, at), element]));
  }

  /** Numbers ascend; other elements keep the order in which they came. */
  elementsOf(value: Value, at: number): Value[] {
    const elements = [...this.set(value, at).values()];
    this.spend(elements.length, at);
    return elements.every((element) => typeof element === 'number') ? elements.sort((a, b) => a - b) : elements;
  }

  /** From `first`, as far as `last` allows. */
  numbers(first: number, step: number, last: number, at: number): number[] {
    if (step === 0) throw this.source.error('the range never ends: its first two elements are equal', at);
    const length = Math.max(0, Math.floor((last - first) / step) + 1);
    this.spend(length, at);
    return Array.from({ length }, (_, i) => first + i * step);
  }

  prefix(operator: Prefix, operand: Value, at: number): Value {
    if (operator === 'size') return this.set(operand, at).size;
    if (operator === 'sizeof') return this.bus(operand, at).bits.length;
    if (operator === 'min' || operator === 'max') {
      const elements = this.elementsOf(operand, at).map((element) => this.number(element, at));
      if (elements.length === 0) throw this.source.error(`an empty set has no ${operator.toUpperCase()}`, at);
      return elements[operator === 'min' ? 0 : elements.length - 1];
    }
    const formula = this.formula(operand, at);
    return operator === 'not' && this.isTruth(formula)
      ? this.truth(formula === this.false)
      : checkedPast(operator, prefixed(operator, formula), this.source, at);
  }

  infix(operator: Exclude<Infix, 'matches'>, left: Value, right: Value, at: number): Value {
    switch (operator) {
      case '+':
      case '-':
      case '*':
      case '/':
      case '%':
        return this.arithmetic(operator, this.number(left, at), this.number(right, at), at);
      case '==':
        return this.equality(left, right, at);
      case '!=':
        return this.prefix('not', this.equality(left, right, at), at);
      case '<':
      case '<=':
      case '>':
      case '>=':
        return this.truth(ordered(operator, this.number(left, at), this.number(right, at)));
      case 'in':
        return this.truth(this.set(right, at).has(this.keyOf(left, at)));
      case 'cup':
      case 'cap':
      case 'setminus':
        return this.combined(operator, this.set(left, at), this.set(right, at), at);
      default: {
        const formula = this.logical(operator, this.formula(left, at), this.formula(right, at));
        return checkedPast(operator, formula, this.source, at, LOOSEST);
      }
    }
  }

  private mismatch(expected: string, value: Value, at: number, hint = ''): InputError {
    return this.source.error(`expected ${expected}, but got ${describe(value)}${hint}`, at);
  }

  private isTruth(formula: Syntax): boolean {
    return formula === this.true || formula === this.false;
  }

  /** Only truth values are folded, so that patterns see a formula as it is written. */
  private logical(operator: Logical, left: Syntax, right: Syntax): Syntax {
    if (!this.isTruth(left) || !this.isTruth(right)) return new Syntax(operator, left, right);
    const [a, b] = [left === this.true, right === this.true];
    return this.truth(
      { and: a && b, or: a || b, implies: !a || b, iff: a === b, U: b, W: a || b, R: b, S: b, T: b }[operator],
    );
  }

  /** Division rounds down, and the remainder has the divisor's sign. */
  private arithmetic(operator: Arithmetic, a: number, b: number, at: number): number {
    if (operator === '/' || operator === '%') {
      if (b === 0) throw this.source.error('division by zero', at);
      const rest = a % b;
      const wraps = rest !== 0 && rest < 0 !== b < 0;
      return operator === '%' ? rest + (wraps ? b : 0) : (a - rest) / b - Number(wraps);
    }
    const result = operator === '+' ? a + b : operator === '-' ? a - b : a * b;
    if (!Number.isSafeInteger(result)) throw this.source.limit('a number is larger than 2^53-1', at);
    return result;
  }

  private combined(operator: SetOperator, left: ValueSet, right: ValueSet, at: number): ValueSet {
    this.spend(left.size + right.size, at);
    if (operator === 'cup') return new Map([...left, ...right]);
    return new Map([...left].filter(([key]) => right.has(key) === (operator === 'cap')));
  }

  /** A bus is compared in each step, bit by bit; all else once, as what it is. */
  private equality(left: Value, right: Value, at: number): Syntax {
    const [a, b] = [left, right].map((value) =>
      value instanceof Bus ? value.bits : value instanceof Syntax && value.kind === 'signal' ? [value] : undefined,
    );
    const checkWidths = (first: number, second: number): void => {
      if (first !== second) throw this.source.error(`cannot compare widths of ${first} and ${second} bits`, at);
    };
    const [bits, other] = a ? [a, right] : [b, left];
    if (bits && other instanceof Code) {
      checkWidths(bits.length, other.patterns[0].length);
      this.spend(bits.length * other.patterns.length, at);
      return fitsOneOf(bits, other.patterns);
    }
    if (a && b && (left instanceof Bus || right instanceof Bus)) {
      checkWidths(a.length, b.length);
      this.spend(a.length, at);
      return Syntax.join(
        'and',
        a.map((bit, i) => new Syntax('iff', bit, b[i])),
      );
    }
    if (left.constructor !== right.constructor) {
      const hint = typeof left === 'number' ? booleanHint(right) : typeof right === 'number' ? booleanHint(left) : '';
      throw this.source.error(`cannot compare ${describe(left)} with ${describe(right)}${hint}`, at);
    }
    return this.truth(this.keyOf(left, at) === this.keyOf(right, at));
  }

  private keyOf(value: Value, at: number): number | string {
    if (typeof value === 'number') return value;
    if (value instanceof Syntax) return `#${this.builder.build(value).id}`;
    const parts =
      value instanceof Bus ? [value.name] : value instanceof Code ? value.patterns : [...value.keys()].sort();
    this.spend(
      parts.reduce((steps: number, part) => steps + String(part).length, 1),
      at,
    );
    return value instanceof Map ? `{${parts.join()}}` : parts.join('|');
  }
}

/** For a value that is used as a number. */
function booleanHint(value: Value): string {
  const isSignal = value instanceof Bus || (value instanceof Syntax && value.kind === 'signal');
  return isSignal ? '; signals are Boolean, and a bus is compared with a bus or a value of an enumeration' : '';
}

function ordered(operator: Exclude<Comparison, '==' | '!='>, a: number, b: number): boolean {
  return operator === '<' ? a < b : operator === '<=' ? a <= b : operator === '>' ? a > b : a >= b;
}
