import type { Monitor } from '../../base/monitor.js';
import type { Circuit } from './circuit.js';

export class Simulation {
  /** A digit for each latch. */
  state: string;
  private readonly values: Uint8Array;

  constructor(
    private readonly circuit: Circuit,
    private readonly monitor: Monitor,
  ) {
    this.state = '0'.repeat(circuit.latches.length);
    this.values = new Uint8Array(1 + circuit.inputs.length + circuit.latches.length + circuit.gates.length);
  }

  /** Returns a digit for each input and each output. */
  step(inputs: readonly boolean[]): string {
    const { circuit, values } = this;
    const valueOf = (literal: number): number => values[literal >> 1] ^ (literal & 1);
    let at = 1;
    for (const value of [...inputs, ...this.state]) values[at++] = Number(value);
    for (const [a, b] of circuit.gates) values[at++] = valueOf(a) & valueOf(b);
    this.monitor.tick(at);
    this.state = circuit.latches.map(valueOf).join('');
    return [...inputs.map(Number), ...circuit.outputs.map(({ literal }) => valueOf(literal))].join('');
  }
}
