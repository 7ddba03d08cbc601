import type { Monitor } from '../../base/monitor.js';
import { type Background, Checker, type FormulaChecker } from '../../check/checker.js';
import { AutReader } from '../../check/model/aut-reader.js';
import { dataOfModel, type ModelData } from '../../check/model/model.js';
import { SystemChecker } from '../../check/on-the-fly/system-checker.js';
import { SystemData, systemReader } from '../../check/process/system.js';
import { dataReader } from '../../check/typing/equations.js';
import { readAll } from '../../formats/encoding.js';
import { hiddenOf, sortsOf } from '../../settings/sort-lists.js';
import { readSource, type Source } from '../files/source.js';

/** The page's fields. */
export interface ModelSettings {
  sorts: string;
  /** For an `.aut` file: the text of its `.mcrl2` file, or nothing. */
  data: string;
  tau: string;
}

export type Loaded = ModelData | SystemData;

/** Errors and warnings name the page's editors as their files: `model`, `data` and `formula`. */
export async function loadModel(source: Source, isSystem: boolean, monitor: Monitor): Promise<Loaded> {
  const reader = isSystem ? systemReader('model', monitor) : new AutReader('model', monitor);
  for (const piece of await readSource(source, monitor)) reader.push(piece);
  const read = reader.finish();
  return read instanceof SystemData ? read : dataOfModel(read);
}

export function backgroundOf(loaded: Loaded, { data, tau, sorts }: ModelSettings, monitor: Monitor): Background {
  const declared = (): Background['data'] =>
    data.trim() ? readAll(data, dataReader('data', monitor), 'data', monitor) : undefined;
  return {
    data: loaded instanceof SystemData ? loaded.signature : declared(),
    tau: hiddenOf(tau.trim() ? [tau] : []),
    sorts: sortsOf(sorts.split(';').filter((setting) => setting.trim())),
  };
}

export function checkerOf(loaded: Loaded, settings: ModelSettings, monitor: Monitor): FormulaChecker {
  const background = backgroundOf(loaded, settings, monitor);
  return loaded instanceof SystemData
    ? new SystemChecker(loaded, background, monitor)
    : new Checker(loaded, background, monitor);
}
