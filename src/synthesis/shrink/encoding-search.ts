import { sizeOf } from '../circuit/circuit.js';
import { determinised, type Machine, redirected } from '../machine/machine.js';
import { mergeEquivalent } from '../machine/merge-states.js';
import type { Draft } from './draft.js';
import { encode } from './encode.js';
import { binaryEncoding, type Encoding, plainCodes } from './encodings.js';
import { Features } from './features.js';
import { optimise } from './optimise.js';
import { BRIEF_REWIRING, ENCODING, FEATURES } from './tuning.js';

/** Tries codes of features, and then the states' own numbers. `unmerged` is the machine before compatible states were merged. */
export function smallestEncoding(machine: Machine, unmerged: Machine): Draft {
  const { monitor } = machine.bdd;
  const limit = monitor.work + ENCODING.workForAll;
  const count = machine.states.length;
  let best: Draft | undefined;
  const least = (): number => (best ? sizeOf(best.circuit) : Infinity);

  function attempt(source: Machine, encoding: Encoding, budget: number = ENCODING.workForOne): void {
    let draft = monitor.within(budget, () => encode(source, encoding));
    if (!draft) return;
    // Comparing after some rewiring makes the larger circuits of `competition` 6% smaller.
    if (sizeOf(draft.circuit) < ENCODING.hopelessFactor * least()) draft = optimise(machine, draft, BRIEF_REWIRING);
    if (sizeOf(draft.circuit) < least()) best = draft;
  }

  function attemptFeatures(given: Machine): void {
    const source = mergeEquivalent(redirected(given, (state) => determinised(given, given.states[state])));
    attempt(source, binaryEncoding(source, new Features(source, monitor.work + FEATURES.listingWork).codes()));
  }

  if (count > 2) attemptFeatures(machine);
  // Merging may have blurred the structure. This makes one of the largest circuits of `synth` 26% smaller.
  if (count > 2 && unmerged.states.length > count && least() > ENCODING.largeSize && monitor.work < limit)
    attemptFeatures(unmerged);
  // The last resort, which never gives up.
  if (!best || (least() > count && monitor.work < limit))
    attempt(machine, binaryEncoding(machine, plainCodes(count)), best ? ENCODING.workForOne : Infinity);
  return best!;
}
