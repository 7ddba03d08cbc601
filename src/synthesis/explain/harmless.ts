import { isAssumption } from '../spec/requirements.js';
import { type Conjunct, Groups, signalsIn } from './conjuncts.js';
import type { Oracle } from './oracle.js';

/**
 * Conjuncts of guarantees that a controller can keep with outputs that no other conjunct mentions, in any run that keeps
 * the assumptions. They are in no minimal conflict, and stand in the way of nothing that the others allow.
 * Setting them aside halves the work on `thousand-requirements`, or better.
 */
export function harmlessConjuncts(oracle: Oracle): Set<Conjunct> {
  const { conjuncts, isOutput } = oracle;
  const assumed = conjuncts.filter(isAssumption);
  const onInputs = new Groups(assumed.filter(({ signals }) => !signals.some(isOutput)));
  const groups = new Groups(conjuncts, isOutput).all.filter((group) => !group.every(isAssumption));
  // A single group has had its verdict.
  if (groups.length === 1) return new Set();
  // Most need no assumption, and asking that first saves 13% of the work where the assumptions link all inputs.
  const isHarmless = (group: readonly Conjunct[]): boolean =>
    !group.some(isAssumption) &&
    (oracle.realizable(group) || oracle.realizable([...onInputs.around(signalsIn(group)), ...group])) === true;
  return new Set(groups.filter(isHarmless).flat());
}
