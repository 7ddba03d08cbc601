// A circuit's reset pin, which is no signal of its specification.
import { InputError } from '../../base/errors.js';
import { quoted } from '../../formats/printable.js';
import { suggestion } from '../../formats/source-text.js';
import type { Candidate } from '../circuit/candidate.js';
import { GateBuilder } from '../circuit/gate-builder.js';

const DURING_RESET = ' during the reset';

/** Whether a free choice of a circuit is a latch's, and no input's while it is reset. */
export const isStartValue = (choice: string): boolean => !choice.endsWith(DURING_RESET);

export const isResetName = (name: string): boolean =>
  /rst|reset|^cl(ea)?r/i.test(name) && !/(fi|bu|wo)rst|preset/i.test(name);

export function resetAdvice(freePins: readonly string[]): string | undefined {
  const pin = freePins.find(isResetName);
  if (pin === undefined) return undefined;
  const [high, low] = [/^\w+$/.test(pin) ? pin : quoted(pin), quoted(`!${pin}`)];
  return `${quoted(pin)} may change in any step; if it is a reset, add --reset ${high}, or --reset ${low} if it is active low`;
}

/**
 * The circuit without that pin. It starts where one step leaves it in which the pin is active, and the other inputs
 * are anything. `given` is the pin's name, with a `!` before it if it is active low.
 */
export function afterReset(
  candidate: Candidate,
  given: string,
  signals: { readonly inputs: readonly string[]; readonly outputs: readonly string[] },
): Candidate {
  const { circuit, choices = 0 } = candidate;
  const pins = circuit.inputs.slice(0, circuit.inputs.length - choices);
  const name = pins.includes(given) ? given : given.replace(/^!/, '');
  const [at, active] = [pins.indexOf(name), +(name === given)];
  if (at < 0)
    throw new InputError(`--reset names ${quoted(name)}, which is no input of the circuit${suggestion(name, pins)}`);
  if ([...signals.inputs, ...signals.outputs].includes(name))
    throw new InputError(
      `--reset names ${quoted(name)}, but that is a signal of the specification, which says what it does`,
    );

  const early = [...pins.keys()].filter((pin) => pin !== at);
  const inputs = [
    ...circuit.inputs.toSpliced(at, 1),
    ...early.map((pin) => (pins[pin] || `input ${pin}`) + DURING_RESET),
  ];
  const gates = new GateBuilder(inputs, circuit.latches.length + 1);
  const hasStarted = gates.latch(circuit.latches.length);
  const inRun = circuit.inputs.map((_, pin) => (pin === at ? active ^ 1 : gates.input(pin - +(pin > at))));
  const before = inRun.with(at, active);
  early.forEach((pin, i) => (before[pin] = gates.input(circuit.inputs.length - 1 + i)));
  const first = circuit.latches.map(
    gates.include(
      circuit,
      before,
      circuit.latches.map(() => 0),
    ),
  );
  const state = first.map((value, i) =>
    value === 0 ? gates.latch(i) : gates.choose(hasStarted, gates.latch(i), value),
  );
  const copyOf = gates.include(circuit, inRun, state);
  const outputs = circuit.outputs.map((output) => ({ name: output.name, literal: copyOf(output.literal) }));
  const made = gates.finish(outputs, [...circuit.latches.map(copyOf), 1]).circuit;
  return { ...candidate, circuit: made, choices: choices + early.length };
}
