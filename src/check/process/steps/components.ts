import { LimitError } from '../../../base/errors.js';
import { type Frame, Scope } from '../../data/compiled/scope.js';
import { substituted } from '../../data/expressions.js';
import { BOOLEANS, shown } from '../../data/values.js';
import type { Demand } from '../names/demand.js';
import type { Operator, Process } from '../process.js';
import { argumentsOf, type Bound, partsIn, unbound, unfolded } from './bound.js';
import type { Context } from './context.js';
import { expanderOf, type Surroundings } from './expander.js';
import { ENDED, type Form, LocalStates, STOPPED, tablesFor } from './local-states.js';
import { type Layout, Network } from './network.js';
import { type Entry, Move, type Step } from './step.js';
import type { Expander } from './summand.js';

/** Components of one network, and operators that recursion has put round one another. */
const [MAX_COMPONENTS, MAX_NESTING] = [10_000, 100];

/** A place in the text. Its states are the values of the variables that are still needed there, by their ids. */
export interface Place extends Form {
  readonly process: Process;
}

/** A process as a network of components. */
export interface Parallel {
  readonly network: Network;
  readonly components: Components;
  /** The states of its components, for the values of its free variables. */
  vectorOf(values: Frame): Int32Array;
}

/** The states of all components on which the operators round them make one demand. */
export class Components implements Surroundings {
  readonly states = new LocalStates();
  readonly places = new Map<string, Place>();
  /** Those within further operators. */
  private readonly nested: Components[] = [];
  private readonly entries = new Map<Process, Entry>();

  constructor(
    readonly context: Context,
    readonly demand: Demand,
    private readonly depth = 0,
  ) {
    if (depth > MAX_NESTING) throw new LimitError(`recursion nests operators deeper than ${MAX_NESTING}, the limit`);
  }

  get withNested(): Components[] {
    return [this, ...this.nested.flatMap(({ withNested }) => withNested)];
  }

  stepsOf(state: number): readonly Step[] {
    return this.states.stepsOf(state);
  }

  entryOf([first, ...others]: readonly Bound[], scope: Scope): Entry {
    if (!first) return () => ENDED;
    const entry = this.entryInto(first, scope);
    if (others.length === 0 || !this.context.facts.mayEnd.get(first.process)) return entry;
    const rest = this.entryOf(others, scope);
    return (frame) => this.states.sequence(entry(frame), rest(frame));
  }

  /** The operators at its top, and all that is in parallel beneath them. */
  parallelOf(process: Process): Parallel {
    const { context } = this;
    const operators: Operator[] = [];
    let [top, inner] = [unfolded(unbound(process)), this.demand];
    for (; top.process.kind === 'operator'; top = unfolded(partsIn(top)[0])) {
      operators.unshift(top.process.operator);
      inner = inner.within(top.process.operator);
    }
    const parts: Bound[] = [];
    const add = (bound: Bound): void => {
      const whole = unfolded(bound);
      if (whole.process.kind === 'free') partsIn(whole).forEach(add);
      else if (parts.push(whole) > MAX_COMPONENTS)
        throw context.facts.source.limit(`more than ${MAX_COMPONENTS} processes run in parallel`, process.at);
    };
    add(top);
    const components = inner.partial === this.demand ? this : new Components(context, inner.partial, this.depth + 1);
    if (components !== this) this.nested.push(components);
    return components.joined(process, parts, { operators, outer: this.demand, inner, merge: 'free' });
  }

  private joined({ free }: Process, parts: readonly Bound[], layout: Omit<Layout, 'supplies'>): Parallel {
    const { context } = this;
    const supplies = parts.map(({ process }) => context.facts.supplies.get(process)!);
    const scope = new Scope(free);
    const entries = parts.map((part) => this.entryInto(part, scope));
    return {
      network: new Network({ ...layout, supplies }, context),
      components: this,
      vectorOf: (values) => Int32Array.from(entries, (entry) => entry(values)),
    };
  }

  /** A condition right after an action is settled at once, which spares a state. */
  private entryInto(bound: Bound, scope: Scope, settles = true): Entry {
    const { context, states } = this;
    const { process, bindings } = bound;
    if (process.kind === 'call') return this.entryInto(unfolded(bound), scope, false);
    if (process.kind === 'choice' && process.parts.length === 0) return () => STOPPED;
    if (process.kind === 'if' && settles) {
      const code = context.compile(substituted(process.condition, bindings), scope);
      const [yes, no] = partsIn(bound).map((part) => this.entryInto(part, scope));
      let undecided: Entry | undefined;
      return (frame) => {
        const truth = code(frame);
        return (
          truth === BOOLEANS[1] ? yes : truth === BOOLEANS[0] ? no : (undecided ??= this.entryInto(bound, scope, false))
        )(frame);
      };
    }
    const codes = argumentsOf(bound).map((argument) => context.valueOf(argument, scope));
    if (process.kind === 'free' || process.kind === 'operator') {
      const entry =
        this.entries.get(process) ?? this.entries.set(process, this.nesting(this.parallelOf(process))).get(process)!;
      return (frame) => entry(codes.map((code) => code(frame)));
    }
    const [place, tuple, { pool }] = [this.placeOf(process), new Int32Array(codes.length), context];
    return (frame) => {
      for (let i = 0; i < codes.length; i++) tuple[i] = pool.idOf(codes[i](frame));
      context.tick(4 + codes.length);
      return states.stateOf(place, tuple);
    };
  }

  /** Parts of one definition that are written alike are one place. */
  private placeOf(process: Process): Place {
    const { facts, pool } = this.context;
    const { at, end, free, owner } = process;
    const text = facts.source.text.slice(at, end).replace(/\s|%[^\r\n]*/g, '');
    const key = `${owner?.at} ${free.map(({ name, sort }) => `${name}: ${sort!.text}`)} ${text}`;
    const valuesOf = (tuple: Int32Array): Frame => {
      const values: Frame = [];
      for (let i = 0; i < tuple.length; i++) values.push(pool.valueOf(tuple[i]));
      return values;
    };
    let expander: Expander | undefined;
    const stepsOf = (tuple: Int32Array): Step[] => {
      const steps: Step[] = [];
      (expander ??= this.expanderAt(process))(valuesOf(tuple), steps);
      this.context.tick(10 + 4 * steps.length);
      return steps;
    };
    const describe = (tuple: Int32Array): string[] => {
      const values = valuesOf(tuple).map((value, i) => `${free[i].name} = ${shown(value!)}`);
      const { line, column } = facts.source.diagnostic('', at);
      const where = process === owner?.body ? '' : ` at line ${line}, column ${column}`;
      return [`${owner?.name ?? 'init'}${values.length > 0 ? `(${values.join(', ')})` : ''}${where}`];
    };
    return (
      this.places.get(key) ?? this.places.set(key, { ...tablesFor(free.length), process, stepsOf, describe }).get(key)!
    );
  }

  /** `||_` and `|` restrict only the first step, and are then `||`. */
  private expanderAt(process: Process): Expander {
    const { kind } = process;
    if (kind !== 'left' && kind !== 'together') return expanderOf(unbound(process), new Scope(process.free), this);
    const [first, later] = [kind, 'free' as const].map((merge) =>
      this.joined(process, partsIn(unbound(process)), { operators: [], outer: this.demand, inner: this.demand, merge }),
    );
    const stateOf = this.numbering(later, process.parts.length);
    return (frame, steps) => {
      const vector = first.vectorOf(frame);
      const own = Array.from(vector, (state, i) => (kind === 'left' && i > 0 ? [] : this.stepsOf(state)));
      for (const step of stepsIn(first.network, vector, own, stateOf)) steps.push(step);
    };
  }

  private nesting(parallel: Parallel): Entry {
    let stateOf: ((vector: Int32Array) => number) | undefined;
    return (values) => {
      const vector = parallel.vectorOf(values);
      return (stateOf ??= this.numbering(parallel, vector.length))(vector);
    };
  }

  /** Makes a network's vectors states of a component. */
  private numbering({ network, components }: Parallel, width: number): (vector: Int32Array) => number {
    const form: Form = {
      ...tablesFor(width),
      stepsOf: (vector) =>
        stepsIn(
          network,
          vector,
          Array.from(vector, (state) => components.stepsOf(state)),
          stateOf,
        ),
      describe: (vector) => [...vector].flatMap((state) => components.states.describe(state)),
    };
    const stateOf = (vector: Int32Array): number => {
      let [running, last] = [0, ENDED];
      for (let i = 0; i < width; i++) if (vector[i] !== ENDED) [running, last] = [running + 1, vector[i]];
      // With no operator round it, one that is left needs no network.
      return running === 0 || (running === 1 && components === this) ? last : this.states.stateOf(form, vector);
    };
    return stateOf;
  }
}

function stepsIn(
  network: Network,
  vector: Int32Array,
  own: readonly (readonly Step[])[],
  stateOf: (vector: Int32Array) => number,
): Step[] {
  const steps: Step[] = [];
  network.expand(vector, own, {
    move: (offer, successor) => void steps.push(Move.to(offer, stateOf(successor))),
    open: (step) => void steps.push(step),
    stateOf,
  });
  return steps;
}
