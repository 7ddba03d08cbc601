import { type Bdd, FALSE, TRUE } from './bdd.js';
import type { Table } from './table.js';

/** The variables, where each stands, and Rudell's sifting to improve that. At first they are in the order of their numbers. */
export class Order {
  /** By number: the function that is the variable. */
  readonly variables: readonly Bdd[];
  /** By level: the variable's number. */
  readonly variableAt: number[];
  private next: ReadonlyMap<number, Bdd> = new Map();

  constructor(
    private readonly table: Table,
    count: number,
  ) {
    this.variableAt = Array.from({ length: count }, (_, level) => level);
    this.variables = this.variableAt.map((level) => table.kernel.node(table.nodes, level, FALSE, TRUE));
  }

  /** Lists the functions that `compose` puts for variables by level, as the kernel wants them. */
  substitute(next = this.next): void {
    const { table, variables } = this;
    this.next = next;
    const functions = this.variableAt.map((variable) => next.get(variable) ?? variables[variable]);
    table.view(table.substitutes, functions.length).set(functions);
  }

  /** Looks for a better order, for up to so many steps. The table must have no nodes but those of the roots. */
  sift(roots: readonly Bdd[], steps: number, charge: (steps: number) => void): void {
    const { kernel, nodes } = this.table;
    const sifting = kernel.newSifting(nodes, this.variables.length);
    for (const f of roots) kernel.hold(sifting, f);
    try {
      for (let left = steps, taken; left > 0 && (taken = kernel.siftNext(sifting)) > 0; left -= taken) charge(taken);
    } finally {
      kernel.finishSifting(sifting);
      this.variables.forEach((f, variable) => (this.variableAt[kernel.levelOf(nodes, f)] = variable));
      this.substitute();
    }
  }
}
