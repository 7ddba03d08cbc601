// Like the solvers' kernel, this folder is both strict TypeScript and AssemblyScript.
import {
  copyInts,
  free,
  type Host,
  type Int,
  type Ints,
  lesser,
  multiply,
  newInts,
} from '../../solve/kernel/platform.js';

/** The level of the two constants, below all variables. */
export const BOTTOM: Int = 0x3fffffff;
/** In place of a level: the node is free. */
export const UNUSED: Int = -1;

/** Nodes. A specification may have thousands of small parts, each with tables of its own. */
const FIRST_CAPACITY: Int = 1 << 6;
const MAX_CACHE: Int = 1 << 20;
const STEPS_BETWEEN_REPORTS: Int = 1 << 12;

export function hash(a: Int, b: Int, c: Int): Int {
  const mixed = multiply(a, 0x27d4eb2f) ^ multiply(b, 0x165667b1) ^ multiply(c, 0x61c88647);
  return mixed ^ (mixed >> 15);
}

/**
 * The nodes of reduced ordered binary decision diagrams with negated edges, and the cache of operations on them. A
 * function is twice the number of a node, plus one if it is negated; 0 is false. Level 0 is on top.
 */
export class Nodes {
  /** Four numbers a node: level, low child (never negated), high child, next node in its bucket or among the free ones. */
  nodes: Ints = newInts(4 * FIRST_CAPACITY);
  buckets: Ints = newInts(FIRST_CAPACITY);
  capacity: Int = FIRST_CAPACITY;
  /** No node from here on has been used. */
  end: Int = 1;
  firstFree: Int = 0;
  /** Of the nodes in use. */
  size: Int = 1;
  /** Four numbers an entry: operation, two operands, result. */
  cache: Ints = newInts(4 * FIRST_CAPACITY);
  cacheLength: Int = 4 * FIRST_CAPACITY;
  private steps: Int = 0;

  /** The host hears of steps, and of the number of nodes. It may throw, and all that was made before stays valid. */
  constructor(private readonly host: Host) {
    this.nodes[0] = BOTTOM;
  }

  level(f: Int): Int {
    return this.nodes[(f >> 1) << 2];
  }

  /** `f` with the variable at `level` false. No variable of `f` may lie above that level. */
  low(f: Int, level: Int): Int {
    const at = (f >> 1) << 2;
    return this.nodes[at] === level ? this.nodes[at + 1] ^ (f & 1) : f;
  }

  high(f: Int, level: Int): Int {
    const at = (f >> 1) << 2;
    return this.nodes[at] === level ? this.nodes[at + 2] ^ (f & 1) : f;
  }

  /** "If the variable then `high` else `low`", both of which must lie below it. */
  node(level: Int, low: Int, high: Int): Int {
    if (low === high) return low;
    const negated = low & 1;
    low ^= negated;
    high ^= negated;
    const nodes = this.nodes;
    const bucket = hash(level, low, high) & (this.capacity - 1);
    for (let node = this.buckets[bucket]; node !== 0; node = nodes[4 * node + 3]) {
      if (nodes[4 * node] === level && nodes[4 * node + 1] === low && nodes[4 * node + 2] === high)
        return 2 * node + negated;
    }
    if (this.size === this.capacity) {
      this.grow();
      return this.node(level, low, high) ^ negated;
    }
    let node = this.firstFree;
    if (node === 0) node = this.end++;
    else this.firstFree = nodes[4 * node + 3];
    this.size++;
    nodes[4 * node] = level;
    nodes[4 * node + 1] = low;
    nodes[4 * node + 2] = high;
    nodes[4 * node + 3] = this.buckets[bucket];
    this.buckets[bucket] = node;
    return 2 * node + negated;
  }

  /** Negative if the cache does not have it. */
  lookUp(operation: Int, a: Int, b: Int): Int {
    const cache = this.cache;
    const at = (hash(operation, a, b) << 2) & (this.cacheLength - 1);
    return cache[at + 1] === a && cache[at + 2] === b && cache[at] === operation ? cache[at + 3] : -1;
  }

  remember(operation: Int, a: Int, b: Int, result: Int): Int {
    const cache = this.cache;
    const at = (hash(operation, a, b) << 2) & (this.cacheLength - 1);
    cache[at] = operation;
    cache[at + 1] = a;
    cache[at + 2] = b;
    cache[at + 3] = result;
    this.charge(1);
    return result;
  }

  /** Counts steps that the cache did not answer. */
  charge(steps: Int): void {
    this.steps += steps;
    if (this.steps >= STEPS_BETWEEN_REPORTS) this.report();
  }

  report(): void {
    const steps = this.steps;
    this.steps = 0;
    this.host.report(steps, this.size, 0);
  }

  grow(): void {
    this.resize((this.capacity < 1 << 18 ? 4 : 2) * this.capacity);
  }

  resize(capacity: Int): void {
    const nodes = newInts(4 * capacity);
    copyInts(this.nodes, 0, nodes, 0, 4 * this.end);
    free(this.nodes);
    this.nodes = nodes;
    this.capacity = capacity;
    this.rehash();
    if (4 * lesser(capacity, MAX_CACHE) > this.cacheLength) this.forget();
  }

  /** Empties the cache. */
  forget(): void {
    free(this.cache);
    this.cacheLength = 4 * lesser(this.capacity, MAX_CACHE);
    this.cache = newInts(this.cacheLength);
  }

  /** Makes the buckets and the list of free nodes anew. */
  rehash(): void {
    free(this.buckets);
    const nodes = this.nodes;
    const buckets = newInts(this.capacity);
    this.buckets = buckets;
    this.firstFree = 0;
    this.size = 1;
    for (let node = this.end - 1; node > 0; node--) {
      if (nodes[4 * node] === UNUSED) {
        nodes[4 * node + 3] = this.firstFree;
        this.firstFree = node;
      } else {
        const bucket = hash(nodes[4 * node], nodes[4 * node + 1], nodes[4 * node + 2]) & (this.capacity - 1);
        nodes[4 * node + 3] = buckets[bucket];
        buckets[bucket] = node;
        this.size++;
      }
    }
  }
}
