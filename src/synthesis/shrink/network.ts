import type { Monitor } from '../../base/monitor.js';
import type { Circuit } from '../circuit/circuit.js';
import { GateBuilder } from '../circuit/gate-builder.js';

/** Operations on words of samples that count as one unit of work. */
export const WORDS_A_UNIT = 40;

// In `affected`.
const READS = 1;
const SHOWS = 3;

/**
 * A circuit that can be rewired, with each node's value on a list of samples. Nodes and literals are numbered as in
 * the circuit at first; new gates take the numbers of dead ones.
 */
export class Network {
  readonly firstLatch: number;
  readonly firstGate: number;
  /** `width` words a node. */
  readonly values: Int32Array;
  /** The live gates, operands first. */
  gates: number[] = [];
  /** The live latches, as nodes. */
  latches: number[] = [];
  private readonly outputs: number[];
  /** A gate's operands. A latch has its next value on the left. */
  private readonly left: Int32Array;
  private readonly right: Int32Array;
  /** How often live nodes and outputs use each node. */
  private readonly uses: Int32Array;
  /** What `values` would be if one node were flipped. */
  private readonly flipped: Int32Array;
  /** Which nodes read the one last observed, and whether flipping it shows in them. */
  private readonly affected: Uint8Array;
  private unused: number[] = [];

  /** `samples` has the values of the constant, the inputs and the latches. `spare` gates can be added at a time. */
  constructor(
    private readonly circuit: Circuit,
    samples: Int32Array,
    readonly width: number,
    spare: number,
    private readonly monitor: Monitor,
  ) {
    this.firstLatch = 1 + circuit.inputs.length;
    this.firstGate = this.firstLatch + circuit.latches.length;
    const capacity = this.firstGate + circuit.gates.length + spare;
    [this.values, this.flipped] = [new Int32Array(capacity * width), new Int32Array(capacity * width)];
    [this.left, this.right, this.uses] = [0, 1, 2].map(() => new Int32Array(capacity));
    this.affected = new Uint8Array(capacity);
    this.outputs = circuit.outputs.map(({ literal }) => literal);
    this.values.set(samples);
    this.left.set(circuit.latches, this.firstLatch);
    circuit.gates.forEach(([a, b], i) => this.setGate(this.firstGate + i, a, b));
    monitor.tick(10 + Math.ceil((capacity * width) / WORDS_A_UNIT));
    this.collect();
  }

  get size(): number {
    return this.gates.length + this.latches.length;
  }

  /** How many gates can be added before the next replacement. */
  get room(): number {
    return this.unused.length;
  }

  isLive(node: number): boolean {
    return this.uses[node] > 0;
  }

  /** Writes to `care` the samples in which flipping the node shows at an output or a latch other than itself. */
  observe(node: number, care: Int32Array): void {
    const { values, flipped, affected, left, right, width } = this;
    affected.fill(0);
    affected[node] = SHOWS;
    for (let at = node * width, end = at + width; at < end; at++) flipped[at] = ~values[at];
    let work = 2 * this.gates.length;
    for (const gate of this.gates) {
      const a = left[gate];
      const b = right[gate];
      if (gate === node || (affected[gate] = affected[a >> 1] | affected[b >> 1]) !== SHOWS) continue;
      conjoin(
        flipped,
        gate,
        affected[a >> 1] === SHOWS ? flipped : values,
        a,
        affected[b >> 1] === SHOWS ? flipped : values,
        b,
        width,
      );
      let same = gate * width;
      while (same < (gate + 1) * width && flipped[same] === values[same]) same++;
      if (same === (gate + 1) * width) affected[gate] = READS;
      work += width + 4;
    }
    care.fill(0);
    for (const literal of this.outputs) this.addDifference(literal >> 1, care);
    for (const latch of this.latches) if (latch !== node) this.addDifference(left[latch] >> 1, care);
    this.monitor.tick(4 + Math.floor(work / WORDS_A_UNIT));
  }

  /**
   * The nodes that can feed the one last observed without making a loop, less those in `freed`. With `leads`, no
   * output may come to depend on an input.
   */
  divisors(freed: readonly number[], leads: boolean): number[] {
    const { affected, left, right } = this;
    const barred = affected.slice();
    const all: number[] = [];
    if (leads && this.outputs.some((literal) => affected[literal >> 1])) {
      barred.fill(1, 1, this.firstLatch);
      for (const gate of this.gates) barred[gate] |= barred[left[gate] >> 1] | barred[right[gate] >> 1];
    }
    for (const node of freed) barred[node] = 1;
    for (let input = 1; input < this.firstLatch; input++) if (!barred[input] && this.uses[input]) all.push(input);
    for (const latch of this.latches) if (!barred[latch]) all.push(latch);
    for (const gate of this.gates) if (!barred[gate]) all.push(gate);
    return all;
  }

  /** The node, and up to `most` in all of those that nothing else needs, nearest first. */
  freedWith(node: number, most: number): number[] {
    const { uses, left, right } = this;
    const freed = [node];
    const released: number[] = [];
    for (const gone of freed) {
      for (const literal of gone < this.firstGate ? [left[gone]] : [left[gone], right[gone]]) {
        const operand = literal >> 1;
        released.push(operand);
        if (--uses[operand] === 0 && operand >= this.firstLatch && operand !== node && freed.length < most)
          freed.push(operand);
      }
    }
    for (const operand of released) uses[operand]++;
    return freed;
  }

  /** A new gate, unless a live one has these operands. One that reads the node last observed would make a loop. */
  and(a: number, b: number): number {
    const { left, right, affected } = this;
    for (const gate of this.gates) {
      if (affected[gate]) continue;
      if ((left[gate] === a && right[gate] === b) || (left[gate] === b && right[gate] === a)) return 2 * gate;
    }
    const gate = this.unused.pop()!;
    this.setGate(gate, a, b);
    return 2 * gate;
  }

  /** Puts a literal in the place of the node last observed. */
  replace(node: number, literal: number): void {
    const { left, right, outputs, affected, values, width } = this;
    const changed = (old: number): number => (old >> 1 === node ? literal ^ (old & 1) : old);
    let work = 0;
    for (const gate of this.gates) {
      if (!affected[gate] || gate === node) continue;
      conjoin(
        values,
        gate,
        values,
        (left[gate] = changed(left[gate])),
        values,
        (right[gate] = changed(right[gate])),
        width,
      );
      work += width;
    }
    for (const latch of this.latches) left[latch] = changed(left[latch]);
    outputs.forEach((old, i) => (outputs[i] = changed(old)));
    this.monitor.tick(Math.floor(work / WORDS_A_UNIT));
    this.collect();
  }

  finish(): ReturnType<GateBuilder['finish']> {
    const { circuit, left, right } = this;
    const builder = new GateBuilder(circuit.inputs, circuit.latches.length);
    const literals = Int32Array.from(left, (_, node) => (node < this.firstGate ? 2 * node : 0));
    const copyOf = (literal: number): number => literals[literal >> 1] ^ (literal & 1);
    for (const gate of this.gates) literals[gate] = builder.and(copyOf(left[gate]), copyOf(right[gate]));
    this.monitor.tick(10 + 4 * this.size);
    return builder.finish(
      circuit.outputs.map(({ name }, i) => ({ name, literal: copyOf(this.outputs[i]) })),
      circuit.latches.map((_, i) => copyOf(left[this.firstLatch + i])),
    );
  }

  private setGate(gate: number, a: number, b: number): void {
    this.left[gate] = a;
    this.right[gate] = b;
    conjoin(this.values, gate, this.values, a, this.values, b, this.width);
  }

  private addDifference(node: number, care: Int32Array): void {
    if (this.affected[node] !== SHOWS) return;
    const { values, flipped, width } = this;
    for (let word = 0, at = node * width; word < width; word++, at++) care[word] |= values[at] ^ flipped[at];
  }

  /** Finds what the outputs need, by a depth-first search. */
  private collect(): void {
    const { uses, left, right, firstGate } = this;
    const gates: number[] = [];
    const latches: number[] = [];
    const roots = this.outputs.map((literal) => literal >> 1);
    const pending: number[] = [];
    uses.fill(0);
    for (const root of roots) {
      for (pending.push(root); pending.length > 0;) {
        const node = pending.pop()!;
        if (node < 0) gates.push(~node);
        else if (uses[node]++ > 0 || node < this.firstLatch) continue;
        else if (node >= firstGate) pending.push(~node, left[node] >> 1, right[node] >> 1);
        else {
          latches.push(node);
          roots.push(left[node] >> 1);
        }
      }
    }
    this.gates = gates;
    this.latches = latches;
    this.unused = [];
    for (let gate = firstGate; gate < uses.length; gate++) if (uses[gate] === 0) this.unused.push(gate);
    this.monitor.tick(4 + (uses.length >> 1));
  }
}

function conjoin(
  into: Int32Array,
  gate: number,
  first: Int32Array,
  a: number,
  second: Int32Array,
  b: number,
  width: number,
): void {
  const signOfA = -(a & 1);
  const signOfB = -(b & 1);
  for (let at = gate * width, end = at + width, i = (a >> 1) * width, k = (b >> 1) * width; at < end; at++)
    into[at] = (first[i++] ^ signOfA) & (second[k++] ^ signOfB);
}
