// A formula that looks far ahead has an obligation for each step. Where only few are open at once, their sets are numbered.
import { type Formula, memoised, subformulasOf } from '../spec/formula.js';
import type { Demands, Literal, Network } from './network.js';
import { CHAINS } from './tuning.js';

/** One way to meet some formulas: what this step must do, and what is left for the next. */
interface Way {
  readonly now: Literal;
  readonly later: readonly Formula[];
}

/**
 * Adds the demands for a formula that a finite run can meet, unless it is short or leaves too many sets of obligations.
 * `literalOf` is for the parts that do not look ahead.
 */
export function addChain(
  formula: Formula,
  literalOf: (part: Formula) => Literal,
  network: Network,
  demands: Demands,
): boolean {
  const parts = subformulasOf(formula);
  const steps = parts.filter(({ kind }) => kind === 'X').length;
  if (steps < CHAINS.leastSteps || parts.some(({ kind }) => /^[GWRM]$/.test(kind))) return false;
  const looksAhead: (part: Formula) => boolean = memoised(
    ({ kind, operands }) => /^[XFU]$/.test(kind) || operands.some(looksAhead),
  );
  let isTooWide = false;
  const together = (lists: readonly (readonly Way[])[]): readonly Way[] =>
    lists.reduce(
      (ways, others) => {
        isTooWide ||= ways.length * others.length > CHAINS.mostWays;
        if (isTooWide) return [];
        return ways.flatMap((way) =>
          others.map((other) => ({ now: network.and(way.now, other.now), later: [...way.later, ...other.later] })),
        );
      },
      [{ now: 1, later: [] }],
    );
  const waysOf: (part: Formula) => readonly Way[] = memoised((part) => {
    const { kind, operands } = part;
    if (!looksAhead(part)) return [{ now: literalOf(part), later: [] }];
    if (kind === 'X') return [{ now: 1, later: operands }];
    if (kind === 'and') return together(operands.map(waysOf));
    if (kind === 'or') return together([operands.flatMap(waysOf)]);
    return [
      ...waysOf(operands.at(-1)!),
      ...together([...operands.slice(0, -1).map(waysOf), [{ now: 1, later: [part] }]]),
    ];
  });

  const sets: (readonly Formula[])[] = [];
  const numbers = new Map<string, number>();
  const numberOf = (open: readonly Formula[]): number => {
    const set = [...new Set(open)].sort((a, b) => a.id - b.id);
    const key = set.map(({ id }) => id).join();
    return numbers.get(key) ?? numbers.set(key, sets.push(set) - 1).get(key)!;
  };
  const [done, start] = [numberOf([]), numberOf([formula])];
  const arrows: { now: Literal; target: number }[][] = [];
  for (const set of sets) {
    arrows.push(together(set.map(waysOf)).map(({ now, later }) => ({ now, target: numberOf(later) })));
    if (isTooWide || sets.length > CHAINS.setsAStep * steps) return false;
  }

  const bits = Array.from({ length: 32 - Math.clz32(sets.length - 1) }, () => network.variable('obligation'));
  const is = (number: number, when: 'now' | 'next'): Literal =>
    network.all(bits.map((bit, i) => bit[when] ^ (~(number >> i) & 1)));
  const moves = arrows.map((list, from) =>
    network.and(is(from, 'now'), network.some(list.map(({ now, target }) => network.and(now, is(target, 'next'))))),
  );
  demands.initial.push(is(start, 'now'));
  demands.always.push(network.some(moves));
  demands.recurring.push(is(done, 'now'));
  return true;
}
