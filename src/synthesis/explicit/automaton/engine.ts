import type { Monitor } from '../../../base/monitor.js';
import { dataOf } from '../../../game/game.js';
import { solveWithin } from '../../../solve/solve.js';
import type { Circuit } from '../../circuit/circuit.js';
import { type AutomatonData, workingCopy } from '../../spec/automaton.js';
import { buildCircuit } from '../../shrink/build.js';
import type { SolvedSpecification } from '../solved.js';
import { buildGame } from './game.js';
import { positionsAsAutomaton, winnersMachine } from './machines.js';

/** A `permissive` solution takes longer, and leaves room for a smaller controller. */
export function solveAutomatonGame(given: AutomatonData, permissive: boolean, monitor: Monitor): SolvedSpecification {
  const automaton = workingCopy(given, monitor);
  monitor.begin('building the game');
  const built = buildGame(automaton);
  const { game } = built;
  const solution = solveWithin(dataOf(game), { permissive }, monitor);
  const realizable = solution.winner(game.start!) === 0;
  const circuit = (): Circuit => {
    monitor.begin('building the circuit');
    const machine = winnersMachine(automaton, built, solution);
    return buildCircuit(machine, realizable ? positionsAsAutomaton(automaton, built, machine.bdd) : undefined);
  };
  return { realizable, game, solution, circuit };
}
