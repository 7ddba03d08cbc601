// What a shield has wishes for, and what a calm controller wishes.
import { BOOLEAN, boundsOf, type Element, encoded } from '../spec/signals.js';
import { dataOfSpecification, type Specification } from '../spec/specification.js';

/** The `sys` variables of Spectra, or else the outputs. Those of TLSF are single bits, unless `hasEnumerations`. */
export function wishedIn(specification: Specification, hasEnumerations: boolean): Element[] {
  const data = dataOfSpecification(specification);
  const isTyped = 'formula' in data && data.isTyped;
  const table = 'formula' in data && (isTyped || hasEnumerations) ? data.table : [];
  const elements = table.flatMap((variable) => (variable.side === 'sys' ? variable.elements : []));
  const covered = new Set(elements.flatMap(({ bits }) => bits));
  const plain = isTyped ? [] : specification.outputs.filter((name) => !covered.has(name));
  return [...elements, ...plain.map((name) => ({ name, type: BOOLEAN, bits: [name] }))];
}

/** By bit: false, the number nearest to 0, or an enumeration's first name. */
export function atRest(elements: readonly Element[]): Map<string, boolean> {
  return new Map(
    elements.flatMap((element) => {
      const { type, bits } = element;
      const [low, high] = boundsOf(type);
      const values =
        type.kind === 'range'
          ? encoded(element, Math.min(Math.max(0, low), high))!
          : bits.map((_, i) => type.kind === 'enumeration' && type.patterns?.[0][0][i] === '1');
      return bits.map((bit, i) => [bit, values[i]] as const);
    }),
  );
}
