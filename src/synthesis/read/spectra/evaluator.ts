// From expressions to values over the bits of variables.
import { quoted } from '../../../formats/printable.js';
import { suggestion } from '../../../formats/source-text.js';
import { counted } from '../../../formats/wording.js';
import { type Formula, isConstant } from '../../spec/formula.js';
import { boundsOf, type ScalarType, type Variable } from '../../spec/signals.js';
import type { Constraints } from './constraints.js';
import { temporalAdvice } from './expression-parser.js';
import { isKnown, type Numeral } from './numbers.js';
import { recalled } from './past.js';
import {
  type Declaration,
  errorAt,
  type Expression,
  type Parameter,
  type Span,
  textOf,
  type TypeSyntax,
} from './syntax.js';
import { kindText, mismatch, numeric, truth, type Value, Values } from './values.js';

/** A value in this step, or in the next. */
export type Binding = (isNext: boolean, use: Span) => Value;
/** The parameters, and the variables of quantifiers and patterns. */
export type Scope = ReadonlyMap<string, Binding>;

export const NO_SCOPE: Scope = new Map();

/** Of expressions, through the definitions and predicates in them. */
const MAX_NESTING = 600;
/** Of one array, and of one quantifier's type. */
const MAX_VALUES = 100_000;

const FOLDS: Record<string, string> = { '.sum': '+', '.prod': '*', '.min': 'min', '.max': 'max' };

export class Evaluator {
  readonly values: Values;
  /** For each comparison, whether it had a variable and was false outright, wherever it was used. */
  readonly comparisons = new Map<Expression, boolean>();
  /** Each element of an array whose index is of an enumeration with more values, and the first of those. */
  readonly shortArrays = new Map<Expression, string>();
  private readonly names: ReadonlySet<string>;
  private readonly globals = new Map<string, Binding>();
  private readonly open = new Set<Declaration>();
  private nesting = 0;
  /** Behind a condition that is false outright, as `i > 0 -> a[i - 1]` is for 0, any index will do. */
  private isIdle = false;

  /** `variableFor` gives that of a declaration. */
  constructor(
    readonly declarations: ReadonlyMap<string, Declaration>,
    enumerations: readonly (readonly string[])[],
    private readonly constraints: Constraints,
    private readonly variableFor: (declaration: Declaration & { kind: 'variable' }) => Variable,
  ) {
    this.values = new Values(constraints.formulas, enumerations);
    this.names = new Set(enumerations.flat());
  }

  truth(expression: Expression, scope: Scope, isNext = false): Formula {
    const value = this.value(expression, scope, isNext);
    if (value.kind !== 'boolean') throw mismatch(expression, 'a Boolean', value);
    return value.formula;
  }

  number(expression: Expression, scope: Scope, isNext = false): Numeral {
    const value = this.value(expression, scope, isNext);
    if (value.kind !== 'range') throw mismatch(expression, 'a number', value);
    return value.number;
  }

  constant(expression: Expression, scope: Scope): number {
    const number = this.number(expression, scope);
    if (!isKnown(number)) throw errorAt(expression, `${quoted(textOf(expression))} must be a constant`);
    return number.low;
  }

  typeOf(syntax: TypeSyntax, scope: Scope): { type: ScalarType; dimensions: number[] } {
    const dimensions = syntax.dimensions.map((size) => this.constant(size, scope));
    if (dimensions.some((size) => size < 1) || dimensions.reduce((a, b) => a * b, 1) > MAX_VALUES)
      throw errorAt(syntax, `an array must have from 1 to ${MAX_VALUES} elements`);
    if (syntax.kind === 'name') {
      const declaration = this.declared(syntax.name, 'type', syntax);
      const inner = this.unfolding(declaration, () => this.typeOf(declaration.type, NO_SCOPE));
      return { type: inner.type, dimensions: [...dimensions, ...inner.dimensions] };
    }
    if (syntax.kind !== 'range')
      return {
        type: syntax.kind === 'boolean' ? { kind: 'boolean' } : { kind: syntax.kind, names: syntax.names },
        dimensions,
      };
    const [low, high] = [syntax.low, syntax.high].map((bound) => this.constant(bound, scope));
    if (low > high) throw errorAt(syntax, `the range from ${low} to ${high} is empty`);
    return { type: { kind: 'range', low, high }, dimensions };
  }

  /** The scope with each value of the parameters. */
  instances([first, ...others]: readonly Parameter[], scope: Scope): Scope[] {
    if (!first) return [scope];
    const { type, dimensions } = this.typeOf(first.type!, scope);
    const [low, high] = boundsOf(type);
    if (dimensions.length > 0 || high - low >= MAX_VALUES)
      throw errorAt(first, `${quoted(first.name)} must range over at most ${MAX_VALUES} values, and over no arrays`);
    const values = Array.from({ length: high - low + 1 }, (_, i) => this.values.constant(type, low + i));
    return values.flatMap((value) =>
      this.instances(
        others,
        new Map(scope).set(first.name, () => value),
      ),
    );
  }

  bindingOf({ type, dimensions, elements }: Variable): Binding {
    const { formulas } = this.constraints;
    return once((isNext) => {
      const bit = (name: string): Formula =>
        isNext ? formulas.unary('X', formulas.signal(name)) : formulas.signal(name);
      const known: Value[] = [];
      const part = (level: number, index: number): Value =>
        level < dimensions.length
          ? { kind: 'array', length: dimensions[level], at: (i) => part(level + 1, index * dimensions[level] + i) }
          : (known[index] ??= this.values.ofBits(type, elements[index].bits.map(bit)));
      return part(0, 0);
    });
  }

  /** The scope of a predicate's or a pattern's body. An argument is computed where it is used, which may be under `next`. */
  argumentsOf(
    call: Expression & { kind: 'call' },
    parameters: readonly Parameter[],
    scope: Scope,
  ): Map<string, Binding> {
    if (call.operands.length !== parameters.length)
      throw errorAt(
        call,
        `${quoted(call.name)} takes ${counted(parameters.length, 'argument')}, but has ${call.operands.length}`,
      );
    const bindings = parameters.map(({ name, type: syntax }, i): [string, Binding] => [
      name,
      once((isNext) => {
        const value = this.value(call.operands[i], scope, isNext);
        const { type, dimensions } = syntax ? this.typeOf(syntax, NO_SCOPE) : { type: undefined, dimensions: [] };
        const fitted =
          !type || (dimensions.length > 0 && value.kind === 'array')
            ? value
            : dimensions.length === 0 && this.values.as(type, value);
        if (!fitted) throw mismatch(call.operands[i], dimensions.length > 0 ? 'an array' : kindText(type!), value);
        return fitted;
      }),
    ]);
    return new Map(bindings);
  }

  declared<K extends Declaration['kind']>(name: string, kind: K, use: Span): Declaration & { kind: K } {
    const declaration = this.declarations.get(name);
    if (declaration?.kind === kind) return declaration as Declaration & { kind: K };
    if (declaration)
      throw errorAt(
        use,
        `${quoted(name)} is a ${declaration.kind}, and ${declaration.kind === 'pattern' ? 'must be a constraint of its own' : `no ${kind}`}`,
      );
    const advice =
      temporalAdvice(name) || (/^(int|integer|bool)$/i.test(name) ? 'write boolean, or a range such as Int(0..7)' : '');
    throw errorAt(
      use,
      `${quoted(name)} is not declared${advice ? `; ${advice}` : suggestion(name, [...this.declarations.keys(), ...this.names])}`,
    );
  }

  unfolding<T>(declaration: Declaration, work: () => T): T {
    if (this.open.has(declaration)) throw errorAt(declaration, `${quoted(declaration.name)} is defined by itself`);
    this.open.add(declaration);
    const result = work();
    this.open.delete(declaration);
    return result;
  }

  value(expression: Expression, scope: Scope, isNext: boolean): Value {
    const { source, at } = expression;
    source.monitor.tick(20);
    if (++this.nesting > MAX_NESTING) throw source.limit(`expressions nest deeper than ${MAX_NESTING}`, at);
    const value = this.computed(expression, scope, isNext);
    this.nesting--;
    return value;
  }

  private computed(expression: Expression, scope: Scope, isNext: boolean): Value {
    const { values } = this;
    const { formulas } = this.constraints;
    switch (expression.kind) {
      case 'number':
        return numeric(values.arithmetic.constant(expression.value));
      case 'truth':
        return truth(formulas.constant(expression.value));
      case 'name':
        return (scope.get(expression.name) ?? this.global(expression.name, expression))(isNext, expression);
      case 'call': {
        // Its arguments may call it too, so only the limit on nesting ends a recursion.
        const { parameters, body } = this.declared(expression.name, 'predicate', expression);
        if (this.nesting > MAX_NESTING - 10)
          throw errorAt(expression, `${quoted(expression.name)} is defined by itself`);
        return truth(this.truth(body, this.argumentsOf(expression, parameters, scope), isNext));
      }
      case 'forall':
      case 'exists': {
        const cases = this.instances([expression.variable], scope).map((inner) =>
          this.truth(expression.body, inner, isNext),
        );
        return truth(formulas.join(expression.kind === 'forall' ? 'and' : 'or', cases));
      }
      case 'in': {
        const value = this.value(expression.operand, scope, isNext);
        const test = (operator: string, bound: Expression): Formula =>
          values.compared(operator, value, this.value(bound, scope, isNext), expression);
        const cases = expression.members.map(([first, last]) =>
          last ? formulas.and([test('>=', first), test('<=', last)]) : test('=', first),
        );
        return truth(this.noted(expression, formulas.or(cases), [value]));
      }
      case 'regexp':
        throw errorAt(expression, "regexp(…) must be the whole of a constraint with 'alw' or 'alwEv'");
      default:
        return this.operated(expression, scope, isNext);
    }
  }

  private operated(expression: Expression & { kind: 'operation' }, scope: Scope, isNext: boolean): Value {
    const { values, constraints } = this;
    const { formulas } = constraints;
    const { operator, operands } = expression;
    const [first, second] = operands;
    const truthOf = (operand: Expression): Formula => this.truth(operand, scope, isNext);
    const valueOf = (operand: Expression): Value => this.value(operand, scope, isNext);
    if (operator === 'next') {
      if (isNext)
        throw errorAt(
          expression,
          'next(…) stands within another next, or within the past; a constraint sees only two steps',
        );
      return this.value(first, scope, true);
    }
    if (operator === '&' || operator === '|' || operator === '->') {
      const { isIdle } = this;
      const parts = operands.map((operand, i) => {
        const part = operator === '->' && i === 0 ? formulas.not(truthOf(operand)) : truthOf(operand);
        this.isIdle ||= part === formulas.constant(operator !== '&');
        return part;
      });
      this.isIdle = isIdle;
      return truth(formulas.join(operator === '&' ? 'and' : 'or', parts));
    }
    if (operator === '!') return truth(formulas.not(truthOf(first)));
    if (operator === '<->' || operator === 'xor') {
      const same = formulas.binary('iff', truthOf(first), truthOf(second));
      return truth(operator === 'xor' ? formulas.not(same) : same);
    }
    if (/^[YOHST]$/.test(operator)) {
      const held = recalled(
        constraints,
        operator,
        (later) => operands.map((operand) => this.truth(operand, scope, later)),
        expression,
      );
      return truth(isNext ? formulas.unary('X', held) : held);
    }
    if (/^[=!<>]=?$/.test(operator)) {
      const sides = operands.map(valueOf);
      const holds = values.compared(operator, sides[0], sides[1], expression);
      // A predicate may well have a case for a value that its argument cannot have here.
      const hasParameter = operands.some((operand) => operand.kind === 'name' && scope.has(operand.name));
      return truth(hasParameter ? holds : this.noted(expression, holds, sides));
    }
    if (operator === '{}') return { kind: 'array', length: operands.length, at: (i) => valueOf(operands[i]) };
    if (operator === '[]' || operator[0] === '.') {
      const array = valueOf(first);
      if (array.kind !== 'array') throw mismatch(first, 'an array', array);
      if (!second) return this.folded(operator, array, expression);
      const index = valueOf(second);
      if (!('number' in index) || (index.kind === 'enumeration' && index.names.length === 1))
        throw mismatch(second, 'a number', index);
      // Older files index by an enumeration that ends with a value for "none".
      if (index.kind === 'range' || isKnown(index.number) || index.names.length <= array.length)
        return this.indexed(array, index.number, expression);
      this.shortArrays.set(expression, index.names[array.length]);
      const last = values.arithmetic.constant(array.length - 1);
      return this.indexed(
        array,
        { ...values.computed('min', index.number, last, expression), high: last.low },
        expression,
      );
    }
    const sides = operands.map(valueOf);
    // Older files take the distance of two values of one enumeration.
    const isDistance = operator === '-' && second && sides.every((side) => side.kind === 'enumeration');
    const numbers =
      ((isDistance && values.aligned(sides[0], sides[1])?.slice(0, 2)) as Numeral[] | false) ||
      sides.map((side, i) => {
        if (side.kind !== 'range') throw mismatch(operands[i], 'a number', side);
        return side.number;
      });
    if (!second) numbers.unshift(values.arithmetic.constant(0));
    return numeric(numbers.reduce((a, b) => values.computed(operator, a, b, expression)));
  }

  private indexed(array: Value & { kind: 'array' }, index: Numeral, place: Span): Value {
    const { low, high } = index;
    if (low < 0 || high >= array.length) {
      if (this.isIdle) return array.at(0);
      const what = `the index in ${quoted(textOf(place))} ${low === high ? 'is' : 'can be'} ${low < 0 ? low : high}`;
      throw errorAt(place, `${what}, out of the range from 0 to ${array.length - 1}`);
    }
    const { values } = this;
    const between = (from: number, to: number): Value => {
      const middle = (from + to + 1) >> 1;
      if (from === to) return array.at(from);
      return values.chosen(
        values.arithmetic.less(index, values.arithmetic.constant(middle)),
        between(from, middle - 1),
        between(middle, to),
        place,
      );
    };
    return between(low, high);
  }

  private folded(operator: string, array: Value, place: Span): Value {
    const { values } = this;
    const { formulas } = this.constraints;
    const flat = (value: Value): Value[] =>
      value.kind === 'array' ? Array.from({ length: value.length }, (_, i) => flat(value.at(i))).flat() : [value];
    const [elements, fold] = [flat(array), FOLDS[operator]];
    const wrong = elements.find(({ kind }) => kind === 'enumeration' || (kind === 'range' && !fold));
    if (wrong)
      throw errorAt(place, `${quoted(operator)} does not apply to an array in which each is ${kindText(wrong)}`);
    if (!fold)
      return truth(
        formulas.join(
          operator === '.all' ? 'and' : 'or',
          elements.map((each) => (each as Value & { kind: 'boolean' }).formula),
        ),
      );
    const numbers = elements.map((each) =>
      each.kind === 'boolean'
        ? values.arithmetic.ofBits([each.formula], 0, 1)
        : (each as Value & { kind: 'range' }).number,
    );
    for (let i = 0; i + 1 < numbers.length; i += 2)
      numbers.push(values.computed(fold, numbers[i], numbers[i + 1], place));
    return numeric(numbers.at(-1)!);
  }

  private noted(comparison: Expression, formula: Formula, sides: readonly Value[]): Formula {
    const hasVariable = sides.some((side) => side.kind === 'range' && !side.number.bits.every(isConstant));
    this.comparisons.set(
      comparison,
      this.comparisons.get(comparison) !== false && hasVariable && formula.kind === 'false',
    );
    return formula;
  }

  private global(name: string, use: Span): Binding {
    if (!this.globals.has(name)) this.globals.set(name, this.bindingFor(name, use));
    return this.globals.get(name)!;
  }

  private bindingFor(name: string, use: Span): Binding {
    const declaration = this.declarations.get(name);
    if (declaration?.kind === 'variable')
      return this.bindingOf(this.unfolding(declaration, () => this.variableFor(declaration)));
    if (declaration?.kind !== 'define' && this.names.has(name)) {
      const value = this.values.constant({ kind: 'enumeration', names: [name] }, 0);
      return () => value;
    }
    if (declaration?.kind === 'predicate')
      return (isNext, place) => this.computed({ ...place, kind: 'call', name, operands: [] }, NO_SCOPE, isNext);
    const define = this.declared(name, 'define', use);
    const checkSizes = (table: Expression, [size, ...inner]: readonly Expression[]): void => {
      if (!size || table.kind !== 'operation') return;
      if (table.operands.length !== this.constant(size, NO_SCOPE))
        throw errorAt(
          table,
          `${quoted(name)} is declared with ${textOf(size)} elements here, but has ${table.operands.length}`,
        );
      for (const row of table.operands) checkSizes(row, inner);
    };
    this.unfolding(define, () => checkSizes(define.body, define.dimensions));
    return once((isNext) => {
      const { isIdle } = this;
      this.isIdle = false;
      const value = this.unfolding(define, () => this.value(define.body, NO_SCOPE, isNext));
      this.isIdle = isIdle;
      return value;
    });
  }
}

function once(binding: Binding): Binding {
  const known: Value[] = [];
  return (isNext, use) => (known[+isNext] ??= binding(isNext, use));
}
