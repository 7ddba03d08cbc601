import { type Acceptance, type Atom, classify, type Formula, join } from '../acceptance.js';

const inf = (set: number): Atom => ({ kind: 'Inf', set, negated: false });
const fin = (set: number): Atom => ({ kind: 'Fin', set, negated: false });

function times(count: number, part: (i: number) => Formula): Formula[] {
  return Array.from({ length: count }, (_, i) => part(i));
}

function parity(max: boolean, even: boolean, sets: number): Formula {
  // A run that sees no set counts as seeing -1 for max, and `sets` for min.
  let formula: Formula = ((max ? 1 : sets) % 2 === 0) === even;
  for (let i = 0; i < sets; i++) {
    const set = max ? i : sets - 1 - i;
    formula = (set % 2 === 0) === even ? join('|', [inf(set), formula]) : join('&', [fin(set), formula]);
  }
  return formula;
}

/** The formula that the HOA specification gives a name, or undefined for a name that it does not define. */
function formulaNamed([name, ...parameters]: string[], mostSets: number): Formula | undefined {
  const fixed: Record<string, Formula> = { all: true, none: false, Buchi: inf(0), 'co-Buchi': fin(0) };
  if (Object.hasOwn(fixed, name)) return fixed[name];
  const numbers = parameters.slice(name === 'parity' ? 2 : 0).map((text) => Math.min(Number(text), mostSets));
  if (numbers.length === 0 || numbers.some(Number.isNaN)) return undefined;
  const [count] = numbers;
  switch (name) {
    case 'generalized-Buchi':
      return join('&', times(count, inf));
    case 'generalized-co-Buchi':
      return join('|', times(count, fin));
    case 'Rabin':
      return join(
        '|',
        times(count, (i) => join('&', [fin(2 * i), inf(2 * i + 1)])),
      );
    case 'Streett':
      return join(
        '&',
        times(count, (i) => join('|', [fin(2 * i), inf(2 * i + 1)])),
      );
    case 'generalized-Rabin':
      // No more than one pair is supported, so what the others hold does not matter.
      return join(
        '|',
        times(Math.min(count, 2), () => join('&', [fin(0), ...times(numbers[1] ?? 0, (i) => inf(i + 1))])),
      );
    case 'parity':
      return /^(min|max) (even|odd) /.test(parameters.join(' '))
        ? parity(parameters[0] === 'max', parameters[1] === 'even', count)
        : undefined;
    default:
      return undefined;
  }
}

/** Whether the words of `acc-name:` name another condition. The order of operands does not count. */
export function contradicts(name: string[], acceptance: Acceptance): boolean {
  const named = formulaNamed(name, acceptance.atoms.length + 2);
  return named !== undefined && JSON.stringify(classify(named)) !== JSON.stringify(acceptance);
}
