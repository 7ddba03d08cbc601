import { type Bdd, BddManager, FALSE, TRUE } from '../../bdd/bdd.js';
import type { Literal, Network, Variable } from './network.js';

// Operations in the cache, clear of the base class's. A product adds its set of variables.
const SHIFT = 1000;
const PRODUCT = 1001;

/** In one function. Operations recurse, up to two levels a variable. */
export const MAX_VARIABLES = 1500;

/** Thrown when the work passes `Diagrams.allowance`. All that was made before stays valid. */
export class Exhausted extends Error {}

/** A network's functions under one order. A variable's `now` has an even level, and its `next` the one below. */
export class Diagrams extends BddManager {
  /** Steps that the cache did not answer. Each makes a node at most. */
  spent = 0;
  allowance = Infinity;
  private readonly levels: Int32Array;
  private readonly functions: Int32Array;

  constructor(
    private readonly network: Network,
    order: readonly Variable[],
  ) {
    super(network.monitor);
    this.levels = new Int32Array(order.length);
    this.functions = new Int32Array(network.left.length).fill(-1).fill(FALSE, 0, 1);
    order.forEach(({ index, now, next }, position) => {
      this.levels[index] = 2 * position;
      this.functions[now >> 1] = this.variable(2 * position);
      this.functions[next >> 1] = this.variable(2 * position + 1);
    });
  }

  levelOf({ index }: Variable): number {
    return this.levels[index];
  }

  functionOf(literal: Literal): Bdd {
    const { functions, network } = this;
    const known = (operand: Literal): Bdd => functions[operand >> 1] ^ (operand & 1);
    for (const node of network.coneOf(literal, (node) => functions[node] >= 0))
      functions[node] = this.and(known(network.left[node]), known(network.right[node]));
    return known(literal);
  }

  /** `f` with each variable moved by one level, from `now` to `next` or back. */
  shifted(f: Bdd, by: 1 | -1): Bdd {
    if (f <= TRUE) return f;
    if (f & 1) return this.shifted(f ^ 1, by) ^ 1;
    const known = this.lookUp(SHIFT, f, by);
    if (known >= 0) return known;
    const level = this.level(f);
    const low = this.shifted(this.low(f, level), by);
    return this.remember(SHIFT, f, by, this.node(level + by, low, this.shifted(this.high(f, level), by)));
  }

  /** `exists(and(f, g), variables)`, without the conjunction in between. */
  product(f: Bdd, g: Bdd, variables: Bdd): Bdd {
    if (f > g) {
      const first = g;
      g = f;
      f = first;
    }
    if (f === FALSE || f === (g ^ 1)) return FALSE;
    if (f === TRUE || f === g) return this.exists(g, variables);
    const level = Math.min(this.level(f), this.level(g));
    while (this.level(variables) < level) variables = this.high(variables, this.level(variables));
    if (variables === TRUE) return this.and(f, g);
    const known = this.lookUp(PRODUCT + variables, f, g);
    if (known >= 0) return known;
    const quantified = this.level(variables) === level;
    const low = this.product(this.low(f, level), this.low(g, level), variables);
    const high = quantified && low === TRUE ? TRUE : this.product(this.high(f, level), this.high(g, level), variables);
    return this.remember(PRODUCT + variables, f, g, quantified ? this.or(low, high) : this.node(level, low, high));
  }

  protected override remember(operation: number, a: number, b: number, result: number): number {
    if (++this.spent > this.allowance) throw new Exhausted();
    return super.remember(operation, a, b, result);
  }
}
