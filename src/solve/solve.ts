import { InputError, withinMemory } from '../base/errors.js';
import { dataOf, type Game, type GameData } from '../game/game.js';
import { Monitor, type WorkOptions } from '../base/monitor.js';
import { type Solution, solutionOf } from '../game/solution.js';
import { Engine, type Outcome } from './engine.js';
import { JAVASCRIPT } from './javascript-target.js';
import { maximise } from './maximal.js';
import { widen } from './permissive.js';
import { checkSwitchOptions, plainSolver, solvePlainly, type SwitchOptions } from './plain-solvers.js';
import { iterate, Schedule } from './schedule.js';
import type { Target } from './target.js';
import { WebAssemblyTarget } from './webassembly-target.js';

export const SOLVERS = ['auto', 'nsi', 'nsi-reference', 'bsv', 'jv'] as const;

/** Below this many vertices and edges, JavaScript is done before WebAssembly has started. */
const SMALL_GAME = 250;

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
  const { solver = 'auto' } = options;
  if (!SOLVERS.includes(solver)) {
    throw new InputError(`unknown solver '${String(solver)}'; the solvers are ${SOLVERS.join(', ')}`);
  }
  // Ignoring this mistake would give the winners of the other convention.
  if (((options as { minParity?: boolean }).minParity ?? game.minParity) !== game.minParity) {
    throw new InputError('minParity belongs to the game: give it to parseGame, readGame or build');
  }
  checkSwitchOptions(solver, options);
  monitor.begin('solving', game.size);
  const outcome =
    solver === 'auto' || solver === 'nsi'
      ? onBestTarget(game, options, monitor, home)
      : run(JAVASCRIPT, game, options, monitor);
  const { winners, wonByOdd, moves, stages } = outcome;
  let strategies =
    options.permissive || options.maximal ? widen(game, outcome, monitor) : { moves, offsets: undefined };
  if (options.maximal) strategies = maximise(game, winners, strategies, monitor);
  const stats = { solver, rounds: monitor.rounds, stages };
  return solutionOf({ game, winners, won: [game.size - wonByOdd, wonByOdd], ...strategies, stats });
}

/** Both targets take the same steps, so the choice shows only in the time. */
function onBestTarget(game: GameData, options: SolveOptions, monitor: Monitor, home?: WebAssemblyTarget): Outcome {
  const { rounds } = monitor;
  const housed = home?.holds(game);
  const small = game.size + game.targets.length < SMALL_GAME;
  const target = housed ? home : small ? undefined : WebAssemblyTarget.create(game.size, game.targets.length);
  if (target) {
    try {
      const outcome = run(target, game, options, monitor);
      // The memory cannot shrink, so a solution must not keep it alive unless the game does.
      return housed ? outcome : { ...outcome, winners: outcome.winners.slice(), moves: outcome.moves.slice() };
    } catch (error) {
      if (!(error instanceof WebAssembly.RuntimeError && /unreachable/i.test(error.message))) throw error;
      monitor.rounds = rounds;
    } finally {
      target.renewViews();
    }
  }
  return run(JAVASCRIPT, game, options, monitor);
}

function run(target: Target, game: GameData, options: SolveOptions, monitor: Monitor): Outcome {
  const { solver = 'auto', reduce = true, permissive, maximal } = options;
  const engine = new Engine(target, game, Boolean(permissive || maximal), monitor);
  if (reduce) engine.claimSelfLoops();
  if (solver === 'auto' && reduce) new Schedule(engine).solve();
  else if (solver === 'auto' || solver === 'nsi') iterate(engine, reduce);
  else {
    const plain = plainSolver(solver, options);
    if (reduce) engine.eachComponent(() => solvePlainly(engine, plain));
    else solvePlainly(engine, plain);
  }
  return engine.outcome();
}
