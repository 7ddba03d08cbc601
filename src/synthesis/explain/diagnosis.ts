import { TimeoutError } from '../../base/errors.js';
import type { Monitor } from '../../base/monitor.js';
import { isAssumption, type Requirement } from '../spec/requirements.js';
import type { LtlData } from '../spec/ltl.js';
import { type Conjunct, rejoined, wholesOf } from './conjuncts.js';
import { harmlessConjuncts } from './harmless.js';
import { findIdleGuarantees } from './idle.js';
import { type LosingPlay, losingPlay } from './losing-play.js';
import { Core, withGrowingBudgets } from './minimal.js';
import { type Answer, opposite, Oracle } from './oracle.js';
import { suggest } from './suggestions.js';
import { DEFAULT_WARNINGS, QUESTION, STAGE_WORK } from './tuning.js';
import { type Finding, warningOf, weakAssumptions, type WeakAssumptions } from './vacuity.js';

export interface Diagnosis {
  readonly warnings: Finding[];
  /** Guarantees that are unrealizable together, under all assumptions. */
  conflict?: Core<Conjunct>;
  /** Whether no run at all meets them, none that keeps the assumptions, or the environment can prevent it. */
  cause?: 'contradiction' | 'assumptions' | 'environment';
  play?: LosingPlay;
  readonly suggestions: string[];
  /** What was given up, for lack of time or of work. */
  readonly unfinished: string[];
}

/** The warnings that are worth a little work in every run. */
export function quickWarnings(data: LtlData, workOfVerdict: number, monitor: Monitor): Finding[] {
  let weak: WeakAssumptions | undefined;
  const budget = DEFAULT_WARNINGS.searchWork + DEFAULT_WARNINGS.shareOfVerdict * workOfVerdict;
  const oracle = untilTimeout(() => monitor.within(budget, () => new Oracle(data, monitor)));
  if (!oracle) return [];
  untilTimeout(() => {
    oracle.budget = budget;
    monitor.within(
      2 * budget + DEFAULT_WARNINGS.mostWork,
      () => (weak = weakAssumptions(oracle, DEFAULT_WARNINGS.coreWork, budget)),
    );
    monitor.within(DEFAULT_WARNINGS.coreWork + budget, () => weak?.core.shrink(oracle, DEFAULT_WARNINGS.coreWork));
  });
  return weak ? [warningOf(weak, data)] : [];
}

/** All that can be said. When the time runs out, it has what was found until then. */
export function diagnose(data: LtlData, realizable: boolean, monitor: Monitor): Diagnosis {
  const diagnosis: Diagnosis = { warnings: [], suggestions: [], unfinished: [] };
  let oracle: Oracle | undefined;
  let isLate = false;
  const stage = (what: string, budget: number, work: (oracle: Oracle) => boolean): void => {
    const isDone = untilTimeout(
      () => !isLate && monitor.within(budget, () => work((oracle ??= new Oracle(data, monitor)))),
      () => (isLate = true),
    );
    if (!isDone) diagnosis.unfinished.push(`${what}, for lack of ${isLate ? 'time' : 'a larger budget'}`);
  };
  let known: ReadonlySet<Conjunct> | undefined;
  const harmless = (oracle: Oracle): ReadonlySet<Conjunct> => {
    oracle.budget = QUESTION.minorWork;
    return (known ??= harmlessConjuncts(oracle));
  };
  if (!realizable) explainConflict(diagnosis, harmless, stage);

  let [weak, without]: [WeakAssumptions?, Answer?] = [];
  stage('checking the assumptions', realizable ? Infinity : STAGE_WORK, (oracle) => {
    if (!withGrowingBudgets(oracle, QUESTION.mostWork, () => (weak = weakAssumptions(oracle, oracle.budget))) && !weak)
      return false;
    if (!weak) return true;
    const { items, isMinimal } = weak.core.shrink(oracle, QUESTION.mostWork);
    const named = new Set(wholesOf(items));
    const rest = oracle.outline.requirements.filter((requirement) => !named.has(requirement));
    return withGrowingBudgets(oracle, QUESTION.mostWork, () => (without = oracle.realizable(rest))) && isMinimal;
  });
  if (weak) diagnosis.warnings.push(warningOf(weak, data, without));
  const idle: Finding[] = [];
  stage('looking for conditions that never arise', realizable ? 10 * STAGE_WORK : STAGE_WORK, (oracle) =>
    findIdleGuarantees(
      oracle,
      diagnosis.conflict?.items ?? [],
      harmless(oracle),
      realizable ? STAGE_WORK : QUESTION.minorWork,
      (warning) => idle.push(warning),
    ),
  );
  diagnosis.warnings.push(...idle.sort((a, b) => a.lines[0] - b.lines[0]));
  return diagnosis;
}

function explainConflict(
  diagnosis: Diagnosis,
  harmless: (oracle: Oracle) => ReadonlySet<Conjunct>,
  stage: (what: string, budget: number, work: (oracle: Oracle) => boolean) => void,
): void {
  let [background, written, conflict]: (readonly Requirement[])[] = [[], [], []];
  stage('making the conflict minimal', Infinity, (oracle) => {
    const coreOf = (isLeftOut: (conjunct: Conjunct) => boolean): Core<Conjunct> => {
      const promised = oracle.conjuncts.filter((conjunct) => !isAssumption(conjunct) && !isLeftOut(conjunct));
      const guarantees = rejoined(promised, oracle.outline.formulas);
      const items = guarantees.filter(({ isImplied }) => !isImplied);
      [background, written] = [[...oracle.assumptions, ...guarantees.filter(({ isImplied }) => isImplied)], items];
      return new Core(items, (some) => opposite(oracle.realizable([...background, ...some])));
    };
    // All of them are the conflict so far, should the time run out before the harmless ones are known.
    diagnosis.conflict = coreOf(() => false);
    const leftOut = harmless(oracle);
    diagnosis.conflict = coreOf((conjunct) => leftOut.has(conjunct));
    conflict = diagnosis.conflict.shrink(oracle, QUESTION.mostWork).items;
    return diagnosis.conflict.isMinimal;
  });
  stage('finding a losing play', STAGE_WORK, (oracle) => {
    oracle.budget = STAGE_WORK / 3;
    const implied = background.filter((requirement) => !isAssumption(requirement));
    const alone = oracle.satisfiable(oracle.all([...implied, ...conflict]));
    const assumed = alone && oracle.satisfiable(oracle.all([...background, ...conflict]));
    if (assumed !== undefined) diagnosis.cause = assumed ? 'environment' : alone ? 'assumptions' : 'contradiction';
    diagnosis.play = losingPlay(oracle, conflict, background);
    return diagnosis.play !== undefined;
  });
  stage('looking for an assumption that mends it', STAGE_WORK, (oracle) => {
    const { misses } = oracle;
    oracle.budget = QUESTION.minorWork;
    // Guarantees that contradict each other are mended only by assumptions that cannot hold.
    if (diagnosis.cause === 'contradiction' || diagnosis.cause === 'assumptions') return true;
    suggest(oracle, [...background, ...conflict], [...background, ...written], (text) =>
      diagnosis.suggestions.push(text),
    );
    return oracle.misses === misses || diagnosis.suggestions.length > 0;
  });
}

export function untilTimeout<T>(work: () => T, onTimeout?: () => void): T | undefined {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof TimeoutError)) throw error;
    onTimeout?.();
    return undefined;
  }
}
