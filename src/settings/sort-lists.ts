import { InputError } from '../base/errors.js';
import { splitOutside } from '../check/labels/label-text.js';
import { readSorts, type Sorts } from '../check/inference/given-sorts.js';
import { quoted } from '../formats/printable.js';

/** The values of `--sort`. */
export function sortsOf(settings: readonly string[]): Sorts {
  const sorts = new Map<string, string[]>();
  for (const setting of settings) {
    const [, name, list] = /^\s*([^=\s][^=]*?)\s*=(.+)$/s.exec(setting) ?? [];
    const values = name && splitOutside(list, ',');
    if (!values) throw new InputError(`--sort must be NAME=V1,V2, not ${quoted(setting)}`);
    if (sorts.has(name)) throw new InputError(`--sort gives ${quoted(name)} twice`);
    sorts.set(name, values);
  }
  readSorts(Object.fromEntries(sorts));
  return Object.fromEntries(sorts);
}

/** The values of `--tau`. */
export function hiddenOf(settings: readonly string[]): string[] {
  const names = settings.flatMap((setting) => setting.split(',').map((name) => name.trim()));
  if (names.includes('')) throw new InputError('--tau must be the names of actions, with commas between them');
  return names;
}
