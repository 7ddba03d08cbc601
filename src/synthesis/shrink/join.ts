import type { Monitor } from '../../base/monitor.js';
import { Behaviour, pinsOfCircuit } from '../machine/behaviour.js';
import { type Circuit, sizeOf } from '../circuit/circuit.js';
import { GateBuilder } from '../circuit/gate-builder.js';
import { optimise } from './optimise.js';

/** The parts' states multiply; past this much work on them, the parts stay as they are. */
const UNFOLDING = 60_000;
const SHARING = { budget: 400_000, patience: 60_000, sweeps: 8 };
/** Operations on diagrams recurse once a pin. */
const MOST_PINS = 1000;

/**
 * One circuit for several that write different outputs, with the latches and gates that they can share. An output
 * that none of them writes is constant: true if `fixed` says so. With `leads`, no output may depend on an input.
 */
export function joinCircuits(
  circuits: readonly Circuit[],
  inputs: readonly string[],
  outputs: readonly string[],
  fixed: ReadonlyMap<string, boolean>,
  leads: boolean,
  monitor: Monitor,
): Circuit {
  const circuit = sideBySide(circuits, inputs, outputs, fixed);
  if (circuits.filter((part) => sizeOf(part) > 0).length < 2 || inputs.length + outputs.length > MOST_PINS)
    return circuit;
  const pins = pinsOfCircuit(circuit, leads, monitor);
  const behaviour = new Behaviour(pins, circuit);
  const unfolded = monitor.within(UNFOLDING, () => behaviour.machine());
  return unfolded ? optimise(pins, { circuit, states: behaviour.states }, SHARING).circuit : circuit;
}

function sideBySide(
  circuits: readonly Circuit[],
  inputs: readonly string[],
  outputs: readonly string[],
  fixed: ReadonlyMap<string, boolean>,
): Circuit {
  const gates = new GateBuilder(
    inputs,
    circuits.reduce((sum, { latches }) => sum + latches.length, 0),
  );
  const pins = new Map(inputs.map((name, i) => [name, gates.input(i)]));
  const latches: number[] = [];
  for (const circuit of circuits) {
    const copyOf = gates.include(
      circuit,
      circuit.inputs.map((name) => pins.get(name)!),
      circuit.latches.map((_, i) => gates.latch(latches.length + i)),
    );
    for (const literal of circuit.latches) latches.push(copyOf(literal));
    for (const { name, literal } of circuit.outputs) pins.set(name, copyOf(literal));
  }
  return gates.finish(
    outputs.map((name) => ({ name, literal: pins.get(name) ?? (fixed.get(name) ? 1 : 0) })),
    latches,
  ).circuit;
}
