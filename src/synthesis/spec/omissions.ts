import type { Monitor } from '../../base/monitor.js';
import { assume, type Condition, holdsWithAll, obstacleIn, operandsOf } from './condition.js';

/** Marks that a run sees only finitely often, while it sees all others of a condition for ever. */
export type Omission = readonly number[];

export function omit(condition: Condition, omission: Omission, monitor: Monitor): Condition {
  const omitted = new Set(omission);
  return assume(condition, (mark) => (omitted.has(mark) ? false : undefined), monitor);
}

/**
 * Omissions that make the condition hold. Any other that does includes one of them, or is `hopeless`.
 * Deciding whether there is one is NP-hard, but the usual conditions need next to no guessing.
 */
export function* omissions(
  whole: Condition,
  monitor: Monitor,
  hopeless: (omission: Omission) => boolean = () => false,
): Generator<Omission, undefined> {
  for (const pending = [{ condition: whole, omission: [] as Omission }]; pending.length > 0;) {
    const { condition, omission } = pending.pop()!;
    monitor.tick(4 + omission.length);
    if (condition === false || hopeless(omission)) continue;
    if (condition === true || holdsWithAll(condition)) yield omission;
    else if (condition.kind === '|') {
      for (const operand of operandsOf(condition, '|').reverse()) pending.push({ condition: operand, omission });
    } else {
      let marks = [...new Set(operandsOf(condition, '&').flatMap((term) => (term.kind === 'Fin' ? [term.mark] : [])))];
      if (marks.length === 0) {
        const guess = obstacleIn(condition);
        pending.push({ condition: assume(condition, (mark) => mark === guess || undefined, monitor), omission });
        marks = [guess];
      }
      pending.push({ condition: omit(condition, marks, monitor), omission: omission.concat(marks) });
    }
  }
}

/** Each least omission once, for a condition that does not hold with all its marks. */
export function* leastOmissions(condition: Condition, monitor: Monitor): Generator<Omission, undefined> {
  const byFirstMark = new Map<number, Omission[]>();
  const includesEarlier = (omission: Omission): boolean => {
    const omitted = new Set(omission);
    return omission.some((first) =>
      byFirstMark.get(first)?.some((earlier) => {
        monitor.tick(earlier.length);
        return earlier.every((mark) => omitted.has(mark));
      }),
    );
  };
  for (const found of omissions(condition, monitor, includesEarlier)) {
    const least = shrink(condition, found, monitor);
    if (!byFirstMark.get(least[0])?.push(least)) byFirstMark.set(least[0], [least]);
    yield least;
  }
}

/** Seeing more marks can undo and redo a condition, so putting them back one by one would not do. */
function shrink(condition: Condition, omission: Omission, monitor: Monitor): Omission {
  while (omission.length > 1) {
    const omitted = new Set(omission);
    const within = assume(condition, (mark) => !omitted.has(mark) || undefined, monitor);
    const smaller = omissions(within, monitor, ({ length }) => length === omitted.size).next().value;
    if (!smaller) break;
    omission = smaller;
  }
  return omission;
}
