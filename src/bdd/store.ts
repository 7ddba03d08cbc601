import { LimitError } from '../base/errors.js';
import type { Monitor } from '../base/monitor.js';
import { type Bdd, TRUE } from './bdd.js';
import { Order } from './order.js';
import { type Kernel, Table } from './table.js';
import { BLOW_UP, COLLECTION, SIFTING, STEPS_A_UNIT, STEPS_IN_JAVASCRIPT } from './tuning.js';

/** Operations recurse, up to two levels a pair. */
export const MAX_PAIRS = 1500;
/** With their tables, and what growing leaves behind, these take under 1 GiB. */
const MAX_NODES = 16_000_000;

class BlownUp extends Error {}

/**
 * Keeps the diagrams that are held, and between operations frees all other nodes and reorders the variables. Every
 * result is held until it is released, so forgetting that only costs room.
 */
export class Store {
  /** Steps of operations and of sifting. */
  spent = 0;
  protected readonly table: Table;
  protected readonly order: Order;
  private readonly held: Bdd[] = [];
  private readonly pinned: Bdd[] = [];
  private collectAt: number = COLLECTION.firstNodes;
  private siftAt: number = SIFTING.firstNodes;
  private sifted = 0;
  private blownUpAt = Infinity;

  constructor(
    pairs: number,
    readonly monitor: Monitor,
    mayUseWebAssembly = true,
  ) {
    if (pairs > MAX_PAIRS)
      throw new LimitError(`the decision diagrams need more than ${MAX_PAIRS} variables, the limit`);
    this.table = new Table(2 * pairs, { report: (steps, nodes) => this.charge(steps, nodes) }, mayUseWebAssembly);
    this.order = new Order(this.table, 2 * pairs);
  }

  /** How many nodes are in use, or not yet freed. */
  get size(): number {
    return this.table.size;
  }

  /** For `release`. */
  get scope(): number {
    return this.held.length;
  }

  /** Lets go of all results since `scope` was read, but for the survivors. */
  release(scope: number, ...survivors: Bdd[]): void {
    this.keep(scope, survivors);
  }

  /** The same for any number of survivors. */
  keep(scope: number, survivors: Iterable<Bdd>): void {
    this.held.length = scope;
    for (const f of survivors) this.hold(f);
  }

  /** Lets go of all that the work makes, but for its result. */
  scoped(work: () => Bdd): Bdd {
    const { scope } = this;
    const result = work();
    this.release(scope, result);
    return result;
  }

  /** Holds it for good. */
  pin(f: Bdd): Bdd {
    this.pinned.push(f);
    return f;
  }

  /** For an order that is known to be good: it is never changed unasked. */
  keepOrder(): void {
    this.siftAt = Infinity;
  }

  /** Looks for a better order, for up to this many steps. */
  reorder(steps: number): void {
    this.collect();
    this.order.sift(this.roots(), steps, (taken) => {
      this.sifted += taken;
      this.charge(taken / SIFTING.stepsAStep, 0);
    });
  }

  /** The kernel calls it now and then, with its steps since the last time and the number of its nodes. */
  protected charge(steps: number, nodes: number): void {
    this.spent += steps;
    if (nodes > MAX_NODES) throw new LimitError(`the decision diagrams need more than ${MAX_NODES} nodes, the limit`);
    this.monitor.tick(Math.ceil(steps / STEPS_A_UNIT));
    if (nodes > this.blownUpAt) throw new BlownUp();
  }

  /** The factor by which the nodes may grow before the next sifting, after one has left this share of them. */
  protected siftingGrowth(_shareLeft: number): number {
    return SIFTING.growth;
  }

  /** Holds the result. If the operation blows up, it is tried again in an order that suits what it had made by then. */
  protected operate(operation: (kernel: Kernel, nodes: Table['nodes']) => Bdd): Bdd {
    const { table } = this;
    for (let room = 0; ; this.reorderForCache()) {
      this.tidy();
      room = Math.max(BLOW_UP.growth * room, BLOW_UP.leastNodes, BLOW_UP.factor * this.siftAt);
      this.blownUpAt = this.canSift(room) ? this.size + room : Infinity;
      try {
        return this.hold(operation(table.kernel, table.nodes));
      } catch (error) {
        if (!(error instanceof BlownUp)) throw error;
      } finally {
        this.blownUpAt = Infinity;
      }
    }
  }

  private hold(f: Bdd): Bdd {
    if (f > TRUE) this.held.push(f);
    return f;
  }

  private roots(): Bdd[] {
    return this.order.variables.concat(this.pinned, this.held);
  }

  private get siftingAllowance(): number {
    return SIFTING.advanceSteps + SIFTING.share * (this.spent - this.sifted / SIFTING.stepsAStep) - this.sifted;
  }

  private canSift(nodes: number): boolean {
    return this.siftingAllowance > SIFTING.leastStepsANode * nodes;
  }

  /** Comes before each operation, when all that is needed is held. */
  private tidy(): void {
    const { table } = this;
    table.kernel.charge(table.nodes, 2);
    if (!table.hasMoved && this.spent > STEPS_IN_JAVASCRIPT) {
      table.move();
      this.collect();
      table.kernel.forget(table.nodes);
      this.order.substitute();
    }
    if (this.size < this.collectAt) return;
    this.collect();
    if (this.size > this.siftAt && this.canSift(this.size)) {
      const before = this.size;
      this.reorder(this.siftingAllowance);
      this.siftAt = this.siftingGrowth(this.size / before) * this.size;
    }
    while (this.size > COLLECTION.mostLoadAfter * table.capacity && this.size < COLLECTION.mostLoadAfter * MAX_NODES)
      table.kernel.grow(table.nodes);
    this.collectAt = Math.max(
      COLLECTION.firstNodes,
      COLLECTION.leastGrowth * this.size,
      Math.min(0.9 * MAX_NODES, COLLECTION.load * table.capacity),
    );
  }

  private collect(): void {
    const { kernel, nodes, capacity } = this.table;
    for (const f of this.roots()) kernel.mark(nodes, f);
    kernel.sweep(nodes);
    kernel.charge(nodes, (capacity >> 3) + this.held.length);
  }

  /** A sample of the cache stands for what an operation had made when it was broken off. */
  private reorderForCache(): void {
    const { scope, table } = this;
    const length = table.kernel.cacheLengthOf(table.nodes);
    const cache = table.view(table.kernel.cacheOf(table.nodes), length);
    for (let at = 0; at < length; at += length / BLOW_UP.sampleResults) if (cache[at] !== 0) this.hold(cache[at + 3]);
    this.reorder(this.siftingAllowance);
    this.release(scope);
  }
}
