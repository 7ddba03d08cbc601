import { LimitError } from '../../base/errors.js';
import { Monitor } from '../../base/monitor.js';
import { type Outcome, type Race, raceInTurns, raceOnThreads } from '../../base/race.js';
import { GameBuilder } from '../../game/builder.js';
import type { Game } from '../../game/game.js';
import type { Certificate } from '../circuit/certificate.js';
import type { Circuit } from '../circuit/circuit.js';
import { solveFormulaGame, type SolvedFormula } from '../explicit/formula/engine.js';
import type { SolvedGame } from '../explicit/formula/join.js';
import type { Problem } from '../spec/ltl.js';
import { reactivityOf } from '../spec/reactivity.js';
import type { Pieces } from '../shrink/join.js';
import { synthesizeSymbolically, type Wanted } from '../symbolic/engine.js';
import { PastFree } from '../translation/past.js';
import { jobOf, type JobThread } from './rival.js';
import { smallerCircuit, symbolicCircuit } from './smaller-circuit.js';
import { EXPLORING_WORK, HEAD_START_WORK } from './tuning.js';

export interface Answer {
  readonly realizable: boolean;
  /** The winner's, if it was wanted. */
  readonly circuit: Circuit | undefined;
  /** For that circuit, which then has the derived signals too. */
  readonly certificate?: Certificate;
  /** The game that gave the verdict, unless that came from decision diagrams. */
  readonly solved?: SolvedGame;
  /** Explores the game anew, for a person. Even wins its start exactly if the problem is realizable. */
  game(monitor: Monitor): Game;
}

/** What is asked for beside the verdict. */
export interface Wants {
  readonly controller?: boolean;
  readonly counterStrategy?: boolean;
  /** Either a game that was solved for the verdict, or else the winner's circuit. */
  readonly proof?: boolean;
}

/** The race of the two engines for one problem. */
class EngineRace implements Race<SolvedFormula, Pieces> {
  readonly headStart = HEAD_START_WORK;
  readonly problem: Problem;
  readonly wanted: Wanted;
  private readonly past: PastFree;

  constructor(
    given: Problem,
    private readonly wants: Wants,
    private readonly monitor: Monitor,
  ) {
    this.past = new PastFree(given, monitor);
    this.problem = this.past.problem;
    this.wanted = {
      controller: Boolean(wants.controller || wants.proof),
      counterStrategy: Boolean(wants.counterStrategy || wants.proof),
    };
  }

  readonly favourite = (monitor: Monitor): SolvedFormula => solveFormulaGame(this.problem, monitor);
  readonly rival = (monitor: Monitor): Pieces => synthesizeSymbolically(this.problem, this.wanted, monitor);

  answer(outcome: Outcome<SolvedFormula, Pieces>): Answer {
    const { problem, past, wants, monitor } = this;
    if ('rival' in outcome) {
      const {
        realizable,
        certificate,
        circuits: [built],
      } = outcome.rival;
      const circuit = this.wanted[realizable ? 'controller' : 'counterStrategy']
        ? past.restore(symbolicCircuit(problem, outcome.rival, monitor))
        : undefined;
      const isAsBuilt =
        circuit?.gates.length === built?.gates.length && circuit?.latches.length === built?.latches.length;
      return {
        realizable,
        circuit,
        certificate: certificate && (isAsBuilt ? certificate : { invariant: certificate.invariant }),
        game: gameFor(problem, realizable, EXPLORING_WORK),
      };
    }
    const { realizable, game, solution } = outcome.favourite;
    const isWanted = realizable ? wants.controller : wants.counterStrategy;
    const circuit = isWanted ? past.restore(smallerCircuit(problem, outcome.favourite, monitor)) : undefined;
    return { realizable, circuit, solved: { game, solution }, game: gameFor(problem, realizable, Infinity) };
  }
}

/** The engines take turns. */
export function raceEngines(problem: Problem, wants: Wants, monitor: Monitor): Answer {
  const race = new EngineRace(problem, wants, monitor);
  // Each step of GR(1) sets all variables anew, and those are too many to list.
  return race.answer(reactivityOf(problem) ? { rival: race.rival(monitor) } : raceInTurns(race, monitor));
}

/** The same answer, with the symbolic engine on a thread of its own. */
export async function raceEnginesOnThreads(
  problem: Problem,
  wants: Wants,
  thread: JobThread,
  monitor: Monitor,
): Promise<Answer> {
  if (reactivityOf(problem)) return raceEngines(problem, wants, monitor);
  const race = new EngineRace(problem, wants, monitor);
  const start = (finishes: Int32Array): ReturnType<JobThread> => thread(jobOf(race.problem, race.wanted), finishes);
  return race.answer(await raceOnThreads(race, start, monitor));
}

/**
 * The explored game if the budget allows, and else one vertex for all the states that the winner keeps the play in.
 * Made here, the function keeps no engine alive.
 */
function gameFor(problem: Problem, realizable: boolean, budget: number): Answer['game'] {
  return (monitor) => {
    try {
      const explored = monitor.within(budget, () => solveFormulaGame(problem, monitor));
      if (explored) return explored.named();
    } catch (error) {
      if (!(error instanceof LimitError) || budget === Infinity) throw error;
    }
    const label = `the states that ${realizable ? 'the controller' : 'the environment'} wins, found in decision diagrams`;
    return new GameBuilder()
      .addVertex(0, { owner: 0, priority: +!realizable, successors: [0], label })
      .build({ start: 0 });
  };
}
