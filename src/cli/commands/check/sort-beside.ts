import { readFileSync, statSync } from 'node:fs';
import { MAX_TEXT_BYTES } from '../../../base/limits.js';
import { declaredValues } from '../../../check/data/declared-sorts.js';

/** A sort as `NAME.mcrl2` beside `NAME.aut` declares it. A file that lacks one of the `seen` values is not the model's source. */
export function sortBeside(
  model: string,
  sort: string,
  seen: readonly string[],
): { file: string; values: string[] } | undefined {
  const file = model.replace(/\.aut(\.gz|\.bz2)?$/i, '.mcrl2');
  let text: string;
  try {
    const stats = statSync(file);
    if (file === model || !stats.isFile() || stats.size > MAX_TEXT_BYTES) return undefined;
    text = readFileSync(file, 'latin1');
  } catch {
    return undefined;
  }
  const values = new Set(declaredValues(text, sort));
  return values.size > 0 && seen.every((value) => values.has(value)) ? { file, values: [...values] } : undefined;
}
