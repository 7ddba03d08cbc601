import type { Scope } from '../../data/compiled/scope.js';
import { Solutions } from '../../data/compiled/solutions.js';
import { conjunctsOf, freeIn, substituted } from '../../data/expressions.js';
import { BOOLEANS } from '../../data/values.js';
import type { Demand } from '../names/demand.js';
import { argumentsOf, type Bound, partsIn } from './bound.js';
import type { Context } from './context.js';
import type { Entry, Step } from './step.js';
import { type Expander, type Guard, Summand } from './summand.js';

/** What the steps of a sequential process need of the states round it. */
export interface Surroundings {
  readonly context: Context;
  readonly demand: Demand;
  /** For the first of them, and then each of the others in turn. */
  entryOf(processes: readonly Bound[], scope: Scope): Entry;
  stepsOf(state: number): readonly Step[];
}

const NO_GUARD: Guard = { open: [], conditions: [] };

/**
 * Compiles the first steps of a process, after which the `later` ones run. A condition is tested on the way down, unless
 * it depends on a sum. Then it waits in the guard, since a partner may give the sum its value.
 */
export function expanderOf(
  bound: Bound,
  scope: Scope,
  around: Surroundings,
  guard = NO_GUARD,
  later: readonly Bound[] = [],
): Expander {
  const { process, bindings } = bound;
  const { context, demand } = around;
  const parts = partsIn(bound);
  // Many branches are never taken.
  const inner = (part: Bound, more = guard, rest = later): Expander => {
    let expander: Expander | undefined;
    return (frame, steps) => (expander ??= expanderOf(part, scope, around, more, rest))(frame, steps);
  };
  switch (process.kind) {
    case 'actions': {
      const names = process.actions.map(({ name }) => name);
      if (!demand.admits(names)) return () => undefined;
      const actions = process.actions.map((action) => ({
        ...action,
        operands: action.operands.map((operand) => substituted(operand, bindings)),
      }));
      const needed = freeIn(later.flatMap(argumentsOf));
      const summand = new Summand(actions, guard, around.entryOf(later, scope), needed, scope, context);
      return summand.expander(names.some((name) => demand.communicating.has(name)));
    }
    case 'choice':
      return inTurn(parts.map((part) => expanderOf(part, scope, around, guard, later)));
    case 'sequence':
      return expanderOf(parts[0], scope, around, guard, [parts[1], ...later]);
    case 'sum': {
      // Through recursion, the variables of this very sum may still hold their values from an earlier pass.
      const open = process.variables.map((typed) => ({ ...typed, variable: { ...typed.variable } }));
      const renamed = new Map([
        ...bindings,
        ...open.map((typed, i) => [process.variables[i].variable, typed] as const),
      ]);
      return expanderOf(
        { ...parts[0], bindings: renamed },
        scope,
        around,
        { ...guard, open: [...guard.open, ...open] },
        later,
      );
    }
    case 'if': {
      const condition = substituted(process.condition, bindings);
      const guarded = (truth: boolean, conditions = conjunctsOf(condition, truth)): Expander =>
        inner(parts[+!truth], { ...guard, conditions: [...guard.conditions, ...conditions] });
      const undecided = inTurn([guarded(true), guarded(false)]);
      if (freeIn([condition]).some((variable) => guard.open.some((open) => open.variable === variable)))
        return undecided;
      const [code, yes, no] = [context.compile(condition, scope), inner(parts[0]), inner(parts[1])];
      return (frame, steps) => {
        const truth = code(frame);
        (truth === BOOLEANS[1] ? yes : truth === BOOLEANS[0] ? no : undecided)(frame, steps);
      };
    }
    case 'call':
      if (guard.open.length + guard.conditions.length > 0) return inner(parts[0]);
  }
  return asState([bound, ...later], scope, around, guard);
}

function inTurn(expanders: readonly Expander[]): Expander {
  return (frame, steps) => {
    for (let i = 0; i < expanders.length; i++) expanders[i](frame, steps);
  };
}

/** Takes the steps of the state that the processes make. A sum round a parallel process must be bounded by itself. */
function asState(
  processes: readonly Bound[],
  scope: Scope,
  around: Surroundings,
  { open, conditions }: Guard,
): Expander {
  const { context } = around;
  const entry = around.entryOf(processes, scope);
  const used = freeIn([...conditions, ...processes.flatMap(argumentsOf)]);
  const solutions = new Solutions(
    open.filter(({ variable }) => used.includes(variable)),
    conditions,
    scope,
    context,
  );
  return (frame, steps) => {
    const end = solutions.each(frame, () => {
      for (const step of around.stepsOf(entry(frame))) steps.push(step);
      return false;
    });
    if (typeof end === 'boolean') return;
    const fault = context.faultOf(end, scope, frame);
    const offer = context.offers.offerOf(context.offers.shapeOf([]), []);
    steps.push({ offer, moves: () => fault, cost: () => Infinity, admits: () => true });
  };
}
