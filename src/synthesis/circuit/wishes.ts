import type { Circuit } from './circuit.js';

/** The input of a shield that has the wish for an output. */
export const wishFor = (output: string): string => `wish_${output}`;

/** Whether it has a wish for each output. The `signals` of its specification are no wishes, whatever their names. */
export function isShield({ inputs, outputs }: Circuit, signals: readonly string[] = []): boolean {
  const further = new Set(inputs);
  for (const name of signals) further.delete(name);
  return outputs.length > 0 && outputs.every(({ name }) => further.has(wishFor(name)));
}
