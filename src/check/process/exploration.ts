import { Column } from '../../base/column.js';
import { LimitError } from '../../base/errors.js';
import { checkRoom } from '../../base/heap.js';
import { MAX_EDGES, MAX_VERTICES } from '../../base/limits.js';
import type { Monitor } from '../../base/monitor.js';
import { counted } from '../../formats/wording.js';
import { Labels } from './labels.js';
import { Demand } from './names/demand.js';
import type { Process } from './process.js';
import { Components, type Parallel } from './steps/components.js';
import { Context, type Facts } from './steps/context.js';
import { ENDED, STOPPED } from './steps/local-states.js';
import type { Sink } from './steps/network.js';
import type { Offer } from './steps/offers.js';
import { Fault, type Step } from './steps/step.js';
import { TupleTable } from './tuple-table.js';

/** So many of a state's transitions are scanned for a repeat. A repeat beyond that does no harm. */
const SCANNED_TRANSITIONS = 64;
const STATES_BETWEEN_CHECKS = 1 << 16;
/** Of the trace in an error, the last ones. */
const SHOWN_STEPS = 100;

/** The states of a system as far as they are known, numbered as they are found. The initial one is 0. */
export class Exploration {
  readonly context: Context;
  readonly labels: Labels;
  /** By state, where its transitions start and end; -1 until it is expanded. */
  readonly starts = new Column();
  readonly ends = new Column();
  readonly targets = new Column();
  readonly labelIndices = new Column();
  /** The states in the order of a breadth-first search, and by state whether it is among them. */
  readonly order = new Column();
  private readonly isListed = new Column();
  /** So many of `order` are expanded, and have their successors listed. */
  searched = 0;
  /** The states that were expanded before their turn. */
  readonly early = new Column();
  deadlocks = 0;
  private expanded = 0;
  readonly top: Components;
  private readonly parallel: Parallel;
  private readonly vectors: TupleTable;
  private readonly vector: Int32Array;
  private readonly steps: (readonly Step[])[] = [];
  /** The state that is being expanded, and where its transitions start. */
  private state = 0;
  private first = 0;
  private fault: Fault | undefined;

  constructor(initial: Process, facts: Facts, monitor: Monitor) {
    this.context = new Context(facts, monitor);
    this.labels = new Labels(facts.source);
    const names = [...facts.supplies.values()].flatMap((supply) => [...supply.keys()]);
    this.top = new Components(this.context, Demand.ofAll(names));
    this.parallel = this.top.parallelOf(initial);
    this.vector = this.parallel.vectorOf([]);
    this.vectors = new TupleTable(this.vector.length);
    this.list(this.stateOf(this.vector));
  }

  get size(): number {
    return this.starts.length;
  }

  get counts(): { states: number; transitions: number } {
    return { states: this.size, transitions: this.first };
  }

  get isComplete(): boolean {
    return this.searched === this.order.length;
  }

  /** Expands states breadth first, until there are no more or it has spent the work. */
  search(monitor: Monitor, work = Infinity): void {
    const { order, starts, ends, targets } = this;
    this.context.evaluator.monitor = monitor;
    monitor.expectObjects();
    monitor.begin('exploring');
    for (const end = monitor.work + work; !this.isComplete && monitor.work < end; this.searched++) {
      const state = order.data[this.searched];
      if (starts.data[state] < 0) this.expand(state);
      for (let t = starts.data[state]; t < ends.data[state]; t++) this.list(targets.data[t]);
      monitor.done = this.size;
    }
  }

  /** For a state that is wanted before its turn. */
  visit(state: number, monitor: Monitor): void {
    if (this.starts.data[state] >= 0) return;
    this.context.evaluator.monitor = monitor;
    this.expand(state);
    this.early.push(state);
  }

  /** A line for each component. */
  describe(state: number): string[] {
    return [...this.vectors.read(state)].flatMap((local) => this.parallel.components.states.describe(local));
  }

  private list(state: number): void {
    if (this.isListed.data[state] !== 0) return;
    this.isListed.data[state] = 1;
    this.order.push(state);
  }

  private expand(state: number): void {
    const { targets, labelIndices, steps, context } = this;
    const { network, components } = this.parallel;
    const vector = this.vectors.read(state, this.vector);
    // An expansion that was broken off may have left some.
    targets.length = labelIndices.length = this.first;
    this.state = state;
    this.fault = undefined;
    let hasEnded = true;
    for (let i = 0; i < vector.length; i++) {
      steps[i] = vector.length > 1 ? components.stepsOf(vector[i]) : components.states.freshStepsOf(vector[i]);
      hasEnded &&= vector[i] === ENDED;
    }
    if (!hasEnded) network.expand(vector, steps, this.sink);
    else
      this.add(
        context.offers.offerOf(context.offers.shapeOf([{ name: 'Terminate', sorts: [] }]), []),
        this.stateOf(vector.fill(STOPPED)),
      );
    if (this.fault) return this.retry(this.fault);
    const count = targets.length - this.first;
    context.tick(4 + count * (8 + (vector.length >> 1)));
    if (++this.expanded % STATES_BETWEEN_CHECKS === 0) this.checkLimits();
    this.starts.data[state] = this.first;
    this.ends.data[state] = this.first = targets.length;
    this.deadlocks += +(count === 0);
  }

  private readonly sink: Sink = {
    move: (offer, successor) => this.add(offer, this.stateOf(successor)),
    open: (step) => {
      const moves = step.moves(step.offer);
      if (moves instanceof Fault) this.fault ??= moves;
      else for (const { offer, target } of moves) this.add(offer, target);
    },
    stateOf: (vector) => this.stateOf(vector),
  };

  private stateOf(vector: Int32Array): number {
    const state = this.vectors.numberOf(vector);
    if (state === this.starts.length) {
      this.starts.push(-1);
      this.ends.push(-1);
      this.isListed.push(0);
    }
    return state;
  }

  private add(offer: Offer, target: number): void {
    const { targets, labelIndices, first } = this;
    const label = offer.label >= 0 ? offer.label : this.labels.add(offer, () => this.traceText());
    for (let t = first, end = Math.min(targets.length, first + SCANNED_TRANSITIONS); t < end; t++)
      if (targets.data[t] === target && labelIndices.data[t] === label) return;
    targets.push(target);
    labelIndices.push(label);
  }

  private checkLimits(): void {
    if (this.size > MAX_VERTICES) throw new LimitError(`there are more than ${MAX_VERTICES} states, the limit`);
    if (this.first > MAX_EDGES) throw new LimitError(`there are more than ${MAX_EDGES} transitions, the limit`);
    // A list that doubles is there twice for a moment.
    checkRoom(this.vectors.bytes + 16 * this.size + 8 * this.first);
  }

  private retry({ reason, at }: Fault): void {
    const { context } = this;
    if (!context.listsEarly) throw context.facts.source.error(`${reason()}. ${this.traceText()}`, at);
    context.listsEarly = false;
    for (const { states } of this.top.withNested) states.forgetSteps();
    this.expand(this.state);
  }

  /** A sentence on how the system gets to the state that is being expanded, by a shortest way through those that are. */
  private traceText(): string {
    const { starts, ends, targets, labelIndices, state } = this;
    const [parents, labels] = [new Int32Array(this.size).fill(-1), new Int32Array(this.size)];
    const queue = new Int32Array(this.size);
    parents[0] = 0;
    for (let i = 0, length = 1; parents[state] < 0; i++) {
      for (let t = starts.data[queue[i]]; t < ends.data[queue[i]]; t++) {
        const target = targets.data[t];
        if (parents[target] < 0)
          [parents[target], labels[target], queue[length++]] = [queue[i], labelIndices.data[t], target];
      }
    }
    const steps: string[] = [];
    for (let at = state; at !== 0; at = parents[at]) steps.push(this.labels.texts[labels[at]]);
    const trace = steps.slice(0, SHOWN_STEPS).reverse().join(' . ');
    const when =
      steps.length === 0
        ? 'at the start'
        : `after ${counted(steps.length, 'step')}: ${steps.length > SHOWN_STEPS ? '… . ' : ''}${trace}`;
    return `This is in the state ${this.describe(state).join(' || ')}, ${when}`;
  }
}
