import type { Monitor } from '../../base/monitor.js';
import { type Circuit, sizeOf } from '../circuit/circuit.js';
import { Behaviour, pinsOfCircuit } from '../machine/behaviour.js';
import { optimise } from './optimise.js';
import { SYMBOLIC_REWIRING, UNFOLDING_WORK } from './tuning.js';

/** Operations on diagrams recurse once a pin. */
const MOST_PINS = 1000;

/**
 * A circuit with the same behaviour, and smaller if it has few enough states to list. With `leads`, no output may read an
 * input. It gains 5% on the competition's families with small parameters.
 */
export function polished(circuit: Circuit, leads: boolean, monitor: Monitor): Circuit {
  if (sizeOf(circuit) < 2 || circuit.inputs.length + circuit.outputs.length > MOST_PINS) return circuit;
  const pins = pinsOfCircuit(circuit, leads, monitor);
  const behaviour = new Behaviour(pins, circuit);
  if (!monitor.within(UNFOLDING_WORK, () => behaviour.machine())) return circuit;
  return optimise(pins, { circuit, states: behaviour.states }, SYMBOLIC_REWIRING).circuit;
}
