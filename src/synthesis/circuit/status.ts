// The outputs by which a shield reports. No name in a specification has a line break.
import type { Circuit } from './circuit.js';
import { GateBuilder } from './gate-builder.js';

/** True in a step from which the guarantees cannot be kept. */
export const UNSAFE = '\nunsafe';

/** True in a step that breaks an assumption on this line. */
export const brokenOn = (line: number): string => `\nbroken ${line}`;

export const isStatus = (name: string): boolean => /^\n(unsafe|broken)/.test(name);

/** As literals of a circuit. */
export interface Status {
  readonly safe: number;
  /** In the order of the lines. */
  readonly broken: readonly { readonly line: number; readonly literal: number }[];
  readonly anyBroken: number;
}

const ANY_BROKEN = '\nbroken';

/** With the outputs of observers that read its pins. Of several with one name, any may make it true. */
export function withStatus(circuit: Circuit, observers: readonly Circuit[]): Circuit {
  const latches: number[] = [];
  const gates = new GateBuilder(
    circuit.inputs,
    [circuit, ...observers].reduce((sum, part) => sum + part.latches.length, 0),
  );
  const pins = new Map(circuit.inputs.map((name, i) => [name, gates.input(i)]));
  const outputs = new Map([[UNSAFE, 0]]);
  for (const part of [circuit, ...observers]) {
    const copyOf = gates.include(
      part,
      part.inputs.map((name) => pins.get(name) ?? outputs.get(name)!),
      part.latches.map((_, i) => gates.latch(latches.length + i)),
    );
    for (const literal of part.latches) latches.push(copyOf(literal));
    for (const { name, literal } of part.outputs) outputs.set(name, gates.or(outputs.get(name) ?? 0, copyOf(literal)));
  }
  const all = Array.from(outputs, ([name, literal]) => ({ name, literal }));
  const any = gates.orAll(all.flatMap(({ name, literal }) => (name.startsWith(ANY_BROKEN) ? [literal] : [])));
  return gates.finish([...all, { name: ANY_BROKEN, literal: any }], latches).circuit;
}

/** Undefined unless the circuit has those outputs. */
export function statusOf({ outputs }: Circuit): Status | undefined {
  const literals = new Map(outputs.map(({ name, literal }) => [name, literal]));
  if (!literals.has(UNSAFE)) return undefined;
  const broken = outputs.flatMap(({ name, literal }) =>
    name.startsWith(`${ANY_BROKEN} `) ? [{ line: Number(name.split(' ')[1]), literal }] : [],
  );
  return {
    safe: literals.get(UNSAFE)! ^ 1,
    broken: broken.sort((a, b) => a.line - b.line),
    anyBroken: literals.get(ANY_BROKEN)!,
  };
}
