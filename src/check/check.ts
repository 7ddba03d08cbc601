import { InputError, withinMemory } from '../base/errors.js';
import { Monitor, type WorkOptions } from '../base/monitor.js';
import { type Diagnostic, diagnosticText } from '../formats/diagnostic.js';
import { readAll } from '../formats/encoding.js';
import type { Game } from '../game/game.js';
import type { Solution } from '../game/solution.js';
import { Checker, findEvidence } from './checker.js';
import type { Evidence } from './evidence/evidence.js';
import { dataOfFormula, type Formula, parseFormula } from './formula/formula.js';
import type { Sorts } from './inference/given-sorts.js';
import { dataOfModel, type Model } from './model/model.js';
import { SystemChecker } from './on-the-fly/system-checker.js';
import { dataOfSystem, System } from './process/system.js';
import { dataReader } from './typing/equations.js';

export interface CheckOptions extends WorkOptions {
  /** The text of the model's `.mcrl2` file, for its sorts, functions and actions. */
  data?: string;
  /** Names of actions to hide, such as CADP's `i`. */
  tau?: readonly string[];
  /** All values of sorts, as in `{ D: ['d1', 'd2'] }`. Needed only without `data`, where the labels leave the verdict open. */
  sorts?: Sorts;
}

export interface CheckResult {
  /** In the initial state. */
  readonly holds: boolean;
  /** Where the verdict may answer another question than was meant, as for a name that no transition has. */
  readonly warnings: readonly string[];
  /** Even wins its start exactly if the formula holds. Its labels name a state and a part of the formula. */
  readonly game: Game;
  readonly solution: Solution;
  evidence(options?: WorkOptions): Evidence;
}

function checkerFor(model: Model, { data: text, sorts, tau }: CheckOptions, monitor: Monitor): Checker {
  if (text !== undefined && typeof text !== 'string') throw new InputError('data must be the text of an .mcrl2 file');
  const data = text === undefined ? undefined : readAll(text, dataReader('data', monitor), 'data', monitor);
  return new Checker(dataOfModel(model), { data, sorts, tau }, monitor);
}

function systemCheckerFor(system: System, { data, sorts, tau }: CheckOptions, monitor: Monitor): SystemChecker {
  if (data !== undefined) throw new InputError('a system has its own declarations, and takes no data');
  return new SystemChecker(dataOfSystem(system), { sorts, tau }, monitor);
}

/** Decides whether a formula of the modal µ-calculus holds in the initial state. A system is explored only as far as that takes. */
export function check(model: Model | System, formula: Formula | string, options: CheckOptions = {}): CheckResult {
  const monitor = new Monitor(options);
  const parsed = dataOfFormula(typeof formula === 'string' ? parseFormula(formula, options) : formula);
  const warnings: Diagnostic[] = [];
  const solved = withinMemory(() => {
    const checker =
      model instanceof System ? systemCheckerFor(model, options, monitor) : checkerFor(model, options, monitor);
    warnings.push(...checker.warnings, ...checker.unusedSorts([parsed]));
    return checker.check(parsed, monitor, { onWarning: (warning) => void warnings.push(warning) });
  });
  const { holds, product, solution } = solved;
  const evidence = (work: WorkOptions = {}): Evidence => withinMemory(() => findEvidence(solved, new Monitor(work)));
  return { holds, warnings: warnings.map(diagnosticText), game: product.game, solution, evidence };
}
