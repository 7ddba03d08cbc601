import type { Random } from '../../base/random.js';
import { type Bdd, FALSE, TRUE } from '../../bdd/bdd.js';
import type { Pins } from '../machine/machine.js';
import { REWIRING } from './tuning.js';

/** Pairs of a state and a value of the inputs, on which circuits are simulated 32 at a time. */
export class Samples {
  /** They are all there are, so what holds on them is proved. */
  readonly complete: boolean;
  private readonly states: number[] = [];
  /** For each input, its value in each sample, 32 to a word. */
  private readonly inputs: number[][];
  private readonly indices: Map<number, number>;

  /** Only the inputs in `used` vary in a complete list. Any other list starts empty. */
  constructor(
    private readonly pins: Pins,
    stateCount: number,
    used: readonly number[],
    private readonly random: Random,
  ) {
    this.inputs = pins.reads.map(() => []);
    this.indices = new Map(pins.reads.map(({ level }, i) => [level, i]));
    this.complete = stateCount * 2 ** used.length <= REWIRING.mostCompleteSamples;
    const values = new Uint8Array(pins.reads.length);
    for (let state = 0; this.complete && state < stateCount; state++) {
      for (let letter = 0; letter < 2 ** used.length; letter++) {
        for (let bit = 0; bit < used.length; bit++) values[used[bit]] = (letter >> bit) & 1;
        this.add(state, values);
      }
    }
  }

  get width(): number {
    return (this.states.length + 31) >> 5;
  }

  /** Adds a letter on which `f` holds, and `neighbours` that differ from it in one input. Rare letters matter most. */
  addWitness(state: number, f: Bdd, neighbours: number): void {
    const {
      random,
      pins: { bdd },
    } = this;
    const values = new Uint8Array(this.inputs.length);
    const share = [1, 4, 7][random.below(3)];
    for (let input = 0; input < values.length; input++) values[input] = +(random.below(8) < share);
    while (f > TRUE) {
      const level = bdd.level(f);
      const [index, low, high] = [this.indices.get(level)!, bdd.low(f, level), bdd.high(f, level)];
      if (low === FALSE || high === FALSE) values[index] = low === FALSE ? 1 : 0;
      else if (low === TRUE || high === TRUE)
        values[index] = +(random.below(1 + (values.length >> 1)) > 0) ^ +(high === TRUE);
      f = values[index] ? high : low;
    }
    this.add(state, values);
    for (let i = 0; i < neighbours; i++) {
      const index = random.below(values.length);
      values[index] ^= 1;
      this.add(state, values);
      values[index] ^= 1;
    }
  }

  /** The words of the constant, the inputs and the latches. The last word is filled up with the first sample. */
  words(latchValues: readonly string[]): Int32Array {
    const { width, states, inputs } = this;
    const latchCount = latchValues[0].length;
    const words = new Int32Array((1 + inputs.length + latchCount) * width);
    inputs.forEach((row, input) => words.set(row, (1 + input) * width));
    states.forEach((state, sample) => {
      const digits = latchValues[state];
      for (let latch = digits.indexOf('1'); latch >= 0; latch = digits.indexOf('1', latch + 1))
        words[(1 + inputs.length + latch) * width + (sample >> 5)] |= 1 << sample;
    });
    for (let row = 0; row < words.length && states.length % 32 > 0; row += width)
      if (words[row] & 1) words[row + width - 1] |= -1 << states.length;
    this.pins.bdd.monitor.tick((states.length * (2 + latchCount)) >> 4);
    return words;
  }

  private add(state: number, values: Uint8Array): void {
    const sample = this.states.push(state) - 1;
    const { inputs } = this;
    for (let input = 0; input < inputs.length; input++) {
      if (sample % 32 === 0) inputs[input].push(0);
      inputs[input][sample >> 5] |= values[input] << sample;
    }
    this.pins.bdd.monitor.tick(1 + (inputs.length >> 2));
  }
}
