import type { Monitor } from '../../../base/monitor.js';
import { dataOfFormula, type FormulaData, formulaReader } from '../../../check/formula/formula.js';
import { readAll } from '../../../formats/encoding.js';
import { displayName, readOperand } from '../../files.js';

/** A formula, or why it could not be read. */
export interface GivenFormula {
  /** Its file, or its text. */
  readonly name: string;
  /** How messages name it. */
  readonly place: string;
  formula?: FormulaData;
  error?: unknown;
}

/** Each has a monitor, and so a timeout, of its own. */
export async function readFormulas(
  files: readonly string[],
  texts: readonly string[],
  newMonitor: () => Monitor,
): Promise<GivenFormula[]> {
  const formulas: GivenFormula[] = [
    ...files.map((file) => ({ name: file, place: displayName(file) })),
    ...texts.map((text, i) => ({ name: text, place: texts.length > 1 ? `<formula ${i + 1}>` : '<formula>' })),
  ];
  for (const [i, given] of formulas.entries()) {
    const { name, place } = given;
    const monitor = newMonitor();
    const reader = formulaReader(place, monitor);
    try {
      given.formula = dataOfFormula(
        i < files.length ? await readOperand(name, reader, monitor) : readAll(name, reader, place, monitor),
      );
    } catch (error) {
      given.error = error;
    }
  }
  return formulas;
}
