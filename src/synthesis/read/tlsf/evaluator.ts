import { type Recursion, unwind } from '../../../base/recursion.js';
import { quoted } from '../../../formats/printable.js';
import { type SourceText, suggestion } from '../../../formats/source-text.js';
import { counted } from '../../../formats/wording.js';
import { primeAdvice } from '../ltl/primes.js';
import { bounded, checkBound, checkedPast, type FormulaBuilder, Syntax, takesOneStep } from '../ltl/syntax.js';
import type { Case, Definition, Document, Patterns, Signal } from './document.js';
import type { Binder, Expression, Form } from './expression.js';
import { Operators } from './operators.js';
import type { Overlaps } from './overlaps.js';
import { matchPattern } from './patterns.js';
import { Bus, Code, describe, type Value } from './values.js';

const MAX_CALLS = 10_000;
const MAX_SIGNALS = 100_000;

/** The local names: arguments, the variables of big operators, and what patterns bind. */
interface Scope {
  readonly names: Map<string, Value>;
  readonly outer?: Scope;
  /** Patterns add to the scope of a guard, and may occur nowhere else. */
  readonly isGuard?: boolean;
}

type Evaluation<Result = Value> = Recursion<Value, Result>;

/** Expands the expressions of one document. A global name gets its value when that is first needed. */
export class Evaluator {
  private readonly operators: Operators;
  /** Undefined while the value is being found. */
  private readonly known: Map<string, Value | undefined>;
  private calls = 0;
  private signals = 0;

  constructor(
    private readonly source: SourceText,
    private readonly globals: Document['globals'],
    parameters: ReadonlyMap<string, number>,
    private readonly builder: FormulaBuilder,
    private readonly overlaps: Overlaps,
  ) {
    this.operators = new Operators(source, builder);
    this.known = new Map(parameters);
  }

  formula(expression: Expression): Syntax {
    return this.operators.formula(this.run(expression), expression.at);
  }

  /** One for a single signal. */
  bitsOf({ name, at }: Signal): readonly Syntax[] {
    const value = this.run({ form: 'name', at, name });
    return value instanceof Bus ? value.bits : [value as Syntax];
  }

  private run(expression: Expression, scope: Scope = { names: new Map() }): Value {
    return unwind(this.evaluate(expression, scope), () => this.operators.spend(1, expression.at));
  }

  private *evaluate(expression: Expression, scope: Scope): Evaluation {
    const { operators } = this;
    const { at } = expression;
    switch (expression.form) {
      case 'number':
        return expression.value;
      case 'constant':
        return operators.truth(expression.value);
      case 'name':
        return (
          this.local(expression.name, scope) ?? this.known.get(expression.name) ?? (yield* this.global(expression))
        );
      case 'index': {
        const { name, bits } = operators.bus(yield this.evaluate(expression.bus, scope), at);
        const index = yield* this.number(expression.index, scope);
        if (index >= 0 && index < bits.length) return bits[index];
        throw this.source.error(`${quoted(name)} has no bit ${index}: it has ${bits.length}, numbered from 0`, at);
      }
      case 'call':
        return yield* this.call(expression.name, yield* this.all(expression.operands, scope), at);
      case 'set':
        return operators.setOf(yield* this.all(expression.operands, scope), at);
      case 'range': {
        const first = yield* this.number(expression.first, scope);
        const step = (yield* this.number(expression.second, scope)) - first;
        return operators.setOf(operators.numbers(first, step, yield* this.number(expression.last, scope), at), at);
      }
      case 'prefix':
        return operators.prefix(expression.operator, yield this.evaluate(expression.operand, scope), at);
      case 'bounded':
        return yield* this.bounded(expression, scope);
      case 'big':
        return yield this.big(expression, 0, scope);
      case 'infix':
        return yield* this.infix(expression, scope);
    }
  }

  private *number(expression: Expression, scope: Scope): Evaluation<number> {
    return this.operators.number(yield this.evaluate(expression, scope), expression.at);
  }

  private *all(expressions: readonly Expression[], scope: Scope): Evaluation<Value[]> {
    const values: Value[] = [];
    for (const expression of expressions) values.push(yield this.evaluate(expression, scope));
    return values;
  }

  private local(name: string, innermost: Scope): Value | undefined {
    for (let scope: Scope | undefined = innermost; scope; scope = scope.outer) {
      this.source.monitor.tick(1);
      const value = scope.names.get(name);
      if (value !== undefined) return value;
    }
    return undefined;
  }

  private meaningOf(name: string, at: number): Definition | Patterns | Signal {
    const meaning = this.globals.get(name);
    if (meaning) return meaning;
    const hint = primeAdvice(name) || suggestion(name, this.globals.keys());
    throw this.source.error(`${quoted(name)} is not declared${hint}`, at);
  }

  private *global({ name, at }: Form<'name'>): Evaluation {
    if (this.known.has(name)) throw this.source.error(`${quoted(name)} is defined in terms of itself`, at);
    const meaning = this.meaningOf(name, at);
    this.known.set(name, undefined);
    const value =
      meaning.kind === 'signal'
        ? yield* this.signal(meaning)
        : meaning.kind === 'patterns'
          ? new Code(meaning.patterns)
          : yield* this.call(name, [], at);
    this.known.set(name, value);
    return value;
  }

  private *signal({ name, at, width, patterns }: Signal): Evaluation {
    const count = width ? yield* this.number(width, { names: new Map() }) : (patterns?.[0].length ?? 1);
    if (count < 0) throw this.source.error(`the bus ${quoted(name)} has a negative width, ${count}`, at);
    this.signals += count;
    if (this.signals > MAX_SIGNALS) throw this.source.limit(`more than ${MAX_SIGNALS} signals`, at);
    if (!width && !patterns) return Syntax.signal(name);
    this.operators.spend(count * Math.ceil(name.length / 16), at);
    return new Bus(
      name,
      Array.from({ length: count }, (_, i) => Syntax.signal(`${name}_${i}`)),
    );
  }

  private *call(name: string, operands: readonly Value[], at: number): Evaluation {
    const { source } = this;
    if (/^[YZOH]$/.test(name) && operands.length === 1 && this.globals.get(name)?.kind !== 'definition')
      return this.operators.prefix(name as 'Y', operands[0], at);
    const meaning = this.meaningOf(name, at);
    if (meaning.kind === 'signal' || meaning.kind === 'patterns')
      throw source.error(`${quoted(name)} is not a function`, at);
    const { variables, cases } = meaning;
    if (variables.length !== operands.length)
      throw source.error(
        `${quoted(name)} takes ${counted(variables.length, 'argument')}, but got ${operands.length}`,
        at,
      );
    if (operands.length === 0 && this.known.get(name) !== undefined) return this.known.get(name)!;
    if (++this.calls > MAX_CALLS) throw source.limit(`calls of ${quoted(name)} nest deeper than ${MAX_CALLS}`, at);
    const outer: Scope = { names: new Map(variables.map((variable, i) => [variable, operands[i]])) };
    for (const [i, option] of cases.entries()) {
      const scope = yield* this.scopeOf(option, outer);
      if (!scope) continue;
      const result = yield this.evaluate(option.value, scope);
      this.calls--;
      for (const later of cases.slice(i + 1)) {
        if (!later.guard) continue;
        const valueOfLater = (): Value | undefined => this.valueOf(later, outer);
        this.overlaps.note({ name, operands, taken: option.guard!.at, result, later: later.guard.at, valueOfLater });
      }
      return result;
    }
    throw source.error(
      `no case of ${quoted(name)} applies${operands.length > 0 ? ' to ' : ''}${operands.slice(0, 8).map(describe).join(', ')}`,
      at,
    );
  }

  /** The names for a case's value; undefined if the case does not apply. */
  private *scopeOf({ guard }: Case, outer: Scope): Evaluation<Scope | undefined> {
    const names = new Map<string, Value>();
    if (guard && !this.holds(yield this.evaluate(guard, { names, outer, isGuard: true }), guard.at)) return undefined;
    return names.size > 0 ? { names, outer } : outer;
  }

  /** On its own, after all else. */
  private valueOf({ guard, value }: Case, outer: Scope): Value | undefined {
    const names = new Map<string, Value>();
    this.calls = 0;
    if (!this.holds(this.run(guard!, { names, outer, isGuard: true }), guard!.at)) return undefined;
    return this.run(value, { names, outer });
  }

  private holds(guard: Value, at: number): boolean {
    const { kind } = this.builder.build(this.operators.formula(guard, at));
    if (kind === 'true' || kind === 'false') return kind === 'true';
    throw this.source.error('the condition of a case cannot depend on the values of signals', at);
  }

  private *infix(expression: Form<'infix'>, scope: Scope): Evaluation {
    const { operators, source } = this;
    const { operator, at } = expression;
    const left = yield this.evaluate(expression.left, scope);
    if (operator === 'matches') {
      if (!scope.isGuard) throw source.error("'~' matches a pattern, and belongs in the condition of a case", at);
      const bound = matchPattern(operators.formula(left, at), expression.right, source);
      for (const [name, part] of bound ?? []) scope.names.set(name, part);
      return operators.truth(bound !== undefined);
    }
    // What a test such as `i > 0 && …` protects is not looked at.
    if (operator === 'implies' && left === operators.false) return operators.true;
    if ((operator === 'and' || operator === 'or') && left === operators.truth(operator === 'or')) return left;
    const right = yield this.evaluate(expression.right, scope);
    if ((operator === '==' || operator === '!=') && left instanceof Syntax && right instanceof Syntax) {
      // `x != y` may tell apart the elements of a set, but whoever writes `g == r` means the signals' values.
      const isLocal = (side: Expression): boolean => side.form === 'name' && this.local(side.name, scope) !== undefined;
      const isStatic = [left, right].every(({ kind }) => kind === 'true' || kind === 'false');
      if (!isStatic && !(isLocal(expression.left) && isLocal(expression.right)))
        throw source.error(`'${operator}' does not compare the values of signals; use '<->'`, at);
    }
    return operators.infix(operator, left, right, at);
  }

  private *bounded({ operator, at, ...parts }: Form<'bounded'>, scope: Scope): Evaluation {
    const { operators } = this;
    const first = yield* this.number(parts.first, scope);
    const last = takesOneStep(operator) ? first : yield* this.number(parts.last, scope);
    // As in syfco, also for F and O.
    if (first > last) return operators.true;
    if (first < 0) throw this.source.error(`a bound cannot be negative, but is ${first}`, at);
    checkBound(last, this.source, at);
    operators.spend(2 * last, at);
    const operand = operators.formula(yield this.evaluate(parts.operand, scope), at);
    return checkedPast(operator, bounded(operator, first, last, operand), this.source, at);
  }

  private *big(expression: Form<'big'>, depth: number, outer: Scope): Evaluation {
    const { operators } = this;
    const { operator, binders, operand, at } = expression;
    let result: Value | undefined;
    const sets: Value[][] = [];
    for (const element of yield* this.domain(binders[depth], outer, at)) {
      const scope: Scope = { names: new Map([[binders[depth].name, element]]), outer, isGuard: outer.isGuard };
      const value = yield depth + 1 < binders.length
        ? this.big(expression, depth + 1, scope)
        : this.evaluate(operand, scope);
      if (operator === 'cup') sets.push(operators.elementsOf(value, at));
      else result = result === undefined ? value : operators.infix(operator, result, value, at);
    }
    if (operator === 'cup') return operators.setOf(sets.flat(), at);
    if (operator === '+' || operator === '*') return operators.number(result ?? Number(operator === '*'), at);
    if (operator !== 'cap') return operators.formula(result ?? operators.truth(operator === 'and'), at);
    if (result === undefined) throw this.source.error('there is no intersection of no sets', at);
    return operators.set(result, at);
  }

  private *domain(binder: Binder, scope: Scope, at: number): Evaluation<Value[]> {
    if ('set' in binder) return this.operators.elementsOf(yield this.evaluate(binder.set, scope), binder.set.at);
    const first = (yield* this.number(binder.low, scope)) + Number(binder.skipsLow);
    const last = (yield* this.number(binder.high, scope)) - Number(binder.skipsHigh);
    return this.operators.numbers(first, 1, last, at);
  }
}
