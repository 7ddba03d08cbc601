import { InputError } from '../base/errors.js';
import { quoted } from '../formats/printable.js';
import type { Sides } from '../synthesis/read/sides.js';

/** Commas separate names, except within double quotes or the slashes of a pattern. */
export function namesOf(lists: string[] | undefined): string[] | undefined {
  return lists
    ?.flatMap((list) => list.match(/\s*(?:"[^"]*"|\/[^/]*\/)\s*(?=,|$)|[^,]+/g) ?? [])
    .map((name) => name.trim())
    .filter(Boolean)
    .map((name) => {
      if (/^".*"$/.test(name)) return name.slice(1, -1);
      if (!/\s/.test(name) || /^\/.*\/$/.test(name)) return name;
      throw new InputError(`separate the signals ${quoted(name)} with commas, or put that one name in double quotes`);
    });
}

/** White space separates names too. */
export function spacedNamesOf(list: string): string[] {
  return namesOf([list.replace(/"[^"]*"|\s+/g, (part) => (part[0] === '"' ? part : ','))])!;
}

/** Reads a partition file: lines that start with `.inputs` or `.outputs`. */
export function sidesIn(text: string, file: string): Sides {
  const sides: { inputs?: string[]; outputs?: string[] } = {};
  text.split(/\r\n?|\n/).forEach((row, i) => {
    const [, keyword, names] = /^\s*(\.?\w*:?)(.*)$/s.exec(row.replace(/(^|\s)#.*/, ''))!;
    if (!keyword && !names.trim()) return;
    const side = /^\.(inputs|outputs):?$/.exec(keyword)?.[1] as keyof Sides | undefined;
    if (!side)
      throw new InputError(`expected '.inputs' or '.outputs', found ${quoted(row.trim())}`, { file, line: i + 1 });
    sides[side] = [...(sides[side] ?? []), ...spacedNamesOf(names)];
  });
  if (!sides.inputs && !sides.outputs) throw new InputError("it has no line '.inputs' or '.outputs'", { file });
  return sides;
}

export function parametersOf(settings: string[] | undefined): Record<string, number> | undefined {
  if (!settings) return undefined;
  const parameters = new Map<string, number>();
  for (const setting of settings) {
    const [, name, value] = /^\s*([^=\s]+)\s*=\s*(-?\d+)\s*$/.exec(setting) ?? [];
    if (!name) throw new InputError(`--param must be NAME=VALUE with a whole number, not ${quoted(setting)}`);
    if (parameters.has(name)) throw new InputError(`--param sets ${quoted(name)} twice`);
    parameters.set(name, Number(value));
  }
  return Object.fromEntries(parameters);
}
