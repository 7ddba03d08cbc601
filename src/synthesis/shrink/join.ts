import type { Certificate } from '../circuit/certificate.js';
import type { Circuit } from '../circuit/circuit.js';
import { GateBuilder } from '../circuit/gate-builder.js';
import type { Problem } from '../spec/ltl.js';

/** A verdict with the winner's circuits, which write different signals. It is plain data, and can pass between threads. */
export interface Pieces {
  readonly realizable: boolean;
  readonly circuits: readonly Circuit[];
  /** A signal of the winner's that none of them writes is constant: true if this says so. */
  readonly fixed: ReadonlyMap<string, boolean>;
  /** Where there is one circuit, for GR(1). */
  readonly certificate?: Certificate;
}

/** One circuit for all pieces. */
export function winnersCircuit(problem: Problem, { realizable, circuits, fixed }: Pieces): Circuit {
  const [inputs, outputs] = realizable ? [problem.inputs, problem.outputs] : [problem.outputs, problem.inputs];
  return sideBySide(circuits, inputs, outputs, fixed);
}

/** Each reads only `inputs`. Where two write one output, the later one counts. */
export function sideBySide(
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
