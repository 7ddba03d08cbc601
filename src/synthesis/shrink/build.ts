import type { Circuit } from '../circuit/circuit.js';
import type { ParityAutomaton } from '../machine/inclusion.js';
import type { Machine } from '../machine/machine.js';
import { mergeCompatible, mergeEquivalent } from '../machine/merge-states.js';
import { smallestEncoding } from './encoding-search.js';
import { optimise } from './optimise.js';
import { prune } from './prune.js';
import { FULL_REWIRING, MERGING_WORK } from './tuning.js';

/** A small circuit for a machine. With a `specification`, it may also do what that allows and the machine does not. */
export function buildCircuit(permissive: Machine, specification?: ParityAutomaton): Circuit {
  const unmerged = mergeEquivalent(permissive);
  // Merging compatible states saves 31% of the work on the smaller machines of `synth`.
  const machine = mergeEquivalent(mergeCompatible(unmerged, MERGING_WORK));
  const rewired = optimise(machine, smallestEncoding(machine, unmerged), FULL_REWIRING);
  const pruned = specification ? prune(machine, rewired, specification) : rewired;
  return (pruned === rewired ? rewired : optimise(machine, pruned, FULL_REWIRING)).circuit;
}
