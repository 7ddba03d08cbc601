// Expressions as closures, for values without unknowns. They take the common cases themselves and hand all others to
// the evaluator, so data has one meaning.
import type { Expression, Operator, Term, Value } from '../core.js';
import { bound, isClosed } from '../environment.js';
import { EndlessRewriting, type Evaluator } from '../evaluator.js';
import { conjunctsOf, constant, freeIn, type Typed } from '../expressions.js';
import { LIST } from '../syntax/tree.js';
import { BOOLEANS, Declared, fitsLimits, type Result } from '../values.js';
import { Equations } from './equations.js';
import type { Tools } from './generators.js';
import { Pool } from './pool.js';
import { areKnown, type Code, type Compile, type Frame, gatherer, type Scope } from './scope.js';
import { shortcutFor } from './shortcuts.js';
import { Solutions } from './solutions.js';

/**
 * Closures compute every argument, and recurse on JavaScript's stack. An expression whose calls nest deeper or number
 * more than this goes to the evaluator, which does neither.
 */
const [MAX_DEPTH, MAX_CALLS] = [500, 50_000_000];
const [CALLS_A_TICK, WORK_A_CALL] = [1024, 3];

const [FALSE, TRUE] = BOOLEANS;

export class Compiler implements Tools {
  readonly pool: Pool;
  /** Of the functions that compiled code may call. */
  readonly equations = new Map<Operator, Equations>();
  private readonly constants = new Map<Operator, Code>();
  private depth = 0;
  private calls = 0;
  private mostCalls = 0;

  constructor(readonly evaluator: Evaluator) {
    this.pool = new Pool(evaluator);
  }

  /** For a whole expression, as opposed to a part of one. */
  readonly compile: Compile = (expression, scope) => {
    const quick = this.part(expression, scope);
    if (expression.kind === 'value' || expression.kind === 'variable') return quick;
    let [slow, isTooLong]: [Code | undefined, boolean] = [undefined, false];
    return (frame) => {
      this.depth = 0;
      this.mostCalls = this.calls + MAX_CALLS;
      try {
        const value = isTooLong ? undefined : quick(frame);
        if (value !== undefined) return value;
      } catch (error) {
        if (!(error instanceof EndlessRewriting || /call stack|recursion/.test(String(error)))) throw error;
        isTooLong = true;
      }
      return (slow ??= this.evaluated(expression, scope))(frame);
    };
  };

  /** What the evaluator makes of it. Where the code gives no value, this tells why. */
  resultOf(expression: Expression, scope: Scope, frame: Frame): Result {
    const variables = freeIn([expression]);
    const values = variables.map((variable) => scope.reader(variable)(frame)!);
    return this.evaluator.value(expression, bound(undefined, variables, values));
  }

  private readonly part: Compile = (expression, scope) => {
    if (expression.kind === 'variable') return scope.reader(expression.variable);
    if (expression.kind === 'value') {
      const value = this.pool.shared(expression.value);
      return () => value;
    }
    if (!isClosed(expression)) return this.computed(expression, scope);
    let [code, known]: [Code?, Value?] = [];
    return (frame) => (known ??= (code ??= this.computed(expression, scope))(frame));
  };

  private computed(expression: Expression, scope: Scope): Code {
    const { kind } = expression;
    if (kind === 'forall' || kind === 'exists') return this.quantified(expression, scope);
    if (kind === 'lambda' || kind === 'set' || kind === 'bag') return this.evaluated(expression, scope);
    const codes = expression.operands.map((operand) => this.part(operand, scope));
    const [first, second, third] = codes;
    if (kind === 'and' || kind === 'or') return connective(codes, kind === 'or');
    if (kind === 'if')
      return (frame) => {
        const truth = first(frame);
        return truth === TRUE ? second(frame) : truth === FALSE ? third(frame) : undefined;
      };
    if (kind === 'whr') {
      const [gather, slots] = [
        gatherer(codes.slice(1)),
        expression.variables.map((variable) => scope.slotOf(variable)),
      ];
      return (frame) => {
        const values = gather(frame);
        for (let i = 0; i < slots.length; i++) frame[slots[i]] = values[i];
        return first(frame);
      };
    }
    const gather = gatherer(codes);
    let memoised: Code | undefined;
    const general: Code = (values) => (memoised ??= this.onValues(expression))(values);
    if (kind === 'call') return this.call(expression.operator, codes, general);
    if (kind === 'builtin' && expression.name === LIST) return (frame) => built(this.pool.list, gather(frame));
    const shortcut = kind === 'builtin' && codes.length > 0 && shortcutFor(expression.name, codes, general, this.pool);
    return shortcut || ((frame) => general(gather(frame)));
  }

  private call(operator: Operator, codes: readonly Code[], general: Code): Code {
    const { rules, selects, role, sort } = operator;
    const gather = gatherer(codes);
    const isWhole = codes.length > 0 === (sort.kind === 'function');
    if (selects.size > 0 && isWhole) {
      const isRecogniser = [...selects.values()].includes(true);
      return (frame) => {
        const subject = codes[0](frame);
        if (!(subject instanceof Declared && subject.kind === 'built')) return general([subject]);
        const selected = selects.get(subject.operator);
        if (typeof selected === 'number') return subject.operands[selected];
        return isRecogniser ? BOOLEANS[+(selected === true)] : general([subject]);
      };
    }
    if (isWhole && rules.length === 0 && role === 'constructor') {
      const make = this.pool.constructorOf(operator);
      return (frame) => built(make, gather(frame));
    }
    if (rules.length === 0 || rules.some(({ applications }) => applications !== Math.min(1, codes.length)))
      return (frame) => general(gather(frame));
    if (!this.equations.has(operator)) this.equations.set(operator, new Equations(rules, this.part, this.pool));
    const equations = this.equations.get(operator)!;
    const apply: Code = (values) => {
      if (++this.depth > MAX_DEPTH || ++this.calls % CALLS_A_TICK === 0) this.account();
      const equation = equations.find(values);
      const result = equation ? equation.right(values) : general(values.slice(0, codes.length));
      this.depth--;
      return result;
    };
    if (codes.length > 0) return (frame) => apply(gather(frame));
    if (!this.constants.has(operator)) {
      let known: Value | undefined;
      this.constants.set(operator, () => (known ??= apply([])));
    }
    return this.constants.get(operator)!;
  }

  private account(): void {
    if (this.depth > MAX_DEPTH || this.calls > this.mostCalls) throw new EndlessRewriting('too long for closures');
    this.evaluator.monitor.tick(CALLS_A_TICK * WORK_A_CALL);
  }

  /** A quantifier's body and those of its kind within it are searched for values that decide them. */
  private quantified(whole: Expression, scope: Scope): Code {
    const open: Typed[] = [];
    let body = whole;
    for (; body.kind === whole.kind && 'variables' in body; body = body.operands[0])
      open.push({ ...body, kind: 'variable', variable: body.variables[0], sort: body.sorts[0], operands: [] });
    const decisive = whole.kind === 'exists';
    const tools = { compile: this.part, pool: this.pool, evaluator: this.evaluator };
    const solutions = new Solutions(open, conjunctsOf(body, decisive), scope, tools);
    const slow = this.evaluated(whole, scope);
    return (frame) => {
      const isFound = solutions.isSlow || solutions.each(frame, () => true);
      return solutions.isSlow || typeof isFound !== 'boolean' ? slow(frame) : BOOLEANS[+(isFound === decisive)];
    };
  }

  /** By the evaluator, once for all values of its variables. */
  private evaluated(expression: Expression, scope: Scope): Code {
    const variables = freeIn([expression]);
    const gather = gatherer(variables.map((variable) => scope.reader(variable)));
    const compute = this.pool.memoised((values) =>
      this.evaluator.value(expression, bound(undefined, variables, values)),
    );
    return (frame) => compute(gather(frame));
  }

  /** The same for the values of its operands. */
  private onValues(expression: Expression): Code {
    return this.pool.memoised((values) =>
      this.evaluator.value({ ...expression, operands: values.map((value) => constant(value, expression)) }, undefined),
    );
  }
}

const built = (make: (operands: readonly Value[]) => Term, operands: Frame): Value | undefined =>
  areKnown(operands) ? fitsLimits(make(operands)) : undefined;

/** A doubt does not matter beside a `decisive` operand. */
function connective(codes: readonly Code[], decisive: boolean): Code {
  const [yes, no] = [BOOLEANS[+decisive], BOOLEANS[+!decisive]];
  return (frame) => {
    let result: Value | undefined = no;
    for (let i = 0; i < codes.length; i++) {
      const truth = codes[i](frame);
      if (truth === yes) return yes;
      if (truth !== no) result = undefined;
    }
    return result;
  };
}
