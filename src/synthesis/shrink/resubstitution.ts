import type { Monitor } from '../../base/monitor.js';
import type { Random } from '../../base/random.js';
import { type Network, WORDS_A_UNIT } from './network.js';
import { REWIRING } from './tuning.js';

// The values that a node takes.
const HIGH = 1;
const LOW = 2;
const BOTH = 3;

/** A literal, or an AND that may be negated. */
type Plan = number | { readonly a: Plan; readonly b: Plan; readonly negated: boolean };

const negate = (plan: Plan): Plan => (typeof plan === 'number' ? plan ^ 1 : { ...plan, negated: !plan.negated });

/** A literal that holds in `count` samples of one side and in none of the other. */
interface Piece {
  readonly literal: number;
  readonly side: number;
  readonly count: number;
}

/** Some of the samples, as the words that have any. Few samples tell of a node deep in a large circuit. */
class SampleSet {
  length = 0;
  readonly places: Int32Array;
  readonly words: Int32Array;

  constructor(width: number) {
    this.places = new Int32Array(width);
    this.words = new Int32Array(width);
  }

  add(place: number, word: number): void {
    if (word === 0) return;
    this.places[this.length] = place;
    this.words[this.length++] = word;
  }
}

/** Expresses a node by others that the network has anyway, so that all samples give the same outputs and next state. */
export class Resubstitution {
  private readonly care: Int32Array;
  /** For each depth of the search, the samples in which the plan must be false, and true. */
  private readonly demands: SampleSet[][] = [];
  private divisors: number[] = [];
  private work = 0;

  constructor(
    private readonly network: Network,
    private readonly leads: boolean,
    private readonly random: Random,
    private readonly monitor: Monitor,
  ) {
    this.care = new Int32Array(network.width);
  }

  /**
   * Rewires a gate or a latch so that the network shrinks. Failing that, it may take another form of the same
   * size, from which later steps get further: the larger circuits of `synth` end 18% smaller. Tells whether anything has changed.
   */
  improve(node: number): boolean {
    const { network, care, random } = this;
    const { values, width } = network;
    network.observe(node, care);
    const [off, on] = this.clearedDemands(0);
    for (let place = 0; place < width; place++) {
      on.add(place, care[place] & values[node * width + place]);
      off.add(place, care[place] & ~values[node * width + place]);
    }
    const freed = network.freedWith(node, Infinity);
    let plan = this.planWithout([node], 0);
    if (plan === undefined && freed.length > 1) plan = this.planWithout(freed, freed.length - 1);
    if (plan === undefined) {
      const some = freed.slice(0, 1 + random.below(Math.min(freed.length, 5)));
      plan = this.planWithout(some, some.length);
    }
    this.monitor.tick(4 + Math.floor(this.work / WORDS_A_UNIT));
    this.work = 0;
    if (plan === undefined) return false;
    const literal = this.build(plan);
    if (literal === 2 * node) return false;
    network.replace(node, literal);
    return true;
  }

  private clearedDemands(depth: number): SampleSet[] {
    const sides = (this.demands[depth] ??= [0, 1].map(() => new SampleSet(this.network.width)));
    for (const side of sides) side.length = 0;
    return sides;
  }

  private build(plan: Plan): number {
    return typeof plan === 'number' ? plan : this.network.and(this.build(plan.a), this.build(plan.b)) ^ +plan.negated;
  }

  private planWithout(freed: readonly number[], gates: number): Plan | undefined {
    const divisors = this.network.divisors(freed, this.leads);
    const turn = this.random.below(divisors.length);
    this.divisors = [...divisors.slice(turn), ...divisors.slice(0, turn)];
    this.work += 200 + 8 * divisors.length;
    return this.search(0, Math.min(gates, REWIRING.mostGates, this.network.room));
  }

  /** Covers part of one side with a piece, and the rest with a smaller plan. */
  private search(depth: number, gates: number): Plan | undefined {
    const sides = this.demands[depth];
    const [off, on] = sides;
    if (on.length === 0 || off.length === 0) return on.length === 0 ? 0 : 1;
    const pieces: Piece[] = [];
    for (const node of this.divisors) {
      const literal = 2 * node;
      const whereOn = this.valuesOn(node, on);
      if (gates === 0 && whereOn === BOTH) continue;
      const whereOff = this.valuesOn(node, off);
      if ((whereOn & whereOff) === 0) return whereOn === HIGH ? literal : literal + 1;
      if (gates === 0 || (whereOn | whereOff) !== BOTH) continue;
      for (let value = HIGH; value <= LOW; value++) {
        if (whereOn & whereOff & value) continue;
        const [chosen, side] = [literal + value - HIGH, whereOn & value ? 1 : 0];
        pieces.push({ literal: chosen, side, count: this.count(chosen, sides[side]) });
      }
    }
    if (gates === 0) return undefined;
    pieces.sort((a, b) => b.count - a.count);
    const pair = this.coveringPair(pieces, sides);
    if (pair !== undefined || gates === 1 || pieces.length === 0) return pair;
    return this.around(pieces[0], depth, gates - 1);
  }

  private around({ literal, side }: Piece, depth: number, gates: number): Plan | undefined {
    const { values, width } = this.network;
    this.clearedDemands(depth + 1).forEach((rest, which) => {
      const { places, words, length } = this.demands[depth][which];
      for (let i = 0; i < length; i++) {
        const place = places[i];
        rest.add(place, words[i] & ~(values[(literal >> 1) * width + place] ^ -(literal & 1)));
      }
    });
    const plan = this.search(depth + 1, gates);
    if (plan === undefined) return undefined;
    return { a: literal ^ 1, b: side === 1 ? negate(plan) : plan, negated: side === 1 };
  }

  private coveringPair(pieces: readonly Piece[], sides: readonly SampleSet[]): Plan | undefined {
    if (pieces.length < 2) return undefined;
    const totals = sides.map((samples) => this.count(1, samples));
    const found: Plan[] = [];
    for (let i = 0; i < pieces.length && found.length < 8; i++) {
      const { literal, side, count } = pieces[i];
      for (let k = i + 1; k < pieces.length && count + pieces[k].count >= totals[side]; k++) {
        if (pieces[k].side === side && !this.bothMeet(literal ^ 1, pieces[k].literal ^ 1, sides[side]))
          found.push({ a: literal ^ 1, b: pieces[k].literal ^ 1, negated: side === 1 });
      }
    }
    return found[this.random.below(found.length)];
  }

  private valuesOn(node: number, { places, words, length }: SampleSet): number {
    const { values, width } = this.network;
    let found = 0;
    let i = 0;
    for (; i < length && found !== BOTH; i++) {
      const high = words[i] & values[node * width + places[i]];
      found |= (high !== 0 ? HIGH : 0) | (high !== words[i] ? LOW : 0);
    }
    this.work += 6 + 2 * i;
    return found;
  }

  /** Whether both literals hold in one of the samples. */
  private bothMeet(a: number, b: number, { places, words, length }: SampleSet): boolean {
    const { values, width } = this.network;
    const first = (a >> 1) * width;
    const second = (b >> 1) * width;
    let i = 0;
    while (
      i < length &&
      (words[i] & (values[first + places[i]] ^ -(a & 1)) & (values[second + places[i]] ^ -(b & 1))) === 0
    )
      i++;
    this.work += 6 + 2 * i;
    return i < length;
  }

  private count(literal: number, { places, words, length }: SampleSet): number {
    const { values, width } = this.network;
    let count = 0;
    for (let i = 0, row = (literal >> 1) * width; i < length; i++) {
      let bits = words[i] & (values[row + places[i]] ^ -(literal & 1));
      bits -= (bits >>> 1) & 0x55555555;
      bits = (bits & 0x33333333) + ((bits >>> 2) & 0x33333333);
      count += Math.imul((bits + (bits >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
    }
    this.work += 30 + 3 * length;
    return count;
  }
}
