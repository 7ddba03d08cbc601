import { extname } from 'node:path';
import { InputError } from '../../../base/errors.js';
import { CIRCUIT_EXTENSIONS } from '../../../synthesis/export/file.js';
import type { Values } from '../../command.js';
import { checkOutput, sameOutput } from '../../files.js';
import { SPECIFICATION_HELP, SPECIFICATION_OPTIONS, specificationFile } from '../../specification.js';

export const help = `Usage: leeway synth [SPEC] [options]
       leeway synth -f FORMULA --outs A,B [options]

Builds a controller for a file in Spectra or TLSF, a formula of LTL, or a
deterministic automaton in extended HOA; plain, gzip or bzip2. Prints REALIZABLE
and the circuit in ASCII AIGER (status 10), or UNREALIZABLE (status 20).

Options:
${SPECIFICATION_HELP}
  -o, --output FILE        write the controller there: as code in .v, .h, .py,
                           .js, .mjs or .ts; as AIGER in .aag or .aig; or as a
                           Mealy machine in .hoa, .svg or .dot
  --explain                say why it is unrealizable and what would mend it,
                           and look for all that makes a controller useless
  --calm                   keep the outputs at rest until a guarantee needs them
  --shield                 build a shield: it reads a wish_NAME for each output,
                           and overrules that only to meet the specification
  --patience N             steps without progress that it allows (default: 10)
  --json                   one line of JSON, in place of verdict and circuit
  --realizability          give the verdict alone
  --verify                 model-check the controller, or the counter-strategy
  --counter-strategy FILE  if unrealizable, write the environment's strategy
  --game FILE              write the parity game in PGSolver's format
  --timeout SECONDS        give up after this long

--tlsf, --inputs, --outputs, --semantics and --aiger work as in ltlsynt.

Examples:
  leeway synth -f 'G(request -> F grant)' --outs grant --verify
  leeway synth arbiter.tlsf --param n=4 -o arbiter.h
  leeway synth draft.spectra --explain
  leeway synth spec.ehoa.gz -o controller.svg --counter-strategy env.hoa
`;

export const OPTIONS = {
  ...SPECIFICATION_OPTIONS,
  output: 'string',
  realizability: 'boolean',
  explain: 'boolean',
  calm: 'boolean',
  shield: 'boolean',
  patience: 'string',
  json: 'boolean',
  verify: 'boolean',
  'counter-strategy': 'string',
  game: 'string',
  timeout: 'string',
  // ltlsynt and Strix need it for what is the default here.
  aiger: 'switch',
} as const;

export type Flags = Values<typeof OPTIONS>;

export function checkFlags(flags: Flags, spec: string | undefined): void {
  const { output, game, 'counter-strategy': counter } = flags;
  if (flags.realizability && (output ?? counter))
    throw new InputError('--realizability builds no circuit, so there is none to write');
  if (flags.patience !== undefined && !flags.shield) throw new InputError('--patience is for a shield; add --shield');
  if (flags.shield && flags.realizability) throw new InputError('--realizability builds no circuit, and so no shield');
  if (flags.calm && flags.realizability) throw new InputError('--realizability builds no circuit, and so no calm one');
  if (flags.calm && flags.shield)
    throw new InputError('a calm controller has no wishes, so it cannot be a shield too; leave out --calm or --shield');
  if (flags.json && (output === '-' || counter === '-'))
    throw new InputError('standard output has the line of JSON; give the circuit a file');
  if (game === '-') throw new InputError('standard output has the verdict; give --game a file');
  for (const file of [output, counter]) {
    if (file === undefined || file === '-' || CIRCUIT_EXTENSIONS.includes(extname(file).toLowerCase())) continue;
    const hint = /^(aag|aig|hoa|pg|bdd)$/.test(file)
      ? '; unlike in Strix, -o names a file'
      : /\.c$/i.test(file)
        ? '; C comes as a header, .h'
        : '';
    throw new InputError(
      `cannot tell the format; the name must end in .aag, .aig, .hoa, .svg, .dot, .v, .h, .py, .js, .mjs or .ts${hint}`,
      {
        file,
      },
    );
  }
  if (flags.aiger && output && !/^-$|\.a[ai]g$/i.test(output))
    throw new InputError('--aiger asks for AIGER, but this name asks for another format', { file: output });
  if (game && [output, counter].some((file) => file && sameOutput(file, game))) {
    throw new InputError('named for both the game and a circuit', { file: game });
  }
  const input = specificationFile(flags, spec);
  for (const file of [output, counter, game]) for (const read of [input, flags['part-file']]) checkOutput(file, read);
}
