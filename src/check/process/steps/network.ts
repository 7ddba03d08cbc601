import { Trie } from '../../../base/trie.js';
import type { Demand, Names } from '../names/demand.js';
import { type Supply, TAU, together } from '../names/supply.js';
import type { Operator } from '../process.js';
import type { Merge } from '../text/syntax.js';
import type { Context } from './context.js';
import { JointStep } from './joint-step.js';
import type { Offer, Shape } from './offers.js';
import { type Outcome, outcomesOf } from './outcomes.js';
import { Fault, Move, type OpenStep, type Step } from './step.js';

/** Gets the steps of a network. A vector holds only during the call. */
export interface Sink {
  move(offer: Offer, successor: Int32Array): void;
  open(step: OpenStep): void;
  stateOf(vector: Int32Array): number;
}

/** The shapes of steps by some components in their order, as far as they may lead to a step of the whole. */
interface Team {
  readonly shapes: readonly Shape[];
  /** Whether the operators may let them pass as they are. */
  readonly isComplete: boolean;
  /** The later components that may join. */
  readonly partners: readonly number[];
  /** By partner and shape; null where that leads nowhere. */
  readonly larger: (Team | null | undefined)[][];
}

export interface Layout {
  /** The innermost first. */
  readonly operators: readonly Operator[];
  /** On the result, and on the multi-action of the components together. */
  readonly outer: Demand;
  readonly inner: Demand;
  /** By component. */
  readonly supplies: readonly Supply[];
  readonly merge: Merge;
}

/**
 * Components in parallel, under a row of operators. It joins only steps whose names the operators may let pass, and
 * computes what the operators make of some offers once.
 */
export class Network {
  private readonly nobody: Team;
  /** By component, what it and the later ones have together. */
  private readonly laterSupplies: Supply[] = [];
  private readonly combinations = new Trie();
  private readonly outcomes: (readonly Outcome[] | undefined)[] = [];
  // The state that is being expanded, and the steps that are being joined.
  private vector!: Int32Array;
  private steps!: readonly (readonly Step[])[];
  private sink!: Sink;
  private readonly successor: Int32Array;
  private readonly movers: number[] = [];
  private readonly chosen: Step[] = [];
  private readonly choices: (readonly Move[])[] = [];

  constructor(
    private readonly layout: Layout,
    private readonly context: Context,
  ) {
    const { supplies, merge } = layout;
    this.laterSupplies[supplies.length] = new Map();
    for (let i = supplies.length - 1; i >= 0; i--)
      this.laterSupplies[i] = together([supplies[i], this.laterSupplies[i + 1]]);
    this.successor = new Int32Array(supplies.length);
    const partners = merge === 'free' ? [...supplies.keys()] : [0];
    this.nobody = { shapes: [], isComplete: false, partners, larger: partners.map(() => []) };
  }

  /** `steps` has those of each component in its state of the vector. */
  expand(vector: Int32Array, steps: readonly (readonly Step[])[], sink: Sink): void {
    this.vector = vector;
    this.steps = steps;
    this.sink = sink;
    for (let i = 0; i < vector.length; i++) this.successor[i] = vector[i];
    this.extend(this.nobody, 0, 0);
  }

  private extend(team: Team, size: number, combination: number): void {
    const { partners, larger } = team;
    let work = 0;
    for (let p = 0; p < partners.length; p++) {
      const steps = this.steps[partners[p]];
      const teams = larger[p];
      work += 1 + steps.length;
      for (let i = 0; i < steps.length; i++) {
        const { offer } = steps[i];
        let next = teams[offer.shape.id];
        if (next === undefined) {
          while (teams.length < offer.shape.id) teams.push(undefined);
          next = teams[offer.shape.id] = this.teamOf([...team.shapes, offer.shape], partners[p]);
        }
        if (next === null) continue;
        this.movers[size] = partners[p];
        this.chosen[size] = steps[i];
        const key = this.combinations.child(combination, offer.id);
        if (next.isComplete) this.take(key, size + 1);
        if (next.partners.length > 0) this.extend(next, size + 1, key);
      }
    }
    this.context.tick(work >> 1);
  }

  private teamOf(shapes: readonly Shape[], last: number): Team | null {
    const { inner, supplies, merge } = this.layout;
    const { offers } = this.context;
    const names: Names = shapes.flatMap((shape) => shape.names);
    const completions = inner.completions(names, this.laterSupplies[last + 1]);
    this.context.tick(50 + supplies.length + completions.length);
    if (completions.length === 0) return null;
    const missing = new Set([TAU, ...completions.flat()]);
    const helps = (supply: Supply): boolean =>
      [...supply.keys()].some((name) => missing.has(name) || inner.free.has(name));
    const partners = [...supplies.keys()].filter(
      (i) => i > last && (merge === 'free' || (merge === 'together' && i === last + 1)) && helps(supplies[i]),
    );
    const blank = (shape: Shape): Offer =>
      offers.offerOf(
        shape,
        shape.channels.flatMap(({ sorts }) => sorts.map(() => undefined)),
      );
    const isComplete =
      (merge !== 'together' || shapes.length === supplies.length) &&
      inner.admits(names) &&
      this.outcomesOf(shapes.map(blank)).length > 0;
    return isComplete || partners.length > 0 ? { shapes, isComplete, partners, larger: partners.map(() => []) } : null;
  }

  private outcomesOf(offers: readonly Offer[]): Outcome[] {
    const { operators, outer } = this.layout;
    this.context.tick(100 * offers.length);
    return outcomesOf(offers, operators, this.context.offers).filter(({ result }) => outer.admits(result.shape.names));
  }

  private take(combination: number, size: number): void {
    const { outcomes, chosen, choices } = this;
    while (outcomes.length <= combination) outcomes.push(undefined);
    const all = (outcomes[combination] ??= this.outcomesOf(chosen.slice(0, size).map(({ offer }) => offer)));
    next: for (let i = 0; i < all.length; i++) {
      const outcome = all[i];
      let { isSettled } = outcome;
      for (let k = 0; k < size && outcome.isSettled; k++) {
        const step = chosen[k];
        if (step instanceof Move) continue;
        const moves = step.moves(outcome.givens[k]);
        if (moves instanceof Fault) isSettled = false;
        else if (moves.length === 0) continue next;
        else choices[k] = moves;
      }
      if (isSettled) this.emit(outcome.result, 0, size);
      else this.sink.open(this.joint(outcome, size));
    }
  }

  /** Each choice of one move for every component from the k-th on. */
  private emit(result: Offer, k: number, size: number): void {
    if (k === size) return this.sink.move(result, this.successor);
    const [step, mover] = [this.chosen[k], this.movers[k]];
    const count = step instanceof Move ? 1 : this.choices[k].length;
    for (let i = 0; i < count; i++) {
      this.successor[mover] = (step instanceof Move ? step : this.choices[k][i]).target;
      this.emit(result, k + 1, size);
    }
    this.successor[mover] = this.vector[mover];
  }

  private joint(outcome: Outcome, size: number): JointStep {
    const [vector, movers, { sink }] = [this.vector.slice(), this.movers.slice(0, size), this];
    const targetOf = (targets: readonly number[]): number => {
      movers.forEach((mover, k) => (vector[mover] = targets[k]));
      return sink.stateOf(vector);
    };
    return new JointStep(this.chosen.slice(0, size), outcome, targetOf, this.context);
  }
}
