import { Monitor } from '../../../base/monitor.js';
import { hiddenOf, sortsOf } from '../../../settings/sort-lists.js';
import { command, timeoutOf } from '../../command.js';
import { DONE } from '../../status.js';
import { ProgressLine } from '../../terminal.js';
import { checkFormula } from './check-formula.js';
import { checkFlags, type Flags, help, OPTIONS } from './flags.js';
import { type GivenFormula, readFormulas } from './formulas.js';
import { loadModel } from './model.js';
import { Report } from './report.js';

async function checkAll(flags: Flags, operands: readonly string[]): Promise<number> {
  checkFlags(flags, operands);
  const [modelFile, ...formulaFiles] = operands;
  const timeout = timeoutOf(flags.timeout);
  const settings = { sorts: sortsOf(flags.sort ?? []), tau: hiddenOf(flags.tau ?? []), dataFile: flags.data };
  const progress = new ProgressLine();
  const newMonitor = (): Monitor => new Monitor({ timeout, onProgress: progress.onProgress });

  // The formulas are read first, so that a slip in one shows at once.
  const formulas = await readFormulas(formulaFiles, flags.formula ?? [], newMonitor);
  const report = new Report(flags, formulas.length === 1, progress);
  const readable = formulas.flatMap(({ formula }) => formula ?? []);
  if (readable.length === 0) return Math.max(...formulas.map((given) => report.failure(given, given.error)));

  const loaded = await progress.during(() => loadModel(modelFile, settings, newMonitor(), report.warn));
  for (const warning of loaded.checker.unusedSorts(readable)) report.warn(warning);

  const checkOne = async (given: GivenFormula): Promise<number> => {
    if (!given.formula) throw given.error;
    const monitor = newMonitor();
    const checked = checkFormula(loaded.checker, given.formula, flags, monitor, report.warn);
    return report.verdict(given, checked, loaded, monitor);
  };
  let status = DONE;
  for (const given of formulas) {
    const own = await progress.during(() => checkOne(given)).catch((error) => report.failure(given, error));
    status = Math.max(status, own);
  }
  return status;
}

export const run = command({ help, options: OPTIONS, run: checkAll });
