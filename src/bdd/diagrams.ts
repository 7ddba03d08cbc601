import { LimitError } from '../base/errors.js';
import type { Monitor } from '../base/monitor.js';
import { instantiate } from '../base/webassembly.js';
import type { Host } from '../solve/kernel/platform.js';
import { type Bdd, FALSE, not, TRUE } from './bdd.js';
import { DIAGRAMS } from './kernel/diagrams.wasm.js';
import * as javascript from './kernel/index.js';
import type { Nodes } from './kernel/nodes.js';

/** Operations recurse, up to two levels a pair. */
export const MAX_PAIRS = 1500;
/** With their tables, and what growing leaves behind, these take under 1 GiB. */
const MAX_NODES = 16_000_000;
/** So many steps take about as long as a unit of the monitor's work does elsewhere. */
const [STEPS_A_UNIT, SIFTING_STEPS_A_STEP] = [4, 2];
/** An operation that makes this many times the nodes that there were, and at least so many, is broken off for sifting. */
const [CROWDING, LEAST_CROWD] = [8, 200_000];
/** Short work is done in JavaScript before WebAssembly has started. */
const STEPS_IN_JAVASCRIPT = 12_000;
const [FIRST_COLLECTION, FIRST_SIFTING] = [6000, 2000];
/** Sifting may take this many steps for each that the operations have taken, and some to start with. */
const [SIFTING_SHARE, SIFTING_ADVANCE] = [2, 12_000_000];

/** Of what such an operation has made, 2^this many results from the cache are kept for the sifting. */
const SAMPLE_BITS = 9;

class Crowded extends Error {}

/**
 * Decision diagrams that free their nodes and reorder their variables. Variables are known by number. They come in
 * pairs that stay neighbours, 2k above 2k + 1, as for the values of one bit in two steps. A literal is twice a
 * variable, plus one if it is negated.
 *
 * Every result is held until it is released, so forgetting that only costs room. Both targets take the same steps.
 */
export class Diagrams {
  /** Steps of operations and of sifting. */
  spent = 0;
  private kernel = javascript;
  private memory: WebAssembly.Memory | undefined;
  private hasMoved = false;
  private table: Nodes;
  /** A number for each level: the functions for `next`, and what `unmark` finds. */
  private lists: Int32Array[];
  private readonly variables: Bdd[];
  private variableAt: number[];
  private readonly held: Bdd[] = [];
  private readonly pinned: Bdd[] = [];
  private nextFunctions: ReadonlyMap<number, Bdd> = new Map();
  private collectAt = FIRST_COLLECTION;
  private siftAt = FIRST_SIFTING;
  private sifted = 0;
  private crowdedAt = Infinity;
  private readonly host: Host = { report: (steps, nodes) => this.hear(steps, nodes) };

  /** At first the variables are in the order of their numbers. */
  constructor(
    pairs: number,
    readonly monitor: Monitor,
    private readonly mayUseWebAssembly = true,
  ) {
    if (pairs > MAX_PAIRS)
      throw new LimitError(`the decision diagrams need more than ${MAX_PAIRS} variables, the limit`);
    this.table = javascript.newTable(this.host, 0, 1);
    this.variableAt = Array.from({ length: 2 * pairs }, (_, level) => level);
    this.variables = this.variableAt.map((level) => javascript.node(this.table, level, FALSE, TRUE));
    this.lists = [0, 1].map(() => javascript.newList(2 * pairs));
  }

  /** How many nodes are in use, or not yet freed. */
  get size(): number {
    return this.kernel.sizeOf(this.table);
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

  variable(variable: number): Bdd {
    return this.variables[variable];
  }

  /** Where the function's first variable stands now. */
  level(f: Bdd): number {
    return this.kernel.levelOf(this.table, f);
  }

  /** The first variable of a function that is not constant. It and the two branches hold until the next operation. */
  top(f: Bdd): number {
    return this.variableAt[this.level(f)];
  }

  branch(f: Bdd, value: boolean): Bdd {
    return this.kernel.childOf(this.table, f, value);
  }

  and(f: Bdd, g: Bdd): Bdd {
    return this.operate((kernel) => kernel.and(this.table, f, g));
  }

  or(f: Bdd, g: Bdd): Bdd {
    return not(this.and(not(f), not(g)));
  }

  /** In pairs, which keeps the diagrams on the way small. */
  andAll(terms: readonly Bdd[], from = 0, to = terms.length): Bdd {
    if (to - from <= 1) return to > from ? terms[from] : TRUE;
    const middle = (from + to) >> 1;
    return this.scoped(() => this.and(this.andAll(terms, from, middle), this.andAll(terms, middle, to)));
  }

  orAll(terms: readonly Bdd[]): Bdd {
    return not(this.andAll(terms.map(not)));
  }

  /** "If `test` then `yes` else `no`". */
  choose(test: Bdd, yes: Bdd, no: Bdd): Bdd {
    return this.operate((kernel) => kernel.choose(this.table, test, yes, no));
  }

  equivalent(f: Bdd, g: Bdd): Bdd {
    return this.choose(f, g, not(g));
  }

  disjoint(f: Bdd, g: Bdd): boolean {
    return Boolean(this.kernel.disjoint(this.table, f, g));
  }

  cube(literals: readonly number[]): Bdd {
    const functions = literals.map((literal) => this.variables[literal >> 1] ^ (literal & 1));
    return this.scoped(() =>
      functions.sort((f, g) => this.level(g) - this.level(f)).reduce((cube, f) => this.and(f, cube), TRUE),
    );
  }

  /** `variables` is a cube of positive literals. */
  exists(f: Bdd, variables: Bdd): Bdd {
    return this.operate((kernel) => kernel.exists(this.table, f, variables));
  }

  forall(f: Bdd, variables: Bdd): Bdd {
    return not(this.exists(not(f), variables));
  }

  /** `exists(and(f, g), variables)`, without the conjunction in between. */
  product(f: Bdd, g: Bdd, variables: Bdd): Bdd {
    return this.operate((kernel) => kernel.product(this.table, f, g, variables));
  }

  /** `f` where the literal holds. */
  cofactor(f: Bdd, literal: number): Bdd {
    return this.operate((kernel) =>
      kernel.cofactor(this.table, f, 2 * this.level(this.variables[literal >> 1]) + (literal & 1)),
    );
  }

  /** From the first variable of each pair to the second, or back. */
  shifted(f: Bdd, by: 1 | -1): Bdd {
    return this.operate((kernel) => kernel.shifted(this.table, f, by));
  }

  /** A function that equals `f` where `care` holds, and is no larger. */
  restrict(f: Bdd, care: Bdd): Bdd {
    const result = this.operate((kernel) => kernel.restrict(this.table, f, care));
    return this.sizeOf(result) <= this.sizeOf(f) ? result : f;
  }

  /** Sets the functions that `next` puts for variables. The caller holds them for as long as it uses `next`. */
  defineNext(functions: ReadonlyMap<number, Bdd>): void {
    this.nextFunctions = functions;
    this.kernel.forget(this.table);
    this.fillLists();
  }

  next(f: Bdd): Bdd {
    return this.operate((kernel) => kernel.compose(this.table, f, this.lists[0]));
  }

  /** The literals of one path to TRUE, false ones where there is a choice. */
  somePath(f: Bdd): number[] {
    const literals: number[] = [];
    while (f > TRUE) {
      const value = this.branch(f, false) === FALSE;
      literals.push(2 * this.top(f) + +!value);
      f = this.branch(f, value);
    }
    return literals;
  }

  /** How many nodes the functions have together. */
  sizeOf(...functions: Bdd[]): number {
    const { kernel, table } = this;
    const size = functions.reduce((sum, f) => sum + kernel.mark(table, f), 0);
    for (const f of functions) kernel.unmark(table, f, this.lists[1]);
    kernel.charge(table, 1 + (size >> 1));
    return size;
  }

  /** The variables that the functions depend on, top first. */
  support(...functions: Bdd[]): number[] {
    this.view(this.lists[1], this.variables.length).fill(0);
    this.sizeOf(...functions);
    const found = this.view(this.lists[1], this.variables.length);
    this.kernel.charge(this.table, found.length >> 2);
    return this.variableAt.filter((_, level) => found[level] !== 0);
  }

  /** Looks for a better order, for up to this many steps. */
  reorder(steps: number): void {
    this.collect();
    const { kernel, table } = this;
    const sifting = kernel.newSifting(table, this.variables.length);
    this.eachRoot((f) => kernel.hold(sifting, f));
    try {
      for (let left = steps, taken; left > 0 && (taken = kernel.siftNext(sifting)) > 0; left -= taken) {
        this.sifted += taken;
        this.hear(taken / SIFTING_STEPS_A_STEP, 0);
      }
    } finally {
      kernel.finishSifting(sifting);
      this.variables.forEach((f, variable) => (this.variableAt[this.level(f)] = variable));
      this.fillLists();
    }
  }

  protected hear(steps: number, nodes: number): void {
    this.spent += steps;
    if (nodes > MAX_NODES) throw new LimitError(`the decision diagrams need more than ${MAX_NODES} nodes, the limit`);
    this.monitor.tick(Math.ceil(steps / STEPS_A_UNIT));
    if (nodes > this.crowdedAt) throw new Crowded();
  }

  private hold(f: Bdd): Bdd {
    if (f > TRUE) this.held.push(f);
    return f;
  }

  private get siftingAllowance(): number {
    return SIFTING_ADVANCE + SIFTING_SHARE * (this.spent - this.sifted / SIFTING_STEPS_A_STEP) - this.sifted;
  }

  /** If the operation blows up, it is tried again in an order that suits what it had made by then. */
  private operate(operation: (kernel: typeof javascript) => Bdd): Bdd {
    for (let room = 0; ;) {
      const kernel = this.tidy();
      room = Math.max(4 * room, LEAST_CROWD, CROWDING * this.siftAt);
      this.crowdedAt = this.siftingAllowance > 20 * room ? this.size + room : Infinity;
      try {
        return this.hold(operation(kernel));
      } catch (error) {
        if (!(error instanceof Crowded)) throw error;
      } finally {
        this.crowdedAt = Infinity;
      }
      const { scope } = this;
      const length = kernel.cacheLengthOf(this.table);
      const cache = this.view(kernel.cacheOf(this.table), length);
      for (let at = 0; at < length; at += length >> SAMPLE_BITS) if (cache[at] !== 0) this.hold(cache[at + 3]);
      this.reorder(this.siftingAllowance);
      this.release(scope);
    }
  }

  /** Comes before each operation, when all that is needed is held. */
  private tidy(): typeof javascript {
    this.kernel.charge(this.table, 2);
    if (!this.hasMoved && this.spent > STEPS_IN_JAVASCRIPT) this.move();
    if (this.size < this.collectAt) return this.kernel;
    this.collect();
    if (this.size > this.siftAt && this.siftingAllowance > 20 * this.size) {
      const before = this.size;
      this.reorder(this.siftingAllowance);
      this.siftAt = (this.size < 0.8 * before ? 2 : 3) * this.size;
    }
    // A collection takes time with the table's size, so at least half of that comes between two.
    while (this.size > this.kernel.capacityOf(this.table) / 3 && this.size < MAX_NODES / 3)
      this.kernel.grow(this.table);
    this.collectAt = Math.max(
      FIRST_COLLECTION,
      1.25 * this.size,
      Math.min(0.9 * MAX_NODES, 0.75 * this.kernel.capacityOf(this.table)),
    );
    return this.kernel;
  }

  private collect(): void {
    const { kernel, table } = this;
    this.eachRoot((f) => kernel.mark(table, f));
    kernel.sweep(table);
    kernel.charge(table, (kernel.capacityOf(table) >> 3) + this.held.length);
  }

  private eachRoot(visit: (f: Bdd) => unknown): void {
    for (const roots of [this.variables, this.pinned, this.held]) for (const f of roots) visit(f);
  }

  /** Goes on in WebAssembly, where that is to be had. Nodes keep their numbers. */
  private move(): void {
    const { table } = this;
    javascript.report(table);
    this.hasMoved = true;
    const instance =
      this.mayUseWebAssembly &&
      instantiate<typeof javascript>(DIAGRAMS, 2 ** 21, { platform: { report: this.host.report } });
    if (instance) {
      [this.kernel, this.memory] = [instance.wasm, instance.memory];
      this.table = this.kernel.newTable(0 as never, table.capacity, table.end);
      this.view(this.kernel.nodesOf(this.table), 4 * table.end).set(table.nodes.subarray(0, 4 * table.end));
      this.lists = this.lists.map(({ length }) => this.kernel.newList(length));
    }
    this.collect();
    this.defineNext(this.nextFunctions);
  }

  private fillLists(): void {
    const functions = this.variableAt.map((variable) => this.nextFunctions.get(variable) ?? this.variables[variable]);
    this.view(this.lists[0], functions.length).set(functions);
  }

  /** The content behind a handle. It holds only until the kernel next makes a node. */
  private view(list: Int32Array, length: number): Int32Array {
    return this.memory ? new Int32Array(this.memory.buffer, Number(list) >>> 0, length) : list;
  }
}
