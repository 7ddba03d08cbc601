import { InputError } from '../base/errors.js';
import { DONE, failureOf } from './status.js';
import { unknownName } from './suggest.js';
import { complain, print } from './terminal.js';
import { expandWildcards } from './wildcards.js';

/** A `list` may be given many times, and its values may be empty. A `switch` may have a value after `=`, which is dropped. */
interface ValueTypes {
  boolean: boolean;
  switch: boolean;
  string: string;
  list: string[];
}

type OptionKinds = Record<string, keyof ValueTypes>;
export type Values<O extends OptionKinds> = { [K in keyof O]?: ValueTypes[O[K]] };

const SHORT: Record<string, string | undefined> = { output: 'o', help: 'h', formula: 'f', 'formula-file': 'F' };
/** Of other options the last one counts, but a formula that is dropped would change the verdict. */
const NOT_REPEATABLE = ['formula', 'formula-file', 'tlsf', 'part-file', 'data'];

export interface Command<O extends OptionKinds> {
  help: string;
  /** `output` is also `-o`, `formula` `-f`, and `formula-file` `-F`. */
  options: O;
  /** What to say of an option that another tool has. */
  adviceOn?(flag: string): string | undefined;
  /** Returns the exit status. */
  run(values: Values<O>, operands: string[]): Promise<number>;
}

export type Run = (args: string[]) => Promise<number>;

/** Wraps a command with its argument parsing, its help and the reporting of its errors. */
export function command<const O extends OptionKinds>(definition: Command<O>): Run {
  return async (args) => {
    try {
      const { values, operands } = parse(args, { ...definition.options, help: 'boolean' }, definition.adviceOn);
      if (!values.help) return await definition.run(values as Values<O>, operands);
      print(definition.help);
      return DONE;
    } catch (error) {
      const { status, message } = failureOf(error);
      complain(message);
      return status;
    }
  };
}

/** By the rules of Node's `parseArgs`, which takes longer to load than a small game takes to solve. */
function parse(
  args: string[],
  kinds: OptionKinds,
  adviceOn?: (flag: string) => string | undefined,
): { values: Values<OptionKinds>; operands: string[] } {
  const names = Object.keys(kinds);
  const values: Values<OptionKinds> = {};
  const operands: string[] = [];
  const rest = args.toReversed();
  for (let arg; (arg = rest.pop()) !== undefined && arg !== '--';) {
    if (arg[0] !== '-' || arg === '-') {
      operands.push(arg);
      continue;
    }
    const isLong = arg[1] === '-';
    const end = isLong ? `${arg}=`.indexOf('=', 3) : 2;
    const flag = arg.slice(0, end);
    const name = names.find((known) => (isLong ? known === flag.slice(2) : SHORT[known] === flag[1]));
    const advice = name === undefined && adviceOn?.(flag);
    if (advice) throw new InputError(advice);
    if (name === undefined)
      throw new InputError(
        unknownName(
          'option',
          flag,
          names.map((known) => `--${known}`),
        ),
      );
    const inline = end < arg.length ? arg.slice(isLong ? end + 1 : end) : undefined;
    const kind = kinds[name];
    if (kind === 'switch') {
      values[name] = true;
      continue;
    }
    if (kind === 'boolean') {
      if (inline !== undefined && isLong) throw new InputError(`${flag} takes no value`);
      if (inline !== undefined) rest.push(`-${inline}`);
      values[name] = true;
      continue;
    }
    if (values[name] !== undefined && kind === 'string' && NOT_REPEATABLE.includes(name))
      throw new InputError(`${flag} may be given only once`);
    const value = inline ?? rest.pop();
    if (value === undefined || (inline === undefined && /^-([-a-z]|F$)/.test(value)) || (kind === 'string' && !value))
      throw new InputError(`${flag} needs a value`);
    if (kind === 'list') ((values[name] ??= []) as string[]).push(value);
    else values[name] = value === '/dev/stdout' ? '-' : value;
  }
  const all = operands.concat(rest.reverse());
  return { values, operands: process.platform === 'win32' ? all.flatMap(expandWildcards) : all };
}

export function oneOf<T extends string>(what: string, given: string | undefined, known: readonly T[]): T | undefined {
  if (given === undefined || known.includes(given as T)) return given as T | undefined;
  throw new InputError(unknownName(what, given, known));
}

export function wholeNumber(
  flag: string,
  given: string | undefined,
  least = 0,
  most = Number.MAX_SAFE_INTEGER,
): number | undefined {
  if (given === undefined) return undefined;
  if (/^\d+$/.test(given) && Number(given) >= least && Number(given) <= most) return Number(given);
  const range = most === Number.MAX_SAFE_INTEGER ? `from ${least} to 2^53-1` : `from ${least} to ${most}`;
  throw new InputError(`${flag} must be a whole number ${range}, not '${given}'`);
}

export function timeoutOf(given: string | undefined): number | undefined {
  if (given === undefined) return undefined;
  if (Number(given) > 0) return Number(given);
  throw new InputError(`--timeout must be a number of seconds above 0, not '${given}'`);
}

/** The one input of a command; standard input if none is named. */
export function soleOperand(operands: string[], what: string): string {
  if (operands.length > 1) throw new InputError(`expected one ${what}, but got ${operands.length}`);
  return operands[0] ?? '-';
}
