import { LimitError, TimeoutError, typedError } from '../../base/errors.js';
import type { Monitor } from '../../base/monitor.js';
import { type Diagnostic, diagnosticText } from '../../formats/diagnostic.js';
import { type Background, Checker, findEvidence, type FormulaChecker } from '../checker.js';
import type { FormulaData } from '../formula/formula.js';
import type { Reading } from '../formula/readings.js';
import type { ModelData } from '../model/model.js';
import type { Exploration } from '../process/exploration.js';
import { explainingLimits } from '../process/growth.js';
import { snapshotOf } from '../process/snapshot.js';
import type { SystemData } from '../process/system.js';
import { type Listener, type SolvedGame, Unsettled } from '../question.js';
import { Guide } from './guide.js';

/** The work of the first lap of exploring. Most models that people write end within it. Each later lap doubles the work. */
const FIRST_LAP = 5_000_000;
/** Of that. A short lap before it, without the guide, finds a shallow fault in a large model in a quarter of the time. */
const SHORT_LAP_SHARE = 1 / 32;
/** Of a lap's work. */
const GUIDE_SHARE = 1 / 16;
/** A lap's check takes this share of the states, so that all those checks add at most a quarter to the last one. */
const CHECKED_SHARE = 1 / 8;
/** Once a trace is found, this much more work may go into finding a shortest one. */
const SHORTENING = 200_000_000;

const onceEach =
  (onWarning: Listener['onWarning'], told: Set<string>): Listener['onWarning'] =>
  (warning) => {
    if (told.size < told.add(diagnosticText(warning)).size) onWarning(warning);
  };

/** Checks formulas on a system. They share its states, which are explored until the part that is known settles each. */
export class SystemChecker implements FormulaChecker {
  readonly warnings: readonly Diagnostic[];
  private readonly exploration: Exploration;
  private readonly background: Background;
  /** On the labels as they are found. */
  private readonly growing: Checker;
  private whole: Checker | undefined;
  private readonly told = new Set<string>();

  constructor(
    private readonly system: SystemData,
    settings: Pick<Background, 'sorts' | 'tau'>,
    monitor: Monitor,
    private readonly firstLap = FIRST_LAP,
  ) {
    const exploration = (this.exploration = system.exploration(monitor));
    this.warnings = system.warnings;
    this.background = { ...settings, data: system.signature, whyAbsent: (action) => system.whyAbsent(action) };
    const model = { ...snapshotOf(exploration, 0), labels: exploration.labels.texts };
    this.growing = new Checker(model, { ...this.background, extent: 'growing' }, monitor);
  }

  unusedSorts(formulas: readonly Reading[]): Diagnostic[] {
    return this.growing.unusedSorts(formulas);
  }

  check(formula: FormulaData, monitor: Monitor, hearer: Listener): SolvedGame {
    const { exploration, system } = this;
    const listener = { ...hearer, onWarning: onceEach(hearer.onWarning, new Set()) };
    let solved: SolvedGame | undefined;
    try {
      solved = explainingLimits(exploration, () => this.checkEarly(formula, monitor, listener));
    } finally {
      listener.onExplored?.();
    }
    if (!solved) this.whole ??= new Checker(snapshotOf(exploration), this.background, monitor);
    [...system.findings(monitor), ...(this.whole?.warnings ?? [])].forEach(onceEach(listener.onWarning, this.told));
    return solved ?? this.whole!.check(formula, monitor, listener);
  }

  /** Undefined once all states are explored. */
  private checkEarly(formula: FormulaData, monitor: Monitor, listener: Listener): SolvedGame | undefined {
    const { exploration, firstLap } = this;
    if (exploration.isComplete) return undefined;
    // A slip in the formula shows here, before any exploring.
    const question = this.growing.question(formula, monitor);
    question.survey.warnings.forEach(listener.onWarning);
    const words = new Set(formula.source.text.match(/[\w']+/g));
    /** It rises when the formula's actions, or a deadlock, first occur. A verdict is likeliest right after that. */
    const novelty = (): number =>
      [...exploration.labels.names].filter((name) => words.has(name)).length + Math.sign(exploration.deadlocks);
    let guide: Guide | undefined;
    let [best, warnings, known, end]: [SolvedGame | undefined, Diagnostic[], number, number] = [
      undefined,
      [],
      -1,
      Infinity,
    ];
    try {
      for (let work = SHORT_LAP_SHARE * firstLap; monitor.work < end; work = Math.max(firstLap, 2 * work)) {
        exploration.search(monitor, work);
        if (exploration.isComplete) return undefined;
        if (work >= firstLap) guide ??= new Guide(question, exploration, monitor);
        const wasOver = guide?.isOver;
        guide?.proceed(Math.max(firstLap / 8, GUIDE_SHARE * work));
        listener.onExplored?.();
        const isPromising = best !== undefined || guide?.isOver !== wasOver || novelty() > known;
        known = novelty();
        const part = snapshotOf(exploration, Math.ceil(exploration.searched * (isPromising ? 1 : CHECKED_SHARE)));
        const heard: Diagnostic[] = [];
        const solved = this.checkPart(part, formula, monitor, {
          ...listener,
          onWarning: (warning) => void heard.push(warning),
        });
        if (!solved) continue;
        [best, warnings] = [solved.holds ? solved : { ...solved, evidence: findEvidence(solved, monitor) }, heard];
        if (best.evidence?.kind !== 'trace' || best.evidence.isShortest) break;
        end = Math.min(end, monitor.work + SHORTENING);
      }
    } catch (thrown) {
      const error = typedError(thrown);
      if (!best || !(error instanceof LimitError || error instanceof TimeoutError)) throw error;
    }
    warnings.forEach(listener.onWarning);
    return best;
  }

  private checkPart(
    part: ModelData,
    formula: FormulaData,
    monitor: Monitor,
    listener: Listener,
  ): SolvedGame | undefined {
    try {
      return new Checker(part, { ...this.background, extent: 'part' }, monitor).check(formula, monitor, listener);
    } catch (error) {
      if (error instanceof Unsettled) return undefined;
      throw error;
    }
  }
}
