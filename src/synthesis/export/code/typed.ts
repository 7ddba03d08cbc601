// What the writers share for variables that are numbers, names or arrays.
import type { Circuit } from '../../circuit/circuit.js';
import { boundsOf, type Element, type Variable } from '../../spec/signals.js';

/** As in Spectra. */
export function typeText({ type, dimensions }: Variable): string {
  const scalar =
    type.kind === 'range'
      ? `Int(${type.low}..${type.high})`
      : type.kind === 'boolean'
        ? type.kind
        : `{${type.names.join(', ')}}`;
  return scalar + dimensions.map((size) => `[${size}]`).join('');
}

/** The lines of a header that list variables. */
export const typeLines = (title: string, variables: readonly Variable[]): string[] => [
  `${title}:${variables.length === 0 ? ' none' : ''}`,
  ...variables.map((variable) => `  ${typeText(variable)} ${variable.name.replace(/[^\w.[\]#]/g, '_')}`),
];

/** Gives each bit of an output its literal, and what it adds to the number. */
export function digitsIn({ outputs }: Circuit): (element: Element) => { literal: number; weight: number }[] {
  const literals = new Map(outputs.map(({ name, literal }) => [name, literal]));
  return ({ type, bits }) =>
    bits.map((bit, i) => ({
      literal: literals.get(bit)!,
      weight: (boundsOf(type)[0] < 0 && i === bits.length - 1 ? -1 : 1) * 2 ** i,
    }));
}
