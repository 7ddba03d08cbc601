// The values of some variables that meet some conditions, as a sum or a quantifier needs them.
import type { Expression } from '../core.js';
import { freeIn, type Typed } from '../expressions.js';
import { BOOLEANS } from '../values.js';
import { type Generator, Generators, isSlow, type Tools } from './generators.js';
import type { Frame, Scope } from './scope.js';

/** Why the solutions cannot be listed. The frame still has the values at which that showed. */
export type Obstacle = { readonly stuck: Expression } | { readonly unbounded: Typed };

/** Gets each solution in the frame, and returns whether to stop. */
type Found = (frame: Frame) => boolean;

/** True if it was stopped. `doubtful` is a condition that was neither true nor false for the values so far. */
type Stage = (frame: Frame, found: Found, doubtful: Expression | undefined) => boolean | Obstacle;

/** Gives the variables values one after another, each in the cheapest way, and tests a condition as soon as it can. */
export class Solutions {
  /** About how many there are to try. */
  cost = 1;
  /** Whether each search runs the evaluator. */
  isSlow = false;
  private readonly first: Stage;

  /** The conditions are conjuncts. */
  constructor(
    open: readonly Typed[],
    conditions: readonly Expression[],
    private readonly scope: Scope,
    private readonly tools: Tools,
  ) {
    this.first = this.testing(open, conditions);
  }

  each(frame: Frame, found: Found): boolean | Obstacle {
    return this.first(frame, found, undefined);
  }

  private testing(open: readonly Typed[], conditions: readonly Expression[]): Stage {
    const waits = (condition: Expression): boolean =>
      freeIn([condition]).some((variable) => open.some((each) => each.variable === variable));
    const [ready, waiting] = [conditions.filter((condition) => !waits(condition)), conditions.filter(waits)];
    const codes = ready.map((condition) => this.tools.compile(condition, this.scope));
    const next: Stage =
      open.length > 0
        ? this.choosing(open, waiting, new Generators(open, waiting, this.scope, this.tools).all())
        : (frame, found, doubtful) => (doubtful ? { stuck: doubtful } : found(frame));
    if (codes.length === 0) return next;
    return (frame, found, doubtful) => {
      for (let i = 0; i < codes.length; i++) {
        const truth = codes[i](frame);
        if (truth === BOOLEANS[0]) return false;
        if (truth !== BOOLEANS[1]) doubtful ??= ready[i];
      }
      return next(frame, found, doubtful);
    };
  }

  /** Where the first generator fails, the others get their turn. */
  private choosing(
    open: readonly Typed[],
    conditions: readonly Expression[],
    [generator, ...others]: Generator[],
  ): Stage {
    this.cost *= generator?.cost ?? Infinity;
    this.isSlow ||= isSlow(generator?.cost ?? Infinity);
    if (!generator) return (_, __, doubtful) => (doubtful ? { stuck: doubtful } : { unbounded: open[0] });
    const { variables, meets = [], adds = [] } = generator;
    const [list, slots] = [generator.compile(), variables.map((variable) => this.scope.slotOf(variable))];
    const next = this.testing(
      open.filter(({ variable }) => !variables.includes(variable)),
      [...adds, ...conditions.filter((condition) => !meets.includes(condition))],
    );
    const { evaluator } = this.tools;
    let fallback: Stage | undefined;
    return (frame, found, doubtful) => {
      const values = list(frame);
      if (!values) return (fallback ??= this.choosing(open, conditions, others))(frame, found, doubtful);
      for (let i = 0; i < values.length;) {
        for (let k = 0; k < slots.length; k++) frame[slots[k]] = values[i++];
        evaluator.monitor.tick(2);
        const end = next(frame, found, doubtful);
        if (end) return end;
      }
      return false;
    };
  }
}
