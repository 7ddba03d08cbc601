import { LimitError } from '../base/errors.js';
import type { Monitor } from '../base/monitor.js';

/** A Boolean function: twice the number of a node, plus one if it is negated. Equal functions are equal numbers. */
export type Bdd = number;

export const FALSE = 0;
export const TRUE = 1;
export const not = (f: Bdd): Bdd => f ^ 1;

/** The level of the two constants, below all variables. */
const BOTTOM = 0x3fffffff;
/** Nodes are never freed; this many take 1 GiB with their tables. */
const MAX_NODES = 1 << 25;
const MAX_CACHE = 1 << 20;

// Operations in the cache. Those with a set of variables or a level as operand have it in the second place.
const AND = 1;
const EXISTS = 2;
const DISJOINT = 3;
const COFACTOR = 4;

/** Reduced ordered binary decision diagrams with negated edges. A variable is known by its level, 0 on top. */
export class BddManager {
  /** Four numbers a node: level, low child (never negated), high child, next node in its bucket. */
  private nodes = new Int32Array(4 << 10);
  private buckets = new Int32Array(1 << 10);
  /** Four numbers an entry: operation, two operands, result. */
  private cache = new Int32Array(4 << 10);
  private count = 1;

  /** `monitor` is charged one unit for each step that the cache does not answer. */
  constructor(readonly monitor: Monitor) {
    this.nodes[0] = BOTTOM;
  }

  /** A manager with the same functions under the same numbers, and an empty cache. */
  copy(monitor: Monitor): BddManager {
    const copy = new BddManager(monitor);
    copy.nodes = new Int32Array(this.nodes.length);
    copy.nodes.set(this.nodes.subarray(0, 4 * this.count));
    copy.buckets = this.buckets.slice();
    copy.cache = new Int32Array(this.cache.length);
    copy.count = this.count;
    return copy;
  }

  /** How many nodes it has made. */
  get size(): number {
    return this.count;
  }

  level(f: Bdd): number {
    return this.nodes[(f >> 1) << 2];
  }

  /** `f` with the variable at `level` false. No variable of `f` may lie above that level. */
  low(f: Bdd, level: number): Bdd {
    const at = (f >> 1) << 2;
    return this.nodes[at] === level ? this.nodes[at + 1] ^ (f & 1) : f;
  }

  high(f: Bdd, level: number): Bdd {
    const at = (f >> 1) << 2;
    return this.nodes[at] === level ? this.nodes[at + 2] ^ (f & 1) : f;
  }

  /** "If the variable then `high` else `low`", both of which must lie below it. */
  node(level: number, low: Bdd, high: Bdd): Bdd {
    if (low === high) return low;
    const negated = low & 1;
    low ^= negated;
    high ^= negated;
    const { nodes, buckets } = this;
    const bucket = hash(level, low, high) & (buckets.length - 1);
    for (let node = buckets[bucket]; node !== 0; node = nodes[4 * node + 3]) {
      if (nodes[4 * node] === level && nodes[4 * node + 1] === low && nodes[4 * node + 2] === high)
        return 2 * node + negated;
    }
    if (this.count === buckets.length) {
      this.grow();
      return this.node(level, low, high) ^ negated;
    }
    const node = this.count++;
    nodes[4 * node] = level;
    nodes[4 * node + 1] = low;
    nodes[4 * node + 2] = high;
    nodes[4 * node + 3] = buckets[bucket];
    buckets[bucket] = node;
    return 2 * node + negated;
  }

  variable(level: number): Bdd {
    return this.node(level, FALSE, TRUE);
  }

  and(f: Bdd, g: Bdd): Bdd {
    if (f > g) return this.and(g, f);
    if (f === FALSE || f === (g ^ 1)) return FALSE;
    if (f === TRUE || f === g) return g;
    const known = this.lookUp(AND, f, g);
    if (known >= 0) return known;
    const level = Math.min(this.level(f), this.level(g));
    const low = this.and(this.low(f, level), this.low(g, level));
    return this.remember(AND, f, g, this.node(level, low, this.and(this.high(f, level), this.high(g, level))));
  }

  or(f: Bdd, g: Bdd): Bdd {
    return this.and(f ^ 1, g ^ 1) ^ 1;
  }

  /** In pairs, which keeps the diagrams on the way small. */
  orAll(terms: readonly Bdd[], from = 0, to = terms.length): Bdd {
    if (to - from <= 1) return to > from ? terms[from] : FALSE;
    const middle = (from + to) >> 1;
    return this.or(this.orAll(terms, from, middle), this.orAll(terms, middle, to));
  }

  /** "If `test` then `yes` else `no`". */
  choose(test: Bdd, yes: Bdd, no: Bdd): Bdd {
    if (yes === TRUE) return this.or(test, no);
    if (no === TRUE) return this.or(test ^ 1, yes);
    return this.or(this.and(test, yes), this.and(test ^ 1, no));
  }

  equivalent(f: Bdd, g: Bdd): Bdd {
    return this.or(this.and(f, g), this.and(f ^ 1, g ^ 1));
  }

  /** Whether `f` and `g` exclude each other. Makes no nodes, and stops at the first witness. */
  disjoint(f: Bdd, g: Bdd): boolean {
    if (f > g) return this.disjoint(g, f);
    if (f === FALSE || f === (g ^ 1)) return true;
    if (f === TRUE || f === g) return false;
    const known = this.lookUp(DISJOINT, f, g);
    if (known >= 0) return known === TRUE;
    const level = Math.min(this.level(f), this.level(g));
    const disjoint =
      this.disjoint(this.low(f, level), this.low(g, level)) && this.disjoint(this.high(f, level), this.high(g, level));
    return this.remember(DISJOINT, f, g, disjoint ? TRUE : FALSE) === TRUE;
  }

  /** The conjunction of literals, each twice a level plus one if negated. Sorts the list. */
  cube(literals: number[]): Bdd {
    for (let i = 1; i < literals.length; i++) {
      const literal = literals[i];
      let k = i;
      for (; k > 0 && literals[k - 1] > literal; k--) literals[k] = literals[k - 1];
      literals[k] = literal;
    }
    let cube = TRUE;
    for (let i = literals.length - 1; i >= 0; i--) {
      const literal = literals[i];
      if (i > 0 && literals[i - 1] >> 1 === literal >> 1) {
        if (literals[i - 1] !== literal) return FALSE;
      } else cube = literal & 1 ? this.node(literal >> 1, cube, FALSE) : this.node(literal >> 1, FALSE, cube);
    }
    return cube;
  }

  /** `variables` is a cube of positive literals. */
  exists(f: Bdd, variables: Bdd): Bdd {
    if (f <= TRUE) return f;
    const level = this.level(f);
    while (this.level(variables) < level) variables = this.high(variables, this.level(variables));
    if (variables === TRUE) return f;
    const known = this.lookUp(EXISTS, f, variables);
    if (known >= 0) return known;
    const quantified = this.level(variables) === level;
    const low = this.exists(this.low(f, level), variables);
    const high = quantified && low === TRUE ? TRUE : this.exists(this.high(f, level), variables);
    return this.remember(EXISTS, f, variables, quantified ? this.or(low, high) : this.node(level, low, high));
  }

  /** `f` where the literal holds. */
  cofactor(f: Bdd, literal: number): Bdd {
    const level = this.level(f);
    if (level >= literal >> 1) return literal & 1 ? this.low(f, literal >> 1) : this.high(f, literal >> 1);
    const known = this.lookUp(COFACTOR, f, literal);
    if (known >= 0) return known;
    const low = this.cofactor(this.low(f, level), literal);
    return this.remember(COFACTOR, f, literal, this.node(level, low, this.cofactor(this.high(f, level), literal)));
  }

  /** The literals of one path to TRUE, false ones where there is a choice. */
  somePath(f: Bdd): number[] {
    const literals: number[] = [];
    while (f > TRUE) {
      const level = this.level(f);
      const low = this.low(f, level);
      literals.push(2 * level + (low === FALSE ? 0 : 1));
      f = low === FALSE ? this.high(f, level) : low;
    }
    return literals;
  }

  /** All nodes of the functions, without negation. */
  nodesOf(...functions: Bdd[]): Set<Bdd> {
    const seen = new Set(functions.filter((f) => f > TRUE).map((f) => f & ~1));
    for (const f of seen) {
      const low = this.nodes[2 * f + 1];
      const high = this.nodes[2 * f + 2] & ~1;
      if (low !== FALSE) seen.add(low);
      if (high !== FALSE) seen.add(high);
    }
    this.monitor.tick(seen.size);
    return seen;
  }

  /** The levels that the functions depend on, top first. */
  support(...functions: Bdd[]): number[] {
    return [...new Set(Array.from(this.nodesOf(...functions), (f) => this.level(f)))].sort((a, b) => a - b);
  }

  protected lookUp(operation: number, a: number, b: number): number {
    const { cache } = this;
    const at = (hash(operation, a, b) << 2) & (cache.length - 1);
    return cache[at + 1] === a && cache[at + 2] === b && cache[at] === operation ? cache[at + 3] : -1;
  }

  protected remember(operation: number, a: number, b: number, result: number): number {
    const { cache } = this;
    const at = (hash(operation, a, b) << 2) & (cache.length - 1);
    cache[at] = operation;
    cache[at + 1] = a;
    cache[at + 2] = b;
    cache[at + 3] = result;
    this.monitor.tick(1);
    return result;
  }

  private grow(): void {
    if (this.count >= MAX_NODES)
      throw new LimitError(`the decision diagrams need more than ${MAX_NODES} nodes, the limit`);
    const capacity = Math.min(MAX_NODES, (this.count < 1 << 18 ? 4 : 2) * this.count);
    const nodes = new Int32Array(4 * capacity);
    const buckets = new Int32Array(capacity);
    nodes.set(this.nodes);
    for (let node = 1; node < this.count; node++) {
      const bucket = hash(nodes[4 * node], nodes[4 * node + 1], nodes[4 * node + 2]) & (capacity - 1);
      nodes[4 * node + 3] = buckets[bucket];
      buckets[bucket] = node;
    }
    this.nodes = nodes;
    this.buckets = buckets;
    if (capacity <= MAX_CACHE) this.cache = new Int32Array(4 * capacity);
  }
}

function hash(a: number, b: number, c: number): number {
  const mixed = Math.imul(a, 0x27d4eb2f) ^ Math.imul(b, 0x165667b1) ^ Math.imul(c, 0x61c88647);
  return mixed ^ (mixed >> 15);
}
