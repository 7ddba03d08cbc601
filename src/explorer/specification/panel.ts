// A circuit as a person sees it: with the specification's numbers and names in the place of their bits.
import { Monitor } from '../../base/monitor.js';
import type { Circuit } from '../../synthesis/circuit/circuit.js';
import { Simulation } from '../../synthesis/circuit/simulation.js';
import { wishFor } from '../../synthesis/circuit/wishes.js';
import { atRest } from '../../synthesis/shield/wishes.js';
import { withDerived } from '../../synthesis/spec/derived.js';
import { bitsOf, BOOLEAN, boundsOf, decoded, type Element, encoded, type Value } from '../../synthesis/spec/signals.js';
import { dataOfSpecification, type Specification } from '../../synthesis/spec/specification.js';
import type { Letter } from './prefix.js';

/** Runs a circuit on the letters, and adds its outputs to each. `states` gets its latches before each step. */
export function through(circuit: Circuit, letters: readonly Letter[], states: string[] = []): Letter[] {
  const simulation = new Simulation(circuit, new Monitor());
  return letters.map((letter) => {
    states.push(simulation.state);
    const digits = simulation.step(circuit.inputs.map((name) => letter.get(name) === true));
    const outputs = circuit.outputs.map(({ name }, i) => [name, digits[circuit.inputs.length + i] === '1'] as const);
    return new Map([...letter, ...outputs]);
  });
}

export function valueIn(letter: Letter, element: Element): Value {
  const { type, bits } = element;
  const value = decoded(
    type,
    bits.map((bit) => letter.get(bit) === true),
  );
  if (type.kind === 'boolean' || encoded(element, value) || (type.kind === 'enumeration' && type.patterns))
    return value;
  // After a broken assumption, bits may leave their type. Generated code then gives the least value too.
  return type.kind === 'range' ? boundsOf(type)[0] : type.names[0];
}

export const restOf = (element: Element): Value => valueIn(atRest([element]), element);

export function letterOf(elements: readonly Element[], values: readonly Value[]): Letter {
  return new Map(
    elements.flatMap((element, i) => {
      const { type, bits } = element;
      const pattern = type.kind === 'enumeration' && type.patterns?.[type.names.indexOf(values[i] as string)][0];
      const digits = pattern ? Array.from(pattern, (digit) => digit === '1') : encoded(element, values[i])!;
      return bits.map((bit, k) => [bit, digits[k]] as const);
    }),
  );
}

export class Panel {
  /** What the person sets. */
  readonly theirs: Element[];
  /** What the circuit sets, and then the specification's monitors and counters. */
  readonly own: Element[];
  /** Gives those monitors and counters their values. */
  private readonly records: Circuit;

  constructor(specification: Specification, circuit: Circuit) {
    const data = dataOfSpecification(specification);
    const [table, derived] = 'formula' in data ? [data.table, data.derived ?? new Map()] : [[], new Map()];
    const elements = table.flatMap((variable) => variable.elements);
    const wishes = elements.map(({ name, type, bits }) => ({ name: wishFor(name), type, bits: bits.map(wishFor) }));
    const owners = new Map([...wishes, ...elements].flatMap((element) => element.bits.map((bit) => [bit, element])));
    const elementsOf = (pins: readonly string[]): Element[] => {
      const all = new Set(pins);
      const whole = (pin: string): Element | undefined =>
        owners.get(pin)?.bits.every((bit) => all.has(bit)) ? owners.get(pin) : undefined;
      return [...new Set(pins.map((pin) => whole(pin) ?? { name: pin, type: BOOLEAN, bits: [pin] }))];
    };
    const hidden = new Set(bitsOf(table.filter(({ side }) => side === 'hidden')));
    const written = [...circuit.outputs.map(({ name }) => name), ...derived.keys()];
    this.theirs = elementsOf(circuit.inputs);
    this.own = elementsOf(written.filter((name) => !hidden.has(name)));
    const inputs = [...specification.inputs, ...specification.outputs];
    this.records = withDerived({ inputs, latches: [], gates: [], outputs: [] }, derived, true);
  }

  /** With the values of the monitors, the counters and the past. */
  recorded(letters: readonly Letter[]): Letter[] {
    return through(this.records, letters);
  }
}
