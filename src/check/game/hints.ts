import { type Cases, extentOf, isListable } from '../data/cases.js';
import { hasUnknown, textOf, type Value } from '../data/core.js';
import { equal } from '../data/equality.js';
import type { Environment } from '../data/environment.js';
import type { Variable } from '../data/syntax/tree.js';
import { Doubt, type Split, unknownsIn } from '../data/values.js';

/** A variable with no more values than this takes each at once, which spares building the game again for each split. */
const LISTED_VALUES = 256;
/** Times that values are listed off an infinite sort. Each may find a witness, and costs a new game. */
const MAX_OPENINGS = 3;
/** Levels of a term down to which that is done, so that a recursive sort does not unfold for ever. */
const MAX_OPENED_DEPTH = 3;

interface Hint {
  readonly splits: Map<string, Omit<Split & { kind: 'at' | 'cut' }, 'unknown'>>;
  /** Whether it is told from the unknowns of outer quantifiers. */
  compares: boolean;
  openings: number;
}

export const originOf = ({ at }: Variable): string => String(at);

/**
 * Where to split the variables of a state formula. Their cases are fixed when the game meets the quantifier, but the
 * need for a split may show only further on. It is then learned here, for the next game.
 */
export class Hints {
  private readonly byOrigin = new Map<string, Hint>();

  seed(variable: Variable, values: readonly Value[]): void {
    const { splits } = this.hintFor(originOf(variable));
    for (const value of values) splits.set(`at ${textOf(value)}`, { kind: 'at', value });
  }

  /** False if the doubts tell nothing new. */
  learn(doubts: readonly Doubt[]): boolean {
    const splits = [...new Set(doubts.flatMap((doubt) => doubt.splits))];
    let isNew = false;
    for (const split of splits) {
      if (split.kind === 'open') continue;
      const hint = this.hintFor(split.unknown.origin);
      const key = `${split.kind} ${textOf(split.value)}`;
      isNew ||= hasUnknown(split.value) ? !hint.compares : !hint.splits.has(key);
      if (hasUnknown(split.value)) hint.compares = true;
      else hint.splits.set(key, { kind: split.kind, value: split.value });
    }
    if (isNew) return true;
    for (const { unknown } of splits) {
      const { origin, region } = unknown;
      const hint = this.hintFor(origin);
      const mayOpen =
        isListable(region) || (region.openings < MAX_OPENINGS && origin.split(' ').length <= MAX_OPENED_DEPTH);
      if (mayOpen && hint.openings <= region.openings) [hint.openings, isNew] = [region.openings + 1, true];
    }
    return isNew;
  }

  /** Splits the present case if a hint applies to it. */
  apply(cases: Cases, outer: Environment): boolean {
    return cases.unknowns.some((unknown) => {
      if (extentOf(unknown.region) <= LISTED_VALUES) return cases.open(unknown);
      const hint = this.byOrigin.get(unknown.origin);
      if (!hint) return false;
      const splits = Array.from(hint.splits.values(), (split) => ({ ...split, unknown }) as Split);
      for (let at = outer; at && hint.compares; at = at.outer) {
        for (const other of unknownsIn(at.value as Value)) {
          const same = equal(unknown, other);
          if (same instanceof Doubt) splits.push(...same.splits.filter((split) => split.unknown === unknown));
        }
      }
      return cases.part(unknown, splits) || (unknown.region.openings < hint.openings && cases.open(unknown));
    });
  }

  private hintFor(origin: string): Hint {
    const { byOrigin } = this;
    return (
      byOrigin.get(origin) ?? byOrigin.set(origin, { splits: new Map(), compares: false, openings: 0 }).get(origin)!
    );
  }
}
