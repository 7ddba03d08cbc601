import type { LimitError } from '../../../base/errors.js';
import type { Monitor } from '../../../base/monitor.js';
import type { SourceText } from '../../../formats/source-text.js';
import { Compiler } from '../../data/compiled/compiler.js';
import type { Tools } from '../../data/compiled/generators.js';
import type { Pool } from '../../data/compiled/pool.js';
import type { Obstacle } from '../../data/compiled/solutions.js';
import type { Code, Frame, Scope } from '../../data/compiled/scope.js';
import { type Expression, textOf, type Value } from '../../data/core.js';
import { EndlessRewriting, Evaluator } from '../../data/evaluator.js';
import { freeIn } from '../../data/expressions.js';
import { TOO_LARGE } from '../../data/operations.js';
import { excerpt } from '../../data/syntax/excerpt.js';
import { Doubt, Opaque, shown, truthOf } from '../../data/values.js';
import type { Supply } from '../names/supply.js';
import type { Process } from '../process.js';
import { Offers } from './offers.js';
import { Fault } from './step.js';

/** What is known of a system before any state is. */
export interface Facts {
  readonly source: SourceText;
  readonly supplies: ReadonlyMap<Process, Supply>;
  readonly mayEnd: ReadonlyMap<Process, boolean>;
}

/** What all parts of one system share while its steps are computed. */
export class Context implements Tools {
  readonly evaluator: Evaluator;
  readonly compiler: Compiler;
  readonly pool: Pool;
  readonly offers: Offers;
  /** Whether small sums are listed before a partner is heard. That is quicker, but cannot take a stuck term from one. */
  listsEarly = true;

  constructor(
    readonly facts: Facts,
    monitor: Monitor,
  ) {
    this.evaluator = new Evaluator(monitor);
    this.compiler = new Compiler(this.evaluator);
    this.pool = this.compiler.pool;
    this.offers = new Offers(this.pool);
  }

  tick(work: number): void {
    this.evaluator.monitor.tick(work);
  }

  readonly compile = (expression: Expression, scope: Scope): Code => {
    const code = this.compiler.compile(expression, scope);
    if (expression.kind === 'value' || expression.kind === 'variable') return code;
    return (frame) => {
      try {
        return code(frame);
      } catch (error) {
        if (!(error instanceof EndlessRewriting)) throw error;
        throw this.limit(`may never end: ${error.message}`, expression, this.bindingsText(expression, scope, frame));
      }
    };
  };

  /** For an argument. As in mCRL2, one that is stuck does no harm until a condition needs it. */
  valueOf(expression: Expression, scope: Scope): (frame: Frame) => Value {
    const code = this.compile(expression, scope);
    if (expression.kind === 'value' || expression.kind === 'variable') return code as (frame: Frame) => Value;
    return (frame) => code(frame) ?? this.placeholder(expression, scope, frame);
  }

  faultOf(obstacle: Obstacle, scope: Scope, given: Frame): Fault {
    if ('unbounded' in obstacle) {
      const { variable, sort, at } = obstacle.unbounded;
      const reason = `nothing bounds the sum over ${variable.name}: ${sort.text}. Give it a condition with finitely many solutions, or a partner that sends the value`;
      return new Fault('unbounded', () => reason, at);
    }
    const [{ stuck }, frame] = [obstacle, [...given]];
    const reason = (): string => {
      const truth = truthOf(this.compiler.resultOf(stuck, scope, frame));
      const what = `the condition '${excerpt(this.facts.source, stuck)}' is neither true nor false`;
      return `${what}${this.bindingsText(stuck, scope, frame)}: ${causeOf(truth)}`;
    };
    return new Fault('stuck', reason, stuck.at);
  }

  private placeholder(expression: Expression, scope: Scope, frame: Frame): Value {
    const { compiler, facts } = this;
    const cause = causeOf(compiler.resultOf(expression, scope, frame));
    const bindings = this.bindingsText(expression, scope, frame);
    if (cause === TOO_LARGE) throw this.limit('grows too large', expression, bindings);
    const operands = freeIn([expression]).map((variable) => scope.reader(variable)(frame)!);
    // Its text must tell it from all others, so it has what an excerpt may leave out.
    const text = `${excerpt(facts.source, expression)} at ${expression.at} for ${operands.map((value) => textOf(value))}`;
    return this.pool.shared(new Opaque(text, cause));
  }

  private limit(what: string, expression: Expression, bindings: string): LimitError {
    const { source } = this.facts;
    return source.limit(`'${excerpt(source, expression)}'${bindings} ${what}`, expression.at);
  }

  private bindingsText(expression: Expression, scope: Scope, frame: Frame): string {
    const named = freeIn([expression]).filter(({ name }) => name);
    const bindings = named.map((variable) => `${variable.name} = ${shown(scope.reader(variable)(frame)!)}`);
    return bindings.length > 0 ? ` with ${bindings.join(', ')}` : '';
  }
}

export const causeOf = (result: unknown): string =>
  (result instanceof Doubt && result.cause?.()) || 'it depends on more values than can be tried';
