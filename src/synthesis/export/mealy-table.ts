import { InputError } from '../../base/errors.js';
import type { Monitor } from '../../base/monitor.js';
import { Automaton, dataOfAutomaton } from '../spec/automaton.js';
import type { Bdd } from '../../bdd/bdd.js';
import { type Pin, type Pins, spreadPins } from '../machine/machine.js';
import type { Specification } from '../spec/specification.js';
import { Behaviour, pinsOfCircuit } from '../machine/behaviour.js';
import { checkWellFormed, type Circuit } from '../circuit/circuit.js';
import { wishFor } from '../circuit/wishes.js';

/** A circuit's states and transitions, listed. */
export interface MealyTable extends Pins {
  /** All pins, in the specification's order. */
  readonly signals: readonly Pin[];
  /** For each state, the letters that lead to each next one. */
  readonly states: readonly ReadonlyMap<number, Bdd>[];
}

export interface MealyLimits {
  readonly states: number;
  readonly transitions: number;
  /** One state may have too many transitions even to count them. */
  readonly work: number;
}

/** For a controller, a shield or a counter-strategy. Undefined past the limits. */
export function mealyTable(
  specification: Specification,
  circuit: Circuit,
  limits: MealyLimits,
  monitor: Monitor,
): MealyTable | undefined {
  const { outputs } = specification;
  checkWellFormed(circuit);
  const wishes = outputs
    .map(wishFor)
    .filter((wish) => circuit.inputs.includes(wish) && !specification.inputs.includes(wish) && !outputs.includes(wish));
  const inputs = [...specification.inputs, ...wishes];
  const propositions =
    specification instanceof Automaton && wishes.length === 0 ? dataOfAutomaton(specification).propositions : undefined;
  checkPins(circuit, inputs, outputs);
  monitor.expectObjects();
  const own = pinsOfCircuit(circuit, false, monitor);
  // An automaton's labels are small in its own order of signals.
  const byName = new Map(
    (propositions ? spreadPins(propositions) : [...own.reads, ...own.writes]).map((pin) => [pin.name, pin]),
  );
  const named = ({ name }: { name: string }): Pin => byName.get(name)!;
  const pins = { ...own, reads: own.reads.map(named), writes: own.writes.map(named) };
  const behaviour = new Behaviour(pins, circuit);
  const limit = monitor.work + limits.work;
  const states: Map<number, Bdd>[] = [];
  for (let transitions = 0; states.length < behaviour.states.length;) {
    const diagram = monitor.within(limit - monitor.work, () => behaviour.diagramOf(states.length));
    if (diagram === undefined || behaviour.states.length > limits.states) return undefined;
    states.push(pins.bdd.transitionsOf(diagram));
    if ((transitions += states.at(-1)!.size) > limits.transitions) return undefined;
  }
  const signals = (propositions ?? [...inputs, ...outputs].map((name) => ({ name }))).map(named);
  return { ...pins, signals, states };
}

function checkPins(circuit: Circuit, inputs: readonly string[], outputs: readonly string[]): void {
  const written = circuit.outputs.map(({ name }) => name);
  const same = (a: readonly string[], b: readonly string[]): boolean =>
    a.length === b.length && new Set([...a, ...b]).size === b.length && new Set(a).size === a.length;
  if (
    (same(circuit.inputs, inputs) && same(written, outputs)) ||
    (same(circuit.inputs, outputs) && same(written, inputs))
  )
    return;
  const list = (names: readonly string[]): string => `[${names.join(', ')}]`;
  throw new InputError(
    `the circuit's inputs and outputs must be ${list(inputs)} and ${list(outputs)}, or the other way round, not ${list(circuit.inputs)} and ${list(written)}`,
  );
}
