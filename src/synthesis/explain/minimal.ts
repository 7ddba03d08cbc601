import type { Answer, Oracle } from './oracle.js';
import { QUESTION } from './tuning.js';

/**
 * Repeats the work with larger budgets, up to `most`, until no question is left open. False if one still is. Putting
 * hard questions off halves the work on `full_arbiter_unreal1_2_12`, or better.
 */
export function withGrowingBudgets(oracle: Oracle, most: number, work: () => void): boolean {
  for (let budget = QUESTION.firstWork; ; budget *= QUESTION.growth) {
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
    this.isMinimal = withGrowingBudgets(oracle, mostBudget, () => {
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
