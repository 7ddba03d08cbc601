import { SolutionReader } from '../../../formats/solution-reader.js';
import { counted } from '../../../formats/wording.js';
import { InputError } from '../../../base/errors.js';
import { dataOf, type Game } from '../../../game/game.js';
import { Monitor } from '../../../base/monitor.js';
import { dataOfSolution } from '../../../game/solution.js';
import { GameReader } from '../../../formats/game-reader.js';
import { printable } from '../../../formats/printable.js';
import { check } from '../../../verify/verify.js';
import { command, oneOf, timeoutOf } from '../../command.js';
import { displayName, readOperand } from '../../files.js';
import { GameOrText } from './game-or-text.js';
import { SPECIFICATION_HELP, SPECIFICATION_OPTIONS } from '../../specification.js';
import { DONE, WRONG_SOLUTION } from '../../status.js';
import { print, ProgressLine } from '../../terminal.js';
import type { CircuitJob, verifyCircuit } from './verify-circuit.js';

const help = `Usage: leeway verify GAME SOLUTION [options]
       leeway verify SPEC CIRCUIT [options]
       leeway verify -f FORMULA --outs C,D CIRCUIT [options]

Checks a solution in the paritysol format, or as PGSolver prints it by default.
Or checks a circuit in AIGER, or a Mealy machine in HOA, against Spectra, TLSF,
LTL or an automaton. Pins match by name. A first line REALIZABLE or UNREALIZABLE
tells if it is a controller or the environment's strategy; else its pins do.

Ends with status 0 if it is right. If it is wrong, ends with 1 and the reason:
for a circuit, a run. Either file may be '-' for standard input.

Options:
  --timeout SECONDS        give up after this long
  --min-parity             a game's least priority seen infinitely often decides
  --side SIDE              the circuit must be: controller or environment
  --reset NAME             hold this pin of the circuit high for one step before
                           the run, and low in it; '!NAME' is active low
${SPECIFICATION_HELP}

Examples:
  leeway verify game.pg game.sol
  leeway solve game.pg -o - | leeway verify game.pg -
  leeway verify spec.tlsf controller.aig
  leeway synth spec.tlsf | leeway verify spec.tlsf -
`;

const CIRCUIT_NAME = /\.(a[ai]g|e?hoa)(\.gz|\.bz2)?$/i;

async function verifySolution(game: Game, file: string, monitor: Monitor, progress: ProgressLine): Promise<number> {
  const solution = await readOperand(file, new SolutionReader(dataOf(game), displayName(file)), monitor);
  const verdict = check(dataOf(game), dataOfSolution(solution), monitor);
  const name = printable(displayName(file));
  progress.clear();
  if (!verdict.ok) {
    print(`${name}: wrong: ${verdict.message}\n`);
    return WRONG_SOLUTION;
  }
  const [even, odd] = [solution.wonByEven, solution.wonByOdd].map((count) => counted(count, 'vertex', 'vertices'));
  print(`${name}: correct: Even wins ${even}, Odd wins ${odd}\n`);
  return DONE;
}

export const run = command({
  help,
  options: { 'min-parity': 'boolean', timeout: 'string', side: 'string', reset: 'string', ...SPECIFICATION_OPTIONS },
  async run({ 'min-parity': minParity, timeout, side: asked, reset, ...flags }, operands) {
    const side = oneOf('side', asked, ['controller', 'environment'] as const);
    const hasFormula = (flags.formula ?? flags['formula-file'] ?? flags.tlsf) !== undefined;
    if (hasFormula && operands.length !== 1)
      throw new InputError('expected one file beside the specification: the circuit');
    if (!hasFormula && operands.length !== 2)
      throw new InputError('expected two files: leeway verify GAME SOLUTION, or leeway verify SPEC CIRCUIT');
    const [first, second] = [operands.at(-2), operands.at(-1)!];
    if ((first ?? flags['formula-file'] ?? flags.tlsf) === '-' && second === '-')
      throw new InputError('standard input can be read only once');
    const progress = new ProgressLine();
    const monitor = new Monitor({ timeout: timeoutOf(timeout), onProgress: progress.onProgress });
    const asCircuit = (text?: Uint8Array): Promise<number> => {
      if (minParity) throw new InputError('--min-parity applies to a game, not to a specification');
      const job: CircuitJob = { flags, operand: first, text, circuitFile: second, side, reset };
      // eslint-disable-next-line @typescript-eslint/no-require-imports -- src/cli/bundles.ts loads it, with its bytecode
      const bundle = require('./verify-circuit.cjs') as { verifyCircuit: typeof verifyCircuit };
      return bundle.verifyCircuit(job, monitor, progress);
    };
    return progress.during(async () => {
      if (first === undefined || side || reset !== undefined || Object.keys(flags).length > 0) return asCircuit();
      const games = new GameReader({ minParity, labelledRows: 0, file: displayName(first) }, monitor);
      const read = await readOperand(first, new GameOrText(games, !CIRCUIT_NAME.test(second)), monitor);
      return read instanceof Uint8Array ? asCircuit(read) : verifySolution(read, second, monitor, progress);
    });
  },
});
