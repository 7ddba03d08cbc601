import { InputError } from '../../base/errors.js';

/**
 * An and-inverter graph, numbered as in AIGER. Variable 0 is false; the inputs, the latches and the gates follow in
 * that order. A literal is twice a variable, plus one if it is negated.
 */
export interface Circuit {
  /** The name of each input. */
  readonly inputs: readonly string[];
  /** For each latch, the literal that it takes on in the next step. Latches start false. */
  readonly latches: readonly number[];
  /** For each AND gate, two literals of earlier variables. */
  readonly gates: readonly (readonly [number, number])[];
  readonly outputs: readonly { readonly name: string; readonly literal: number }[];
  /** Of a shield: the same circuit with further outputs, by which generated code reports broken assumptions. */
  readonly reporting?: Circuit;
}

export function sizeOf({ latches, gates }: Circuit): number {
  return latches.length + gates.length;
}

export function checkWellFormed(circuit: Circuit): void {
  if (![circuit?.inputs, circuit?.latches, circuit?.gates, circuit?.outputs].every(Array.isArray)) {
    throw new InputError('expected a Circuit; an unrealizable specification has no controller');
  }
  const { inputs, latches, gates, outputs } = circuit;
  const firstGate = 1 + inputs.length + latches.length;
  const check = (literal: number, variables: number, where: string): void => {
    if (Number.isInteger(literal) && literal >= 0 && literal < 2 * variables) return;
    throw new InputError(`${where} of the circuit uses the literal ${String(literal)}, which is not defined there`);
  };
  gates.forEach((gate, i) => [gate[0], gate[1]].forEach((literal) => check(literal, firstGate + i, `gate ${i}`)));
  latches.forEach((literal, i) => check(literal, firstGate + gates.length, `latch ${i}`));
  outputs.forEach(({ literal }, i) => check(literal, firstGate + gates.length, `output ${i}`));
}
