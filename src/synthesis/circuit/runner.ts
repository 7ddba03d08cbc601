import { InputError } from '../../base/errors.js';
import { Monitor } from '../../base/monitor.js';
import { quoted } from '../../formats/printable.js';
import { checkWellFormed, type Circuit } from './circuit.js';
import { Simulation } from './simulation.js';

export interface RunningCircuit {
  /** Reads a value for each input, returns this step's outputs, and moves on. */
  step(inputs: Readonly<Record<string, boolean>>): Record<string, boolean>;
  /** Goes back to before the first step. */
  reset(): void;
}

export function runCircuit(circuit: Circuit): RunningCircuit {
  checkWellFormed(circuit);
  const start = (): Simulation => new Simulation(circuit, new Monitor());
  let simulation = start();
  return {
    step(inputs) {
      const values = circuit.inputs.map((name) => {
        const value: unknown = inputs?.[name];
        if (typeof value === 'boolean' || value === 0 || value === 1) return Boolean(value);
        throw new InputError(`the input ${quoted(name)} must be true or false`);
      });
      const digits = simulation.step(values).slice(values.length);
      return Object.fromEntries(circuit.outputs.map(({ name }, i) => [name, digits[i] === '1']));
    },
    reset: () => void (simulation = start()),
  };
}
