import { InputError } from '../../base/errors.js';
import { Monitor } from '../../base/monitor.js';
import { quoted } from '../../formats/printable.js';
import { checkWellFormed, type Circuit } from '../circuit/circuit.js';
import { Simulation } from '../circuit/simulation.js';
import { nested, portsOf } from '../spec/ports.js';
import { decoded, encoded, valuesText, type Variable } from '../spec/signals.js';
import type { Specification } from '../spec/specification.js';

/** Of a variable of Spectra. A value of an enumeration is its name. */
export type SignalValue = boolean | number | string | readonly SignalValue[];

export interface RunningCircuit<Value = boolean> {
  /** Reads a value for each input, returns this step's outputs, and moves on. */
  step(inputs: Readonly<Record<string, Value>>): Record<string, Value>;
  /** Goes back to before the first step. */
  reset(): void;
}

/** With the `specification` that it was built for, it steps with that one's own values. */
export function runCircuit(circuit: Circuit, options: { specification: Specification }): RunningCircuit<SignalValue>;
export function runCircuit(circuit: Circuit): RunningCircuit;
export function runCircuit(given: Circuit, options?: { specification: Specification }): RunningCircuit<SignalValue> {
  checkWellFormed(given);
  const { circuit, inputs, outputs } = portsOf(given, options?.specification);
  const start = (): Simulation => new Simulation(circuit, new Monitor());
  let simulation = start();
  return {
    step(values) {
      const bits = new Map(inputs.flatMap((variable) => bitsFor(variable, values?.[variable.name])));
      const digits = simulation.step(circuit.inputs.map((name) => bits.get(name)!)).slice(circuit.inputs.length);
      circuit.outputs.forEach(({ name }, i) => bits.set(name, digits[i] === '1'));
      const valueOf = (variable: Variable): SignalValue =>
        nested<SignalValue>(
          variable,
          (element) =>
            decoded(
              element.type,
              element.bits.map((bit) => bits.get(bit)!),
            ),
          (items) => items,
        );
      return Object.fromEntries(outputs.map((variable) => [variable.name, valueOf(variable)]));
    },
    reset: () => void (simulation = start()),
  };
}

function bitsFor({ name, dimensions, elements }: Variable, value: unknown): [string, boolean][] {
  let values = [value];
  for (const length of dimensions) {
    if (!values.every((list) => Array.isArray(list) && list.length === length))
      throw new InputError(`the input ${quoted(name)} must be an array of ${dimensions.join(' by ')}`);
    values = values.flatMap((list) => Array.from(list as unknown[]));
  }
  return elements.flatMap((element, i) => {
    const bits = encoded(element, values[i]);
    if (!bits) throw new InputError(`the input ${quoted(element.name)} must be ${valuesText(element.type)}`);
    return element.bits.map((bit, k): [string, boolean] => [bit, bits[k]]);
  });
}
