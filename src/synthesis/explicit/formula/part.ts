import type { Monitor } from '../../../base/monitor.js';
import { dataOf } from '../../../game/game.js';
import { exploredPart } from '../../../solve/lazy/explored.js';
import { Search, type SearchSettings } from '../../../solve/lazy/search.js';
import { solveWithin } from '../../../solve/solve.js';
import { mergeEquivalent } from '../../machine/merge-states.js';
import type { Proposition } from '../../spec/automaton.js';
import { buildCircuit } from '../../shrink/build.js';
import type { Circuit } from '../../circuit/circuit.js';
import type { Formula } from '../../spec/formula.js';
import type { Problem } from '../../spec/ltl.js';
import { FormulaAutomaton } from '../../translation/formula-automaton.js';
import { outputsOf } from '../../translation/parts.js';
import { Rewriter } from '../../translation/rewriter.js';
import { signalOrder } from '../../spec/signal-order.js';
import { type Account, FormulaGame } from './formula-game.js';
import type { SolvedGame } from './join.js';
import { parityAutomatonOf } from './parity-automaton.js';
import { strategyMachine } from './strategy-machine.js';

/** A part of a specification, with the search of its game. */
export class Part {
  readonly source: FormulaGame;
  readonly search: Search;
  /** Those of the controller, and those of the environment. */
  private readonly pins: Proposition[][];

  constructor(
    formula: Formula,
    problem: Problem,
    rewriter: Rewriter,
    account: Account,
    settings: Partial<SearchSettings> = {},
  ) {
    const controllable = outputsOf(problem);
    const owned = [true, false].map((own) => signalOrder(formula, (name) => controllable.has(name) === own));
    const first = problem.moore ? 0 : 1;
    const automaton = new FormulaAutomaton(formula, [...owned[first], ...owned[1 - first]], rewriter);
    const source = (this.source = new FormulaGame(automaton, first, owned[first].length, account));
    this.search = new Search((vertex) => source.expand(vertex), rewriter.monitor, {
      maxStates: Infinity,
      ...settings,
    });
    this.pins = owned.map((names, player) =>
      names.map((name) => ({ name, controllable: player === 0, level: automaton.levels.get(name)! })),
    );
  }

  explored(): SolvedGame {
    let positions = 0;
    return exploredPart(this.search, this.search.winner!, (vertex, expanded) =>
      !expanded ? 'unexplored' : this.source.isPosition(vertex) ? `state ${positions++}` : undefined,
    );
  }

  /** The winner's machine, and a function that makes it a circuit. */
  strategy({ game }: SolvedGame, monitor: Monitor): { states: number; circuit(): Circuit } {
    const winner = this.search.winner!;
    const solution = solveWithin(dataOf(game), { permissive: true }, monitor);
    monitor.begin('building the circuit');
    const permissive = strategyMachine(this.source, game, solution, {
      reads: this.pins[1 - winner],
      writes: this.pins[winner],
    });
    const machine = mergeEquivalent(permissive);
    const specification = winner === 0 ? parityAutomatonOf(this.source.automaton, machine.bdd) : undefined;
    return { states: machine.states.length, circuit: () => buildCircuit(machine, specification) };
  }
}
