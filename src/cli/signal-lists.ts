import { InputError } from '../base/errors.js';
import { quoted } from '../formats/printable.js';
import { signalsOf } from '../synthesis/read/ltl/formula.js';
import { dataOfLtl, LtlSpecification } from '../synthesis/read/ltl/specification.js';
import type { Specification } from '../synthesis/read/specification.js';

/** Commas separate names, except within double quotes. */
export function namesOf(lists: string[] | undefined): string[] | undefined {
  return lists
    ?.flatMap((list) => list.match(/\s*"[^"]*"\s*(?=,|$)|[^,]+/g) ?? [])
    .map((name) => name.trim())
    .filter(Boolean)
    .map((name) => {
      if (/^".*"$/.test(name)) return name.slice(1, -1);
      if (!/\s/.test(name)) return name;
      throw new InputError(`separate the signals ${quoted(name)} with commas, or put that one name in double quotes`);
    });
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

/** A slip in the list of outputs makes the signal that was meant an input. */
export function warningOfIdleOutputs(specification: Specification): string | undefined {
  if (!(specification instanceof LtlSpecification)) return undefined;
  const used = signalsOf(dataOfLtl(specification).formula);
  const { outputs } = specification;
  const isIdle = used.length > 0 && outputs.length > 0 && !outputs.some((name) => used.includes(name));
  return isIdle ? `the formula depends on none of the outputs, such as ${quoted(outputs[0])}` : undefined;
}
