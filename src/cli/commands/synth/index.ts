import { extname } from 'node:path';
import { gameChunks } from '../../../formats/writers.js';
import { InputError } from '../../../base/errors.js';
import { dataOf } from '../../../game/game.js';
import { Monitor } from '../../../base/monitor.js';
import { dataOfSolution } from '../../../game/solution.js';
import type { Circuit } from '../../../synthesis/circuit/circuit.js';
import { circuitFile } from '../../../synthesis/export/file.js';
import type { Specification } from '../../../synthesis/read/specification.js';
import { checkCircuit } from '../../../synthesis/checker/check.js';
import { synthesizeWithin } from '../../../synthesis/synthesize.js';
import { check } from '../../../verify/verify.js';
import { command, soleOperand, timeoutOf, type Values } from '../../command.js';
import { checkOutput, emit, sameOutput } from '../../files.js';
import {
  loadSpecification,
  SPECIFICATION_HELP,
  SPECIFICATION_OPTIONS,
  specificationFile,
  specificationName,
} from '../../specification.js';
import { failureOf, WRONG_SOLUTION } from '../../status.js';
import { complain, print, ProgressLine, remark } from '../../terminal.js';
import { adviceOn } from './other-tools.js';

const REALIZABLE = 10;
const UNREALIZABLE = 20;

const help = `Usage: leeway synth [SPEC] [options]
       leeway synth -f FORMULA --outs A,B [options]

Builds a controller for a formula of LTL, a TLSF file, or a deterministic
automaton in extended HOA; plain, gzip or bzip2. Prints REALIZABLE and the
circuit in ASCII AIGER (status 10), or UNREALIZABLE (status 20).

Options:
${SPECIFICATION_HELP}
  -o, --output FILE        write the controller there: .aag, .aig, or a Mealy
                           machine as .hoa, .svg or .dot
  --realizability          give the verdict alone
  --verify                 model-check the controller, or the counter-strategy
  --counter-strategy FILE  if unrealizable, write the environment's strategy
  --game FILE              write the parity game in PGSolver's format
  --timeout SECONDS        give up after this long

--tlsf, --inputs, --outputs, --semantics and --aiger work as in ltlsynt.

Examples:
  leeway synth -f 'G(request -> F grant)' --outs grant --verify
  leeway synth arbiter.tlsf --param n=4 -o controller.aig
  leeway synth spec.ehoa.gz -o controller.svg --counter-strategy env.hoa
`;

const OPTIONS = {
  ...SPECIFICATION_OPTIONS,
  output: 'string',
  realizability: 'boolean',
  verify: 'boolean',
  'counter-strategy': 'string',
  game: 'string',
  timeout: 'string',
  // ltlsynt and Strix need it for what is the default here.
  aiger: 'switch',
} as const;

type Flags = Values<typeof OPTIONS>;

function checkFlags(flags: Flags, spec: string | undefined): void {
  const { output, game, 'counter-strategy': counter } = flags;
  if (flags.realizability && (output ?? counter))
    throw new InputError('--realizability builds no circuit, so there is none to write');
  if (game === '-') throw new InputError('standard output has the verdict; give --game a file');
  for (const file of [output, counter]) {
    if (file === undefined || file === '-' || /\.(aag|aig|e?hoa|svg|dot)$/i.test(file)) continue;
    const hint = /^(aag|aig|hoa|pg|bdd)$/.test(file) ? '; unlike in Strix, -o names a file' : '';
    throw new InputError(`cannot tell the format; the name must end in .aag, .aig, .hoa, .svg or .dot${hint}`, {
      file,
    });
  }
  if (flags.aiger && output && !/^-$|\.a[ai]g$/i.test(output))
    throw new InputError('--aiger asks for AIGER, but this name asks for another format', { file: output });
  if (game && [output, counter].some((file) => file && sameOutput(file, game))) {
    throw new InputError('named for both the game and a circuit', { file: game });
  }
  const input = specificationFile(flags, spec);
  for (const file of [output, counter, game]) for (const read of [input, flags['part-file']]) checkOutput(file, read);
}

function encode(file: string, specification: Specification, circuit: Circuit, monitor: Monitor): Uint8Array {
  return circuitFile(extname(file).toLowerCase(), specification, circuit, monitor);
}

function proofOf(realizable: boolean, circuit: Circuit | undefined): string {
  if (!circuit) return "both strategies win their whole region of the specification's game";
  return realizable ? 'the controller meets the specification' : 'the counter-strategy defeats every controller';
}

async function synth(
  spec: string | undefined,
  flags: Flags,
  monitor: Monitor,
  progress: ProgressLine,
): Promise<number> {
  const specification = await loadSpecification(flags, spec, monitor);
  progress.clear();
  for (const warning of specification.warnings) complain(`warning: ${warning}`);
  const controller = !flags.realizability;
  const counterStrategy = controller && (flags.verify || flags['counter-strategy'] !== undefined);
  const { synthesis, solution } = synthesizeWithin(specification, { controller, counterStrategy }, monitor);
  const { realizable, game } = synthesis;
  const circuit = synthesis.controller ?? synthesis.counterStrategy;
  if (flags.verify) {
    const verdict = circuit
      ? checkCircuit(specification, circuit, realizable, monitor)
      : check(dataOf(game), dataOfSolution(solution), monitor);
    if (!verdict.ok) {
      progress.clear();
      complain(`${specificationName(flags, spec)}: the result is wrong, please report it: ${verdict.message}`);
      return WRONG_SOLUTION;
    }
  }
  const file = realizable ? (flags.output ?? '-') : flags['counter-strategy'];
  const bytes = circuit && file ? encode(file, specification, circuit, monitor) : undefined;
  progress.clear();
  if (flags.game) await emit(flags.game, gameChunks(dataOf(game)));
  if (bytes && file !== '-') await emit(file!, [bytes]);
  print(realizable ? 'REALIZABLE\n' : 'UNREALIZABLE\n');
  if (bytes && file === '-') print(bytes);
  if (flags.verify) remark(`Verified: ${proofOf(realizable, circuit)}`);
  return realizable ? REALIZABLE : UNREALIZABLE;
}

export const run = command({
  help,
  options: OPTIONS,
  adviceOn,
  async run(flags, operands) {
    const spec = operands.length > 0 ? soleOperand(operands, 'specification') : undefined;
    checkFlags(flags, spec);
    const progress = new ProgressLine();
    const monitor = new Monitor({ timeout: timeoutOf(flags.timeout), onProgress: progress.onProgress });
    try {
      return await progress.during(() => synth(spec, flags, monitor, progress));
    } catch (error) {
      const { status, message } = failureOf(error, specificationName(flags, spec));
      complain(message);
      return status;
    }
  },
});
