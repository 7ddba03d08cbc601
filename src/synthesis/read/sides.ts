import { InputError } from '../../base/errors.js';
import { quoted } from '../../formats/printable.js';

/** Who sets which signal. One list is enough: the other signals are then the other side's. */
export interface Sides {
  /** The signals that the environment sets. */
  inputs?: readonly string[];
  /** The signals that the controller sets. */
  outputs?: readonly string[];
}

/** The names on either side. Refuses lists that are not lists of different names. */
export function declaredNames({ inputs, outputs }: Sides): Set<string> {
  const declared = new Set<string>();
  for (const [side, names = []] of Object.entries({ inputs, outputs })) {
    if (!Array.isArray(names)) throw new InputError(`${side} must be an array of names`);
    for (const name of names) {
      if (typeof name !== 'string' || name === '') throw new InputError(`one of the ${side} has no name`);
      if (declared.has(name)) {
        const both = side === 'outputs' && inputs?.includes(name);
        throw new InputError(`${quoted(name)} is ${both ? 'both an input and an output' : `twice among the ${side}`}`);
      }
      declared.add(name);
    }
  }
  return declared;
}
