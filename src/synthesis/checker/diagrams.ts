import { type Bdd, FALSE } from '../../bdd/bdd.js';
import { Diagrams } from '../../bdd/diagrams.js';
import type { Literal, Network, Variable } from './network.js';
import { EARLY_SIFTING } from './tuning.js';

/** Thrown when the work passes the `allowance`. All that is held stays valid. */
export class Exhausted extends Error {}

/** The functions of a network over some of its variables. A variable's `now` is even, and its `next` the one after. */
export class NetworkDiagrams extends Diagrams {
  allowance = Infinity;
  private readonly pins = new Map([[0, FALSE]]);
  private readonly numbers = new Map<Variable, number>();

  constructor(
    private readonly network: Network,
    order: readonly Variable[],
  ) {
    super(order.length, network.monitor);
    order.forEach((variable, position) => this.numbers.set(variable, 2 * position));
  }

  numberOf(variable: Variable): number {
    return this.numbers.get(variable)!;
  }

  /** A gate's function is held only until all that read it are made. */
  functionsOf(literals: readonly Literal[]): Bdd[] {
    const { pins, network } = this;
    const { left, right, variableAt, shared } = network;
    const nodes = network.coneOf(literals, (node) => pins.has(node));
    const lastUse = new Map<number, number>();
    for (const node of nodes) if (!variableAt[node]) lastUse.set(left[node] >> 1, node).set(right[node] >> 1, node);
    for (const literal of literals) lastUse.set(literal >> 1, Infinity);
    const functions = new Map<number, Bdd>();
    const known = (literal: Literal): Bdd => (pins.get(literal >> 1) ?? functions.get(literal >> 1)!) ^ (literal & 1);
    const { scope } = this;
    for (const node of nodes) {
      const variable = variableAt[node];
      functions.set(
        node,
        variable
          ? this.variable(this.numberOf(variable) + node - (variable.now >> 1))
          : this.and(known(left[node]), known(right[node])),
      );
      if (shared.has(node)) pins.set(node, this.pin(functions.get(node)!));
      if (!variable)
        for (const operand of [left[node] >> 1, right[node] >> 1])
          if (lastUse.get(operand) === node) functions.delete(operand);
      if (this.scope > scope + 2 * functions.size + 16) this.keep(scope, functions.values());
    }
    const results = literals.map(known);
    this.keep(scope, results);
    return results;
  }

  protected override siftingGrowth(shareLeft: number): number {
    return shareLeft < EARLY_SIFTING.shareLeft ? EARLY_SIFTING.growth : super.siftingGrowth(shareLeft);
  }

  protected override charge(steps: number, nodes: number): void {
    super.charge(steps, nodes);
    if (this.spent > this.allowance) throw new Exhausted();
  }
}
