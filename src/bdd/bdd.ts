// The diagrams are Leeway's own and live in typed arrays: they are the hot path, and budgets of work count their steps.
import { LimitError } from '../base/errors.js';
import type { Monitor } from '../base/monitor.js';
import { Nodes } from './kernel/nodes.js';
import { and, choose, cofactor, disjoint, exists } from './kernel/operations.js';

/** A Boolean function: twice the number of a node, plus one if it is negated. Equal functions are equal numbers. */
export type Bdd = number;

export const FALSE = 0;
export const TRUE = 1;
export const not = (f: Bdd): Bdd => f ^ 1;

/** This many take 1 GiB with their tables. */
const MAX_NODES = 1 << 25;

/**
 * Diagrams for work on their very nodes, which therefore stay where they are: none is freed, and a variable is known
 * by its level. `Diagrams` has the same kernel for long computations. Subclasses cache operations from 16 to 999.
 */
export class BddManager extends Nodes {
  /** `monitor` is charged one unit for each step that the cache does not answer. */
  constructor(readonly monitor: Monitor) {
    super({ report: () => undefined });
  }

  /** A manager with the same functions under the same numbers, and an empty cache. */
  copy(monitor: Monitor): BddManager {
    const copy = new BddManager(monitor);
    [copy.nodes, copy.end] = [this.nodes, this.end];
    copy.resize(this.capacity);
    return copy;
  }

  override charge(steps: number): void {
    this.monitor.tick(steps);
  }

  override grow(): void {
    if (this.size >= MAX_NODES)
      throw new LimitError(`the decision diagrams need more than ${MAX_NODES} nodes, the limit`);
    super.grow();
  }

  variable(level: number): Bdd {
    return this.node(level, FALSE, TRUE);
  }

  and(f: Bdd, g: Bdd): Bdd {
    return and(this, f, g);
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
    return choose(this, test, yes, no);
  }

  equivalent(f: Bdd, g: Bdd): Bdd {
    return choose(this, f, g, g ^ 1);
  }

  /** Whether `f` and `g` exclude each other. Makes no nodes, and stops at the first witness. */
  disjoint(f: Bdd, g: Bdd): boolean {
    return disjoint(this, f, g);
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
    return exists(this, f, variables);
  }

  /** `f` where the literal holds. */
  cofactor(f: Bdd, literal: number): Bdd {
    return cofactor(this, f, literal);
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
}
