// A circuit as a program sees it: with the specification's variables in the place of their bits.
import type { Circuit } from '../circuit/circuit.js';
import { GateBuilder } from '../circuit/gate-builder.js';
import { wishFor } from '../circuit/wishes.js';
import { withOutputs } from './derived.js';
import { bitsOf, BOOLEAN, boundsOf, type Element, encoded, type Variable, variableOf } from './signals.js';
import { dataOfSpecification, type Specification } from './specification.js';

export interface Ports {
  /** Its outputs keep to their types, even after an assumption is broken. */
  readonly circuit: Circuit;
  readonly inputs: readonly Variable[];
  readonly outputs: readonly Variable[];
  /** Whether any is not a plain Boolean. */
  readonly isTyped: boolean;
}

/** A pin that is no part of a variable is a Boolean of its own. */
export function portsOf(given: Circuit, specification: Specification | undefined): Ports {
  const data = specification && dataOfSpecification(specification);
  const table = data && 'table' in data && data.isTyped ? data.table : [];
  const inner = new Set(bitsOf(table.filter(({ side }) => side === 'aux' || side === 'hidden')));
  const circuit = withOutputs(given, (name) => !inner.has(name));
  const wishes = table.map(({ name, type, dimensions }) => variableOf(wishFor(name), 'env', type, [...dimensions]));
  const owners = new Map([...wishes, ...table].flatMap((variable) => bitsOf([variable]).map((bit) => [bit, variable])));
  const [inputs, outputs] = [circuit.inputs, circuit.outputs.map(({ name }) => name)].map((pins) => {
    const all = new Set(pins);
    const whole = new Set(
      [...new Set(pins.flatMap((pin) => owners.get(pin) ?? []))].filter((variable) =>
        bitsOf([variable]).every((bit) => all.has(bit)),
      ),
    );
    return [
      ...new Set(pins.map((pin) => (whole.has(owners.get(pin)!) ? owners.get(pin)! : variableOf(pin, 'env', BOOLEAN)))),
    ];
  });
  const isTyped = [...inputs, ...outputs].some(
    ({ type, dimensions }) => type.kind !== 'boolean' || dimensions.length > 0,
  );
  return {
    circuit: isTyped
      ? withinTypes(
          circuit,
          outputs.flatMap(({ elements }) => elements),
        )
      : circuit,
    inputs,
    outputs,
    isTyped,
  };
}

/** An element whose bits are outside its type gets the least value of it. */
function withinTypes(circuit: Circuit, elements: readonly Element[]): Circuit {
  const gates = new GateBuilder(circuit.inputs, circuit.latches.length);
  const copyOf = gates.copy(circuit);
  const literals = new Map(circuit.outputs.map(({ name, literal }) => [name, copyOf(literal)]));
  for (const { type, bits } of elements) {
    const [low, high] = boundsOf(type);
    const [least, most] = [low, high].map((bound) =>
      encoded({ name: '', type: { kind: 'range', low, high }, bits }, bound)!,
    );
    const passes = (bound: readonly boolean[], isUpper: boolean): number =>
      bits.reduce((sofar, bit, i) => {
        const flip = +(isUpper === (low < 0 && i === bits.length - 1));
        return gates[+bound[i] ^ flip ? 'and' : 'or'](literals.get(bit)! ^ flip, sofar);
      }, 0);
    const isOutside = gates.or(passes(most, true), passes(least, false));
    bits.forEach((bit, i) => literals.set(bit, gates.choose(isOutside, +least[i], literals.get(bit)!)));
  }
  return gates.finish(
    Array.from(literals, ([name, literal]) => ({ name, literal })),
    circuit.latches.map(copyOf),
  ).circuit;
}

/** Something for each element, in lists as its dimensions nest them. */
export function nested<T>(
  { dimensions, elements }: Variable,
  ofElement: (element: Element) => T,
  ofList: (items: T[]) => T,
): T {
  const part = (level: number, index: number): T =>
    level < dimensions.length
      ? ofList(Array.from({ length: dimensions[level] }, (_, i) => part(level + 1, index * dimensions[level] + i)))
      : ofElement(elements[index]);
  return part(0, 0);
}
