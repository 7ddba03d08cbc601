import { type Formula, signalsOf } from '../spec/formula.js';
import { isAssumption, type Requirement } from '../spec/requirements.js';
import type { Warning } from '../spec/warning.js';
import { groupsOf } from '../translation/groups.js';
import { type Conjunct, Groups, signalsIn } from './conjuncts.js';
import { withGrowingBudgets } from './minimal.js';
import type { Oracle } from './oracle.js';
import { listed } from './quoting.js';

interface Condition {
  readonly guarantee: Requirement;
  readonly formula: Formula;
  readonly isOnlyOne: boolean;
}

/**
 * Reports each guarantee whose condition arises in no run that meets the requirements. False if some are left open.
 * The guarantees of a `conflict` are not held against a run: that would name many conditions for one mistake.
 */
export function findIdleGuarantees(
  oracle: Oracle,
  conflict: readonly Conjunct[],
  harmless: ReadonlySet<Conjunct>,
  mostBudget: number,
  report: (warning: Warning) => void,
): boolean {
  const dropped = new Set(conflict.map(({ whole }) => whole));
  const kept = oracle.conjuncts.filter(({ whole }) => !dropped.has(whole));
  const binding = kept.filter((conjunct) => !harmless.has(conjunct));
  const open = new Set(
    oracle.guarantees.flatMap((guarantee) =>
      guarantee.triggers().map((formula, _, all): Condition => ({ guarantee, formula, isOnlyOne: all.length === 1 })),
    ),
  );
  if (open.size === 0) return true;
  const reported = new Set<Requirement>();
  return withGrowingBudgets(oracle, mostBudget, () => {
    // Where no run meets all requirements, every condition would be named.
    const isMet = oracle.satisfiable(oracle.all(binding));
    const runs = isMet ? binding : binding.filter(isAssumption);
    if (isMet === undefined || !oracle.satisfiable(oracle.all(runs))) return;
    const own = new Groups(isMet ? kept.filter((conjunct) => harmless.has(conjunct)) : [], oracle.isOutput);
    for (const { conditions, context } of byContext([...open], own, new Groups(runs))) {
      settle(oracle, oracle.all(context), conditions, (condition, arises) => {
        const { guarantee, isOnlyOne } = condition;
        open.delete(condition);
        if (arises || reported.has(guarantee)) return;
        reported.add(guarantee);
        const message = `${isOnlyOne ? 'the' : 'a'} condition of this guarantee never arises in a run that meets the ${isMet ? 'requirements' : 'assumptions'}: ${listed([guarantee])}`;
        report({ kind: 'never-triggered', message, lines: [guarantee.line] });
      });
    }
  });
}

/** All that can keep a condition from arising: the harmless conjuncts on its outputs, and the others that link to it. */
function* byContext(
  all: readonly Condition[],
  harmless: Groups,
  binding: Groups,
): Generator<{ conditions: Condition[]; context: Conjunct[] }> {
  const linked = harmless.all.map((group) => binding.placesOf(signalsIn(group)));
  const placesFor = ({ formula }: Condition): number[][] => {
    const signals = signalsOf(formula);
    const own = harmless.placesOf(signals);
    return [own, [...new Set([...binding.placesOf(signals), ...own.flatMap((place) => linked[place])])]];
  };
  for (const conditions of groupsOf(all, (condition) => [placesFor(condition).join(' ')])) {
    const [own, others] = placesFor(conditions[0]);
    yield { conditions, context: [...own.flatMap((i) => harmless.all[i]), ...others.flatMap((i) => binding.all[i])] };
  }
}

/**
 * One run can show many conditions, so a question takes twice as many as the last for as long as that saves work. With
 * 40 linked guarantees, that takes a fifth of the work.
 */
function settle(
  oracle: Oracle,
  runs: Formula,
  conditions: readonly Condition[],
  tell: (condition: Condition, arises: boolean) => void,
): void {
  const { monitor, outline } = oracle;
  for (let [at, size, most, workOfOne] = [0, 1, Infinity, 0]; at < conditions.length;) {
    const batch = conditions.slice(at, at + size);
    const ask = (): boolean | undefined =>
      oracle.satisfiable(outline.formulas.and([runs, ...batch.map(({ formula }) => formula)]));
    const { work } = monitor;
    const arise = size === 1 ? ask() : oracle.optionally(size * workOfOne, ask);
    if (size === 1) workOfOne = monitor.work - work;
    if (size > 1 && !arise) {
      size >>= 1;
      if (arise === undefined) most = size;
      continue;
    }
    if (arise !== undefined) for (const condition of batch) tell(condition, arise);
    [at, size] = [at + size, Math.min(2 * size, most)];
  }
}
