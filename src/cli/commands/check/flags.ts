import { InputError } from '../../../base/errors.js';
import type { Values } from '../../command.js';
import { dataBeside } from '../../data-beside.js';
import { checkOutput, sameOutput } from '../../files.js';
import { isSystem } from './model.js';

export const help = `Usage: leeway check MODEL FORMULA... [options]
       leeway check MODEL -f FORMULA [options]

Checks formulas of the modal mu-calculus, in mCRL2's notation, on processes in
an .mcrl2 file or on a transition system in an .aut file; plain, gzip or bzip2.
Prints true (status 0), or false and a counterexample (status 1). Several
formulas get a line each. Processes are explored only as far as is needed.

Options:
  -f, --formula FORMULA  a formula as text; may be repeated
  --evidence FILE        write the part of the model that settles the verdict:
                         .aut, .svg or .dot
  --show-states          show each component's process and parameters in the
                         states of the evidence
  --game FILE            write the parity game in PGSolver's format
  --verify               prove the game's solution
  --data FILE            the .mcrl2 file that declares an .aut file's data;
                         by default NAME.mcrl2 beside NAME.aut
  --sort NAME=V1,V2      all values of a sort that nothing declares, where the
                         labels leave the verdict open; may be repeated
  --tau NAME,...         hide these actions, such as CADP's i
  --json                 a line of JSON for each formula
  --timeout SECONDS      for reading the model, and for each formula

Examples:
  leeway check model.mcrl2 -f '[true*] <true> true'
  leeway check model.aut.gz properties/*.mcf --verify
  leeway check model.aut delivery.mcf --evidence why.svg
`;

export const OPTIONS = {
  formula: 'list',
  evidence: 'string',
  'show-states': 'boolean',
  game: 'string',
  verify: 'boolean',
  data: 'string',
  sort: 'list',
  tau: 'list',
  json: 'boolean',
  timeout: 'string',
} as const;

export type Flags = Values<typeof OPTIONS>;

export function checkFlags(
  { formula = [], evidence, game, data, 'show-states': showsStates }: Flags,
  operands: readonly string[],
): void {
  const count = formula.length + operands.length - 1;
  if (operands.length === 0 || count === 0)
    throw new InputError('expected a model and a formula: leeway check MODEL FORMULA, or -f for its text');
  if (isSystem(operands[0]) && data !== undefined)
    throw new InputError('--data is for an .aut file; an mCRL2 model has its own declarations', { file: operands[0] });
  if (!isSystem(operands[0]) && showsStates)
    throw new InputError('--show-states needs an mCRL2 model; an .aut file has only numbers', { file: operands[0] });
  const inputs = [...operands, data ?? dataBeside(operands[0]) ?? []].flat();
  if (inputs.filter((operand) => operand === '-').length > 1)
    throw new InputError('standard input can be read only once');
  if (count > 1 && (evidence ?? game))
    throw new InputError(`--${evidence ? 'evidence' : 'game'} is for one formula, but there are ${count}`);
  if (evidence === '-' || game === '-')
    throw new InputError('standard output has the verdict; give --evidence and --game a file');
  if (evidence && !/\.(aut(\.gz)?|svg|dot)$/i.test(evidence))
    throw new InputError('cannot tell the format; the name must end in .aut, .svg or .dot', { file: evidence });
  if (evidence && game && sameOutput(evidence, game))
    throw new InputError('named for both the evidence and the game', { file: game });
  for (const input of inputs) for (const output of [evidence, game]) checkOutput(output, input);
}
