import type { Monitor } from '../../../base/monitor.js';
import { type Condition, fin, fold, inf, join, marksOf, negate, type Term } from '../../spec/condition.js';
import { omissions } from '../../spec/omissions.js';
import { markOf } from './marks.js';

/** Work after which two conditions are taken to agree. The name is only a remark: the formula decides. */
const BUDGET = 2_000_000;

const seen = (set: number): Condition => inf(markOf(set));
const unseen = (set: number): Condition => fin(markOf(set));

function times(count: number, part: (i: number) => Condition): Condition[] {
  return Array.from({ length: count }, (_, i) => part(i));
}

function parity(max: boolean, even: boolean, sets: number): Condition {
  // A run that sees no set counts as seeing -1 for max, and `sets` for min.
  let condition: Condition = ((max ? 1 : sets) % 2 === 0) === even;
  for (let i = 0; i < sets; i++) {
    const set = max ? i : sets - 1 - i;
    condition = (set % 2 === 0) === even ? join('|', [seen(set), condition]) : join('&', [unseen(set), condition]);
  }
  return condition;
}

function generalisedRabin(sizes: number[]): Condition {
  let set = 0;
  const pair = (size: number): Condition => join('&', [unseen(set++), ...times(size, () => seen(set++))]);
  return join('|', sizes.map(pair));
}

/**
 * The condition that the HOA specification gives a name, or undefined for a name that it does not define.
 * Counts are cut off at `mostSets`, so that a name never decides how much memory is taken.
 */
function conditionNamed([name, ...parameters]: string[], mostSets: number): Condition | undefined {
  const fixed: Record<string, Condition> = { all: true, none: false, Buchi: seen(0), 'co-Buchi': unseen(0) };
  if (Object.hasOwn(fixed, name)) return fixed[name];
  const numbers = parameters.slice(name === 'parity' ? 2 : 0).map((text) => Math.min(Number(text), mostSets));
  if (numbers.length === 0 || numbers.some(Number.isNaN)) return undefined;
  const [count] = numbers;
  const pairs = (kind: '&' | '|'): Condition[] => times(count, (i) => join(kind, [unseen(2 * i), seen(2 * i + 1)]));
  switch (name) {
    case 'generalized-Buchi':
      return join('&', times(count, seen));
    case 'generalized-co-Buchi':
      return join('|', times(count, unseen));
    case 'Rabin':
      return join('|', pairs('&'));
    case 'Streett':
      return join('&', pairs('|'));
    case 'generalized-Rabin': {
      const sizes = Array.from({ length: count }, (_, i) => numbers[i + 1] ?? 0);
      return generalisedRabin(sizes.reduce((sum, size) => sum + size, 0) > mostSets ? [mostSets] : sizes);
    }
    case 'parity':
      return /^(min|max) (even|odd) /.test(parameters.join(' '))
        ? parity(parameters[0] === 'max', parameters[1] === 'even', count)
        : undefined;
    default:
      return undefined;
  }
}

/** Whether the two differ only in brackets and in the order of operands. */
function spelledAlike(a: Term, b: Term, monitor: Monitor): boolean {
  const numbers = new Map<string, number>();
  const numberOf = (key: string): number => numbers.get(key) ?? numbers.set(key, numbers.size).size - 1;
  const [first, second] = [a, b].map((term) =>
    fold(
      term,
      ({ kind, mark }) => numberOf(kind + mark),
      (kind, values) => numberOf(kind + values.sort((x, y) => x - y).join()),
      monitor,
    ),
  );
  return first === second;
}

/** Whether the words of `acc-name:` name a condition that judges some run otherwise. */
export function contradicts(name: string[], given: Condition, monitor: Monitor): boolean {
  const marks = marksOf(given, monitor);
  const named = conditionNamed(name, marks.size + 2);
  if (named === undefined) return false;
  if (typeof named !== 'boolean' && typeof given !== 'boolean' && spelledAlike(named, given, monitor)) return false;
  const differs = join('|', [join('&', [named, negate(given, monitor)]), join('&', [given, negate(named, monitor)])]);
  // Parity is mostly meant for automata in which every edge has a set, and tools differ on runs that see none.
  const namedMarks = [...marksOf(named, monitor)];
  const seesASet = name[0] !== 'parity' || namedMarks.length === 0 || join('|', namedMarks.map(inf));
  const limit = monitor.work + BUDGET;
  return !omissions(join('&', [differs, seesASet]), monitor, () => monitor.work > limit).next().done;
}
