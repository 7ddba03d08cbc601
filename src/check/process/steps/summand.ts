import { type Frame, gatherer, type Scope } from '../../data/compiled/scope.js';
import { Solutions } from '../../data/compiled/solutions.js';
import type { Expression } from '../../data/core.js';
import { bound } from '../../data/environment.js';
import { comparison, constant, existential, freeIn, freshVariable, type Typed } from '../../data/expressions.js';
import type { Variable } from '../../data/syntax/tree.js';
import { type Doubt, truthOf } from '../../data/values.js';
import type { Action } from '../process.js';
import type { Context } from './context.js';
import type { Offer, Shape } from './offers.js';
import { type Entry, Fault, Move, once, type OpenStep, type Step } from './step.js';

/** Adds the steps for the values in a frame. */
export type Expander = (frame: Frame, steps: Step[]) => void;

/** A sum over a partner's values is listed all the same if it has no more than this. Then no state has to solve it. */
const FEW_VALUES = 16;

/** The sums round a step, and the conditions that wait for their values. */
export interface Guard {
  readonly open: readonly Typed[];
  readonly conditions: readonly Expression[];
}

/** How to list the moves, for one choice of the open arguments that are given or hidden. */
interface Plan {
  readonly solutions: Solutions;
  /** The slot for each argument that is given, or -1. */
  readonly slots: readonly number[];
  cost: number;
}

/** A multi-action under sums and conditions. */
export class Summand {
  private readonly shape: Shape;
  private readonly operands: readonly Expression[];
  private readonly codes: readonly ((frame: Frame) => Frame[number])[];
  private readonly known: (frame: Frame) => Frame;
  private readonly isOpenAt: readonly boolean[];
  private readonly plans = new Map<string, Plan>();

  /** `later` has the variables that the target needs. */
  constructor(
    actions: readonly Action[],
    private readonly guard: Guard,
    private readonly target: Entry,
    private readonly later: readonly Variable[],
    private readonly scope: Scope,
    private readonly context: Context,
  ) {
    this.shape = context.offers.shapeOf(actions);
    this.operands = actions.flatMap(({ operands }) => operands);
    this.codes = this.operands.map((operand) => context.valueOf(operand, scope));
    this.isOpenAt = this.operands.map((operand) => this.openAmong(freeIn([operand])).length > 0);
    this.known = gatherer(this.codes.map((code, i) => (this.isOpenAt[i] ? () => undefined : code)));
  }

  expander(mayCommunicate: boolean): Expander {
    const { shape, known, target, guard, context } = this;
    const { offers } = context;
    if (guard.open.length + guard.conditions.length === 0)
      return (frame, steps) => void steps.push(new Move(offers.offerOf(shape, known(frame)), target, frame));
    const none: Frame = this.operands.map(() => undefined);
    const waits = mayCommunicate && this.isOpenAt.includes(true);
    const plan = this.planFor(none);
    return (frame, steps) => {
      const moves =
        waits && (plan.cost > FEW_VALUES || !context.listsEarly) ? undefined : this.moves(frame, none, plan);
      if (!moves || moves instanceof Fault) steps.push(this.openStep(frame, offers.offerOf(shape, known(frame))));
      else for (let i = 0; i < moves.length; i++) steps.push(moves[i]);
    };
  }

  private openStep(frame: Frame, offer: Offer): OpenStep {
    return {
      offer,
      moves: once(({ values }) => this.moves(frame, values, this.planFor(values))),
      cost: ({ values }) => this.planFor(values).cost,
      admits: (values) => this.admits(frame, values),
    };
  }

  private moves(frame: Frame, given: Frame, plan: Plan): Move[] | Fault {
    const { shape, codes, target, context } = this;
    const moves: Move[] = [];
    for (let i = 0; i < given.length; i++) if (plan.slots[i] >= 0) frame[plan.slots[i]] = given[i];
    const end = plan.solutions.each(frame, () => {
      const values = codes.map((code, i) => given[i] ?? code(frame));
      moves.push(new Move(context.offers.offerOf(shape, values), target, frame.slice()));
      return false;
    });
    plan.cost = end ? Infinity : Math.max(plan.cost, moves.length);
    return typeof end === 'boolean' ? moves : context.faultOf(end, this.scope, frame);
  }

  private planFor(given: Frame): Plan {
    const { operands, guard, scope, context } = this;
    let key = '';
    for (let i = 0; i < given.length; i++)
      key += !this.isOpenAt[i] || given[i] === undefined ? ' ' : given[i] === context.offers.hidden ? '-' : '=';
    if (!this.plans.has(key)) {
      const sorts = this.shape.channels.flatMap((channel) => channel.sorts);
      const heard = operands.map((operand, i) => (key[i] === '=' ? freshVariable(sorts[i], operand) : undefined));
      const equalities = heard.flatMap((value, i) => (value ? [comparison('==', operands[i], value, sorts[i])] : []));
      const conditions = [...equalities, ...guard.conditions];
      const used = [...freeIn([...conditions, ...operands.filter((_, i) => key[i] !== '-')]), ...this.later];
      const solutions = new Solutions(this.openAmong(used), conditions, scope, context);
      const slots = heard.map((value) => (value ? scope.slotOf(value.variable) : -1));
      this.plans.set(key, { solutions, slots, cost: solutions.cost });
    }
    return this.plans.get(key)!;
  }

  private admits(frame: Frame, values: Frame): boolean | Doubt {
    const { operands, guard, scope, context } = this;
    const sorts = this.shape.channels.flatMap((channel) => channel.sorts);
    const equalities = operands.flatMap((operand, i) =>
      this.isOpenAt[i] && values[i] !== undefined && values[i] !== context.offers.hidden
        ? [comparison('==', operand, constant(values[i], operand), sorts[i])]
        : [],
    );
    const body: Expression = { kind: 'and', operands: [...equalities, ...guard.conditions], at: 0, end: 0 };
    const whole = this.openAmong(freeIn([body])).reduceRight(
      (inner, open) => existential(open, inner),
      body as Expression,
    );
    const variables = freeIn([whole]);
    const environment = bound(
      undefined,
      variables,
      variables.map((variable) => scope.reader(variable)(frame)!),
    );
    return truthOf(context.evaluator.value(whole, environment));
  }

  private openAmong(variables: readonly Variable[]): Typed[] {
    return this.guard.open.filter(({ variable }) => variables.includes(variable));
  }
}
