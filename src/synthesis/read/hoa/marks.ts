import type { Monitor } from '../../../base/monitor.js';
import { type Condition, marksOf } from '../../spec/condition.js';

/** The mark of the edges in an acceptance set, or with `negated` of those outside it. */
export function markOf(set: number, negated = false): number {
  return 2 * set + (negated ? 1 : 0);
}

/** Turns the acceptance sets of an edge into the marks that the condition uses. Equal lists are one object. */
export class MarkLists {
  private readonly used: Set<number>;
  private readonly negatedSets: number[];
  private readonly lists = new Map<string, readonly number[]>();

  constructor(
    acceptance: Condition,
    private readonly monitor: Monitor,
  ) {
    this.used = marksOf(acceptance, monitor);
    this.negatedSets = [...this.used].filter((mark) => mark % 2 === 1).map((mark) => (mark - 1) / 2);
  }

  of(sets: readonly number[]): readonly number[] {
    this.monitor.tick(4 * (sets.length + this.negatedSets.length));
    const inside = new Set(sets);
    const marks = [...inside]
      .map((set) => markOf(set))
      .filter((mark) => this.used.has(mark))
      .concat(this.negatedSets.filter((set) => !inside.has(set)).map((set) => markOf(set, true)))
      .sort((a, b) => a - b);
    const key = marks.join();
    if (!this.lists.has(key)) this.lists.set(key, marks);
    return this.lists.get(key)!;
  }
}
