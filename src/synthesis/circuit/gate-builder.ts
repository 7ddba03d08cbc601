import type { Circuit } from './circuit.js';

/** Makes AND gates with structural hashing. Literals are numbered as in a Circuit. */
export class GateBuilder {
  private readonly gates: [number, number][] = [];
  private readonly known = new Map<number, number>();
  private readonly firstGate: number;

  constructor(
    private readonly inputs: readonly string[],
    private readonly latchCount: number,
  ) {
    this.firstGate = 1 + inputs.length + latchCount;
  }

  input(index: number): number {
    return 2 * (1 + index);
  }

  latch(index: number): number {
    return 2 * (1 + this.inputs.length + index);
  }

  and(a: number, b: number): number {
    if (a < b) return this.and(b, a);
    if (b === 0 || a === (b ^ 1)) return 0;
    if (b === 1 || a === b) return a;
    const key = keyOf(a, b);
    if (!this.known.has(key)) this.known.set(key, 2 * (this.firstGate + this.gates.push([a, b]) - 1));
    return this.known.get(key)!;
  }

  or(a: number, b: number): number {
    return this.and(a ^ 1, b ^ 1) ^ 1;
  }

  /** "If `test` then `yes` else `no`". */
  choose(test: number, yes: number, no: number): number {
    if (yes === no) return yes;
    if (yes === 1 || no === 1) return yes === 1 ? this.or(test, no) : this.or(test ^ 1, yes);
    return this.or(this.and(test, yes), this.and(test ^ 1, no));
  }

  /** Joins first the pairs for which a gate exists already. */
  andAll(literals: readonly number[]): number {
    const left = [...new Set(literals)].sort((a, b) => a - b);
    for (let i = 1; i < left.length && left.length <= 64; i++) {
      const partner = left.findIndex(
        (other, k) => k < i && this.known.has(keyOf(Math.max(left[i], other), Math.min(left[i], other))),
      );
      if (partner < 0) continue;
      left.push(this.and(left.splice(i, 1)[0], left.splice(partner, 1)[0]));
      i -= 2;
    }
    return left.reduce((product, literal) => this.and(product, literal), 1);
  }

  orAll(literals: readonly number[]): number {
    return this.andAll(literals.map((literal) => literal ^ 1)) ^ 1;
  }

  /** Copies a circuit's gates, given literals for its inputs and latches. Returns the copy of any of its literals. */
  include({ gates }: Circuit, inputs: readonly number[], latches: readonly number[]): (literal: number) => number {
    const literals = [0, ...inputs, ...latches];
    const copyOf = (literal: number): number => literals[literal >> 1] ^ (literal & 1);
    for (const [a, b] of gates) literals.push(this.and(copyOf(a), copyOf(b)));
    return copyOf;
  }

  /** The same for a circuit whose inputs and latches are the first ones here. */
  copy(circuit: Circuit): (literal: number) => number {
    return this.include(
      circuit,
      circuit.inputs.map((_, i) => this.input(i)),
      circuit.latches.map((_, i) => this.latch(i)),
    );
  }

  /** The circuit, without the gates and latches on which no output depends; and the latches that it has kept. */
  finish(outputs: Circuit['outputs'], latches: readonly number[]): { circuit: Circuit; kept: number[] } {
    const { firstGate, gates, inputs } = this;
    const firstLatch = firstGate - this.latchCount;
    const used = new Set(outputs.map(({ literal }) => literal >> 1));
    for (const variable of used) {
      if (variable >= firstGate) for (const literal of gates[variable - firstGate]) used.add(literal >> 1);
      else if (variable >= firstLatch) used.add(latches[variable - firstLatch] >> 1);
    }
    const numbers: number[] = [];
    for (let variable = 0, next = 0; variable < firstGate + gates.length; variable++) {
      numbers.push(variable < firstLatch || used.has(variable) ? next++ : -1);
    }
    const renumber = (literal: number): number => 2 * numbers[literal >> 1] + (literal & 1);
    const kept = [...latches.keys()].filter((i) => used.has(firstLatch + i));
    const circuit: Circuit = {
      inputs,
      latches: kept.map((i) => renumber(latches[i])),
      gates: gates.filter((_, i) => used.has(firstGate + i)).map(([a, b]) => [renumber(a), renumber(b)]),
      outputs: outputs.map(({ name, literal }) => ({ name, literal: renumber(literal) })),
    };
    return { circuit, kept };
  }
}

function keyOf(larger: number, smaller: number): number {
  return (larger * (larger + 1)) / 2 + smaller;
}
