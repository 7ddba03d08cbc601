import type { Monitor } from '../../base/monitor.js';

/** Twice the number of a node, plus one if it is negated. 0 is false and 1 is true. */
export type Literal = number;

/** What a run must meet. Each literal speaks of one step. */
export interface Demands {
  /** True in the first step. */
  readonly initial: Literal[];
  /** True in every step. */
  readonly always: Literal[];
  /** Each true in infinitely many steps. */
  readonly recurring: Literal[];
}

export interface Variable extends Demands {
  readonly index: number;
  readonly kind: 'input' | 'latch' | 'obligation';
  readonly now: Literal;
  /** The value in the next step. An input has no memory, and this is a second, unrelated value for it. */
  readonly next: Literal;
}

/** Demands, with the variables that they depend on and the demands of those. */
export interface System extends Demands {
  readonly variables: readonly Variable[];
}

export const noDemands = (): Demands => ({ initial: [], always: [], recurring: [] });

/** Variables, and AND gates over them. It holds the circuit and the tableau alike. */
export class Network {
  readonly variables: Variable[] = [];
  /** By node: the operands of a gate, which are earlier nodes. */
  readonly left: Literal[] = [0];
  readonly right: Literal[] = [0];
  /** By node: the variable, unless it is a gate. */
  readonly variableAt: (Variable | undefined)[] = [undefined];
  /** The nodes that many systems need: the circuit's outputs, and the next values of its latches. Keeping them saves 19% of the work. */
  readonly shared = new Set<number>();
  private readonly gates = new Map<string, Literal>();

  constructor(readonly monitor: Monitor) {}

  variable(kind: Variable['kind']): Variable {
    const now = 2 * this.left.length;
    const variable = { index: this.variables.length, kind, now, next: now + 2, ...noDemands() };
    this.variables.push(variable);
    this.left.push(0, 0);
    this.right.push(0, 0);
    this.variableAt.push(variable, variable);
    this.monitor.tick(8);
    return variable;
  }

  and(a: Literal, b: Literal): Literal {
    if (a > b) return this.and(b, a);
    if (a === 0 || a === (b ^ 1)) return 0;
    if (a === 1 || a === b) return b;
    this.monitor.tick(8);
    const key = `${a} ${b}`;
    let gate = this.gates.get(key);
    if (gate === undefined) {
      this.gates.set(key, (gate = 2 * this.left.length));
      this.left.push(a);
      this.right.push(b);
      this.variableAt.push(undefined);
    }
    return gate;
  }

  or(a: Literal, b: Literal): Literal {
    return this.and(a ^ 1, b ^ 1) ^ 1;
  }

  equal(a: Literal, b: Literal): Literal {
    return this.or(this.and(a, b), this.and(a ^ 1, b ^ 1));
  }

  all(literals: readonly Literal[], from = 0, to = literals.length): Literal {
    if (to - from <= 1) return to > from ? literals[from] : 1;
    const middle = (from + to) >> 1;
    return this.and(this.all(literals, from, middle), this.all(literals, middle, to));
  }

  some(literals: readonly Literal[]): Literal {
    return this.all(literals.map((literal) => literal ^ 1)) ^ 1;
  }

  /** The nodes that the literals are made of, operands first. It stops at those that are `known`, and at the constant. */
  coneOf(literals: readonly Literal[], known: (node: number) => boolean = () => false): Int32Array {
    const seen = new Set<number>();
    const visit = (node: number): void => void (node === 0 || known(node) || seen.add(node));
    for (const literal of literals) visit(literal >> 1);
    for (const node of seen) {
      visit(this.left[node] >> 1);
      visit(this.right[node] >> 1);
    }
    this.monitor.tick(1 + seen.size);
    return Int32Array.from(seen).sort();
  }

  /** The cone of influence. The demands of a variable outside it can be met whatever happens inside. */
  systemOf(demands: Demands): System {
    const system = { ...noDemands(), variables: [] as Variable[] };
    const seen = new Set<number>();
    const pending: Literal[] = [];
    const include = (more: Demands): void => {
      for (const list of ['initial', 'always', 'recurring'] as const) {
        for (const literal of more[list]) {
          system[list].push(literal);
          pending.push(literal);
        }
      }
    };
    for (include(demands); pending.length > 0; this.monitor.tick(1)) {
      const literal = pending.pop()!;
      const variable = this.variableAt[literal >> 1];
      const node = (variable?.now ?? literal) >> 1;
      if (seen.has(node)) continue;
      seen.add(node);
      if (variable) {
        system.variables.push(variable);
        include(variable);
      } else pending.push(this.left[node], this.right[node]);
    }
    return system;
  }
}
