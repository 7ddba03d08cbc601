import { solutionChunks } from '../../../formats/writers.js';
import { dataOf, initialId } from '../../../game/game.js';
import { Monitor } from '../../../base/monitor.js';
import type { ListAllocator } from '../../../game/rows.js';
import { dataOfSolution } from '../../../game/solution.js';
import type { Task } from '../../../solve/best-target.js';
import type { Outcome } from '../../../solve/engine.js';
import { solveOnThreads, type SolveOptions } from '../../../solve/solve.js';
import { WebAssemblyTarget } from '../../../solve/webassembly-target.js';
import { check } from '../../../verify/verify.js';
import { displayName, emit, loadGame } from '../../files.js';
import { DONE, type Failure, failureOf, WRONG_SOLUTION } from '../../status.js';
import { SMALL_GAME, summarise } from './summary.js';
import type { ProgressLine } from '../../terminal.js';
import { threadFor } from '../../threads.js';

/** What `leeway solve` was asked to do with each game. Plain data, so that it can go to a worker. */
export interface Request {
  options: Omit<SolveOptions, 'onProgress'>;
  minParity: boolean;
  verify: boolean;
  json: boolean;
  colour: boolean;
  output: string | undefined;
  /** Whether a game may take two cores. */
  twoThreads: boolean;
}

/** What to print for one game. */
export interface Report {
  status: number;
  stdout: string;
  complaint?: string;
}

export function failureReport(file: string, request: Request, { status, message }: Failure): Report {
  return { status, stdout: request.json ? `${JSON.stringify({ file, error: message })}\n` : '', complaint: message };
}

/** Reads, solves, checks and writes one game. Failure is a report too. */
export async function solveFile(file: string, request: Request, progress?: ProgressLine): Promise<Report> {
  try {
    const monitor = new Monitor({ timeout: request.options.timeout, onProgress: progress?.onProgress });
    const started = process.uptime();
    let home: WebAssemblyTarget | undefined;
    const allocateLists: ListAllocator = (rows, edges) =>
      (home = WebAssemblyTarget.create(rows, edges))?.lists(rows, edges);
    const game = await loadGame(
      file,
      { minParity: request.minParity, labelledRows: request.json ? 0 : SMALL_GAME, allocateLists },
      monitor,
    );
    const parsed = process.uptime();
    const thread = request.twoThreads ? threadFor<Task, Outcome>('solve.cjs') : undefined;
    const solution = await solveOnThreads(dataOf(game), request.options, thread, monitor, home);
    const solved = process.uptime();
    const verdict = request.verify ? check(dataOf(game), dataOfSolution(solution), monitor) : undefined;
    if (verdict && !verdict.ok) {
      const message = `${displayName(file)}: the solution is wrong, please report it: ${verdict.message}`;
      return failureReport(file, request, { status: WRONG_SOLUTION, message });
    }
    const seconds = { parse: between(started, parsed), solve: between(parsed, solved) };
    progress?.clear();
    if (request.output !== undefined) await emit(request.output, solutionChunks(dataOfSolution(solution)));
    if (request.output === '-') return { status: DONE, stdout: '' };
    if (!request.json) {
      const proof = verdict ? 'Verified: both strategies win their whole region\n' : '';
      return { status: DONE, stdout: summarise(displayName(file), game, solution, request.colour) + proof };
    }
    const { vertexCount: vertices, edgeCount: edges } = game;
    const { wonByEven, wonByOdd, stats } = solution;
    const vertex = initialId(dataOf(game));
    const start = { vertex, winner: solution.winner(vertex) };
    const line = { file, vertices, edges, wonByEven, wonByOdd, start, ...stats, seconds, verified: verdict?.ok };
    return { status: DONE, stdout: `${JSON.stringify(line)}\n` };
  } catch (error) {
    return failureReport(file, request, failureOf(error, displayName(file)));
  }
}

function between(from: number, to: number): number {
  return Math.round((to - from) * 1e6) / 1e6;
}
