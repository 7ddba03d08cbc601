import { InputError, withinMemory } from '../game/errors.js';
import { dataOf, type Game, type GameData } from '../game/game.js';
import { Monitor, type WorkOptions } from '../game/monitor.js';
import { type Solution, solutionOf, type Strategies } from '../game/solution.js';
import { Board } from './board.js';
import { StrategyIteration } from './nsi/iteration.js';
import { solveByComponents } from './parts.js';
import { solveSelfLoops } from './self-loops.js';

export const SOLVERS = ['auto', 'nsi'] as const;

export type SolverName = (typeof SOLVERS)[number];

export interface SolveOptions extends WorkOptions {
  /** Default: `auto`. */
  solver?: SolverName;
  /** False runs the solver's algorithm alone, with no reductions in front. */
  reduce?: boolean;
}

/** Finds the winner of every vertex, and a winning strategy for each player. */
export function solve(game: Game, options: SolveOptions = {}): Solution {
  return withinMemory(() => solveWithin(dataOf(game), options, new Monitor(options)));
}

export function solveWithin(game: GameData, options: SolveOptions, monitor: Monitor): Solution {
  const { solver = 'auto', reduce = true } = options;
  if (!SOLVERS.includes(solver)) {
    throw new InputError(`unknown solver '${String(solver)}'; the solvers are ${SOLVERS.join(', ')}`);
  }
  monitor.begin('solving', game.size);
  const board = new Board(game, monitor);
  const iteration = new StrategyIteration(board, { compress: reduce });
  if (reduce) {
    solveSelfLoops(board);
    solveByComponents(board, (part) => iteration.solve(part));
  } else {
    iteration.solve(board.undecided());
  }
  const stats = { solver, rounds: monitor.rounds, stages: board.stages };
  return solutionOf({ game, winners: board.winners, ...singleMoves(board), stats });
}

function singleMoves({ game, winners, moves }: Board): Strategies {
  const { owners } = game;
  // Without a branch, which random games would mispredict half the time: -1 where the owner loses.
  for (let v = 0; v < moves.length; v++) moves[v] |= -(winners[v] ^ owners[v]);
  return { moves, offsets: undefined };
}
