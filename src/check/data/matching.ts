import { type Expression, Term, Unknown, type Value } from './core.js';
import { belongs, equal } from './equality.js';
import { type Argument, Delayed, type Environment, isClosed, valueOf } from './environment.js';
import { isNumber } from './numbers.js';
import { isNumberSort } from './sorts.js';
import { LIST, type Variable } from './syntax/tree.js';
import { all, Declared, Doubt, hasItems, isKind, listOf, type Result, tailOf, Unseen } from './values.js';

/** Matches the left side of an equation, and binds its variables. */
export class Match {
  environment: Environment;

  constructor(private readonly constant: (expression: Expression) => Result) {}

  /** An argument may be delayed only where its pattern is a variable that takes any value. */
  all(patterns: readonly Expression[], values: readonly Argument[]): boolean | Doubt {
    return patterns.length === values.length && all(patterns, (pattern, i) => this.one(pattern, values[i]));
  }

  private one(pattern: Expression, value: Argument): boolean | Doubt {
    if (value instanceof Delayed) return pattern.kind === 'variable' && this.bind(pattern.variable, value);
    if (pattern.kind === 'variable') {
      const before = valueOf(pattern.variable, this.environment);
      if (before !== undefined) return same(before, value);
      this.bind(pattern.variable, value);
      return !isNumberSort(pattern.sort) || !isNumber(value) || belongs(value, pattern.sort);
    }
    const isBuilt = pattern.kind === 'call' && pattern.operator.role !== 'mapping' && pattern.operands.length > 0;
    if (!isBuilt && isClosed(pattern)) return same(this.constant(pattern), value);
    if (value instanceof Unknown || value instanceof Unseen) return Doubt.about(value);
    const name = pattern.kind === 'call' ? pattern.operator.name : pattern.kind === 'builtin' ? pattern.name : '';
    if (!(value instanceof Term)) return false;
    const { operands } = value;
    if (pattern.kind === 'call' && value instanceof Declared && value.operator !== pattern.operator) return false;
    if (name === '|>' && hasItems(value)) return this.all(pattern.operands, [operands[0], tailOf(value)]);
    if (value.kind === 'begun')
      return (name !== LIST || pattern.operands.length >= operands.length - 1) && Doubt.about(operands.at(-1)!);
    if (value.kind !== 'list' || name === LIST) return value.name === name && this.all(pattern.operands, operands);
    if (operands.length === 0) return false;
    return name === '<|' && this.all(pattern.operands, [listOf(operands.slice(0, -1)), operands.at(-1)!]);
  }

  private bind(variable: Variable, value: Argument): true {
    this.environment = { variable, value, outer: this.environment };
    return true;
  }
}

/** A stuck term matches only itself. */
function same(a: Result, b: Value): boolean | Doubt {
  const truth = equal(a, b, true);
  return truth instanceof Doubt && (isKind(a, 'stuck') || isKind(b, 'stuck')) && truth.splits.length === 0
    ? false
    : truth;
}
