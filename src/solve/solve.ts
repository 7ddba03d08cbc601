import { InputError, withinMemory } from '../base/errors.js';
import { dataOf, type Game, type GameData } from '../game/game.js';
import { Monitor, type WorkOptions } from '../base/monitor.js';
import { completed } from '../base/turns.js';
import { type Solution, solutionOf } from '../game/solution.js';
import { onBestTarget, type Task } from './best-target.js';
import { Contest, type TaskThread } from './contest.js';
import { GameEngine, type Outcome } from './engine.js';
import { iterate } from './iterate.js';
import { JAVASCRIPT } from './javascript-target.js';
import { maximise } from './maximal.js';
import { widen } from './permissive.js';
import { checkSwitchOptions, plainSolver, solvePlainly, type SwitchOptions } from './plain-solvers.js';
import type { WebAssemblyTarget } from './webassembly-target.js';

export const SOLVERS = ['auto', 'nsi', 'nsi-reference', 'bsv', 'jv'] as const;

export type SolverName = (typeof SOLVERS)[number];

export interface SolveOptions extends WorkOptions, SwitchOptions {
  /** Default: `auto`. */
  solver?: SolverName;
  /** False runs the solver's algorithm alone, with no reductions in front. */
  reduce?: boolean;
  /** True leaves each winner as many safe moves as can be found cheaply, instead of one. */
  permissive?: boolean;
  /** True leaves each winner sets of moves to which none can be added. It can take time with the square of the size. */
  maximal?: boolean;
}

/** Finds the winner of every vertex, and a winning strategy for each player. */
export function solve(game: Game, options: SolveOptions = {}): Solution {
  return withinMemory(() => solveWithin(dataOf(game), options, new Monitor(options)));
}

/** `home` is the target into which a reader may have put the game. It serves one call. */
export function solveWithin(
  game: GameData,
  options: SolveOptions,
  monitor: Monitor,
  home?: WebAssemblyTarget,
): Solution {
  const { solver = 'auto', reduce = true } = options;
  const task = taskFor(game, options, monitor);
  let outcome: Outcome;
  if (solver === 'auto' && reduce) outcome = new Contest(task, home).inTurns(monitor);
  else if (solver === 'auto' || solver === 'nsi')
    outcome = completed(onBestTarget(task, (engine) => iterate(engine, reduce), monitor, home));
  else {
    const [engine, plain] = [new GameEngine(JAVASCRIPT, game, task.permissive, monitor), plainSolver(solver, options)];
    if (reduce) {
      engine.claimSelfLoops();
      engine.eachComponent(() => solvePlainly(engine, plain));
    } else solvePlainly(engine, plain);
    outcome = { ...engine.outcome(), rounds: monitor.rounds };
  }
  return solutionFor(game, outcome, options, monitor);
}

/** The same solution, for which the default solver may use a second thread. */
export async function solveOnThreads(
  game: GameData,
  options: SolveOptions,
  thread: TaskThread | undefined,
  monitor: Monitor,
  home?: WebAssemblyTarget,
): Promise<Solution> {
  const { solver = 'auto', reduce = true } = options;
  if (!thread || solver !== 'auto' || !reduce) return solveWithin(game, options, monitor, home);
  const outcome = await new Contest(taskFor(game, options, monitor), home).onThreads(thread, monitor);
  return solutionFor(game, outcome, options, monitor);
}

function taskFor(game: GameData, options: SolveOptions, monitor: Monitor): Task {
  const { solver = 'auto', permissive, maximal } = options;
  if (!SOLVERS.includes(solver)) {
    throw new InputError(`unknown solver '${String(solver)}'; the solvers are ${SOLVERS.join(', ')}`);
  }
  // Ignoring this mistake would give the winners of the other convention.
  if (((options as { minParity?: boolean }).minParity ?? game.minParity) !== game.minParity) {
    throw new InputError('minParity belongs to the game: give it to parseGame, readGame or build');
  }
  checkSwitchOptions(solver, options);
  monitor.begin('solving', game.size);
  return { game, permissive: Boolean(permissive || maximal) };
}

function solutionFor(game: GameData, outcome: Outcome, options: SolveOptions, monitor: Monitor): Solution {
  const { solver = 'auto', permissive, maximal } = options;
  const { winners, wonByOdd, moves, stages, rounds } = outcome;
  let strategies = permissive || maximal ? widen(game, outcome, monitor) : { moves, offsets: undefined };
  if (maximal) strategies = maximise(game, winners, strategies, monitor);
  const stats = { solver, rounds, stages };
  return solutionOf({ game, winners, won: [game.size - wonByOdd, wonByOdd], ...strategies, stats });
}
