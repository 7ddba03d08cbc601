import { LimitError } from '../../base/errors.js';
import type { Monitor } from '../../base/monitor.js';
import {
  type Expression,
  type LabelTest,
  type Operator,
  type Rule,
  type Sort,
  Term,
  textOf,
  Unknown,
  type Value,
} from './core.js';
import { type Argument, argumentOf, bound, Delayed, type Environment } from './environment.js';
import { bottom, top } from './exact.js';
import { Match } from './matching.js';
import { MAX_DIGITS, operationOf, tooLarge } from './operations.js';
import { holdsForAll, quantified, type QuantifierHost, tabulate } from './quantifiers.js';
import type { Variable } from './syntax/tree.js';
import {
  Abstraction,
  BOOLEANS,
  built,
  Declared,
  Doubt,
  fitsLimits,
  isExact,
  isKind,
  Mapping,
  type Result,
  truthOf,
  Unseen,
  type Work,
} from './values.js';

/** For one expression of a formula: equations applied, equations nested, and runs nested in built-in operations. */
const [MAX_REWRITES, MAX_NESTING, MAX_RUNS] = [2_000_000, 100_000, 50];
/** Cases from infinite sorts, for all quantifiers of one expression. It keeps nested searches from multiplying. */
const MAX_CASES_PER_EXPRESSION = 50_000;
/** Operands of `&&` and `||` in doubt, behind which equations are still applied. One of them may guard a recursion's end. */
const MAX_DOUBTFUL_GUARDS = 6;

/** Argument lists kept for each function. They show overlaps of equations that the blind search does not reach. */
export const KEPT_CALLS = 50;

/** Rewriting that did not end within the limits. */
export class EndlessRewriting extends LimitError {}

/** Computes data expressions, by rewriting with the equations. */
export class Evaluator implements QuantifierHost {
  /** What variables of the formula range over, where that is not their declared sort. */
  domains: ReadonlyMap<Variable, Sort> = new Map();
  /** The inferred sorts whose unseen values have had an effect. */
  effective = new Set<string>();
  /** The equations that were tried, with some of the arguments. */
  readonly tried = new Map<readonly Rule[], (readonly Argument[])[]>();
  private readonly constants = new Map<Operator, Value>();
  private readonly largest = 10n ** BigInt(MAX_DIGITS);
  private serials = 0;
  private rewrites = 0;
  private searched = 0;
  private runs = 0;
  private doubtfulGuards = 0;

  constructor(
    public monitor: Monitor,
    private readonly maxRewrites = MAX_REWRITES,
  ) {}

  value(expression: Expression, environment: Environment): Result {
    return this.run(this.evaluate(expression, environment));
  }

  values(expressions: readonly Expression[], environment: Environment): Value[] | Doubt {
    return gathered(expressions.map((expression) => this.value(expression, environment)));
  }

  run(work: Work): Result {
    if (this.runs === 0) this.rewrites = this.searched = this.doubtfulGuards = 0;
    if (this.runs >= MAX_RUNS) throw new EndlessRewriting(`sets and functions nest deeper than ${MAX_RUNS}`);
    this.runs++;
    try {
      const stack = [work];
      for (let result: Result | undefined; ;) {
        const step = stack.at(-1)!.next(result!);
        if (!step.done) {
          if (stack.push(step.value) > MAX_NESTING)
            throw new EndlessRewriting(`equations nest deeper than ${MAX_NESTING}`);
        } else if (stack.length === 1) return step.value;
        else [result] = [step.value, stack.pop()];
      }
    } finally {
      this.runs--;
    }
  }

  construct(constructor: Operator, operands: readonly Value[]): Result {
    return constructor.rules.length > 0
      ? this.run(this.call(constructor, [...operands]))
      : new Declared(constructor, operands, this);
  }

  compare(rules: readonly Rule[], a: Value, b: Value): Result | undefined {
    return this.run(this.byRules(rules, 1, [a, b]) as Work);
  }

  /** If the equation applies to these arguments, a way to compute its right side. */
  attempt(rule: Rule, values: readonly Value[]): (() => Result) | false | Doubt {
    const match = this.newMatch();
    let applies = match.all(rule.patterns, values);
    if (applies === true && rule.condition) applies = truthOf(this.value(rule.condition, match.environment));
    return applies === true ? () => this.value(rule.right, match.environment) : applies;
  }

  serial(): number {
    return this.serials++;
  }

  spend(cases: number, isSearch: boolean): boolean {
    this.monitor.tick(10 * cases);
    return !isSearch || this.runs === 0 || (this.searched += cases) <= MAX_CASES_PER_EXPRESSION;
  }

  noteEffect(value: Value): void {
    if (value instanceof Unseen) this.effective.add(value.sort);
    if (!(value instanceof Unknown)) return;
    const { sort, excluded, apart } = value.region;
    if (sort.kind === 'listed' && excluded.size + apart.length > 0) this.effective.add(sort.text);
  }

  always(sorts: readonly Sort[], test: (values: Value[]) => boolean | Doubt): boolean | Doubt {
    return holdsForAll(this, sorts, test);
  }

  tabulated(mapping: Mapping): Term {
    return tabulate(this, mapping);
  }

  protected *evaluate(expression: Expression, environment: Environment): Work {
    this.monitor.tick(6);
    const { operands } = expression;
    switch (expression.kind) {
      case 'value':
        return expression.value;
      case 'variable':
        return yield* this.forced(argumentOf(expression.variable, environment)!);
      case 'and':
      case 'or':
        return yield* this.connected(expression.kind === 'or', operands, environment);
      case 'if': {
        const truth = truthOf(yield* this.evaluate(operands[0], environment));
        return truth instanceof Doubt ? truth : yield* this.evaluate(operands[truth ? 1 : 2], environment);
      }
      case 'forall':
      case 'exists': {
        const [variable] = expression.variables;
        const sort = this.domains.get(variable) ?? expression.sorts[0];
        return yield* quantified(this, expression.kind === 'exists', sort, (value) =>
          this.evaluate(operands[0], { variable, value, outer: environment }),
        );
      }
      case 'lambda':
      case 'set':
      case 'bag': {
        const { kind, variables, sorts, free, text } = expression;
        const captured = yield* this.allForced(free.map((variable) => argumentOf(variable, environment)!));
        if (captured instanceof Doubt) return captured;
        const mapping = new Abstraction(
          text,
          free,
          captured,
          kind === 'lambda' ? 'function' : kind,
          sorts,
          this,
          (values) => this.evaluate(operands[0], bound(environment, variables, values)),
        );
        return this.bounded(kind === 'lambda' ? mapping : this.tabulated(mapping));
      }
      case 'whr': {
        const values = yield* this.each(operands.slice(1), environment);
        return values instanceof Doubt
          ? values
          : yield* this.evaluate(operands[0], bound(environment, expression.variables, values));
      }
      case 'label':
      case 'actions':
        return yield* this.matchLabel(expression, environment);
      case 'call': {
        const { rules } = expression.operator;
        if (rules.length === 0 || rules.some(({ applications }) => applications !== 1)) break;
        const delayed = operands.map((operand) =>
          operand.kind === 'value'
            ? operand.value
            : operand.kind === 'variable'
              ? argumentOf(operand.variable, environment)!
              : new Delayed(operand, environment),
        );
        return yield* this.call(expression.operator, delayed);
      }
    }
    const values = yield* this.each(operands, environment);
    if (values instanceof Doubt) return values;
    if (expression.kind === 'call') return yield* this.call(expression.operator, values);
    if (expression.kind !== 'builtin') return yield* this.apply(values[0], values.slice(1));
    const { name, sort, orBuilds, laws } = expression;
    // `equal` and `precedes` try these too, but only this stack has room for equations that recurse.
    const rules =
      sort.kind === 'declared' && values.every((value) => value instanceof Declared) && sort.rules.get(name);
    const result =
      (rules && textOf(values[0]) !== textOf(values[1]) ? yield* this.byRules(rules, 1, values) : undefined) ??
      operationOf(name, values.length)!(values, { host: this, sort }) ??
      (laws?.length ? yield* this.byRules(laws, 1, values) : undefined);
    if (result !== undefined) return result instanceof Doubt ? result : this.bounded(result);
    if (values.some((value) => value instanceof Unknown || isKind(value, 'number') || isKind(value, 'begun')))
      return Doubt.about(...values);
    return this.bounded(orBuilds ? built(name, values) : stuck(name, values));
  }

  /** Data has no such expressions. An evaluator of action formulas knows the label that they speak of. */
  protected matchLabel(expression: LabelTest, _environment: Environment): Work {
    throw new TypeError(`'${expression.kind}' is no data expression`);
  }

  private *each(expressions: readonly Expression[], environment: Environment): Work<Value[] | Doubt> {
    const results: Result[] = [];
    for (const expression of expressions) {
      if (expression.kind === 'value') results.push(expression.value);
      else results.push(yield* this.evaluate(expression, environment));
    }
    return gathered(results);
  }

  private *forced(argument: Argument): Work {
    if (!(argument instanceof Delayed)) return argument;
    return (argument.result ??= yield this.evaluate(argument.expression, argument.environment));
  }

  private *allForced(values: readonly Argument[]): Work<Value[] | Doubt> {
    const results: Result[] = [];
    for (const value of values) results.push(yield* this.forced(value));
    return gathered(results);
  }

  private *connected(decisive: boolean, operands: readonly Expression[], environment: Environment): Work {
    const doubts: Doubt[] = [];
    const { doubtfulGuards } = this;
    let truth: boolean | Doubt = !decisive;
    for (let i = 0; i < operands.length && truth !== decisive; i++) {
      truth = truthOf(yield* this.evaluate(operands[i], environment));
      if (truth instanceof Doubt && doubts.push(truth) === 1) this.doubtfulGuards++;
    }
    this.doubtfulGuards = doubtfulGuards;
    return truth === decisive ? BOOLEANS[+decisive] : (Doubt.of(doubts) ?? BOOLEANS[+!decisive]);
  }

  private *call(operator: Operator, values: Argument[]): Work {
    if (values.length > 0 && !operator.rules.some(({ applications }) => applications === 0))
      return yield* this.rewrite(operator, 1, values);
    const constant = this.constants.get(operator) ?? (yield* this.rewrite(operator, 0, []));
    if (constant instanceof Doubt) return constant;
    this.constants.set(operator, constant);
    return values.length > 0 ? yield* this.apply(constant, values as Value[]) : constant;
  }

  private *apply(mapping: Value, values: Value[]): Work {
    if (mapping instanceof Mapping) return yield mapping.apply(values);
    return mapping instanceof Unknown ? Doubt.about(mapping) : this.bounded(stuck('apply', [mapping, ...values]));
  }

  /** `values` has the arguments of all applications so far. */
  private *rewrite(operator: Operator, applications: number, given: Argument[]): Work {
    const { name, rules, selects, role } = operator;
    if (selects.size > 0 && applications === 1) {
      const subject = yield* this.forced(given[0]);
      if (subject instanceof Doubt || subject instanceof Unknown)
        return subject instanceof Doubt ? subject : Doubt.about(subject);
      if (subject instanceof Declared && subject.kind === 'built') {
        const selected = selects.get(subject.operator);
        if (typeof selected === 'number') return subject.operands[selected];
        if ([...selects.values()].includes(true)) return BOOLEANS[+(selected === true)];
      }
    }
    const result = rules.length > 0 ? yield* this.byRules(rules, applications, given) : undefined;
    if (result !== undefined) return result;
    const values = yield* this.allForced(given);
    if (values instanceof Doubt) return values;
    let { sort } = operator;
    for (let i = 0; i < applications && sort.kind === 'function'; i++) sort = sort.to;
    if (sort.kind === 'function')
      return new Mapping(name, values, 'function', sort.from, this, (more) =>
        this.rewrite(operator, applications + 1, [...values, ...more]),
      );
    if (role === 'guess' || applications > 1) return this.bounded((role === 'guess' ? built : stuck)(name, values));
    return this.bounded(new Declared(operator, values, this));
  }

  /** By the first equation that applies. Undefined if none does. An argument is computed when an equation needs it. */
  private *byRules(rules: readonly Rule[], applications: number, values: Argument[]): Work<Result | undefined> {
    if (this.doubtfulGuards > MAX_DOUBTFUL_GUARDS) return new Doubt([]);
    if (++this.rewrites > this.maxRewrites)
      throw new EndlessRewriting(`rewriting takes more than ${this.maxRewrites} steps`);
    const samples = this.tried.get(rules) ?? this.tried.set(rules, []).get(rules)!;
    if (samples.length < KEPT_CALLS) samples.push(values);
    let unsettled: Doubt | undefined;
    for (const rule of rules) {
      if (rule.applications !== applications) continue;
      this.monitor.tick(4);
      for (const place of rule.needs) {
        const value = values[place] instanceof Delayed ? yield* this.forced(values[place]) : values[place];
        if (value instanceof Doubt) return value;
        values[place] = value;
      }
      const match = this.newMatch();
      let applies = match.all(rule.patterns, values);
      if (applies === true && rule.condition) applies = truthOf(yield this.evaluate(rule.condition, match.environment));
      if (applies === true) return yield this.evaluate(rule.right, match.environment);
      if (applies === false) continue;
      // If no split can settle this equation, a later one that applies is as right.
      if (applies.splits.length > 0 || !applies.cause) return applies;
      unsettled ??= applies;
    }
    return unsettled;
  }

  private newMatch(): Match {
    return new Match((constant) => this.value(constant, undefined));
  }

  private bounded(value: Value): Result {
    const isSmall = isExact(value)
      ? top(value) < this.largest && -top(value) < this.largest && bottom(value) < this.largest
      : !(value instanceof Term) || fitsLimits(value);
    if (value instanceof Term) this.monitor.tick(value.operands.length);
    return isSmall ? value : tooLarge();
  }
}

const stuck = (name: string, operands: readonly Value[]): Term => new Term('stuck', name, operands);

function gathered(results: readonly Result[]): Value[] | Doubt {
  return Doubt.of(results.filter((result) => result instanceof Doubt)) ?? (results as Value[]);
}
