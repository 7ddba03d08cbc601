import { InputError } from '../../../base/errors.js';
import { SOLVERS } from '../../../solve/solve.js';
import { solveInParallel, solveInTurn } from './batch.js';
import { command, oneOf, timeoutOf, wholeNumber } from '../../command.js';
import { checkOutput } from '../../files.js';
import { type Request } from './solve-file.js';
import { DONE } from '../../status.js';
import { switchOptions } from '../../switch-options.js';
import { complain, print, wantsColour } from '../../terminal.js';
import { roomForThreads } from '../../threads.js';

export { runJob } from '../../../solve/contest.js';

const help = `Usage: leeway solve [GAME...] [options]

Finds the winner of every vertex and a winning strategy for both players.
A game is a PGSolver file, plain, gzip or bzip2; '-' or none is standard input.

Options:
  -o, --output FILE    write the solution as paritysol; '-' prints it alone
  --json               print one line of JSON a game
  --verify             check the solution with the independent verifier
  --solver NAME        ${SOLVERS.join(', ')} (default: auto)
  --no-reduce          run the algorithm alone, with no reductions in front
  --permissive         allow several winning moves a vertex where that is safe
  --maximal            allow so many that no further one can be added
  --switch RULE        for bsv: all, single or random (default: all)
  --seed N             for --switch random (default: 1)
  --min-parity         the least priority seen infinitely often decides
  --timeout SECONDS    give up on a game after this long
  --jobs N             solve up to N games at a time, at most one a core

Examples:
  leeway solve game.pg
  leeway solve game.pg.gz --verify -o game.sol
  leeway solve games/*.pg --json --timeout 60 --jobs 4
`;

export const run = command({
  help,
  options: {
    output: 'string',
    json: 'boolean',
    verify: 'boolean',
    solver: 'string',
    'no-reduce': 'boolean',
    'min-parity': 'boolean',
    timeout: 'string',
    permissive: 'boolean',
    maximal: 'boolean',
    switch: 'string',
    seed: 'string',
    jobs: 'string',
  },
  async run(values, operands) {
    const files = operands.length > 0 ? operands : ['-'];
    const { output, json = false, verify = false } = values;
    const solver = oneOf('solver', values.solver, SOLVERS) ?? 'auto';
    const options = {
      solver,
      ...switchOptions(solver, values),
      permissive: values.permissive,
      maximal: values.maximal,
      reduce: !values['no-reduce'],
      timeout: timeoutOf(values.timeout),
    };
    const asked = Math.min(wholeNumber('--jobs', values.jobs, 1, 1024) ?? 1, files.length);
    const cores = asked > 1 ? process.getBuiltinModule('node:os').availableParallelism() : 2;
    const jobs = Math.min(asked, cores, roomForThreads());
    if (output !== undefined && files.length > 1) throw new InputError(`-o takes one game, but got ${files.length}`);
    if (output === '-' && json) throw new InputError('--json and -o - both want standard output; give -o a file');
    if (files.indexOf('-') !== files.lastIndexOf('-')) throw new InputError('standard input can be read only once');
    checkOutput(output, files[0]);
    const minParity = values['min-parity'] ?? false;
    const [colour, twoThreads] = [!json && wantsColour(), 2 * jobs <= cores];
    const request: Request = { options, minParity, verify, json, output, colour, twoThreads };

    let status = DONE;
    for await (const report of jobs > 1 ? solveInParallel(files, request, jobs) : solveInTurn(files, request)) {
      status = Math.max(status, report.status);
      if (report.complaint) complain(report.complaint);
      if (!print(report.stdout)) break;
    }
    return status;
  },
});
