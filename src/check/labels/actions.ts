// Whether a label is the multi-action that a formula names.
import type { Monitor } from '../../base/monitor.js';
import { quoted } from '../../formats/printable.js';
import type { ActionPattern, Term, Value } from '../data/core.js';
import { equal } from '../data/equality.js';
import { productText } from '../data/sorts.js';
import { all, Doubt, type Result, some } from '../data/values.js';
import { type Label, Overloaded } from './alphabet.js';

const isAlike = (pattern: ActionPattern, { name, operands }: Term): boolean =>
  name === pattern.name && operands.length === pattern.operands.length;

/** By the names of the actions alone. */
export function mayMatch(patterns: readonly ActionPattern[], label: Label): boolean {
  const present = label.operands as Term[];
  if (label.kind !== 'built' || present.length !== patterns.length) return false;
  return patterns.every((pattern) => present.some((action) => isAlike(pattern, action)));
}

/** `results` has the arguments of each pattern. Actions of one name may come in any order. */
export function matchesLabel(
  patterns: readonly ActionPattern[],
  results: readonly (readonly Result[])[],
  label: Label,
  monitor: Monitor,
): boolean | Doubt {
  const present = label.operands as Term[];
  const table = patterns.map((pattern, i) =>
    present.map((action) => isAlike(pattern, action) && matchesAction(pattern, results[i], action, label)),
  );
  const paired = (row: number, left: readonly number[]): boolean | Doubt =>
    row === table.length ||
    some(left, (column) => {
      monitor.tick(4 + left.length);
      const others = left.filter((other) => other !== column);
      return table[row][column] && all([table[row][column], paired(row + 1, others)], (truth) => truth);
    });
  const truth = paired(0, [...present.keys()]);
  if (truth !== true || !label.isTimed) return truth;
  return new Doubt([], () => `the label ${quoted(label.name)} has a time stamp, and time is not supported`);
}

function matchesAction(
  pattern: ActionPattern,
  results: readonly Result[],
  action: Term,
  label: Label,
): boolean | Doubt {
  const hasValues = (operands: readonly Value[]): boolean | Doubt =>
    all(results, (result, i) => equal(result, operands[i]));
  if (!(action instanceof Overloaded)) return hasValues(action.operands);
  const { readings } = action;
  const truths = readings.map(
    ({ declaration, operands }) => pattern.declarations.includes(declaration) && hasValues(operands),
  );
  const doubt = Doubt.of(truths.filter((truth) => truth instanceof Doubt));
  if (doubt || truths.every((truth) => truth === truths[0])) return doubt ?? truths[0];
  const sorts = readings.map(({ declaration }) => productText(declaration)).join(' or ');
  return new Doubt([], () => `the label ${quoted(label.name)} does not tell whether its action takes ${sorts}`);
}
