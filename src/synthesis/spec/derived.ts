// Outputs that a specification leaves no choice in, such as a monitor. A circuit need have no pin for them.
import type { Circuit } from '../circuit/circuit.js';
import { GateBuilder } from '../circuit/gate-builder.js';
import { type Formula, signalsOf } from './formula.js';
import { type Algebra, stepFunctions } from './step-functions.js';

export interface Derived {
  /** Of the other signals in the first step. */
  readonly first: Formula;
  /** Of the signals of a step, and of others in the next. */
  readonly next: Formula;
}

/** Each reads only earlier ones in its own step. */
export type Derivation = ReadonlyMap<string, Derived>;

/** With gates for those signals, which become further outputs, or take the place of inputs. */
export function withDerived(circuit: Circuit, derived: Derivation, asOutputs: boolean): Circuit {
  if (derived.size === 0) return circuit;
  const recalled = [...new Set([...derived.values()].flatMap(({ next }) => signalsOf(next)))];
  const inputs = circuit.inputs.filter((name) => !derived.has(name));
  const { length } = circuit.latches;
  const gates = new GateBuilder(inputs, length + recalled.length + 1);
  const hasStarted = gates.latch(length + recalled.length);
  const before = new Map(recalled.map((name, i) => [name, gates.latch(length + i)]));
  const now = new Map(inputs.map((name, i) => [name, gates.input(i)]));
  const latches = circuit.latches.map((_, i) => gates.latch(i));
  const copy = (): ((literal: number) => number) =>
    gates.include(
      circuit,
      circuit.inputs.map((name) => now.get(name) ?? 0),
      latches,
    );
  // A circuit that reads derived signals is the environment's, whose outputs read no input.
  const early = copy();
  const outputs = circuit.outputs.map(({ name, literal }) => ({ name, literal: early(literal) }));
  for (const { name, literal } of outputs) now.set(name, literal);
  const algebra: Algebra<number> = {
    constant: Number,
    not: (literal) => literal ^ 1,
    and: (literals) => gates.andAll(literals),
    iff: (a, b) => gates.choose(a, b, b ^ 1),
  };
  const atFirst = stepFunctions(algebra, (name) => now.get(name)!);
  const atNext = stepFunctions(algebra, (name, isNext) => (isNext ? now : before).get(name)!);
  for (const [name, { first, next }] of derived) now.set(name, gates.choose(hasStarted, atNext(next), atFirst(first)));
  if (asOutputs) for (const name of derived.keys()) outputs.push({ name, literal: now.get(name)! });
  return gates.finish(outputs, [...circuit.latches.map(copy()), ...recalled.map((name) => now.get(name)!), 1]).circuit;
}

/** As its users get it. */
export function withoutDerived({ reporting, ...circuit }: Circuit, derived: Derivation): Circuit {
  const pins = withOutputs(circuit, (name) => !derived.has(name));
  return reporting ? { ...pins, reporting: withoutDerived(reporting, derived) } : pins;
}

/** With only the outputs that are wanted, and what they need. */
export function withOutputs(circuit: Circuit, isWanted: (name: string) => boolean): Circuit {
  const outputs = circuit.outputs.filter(({ name }) => isWanted(name));
  if (outputs.length === circuit.outputs.length) return circuit;
  const gates = new GateBuilder(circuit.inputs, circuit.latches.length);
  const copyOf = gates.copy(circuit);
  return gates.finish(
    outputs.map(({ name, literal }) => ({ name, literal: copyOf(literal) })),
    circuit.latches.map(copyOf),
  ).circuit;
}
