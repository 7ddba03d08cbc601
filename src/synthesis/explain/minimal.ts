import type { Answer, Oracle } from './oracle.js';

/** The budget for one question starts at the first, and grows by the factor. */
const [FIRST_BUDGET, GROWTH] = [300_000, 5];

/** Repeats the work with larger budgets, up to `most`, until no question is left open. False if one still is. */
export function patiently(oracle: Oracle, most: number, work: () => void): boolean {
  for (let budget = FIRST_BUDGET; ; budget *= GROWTH) {
    const { misses } = oracle;
    oracle.budget = Math.min(budget, most);
    work();
    if (oracle.misses === misses || budget >= most) return oracle.misses === misses;
  }
}

/** A set with a property that its supersets share, which is made as small as the work allows. */
export class Core<T> {
  isMinimal = false;

  /** `items` have the property, at all times. */
  constructor(
    public items: readonly T[],
    private readonly has: (items: readonly T[]) => Answer,
  ) {}

  shrink(oracle: Oracle, mostBudget: number): this {
    this.isMinimal = patiently(oracle, mostBudget, () => {
      const all = this.items;
      const test = (items: readonly T[]): boolean => {
        const kept = new Set(items);
        const ordered = all.filter((item) => kept.has(item));
        const holds = this.has(ordered) === true;
        if (holds && ordered.length < this.items.length) this.items = ordered;
        return holds;
      };
      // Junker's QuickXplain. It asks about small sets, which are the quick ones to decide.
      const needed = (base: readonly T[], isNew: boolean, open: readonly T[]): readonly T[] => {
        if (isNew && test(base)) return [];
        if (open.length <= 1) return open;
        const [first, second] = [open.slice(0, open.length >> 1), open.slice(open.length >> 1)];
        const ofSecond = needed([...base, ...first], true, second);
        return [...needed([...base, ...ofSecond], ofSecond.length > 0, first), ...ofSecond];
      };
      this.items = needed([], true, all);
    });
    return this;
  }
}
