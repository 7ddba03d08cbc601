import { InputError } from '../base/errors.js';
import type { Monitor } from '../base/monitor.js';
import { readAll } from '../formats/encoding.js';
import { quoted } from '../formats/printable.js';
import type { Specification } from '../synthesis/read/specification.js';
import { type OptionNames, SpecificationReader } from '../synthesis/read/specification-reader.js';
import type { Values } from './command.js';
import { displayName, readOperand } from './files.js';
import { namesOf, parametersOf } from './signal-lists.js';

/** The options of every command that takes a specification. */
export const SPECIFICATION_OPTIONS = {
  formula: 'string',
  'formula-file': 'string',
  ins: 'list',
  outs: 'list',
  moore: 'boolean',
  param: 'list',
} as const;

export type SpecificationFlags = Values<typeof SPECIFICATION_OPTIONS>;

/** Without a line break at the end. */
export const SPECIFICATION_HELP = `  -f, --formula FORMULA    the specification, as a formula of LTL
  -F, --formula-file FILE  the same, from a file
  --ins A,B  --outs C,D    the signals of a formula or an automaton; one list is
                           enough, the other signals are the other side's
  --moore                  a formula's outputs may read only earlier inputs
  --param NAME=VALUE       set a parameter of a TLSF file; may be repeated`;

export const FLAG_NAMES: OptionNames = { inputs: '--ins', outputs: '--outs', moore: '--moore', parameters: '--param' };

/** How messages name the specification. */
export function specificationName(flags: SpecificationFlags, operand: string | undefined): string {
  return flags.formula === undefined ? displayName(flags['formula-file'] ?? operand ?? '-') : '<formula>';
}

/** Reads what `-f`, `-F` or the operand gives, or else standard input. */
export async function loadSpecification(
  flags: SpecificationFlags,
  operand: string | undefined,
  monitor: Monitor,
): Promise<Specification> {
  const { formula, 'formula-file': formulaFile, moore } = flags;
  const given = [formula && '-f', formulaFile && '-F', operand && quoted(operand)].filter(Boolean);
  if (given.length > 1) throw new InputError(`expected one specification, but got ${given.join(' and ')}`);
  const file = specificationName(flags, operand);
  const [inputs, outputs] = [flags.ins, flags.outs].map(namesOf);
  if (formula !== undefined && !inputs && !outputs)
    throw new InputError('a formula needs --ins or --outs, to tell who sets which signal');
  const options = { file, inputs, outputs, moore, parameters: parametersOf(flags.param) };
  const reader = new SpecificationReader(options, monitor, FLAG_NAMES);
  if (formula !== undefined) return readAll(formula, reader, file, monitor);
  return readOperand(formulaFile ?? operand ?? '-', reader, monitor);
}
