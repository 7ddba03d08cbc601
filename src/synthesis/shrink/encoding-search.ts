import { Random } from '../../base/random.js';
import { determinised, type Machine, redirected } from '../machine/machine.js';
import { mergeEquivalent } from '../machine/merge-states.js';
import { sizeOf } from '../circuit/circuit.js';
import type { Draft } from './draft.js';
import { encode } from './encode.js';
import { binaryEncoding, type Codes, type Encoding, oneHotEncoding, plainCodes } from './encodings.js';
import { Features } from './features.js';
import type { Effort } from './logic.js';
import { optimise } from './optimise.js';
import { shuffled } from './shuffled.js';

// Budgets in units of work. VARYING and TRYING_KINDS are for the whole search, the others for one encoding.
const THOROUGH = 15_000;
const CAREFUL = 800_000;
const GIVING_UP = 1_800_000;
const LISTING_FEATURES = 1_000_000;
const VARYING = 80_000;
const TRYING_KINDS = 3_000_000;
const QUICK = { budget: 120_000, patience: 12_000, sweeps: 2 };
const MOST_VARIATIONS = 6;
/** One-hot encoding visits every state for each latch. */
const MOST_ONE_HOT_STATES = 600;
/** No gain is likely from the unfolded machine for a circuit of this size. */
const SMALL = 20;

/**
 * Tries each kind of encoding, and then variations, within budgets. `unfolded` is the machine before its states were
 * merged, which may have blurred its structure.
 */
export function smallestEncoding(machine: Machine, unfolded: Machine): Draft {
  const { monitor } = machine.bdd;
  const start = monitor.work;
  const random = new Random(1);
  const count = machine.states.length;
  let order = [...machine.writes.keys()];
  let best: Draft | undefined;
  const least = (): number => (best ? sizeOf(best.circuit) : Infinity);
  const affordable = (): boolean => monitor.work < start + TRYING_KINDS;

  /** Gives the size that the encoding comes to. */
  function attempt(source: Machine, encoding: (effort: Effort) => Encoding, most = GIVING_UP): number {
    const effort = { thorough: monitor.work + THOROUGH, careful: monitor.work + CAREFUL };
    let draft = monitor.within(most, () => encode(source, encoding(effort), order));
    if (!draft) return Infinity;
    if (sizeOf(draft.circuit) < 3 * least()) draft = optimise(machine, draft, QUICK);
    if (sizeOf(draft.circuit) < least()) best = draft;
    return sizeOf(draft.circuit);
  }
  const withCodes = (source: Machine, codes: Codes, most?: number): number =>
    attempt(source, (effort) => binaryEncoding(source, codes, effort), most);

  /** Gives a function that tries codes of features, blurred by some noise. */
  function byFeatures(source: Machine): (noise: number) => number {
    const decided = mergeEquivalent(redirected(source, (state) => determinised(source, source.states[state])));
    const features = new Features(decided, random, monitor.work + LISTING_FEATURES);
    const sizes = new Map<string, number>();
    return (noise) => {
      const codes = features.codes(noise);
      const key = `${codes.numbers} ${order}`;
      if (!sizes.has(key)) sizes.set(key, withCodes(decided, codes));
      return sizes.get(key)!;
    };
  }

  const withFeatures = count > 2 ? byFeatures(machine) : undefined;
  const featureSize = withFeatures?.(0) ?? Infinity;
  if (unfolded.states.length > count && count > 2 && least() > SMALL && affordable()) byFeatures(unfolded)(0);
  if (count > 2 && count <= MOST_ONE_HOT_STATES && least() > 2 * count)
    attempt(machine, (effort) => oneHotEncoding(machine, effort));
  // The last resort, which never gives up.
  const plain = !best || (least() > count && affordable());
  const plainSize = plain
    ? withCodes(machine, plainCodes([...machine.states.keys()]), best ? GIVING_UP : Infinity)
    : Infinity;

  const variations = Math.min(MOST_VARIATIONS, 2 * (count - 1) + order.length - 1);
  for (let i = 0; i < variations && monitor.work < start + VARYING && least() > 1; i++) {
    order = shuffled(order, random);
    if (withFeatures && (i % 2 === 0 ? featureSize < 2 * plainSize : plainSize > 1.5 * featureSize)) withFeatures(2);
    else {
      const numbers = shuffled([...Array(2 ** (32 - Math.clz32(count - 1))).keys()], random).slice(0, count);
      withCodes(machine, plainCodes(numbers.map((number) => number ^ numbers[0])));
    }
  }
  return best!;
}
