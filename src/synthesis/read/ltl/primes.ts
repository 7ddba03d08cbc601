// In slugs, gr1c and TLA+, `lamp'` is the value of `lamp` in the next step. Here a prime is a part of a name.
import { quoted } from '../../../formats/printable.js';
import type { SourceText } from '../../../formats/source-text.js';
import type { Warning } from '../../spec/warning.js';
import { warningsAt } from '../warnings.js';

const PRIMES = /(?<!')'+(?=\[|$)/;

export const PRIME_HINT = "a prime does not mean the next step; write X before the operand, as in 'X lamp'";

export const isPrimed = (name: string): boolean => PRIMES.test(name);
export const unprimed = (name: string): string => name.replace(PRIMES, '');

/** The end of a message about a name; empty if it has no prime. */
export function primeAdvice(name: string): string {
  const steps = PRIMES.exec(name)?.[0].length;
  return steps ? `; for the next step, write ${quoted('X '.repeat(steps) + unprimed(name))}` : '';
}

/** `otherwise` says how to keep such a signal and end the warning. */
export function primeWarnings(
  signals: readonly { name: string; at: number }[],
  source: SourceText,
  otherwise: string,
): Warning[] {
  return warningsAt('primed-signal', signals, source, ({ name }) => {
    const fact = `${quoted(name)} is a signal of its own, with no tie to ${quoted(unprimed(name))}`;
    return `${fact}${primeAdvice(name)}, or else ${otherwise}`;
  });
}
