import type { Machine } from '../machine/machine.js';
import { mergeCompatible, mergeEquivalent } from '../machine/merge-states.js';
import type { ParityAutomaton } from '../machine/inclusion.js';
import { takeTurns } from './take-turns.js';
import { Behaviour } from '../machine/behaviour.js';
import { type Circuit, sizeOf } from '../circuit/circuit.js';
import { smallestEncoding } from './encoding-search.js';
import { optimise } from './optimise.js';
import { prune } from './prune.js';

// Budgets in units of work, so that equal input gives an equal circuit.
const MERGING = 1_000_000;
const TAKING_TURNS = 1_500_000;
const PRUNING = 70_000;
const MOST_PRUNINGS = 3;
const POLISH = { budget: 2_500_000, patience: 50_000, sweeps: 12 };

/** A small circuit for a machine. With `specification`, it may also do what they allow and the machine does not. */
export function buildCircuit(permissive: Machine, specification?: ParityAutomaton): Circuit {
  const merged = mergeEquivalent(permissive);
  const machine = mergeEquivalent(mergeCompatible(merged, MERGING));
  const blind =
    specification && machine.states.length > 2 ? takeTurns(machine, specification, TAKING_TURNS) : undefined;
  const start = blind && blind.states.length <= machine.states.length ? blind : machine;
  let best = optimise(machine, smallestEncoding(start, start === machine ? merged : start), POLISH);
  for (let round = 0, fewest = start.states.length; specification && round < MOST_PRUNINGS; round++) {
    const pruned = prune(machine, best, specification, PRUNING);
    if (pruned === best) break;
    best = pruned;
    const minimal = mergeEquivalent(new Behaviour(machine, best.circuit).machine());
    if (minimal.states.length < fewest) {
      fewest = minimal.states.length;
      const fresh = smallestEncoding(minimal, minimal);
      if (sizeOf(fresh.circuit) < sizeOf(best.circuit)) best = fresh;
    }
    best = optimise(machine, best, POLISH);
  }
  return best.circuit;
}
