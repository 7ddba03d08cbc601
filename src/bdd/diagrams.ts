import { type Bdd, FALSE, not, TRUE } from './bdd.js';
import { Store } from './store.js';

/**
 * The operations on decision diagrams that free their nodes and reorder their variables. Variables are known by number.
 * They come in pairs that stay neighbours, 2k above 2k + 1, as for the values of one bit in two steps. A literal is
 * twice a variable, plus one if it is negated.
 */
export class Diagrams extends Store {
  variable(variable: number): Bdd {
    return this.order.variables[variable];
  }

  /** Where the function's first variable stands now. */
  level(f: Bdd): number {
    return this.table.kernel.levelOf(this.table.nodes, f);
  }

  /** The first variable of a function that is not constant. It and the two branches hold until the next operation. */
  top(f: Bdd): number {
    return this.order.variableAt[this.level(f)];
  }

  branch(f: Bdd, value: boolean): Bdd {
    return this.table.kernel.childOf(this.table.nodes, f, value);
  }

  and(f: Bdd, g: Bdd): Bdd {
    return this.operate((kernel, nodes) => kernel.and(nodes, f, g));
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
    return this.operate((kernel, nodes) => kernel.choose(nodes, test, yes, no));
  }

  equivalent(f: Bdd, g: Bdd): Bdd {
    return this.choose(f, g, not(g));
  }

  disjoint(f: Bdd, g: Bdd): boolean {
    return Boolean(this.table.kernel.disjoint(this.table.nodes, f, g));
  }

  cube(literals: readonly number[]): Bdd {
    const functions = literals.map((literal) => this.variable(literal >> 1) ^ (literal & 1));
    return this.scoped(() =>
      functions.sort((f, g) => this.level(g) - this.level(f)).reduce((cube, f) => this.and(f, cube), TRUE),
    );
  }

  /** The cube that `exists`, `forall` and `product` take for some variables. */
  cubeOf(variables: Iterable<number>): Bdd {
    return this.cube(Array.from(variables, (variable) => 2 * variable));
  }

  /** `variables` is a cube of positive literals. */
  exists(f: Bdd, variables: Bdd): Bdd {
    return this.operate((kernel, nodes) => kernel.exists(nodes, f, variables));
  }

  forall(f: Bdd, variables: Bdd): Bdd {
    return not(this.exists(not(f), variables));
  }

  /** `exists(and(f, g), variables)`, without the conjunction in between. */
  product(f: Bdd, g: Bdd, variables: Bdd): Bdd {
    return this.operate((kernel, nodes) => kernel.product(nodes, f, g, variables));
  }

  /** `f` where the literal holds. */
  cofactor(f: Bdd, literal: number): Bdd {
    return this.operate((kernel, nodes) =>
      kernel.cofactor(nodes, f, 2 * this.level(this.variable(literal >> 1)) + (literal & 1)),
    );
  }

  /** From the first variable of each pair to the second, or back. */
  shifted(f: Bdd, by: 1 | -1): Bdd {
    return this.operate((kernel, nodes) => kernel.shifted(nodes, f, by));
  }

  /** A function that equals `f` where `care` holds, and is smaller as a rule (Coudert and Madre 1990). */
  restrict(f: Bdd, care: Bdd): Bdd {
    return this.operate((kernel, nodes) => kernel.restrict(nodes, f, care));
  }

  /** Sets the functions that `next` puts for variables. The caller holds them for as long as it uses `next`. */
  defineNext(functions: ReadonlyMap<number, Bdd>): void {
    this.table.kernel.forget(this.table.nodes);
    this.order.substitute(functions);
  }

  next(f: Bdd): Bdd {
    return this.operate((kernel, nodes) => kernel.compose(nodes, f, this.table.substitutes));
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
    const { kernel, nodes, met } = this.table;
    const size = functions.reduce((sum, f) => sum + kernel.mark(nodes, f), 0);
    for (const f of functions) kernel.unmark(nodes, f, met);
    kernel.charge(nodes, 1 + (size >> 1));
    return size;
  }

  /** The variables that the functions depend on, top first. */
  support(...functions: Bdd[]): number[] {
    const { table, order } = this;
    table.view(table.met, order.variables.length).fill(0);
    this.sizeOf(...functions);
    const met = table.view(table.met, order.variables.length);
    table.kernel.charge(table.nodes, met.length >> 2);
    return order.variableAt.filter((_, level) => met[level] !== 0);
  }
}
