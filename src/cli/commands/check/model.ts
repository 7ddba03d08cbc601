import { InputError, LimitError } from '../../../base/errors.js';
import type { Monitor } from '../../../base/monitor.js';
import { type Background, Checker, type FormulaChecker } from '../../../check/checker.js';
import { AutReader } from '../../../check/model/aut-reader.js';
import { dataOfModel } from '../../../check/model/model.js';
import { SystemChecker } from '../../../check/on-the-fly/system-checker.js';
import { systemReader } from '../../../check/process/system.js';
import { dataReader } from '../../../check/typing/equations.js';
import type { Signature } from '../../../check/typing/signature.js';
import { type Diagnostic, diagnosticOf } from '../../../formats/diagnostic.js';
import { dataBeside } from '../../data-beside.js';
import { displayName, readOperand } from '../../files.js';

export interface LoadedModel {
  readonly checker: FormulaChecker;
  /** For a system, what has been explored so far. */
  counts(): { states: number; transitions: number };
  /** What it took to read the model and its labels. */
  readonly seconds: number;
}

/** What the flags tell of the model. */
export type ModelSettings = Pick<Background, 'sorts' | 'tau'> & { readonly dataFile: string | undefined };

export async function loadModel(
  file: string,
  { dataFile, ...background }: ModelSettings,
  monitor: Monitor,
  warn: (warning: Diagnostic) => void,
): Promise<LoadedModel> {
  const started = performance.now();
  const loaded = (
    checker: FormulaChecker,
    counts: LoadedModel['counts'],
    warnings: readonly Diagnostic[] = [],
  ): LoadedModel => {
    for (const warning of [...warnings, ...checker.warnings]) warn(warning);
    return { checker, counts, seconds: (performance.now() - started) / 1000 };
  };
  if (isSystem(file)) {
    const system = await readOperand(file, systemReader(displayName(file), monitor), monitor);
    return loaded(new SystemChecker(system, background, monitor), () => system.exploration(monitor).counts);
  }
  const data = await readModelData(file, dataFile, monitor, warn);
  const model = dataOfModel(await readOperand(file, new AutReader(displayName(file), monitor), monitor));
  const counts = { states: model.size, transitions: model.targets.length };
  return loaded(new Checker(model, { ...background, data }, monitor), () => counts, model.warnings);
}

export const isSystem = (file: string): boolean => /\.mcrl2(\.gz|\.bz2)?$/i.test(file);

/** The declarations in the file that was `given`, or else beside the model. A broken file that nobody named is left out. */
async function readModelData(
  model: string,
  given: string | undefined,
  monitor: Monitor,
  warn: (warning: Diagnostic) => void,
): Promise<Signature | undefined> {
  const file = given ?? dataBeside(model);
  try {
    return file === undefined ? undefined : await readOperand(file, dataReader(displayName(file), monitor), monitor);
  } catch (error) {
    if (given !== undefined || !(error instanceof InputError || error instanceof LimitError)) throw error;
    const fault = diagnosticOf(error);
    warn({
      ...fault,
      message: `${fault.message}. These declarations are not used, and sorts are guessed from the labels`,
    });
    return undefined;
  }
}
