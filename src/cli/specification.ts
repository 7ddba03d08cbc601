import { existsSync } from 'node:fs';
import { InputError } from '../base/errors.js';
import type { Monitor } from '../base/monitor.js';
import { readAll } from '../formats/encoding.js';
import { quoted } from '../formats/printable.js';
import { TextReader } from '../formats/source-text.js';
import { importsBeside } from '../node/imports.js';
import type { Sides } from '../synthesis/read/sides.js';
import type { Specification } from '../synthesis/spec/specification.js';
import { type OptionNames, SpecificationReader } from '../synthesis/read/specification-reader.js';
import { oneOf, type Values } from './command.js';
import { displayName, readOperand } from './files.js';
import { namesOf, parametersOf, sidesIn } from '../settings/signal-lists.js';

/** The options of every command that takes a specification. */
export const SPECIFICATION_OPTIONS = {
  formula: 'string',
  'formula-file': 'string',
  ins: 'list',
  outs: 'list',
  moore: 'boolean',
  param: 'list',
  // As ltlsynt spells them.
  inputs: 'list',
  outputs: 'list',
  'part-file': 'string',
  semantics: 'string',
  tlsf: 'string',
} as const;

export type SpecificationFlags = Values<typeof SPECIFICATION_OPTIONS>;

/** Without a line break at the end. */
export const SPECIFICATION_HELP = `  -f, --formula FORMULA    the specification, as a formula of LTL
  -F, --formula-file FILE  the same, from a file
  --ins A,B  --outs C,D    the signals of a formula or an automaton; one list is
                           enough, the other signals are the other side's.
                           An entry may be a bus, or a pattern such as /^i_/
  --part-file FILE         the same, from lines '.inputs A B' and '.outputs C D'
  --moore                  the outputs may read only earlier inputs
  --param NAME=VALUE       set a parameter of a TLSF file; may be repeated`;

export const FLAG_NAMES: OptionNames = { inputs: '--ins', outputs: '--outs', moore: '--moore', parameters: '--param' };

/** ltlsynt sets parameters after a slash: `--tlsf=arbiter.tlsf/n=3`. */
function tlsfOf({ tlsf }: SpecificationFlags): { file?: string; settings?: string[] } {
  const [, file, settings] = (tlsf && !existsSync(tlsf) && /^(.+)\/([^/]*=[^/]*)$/.exec(tlsf)) || [];
  return { file: file ?? tlsf, settings: settings?.split(',') };
}

/** The file that holds the specification; none for `-f`. */
export function specificationFile(flags: SpecificationFlags, operand: string | undefined): string | undefined {
  return flags.formula === undefined ? (flags['formula-file'] ?? tlsfOf(flags).file ?? operand ?? '-') : undefined;
}

/** How messages name the specification. */
export function specificationName(flags: SpecificationFlags, operand: string | undefined): string {
  return displayName(specificationFile(flags, operand) ?? '<formula>');
}

async function sidesOf(flags: SpecificationFlags, monitor: Monitor): Promise<Sides> {
  const file = flags['part-file'];
  const listed = file
    ? await readOperand(file, new TextReader(({ text }) => sidesIn(text, displayName(file)), file, monitor), monitor)
    : {};
  const joined = (...lists: (readonly string[] | undefined)[]): string[] | undefined =>
    lists.some(Boolean) ? lists.flatMap((list) => list ?? []) : undefined;
  return {
    inputs: joined(listed.inputs, namesOf(flags.ins), namesOf(flags.inputs)),
    outputs: joined(listed.outputs, namesOf(flags.outs), namesOf(flags.outputs)),
  };
}

/** Reads what `-f`, `-F`, `--tlsf` or the operand gives, or else standard input. */
export async function loadSpecification(
  flags: SpecificationFlags,
  operand: string | undefined,
  monitor: Monitor,
): Promise<Specification> {
  const { formula } = flags;
  const given = [
    formula && '-f',
    flags['formula-file'] && '-F',
    flags.tlsf && '--tlsf',
    operand && quoted(operand),
  ].filter(Boolean);
  if (given.length > 1) throw new InputError(`expected one specification, but got ${given.join(' and ')}`);
  const semantics = oneOf('semantics', flags.semantics?.toLowerCase(), ['mealy', 'moore']);
  if (semantics === 'mealy' && flags.moore) throw new InputError('--moore contradicts --semantics=mealy');
  const [source, file] = [specificationFile(flags, operand), specificationName(flags, operand)];
  if (source === '-' && flags['part-file'] === '-') throw new InputError('standard input can be read only once');
  const sides = await sidesOf(flags, monitor);
  if (formula !== undefined && !sides.inputs && !sides.outputs)
    throw new InputError('a formula needs --ins or --outs, to tell who sets which signal');
  const settings = [...(tlsfOf(flags).settings ?? []), ...(flags.param ?? [])];
  const parameters = settings.length > 0 ? parametersOf(settings) : undefined;
  const options = {
    file,
    ...sides,
    moore: flags.moore || semantics === 'moore',
    parameters,
    imports: importsBeside(source),
  };
  const reader = new SpecificationReader(
    options,
    monitor,
    semantics ? { ...FLAG_NAMES, moore: '--semantics=moore' } : FLAG_NAMES,
  );
  const specification = source ? await readOperand(source, reader, monitor) : readAll(formula!, reader, file, monitor);
  if (semantics === 'mealy' && specification.moore)
    throw new InputError('it states Moore semantics, which contradicts --semantics=mealy', { file });
  return specification;
}
