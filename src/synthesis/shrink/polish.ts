import type { Monitor } from '../../base/monitor.js';
import { type Circuit, sizeOf } from '../circuit/circuit.js';
import { Behaviour, pinsOfCircuit } from '../machine/behaviour.js';
import { mergeEquivalent } from '../machine/merge-states.js';
import { buildCircuit } from './build.js';
import { optimise } from './optimise.js';

/** Past this much work on its states, a circuit stays as it is. */
const UNFOLDING = 150_000;
const REWIRING = { budget: 1_000_000, patience: 50_000, sweeps: 8 };
/** Operations on diagrams recurse once a pin. */
const MOST_PINS = 1000;

/** A circuit with the same behaviour, and smaller if it has few enough states to list. With `leads`, no output may read an input. */
export function polished(circuit: Circuit, leads: boolean, monitor: Monitor): Circuit {
  if (sizeOf(circuit) < 2 || circuit.inputs.length + circuit.outputs.length > MOST_PINS) return circuit;
  const pins = pinsOfCircuit(circuit, leads, monitor);
  const behaviour = new Behaviour(pins, circuit);
  const machine = monitor.within(UNFOLDING, () => behaviour.machine());
  if (!machine) return circuit;
  const rewired = optimise(pins, { circuit, states: behaviour.states }, REWIRING).circuit;
  // Latches that follow the formula are hard to beat, unless far fewer states will do.
  const minimal = mergeEquivalent(machine);
  const rebuilt =
    minimal.states.length < Math.min(sizeOf(rewired) / 3, 2 ** (rewired.latches.length - 1) + 1)
      ? buildCircuit(minimal)
      : rewired;
  return sizeOf(rebuilt) < sizeOf(rewired) ? rebuilt : rewired;
}
