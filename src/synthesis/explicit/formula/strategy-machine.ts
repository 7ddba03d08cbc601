import type { Game, Player } from '../../../game/game.js';
import type { Solution } from '../../../game/solution.js';
import { type Bdd, FALSE, TRUE } from '../../../bdd/bdd.js';
import { MachineDiagrams } from '../../machine/machine-diagrams.js';
import { explore, type Machine, spreadPins } from '../../machine/machine.js';
import type { FormulaGame } from './formula-game.js';

/** Stands for every position at which the winner has nothing left to do. */
const DONE = -1;

/** The winner's machine, from a permissive solution of the explored game. */
export function strategyMachine(
  source: FormulaGame,
  game: Game,
  solution: Solution,
  { reads, writes }: Pick<Machine, 'reads' | 'writes'>,
): Machine {
  const { automaton } = source;
  const terms = automaton.bdd;
  const bdd = new MachineDiagrams(terms.monitor);
  const winner: Player = solution.winner(0);
  const won = winner === 0 ? TRUE : FALSE;

  /** The part of a position's diagram that leads to the steps that `allows`. */
  function copy(
    position: number,
    diagram: Bdd,
    towards: (state: number) => Bdd,
    allows: (step: number) => boolean,
  ): Bdd {
    return bdd.copying(terms, (node) => {
      if (!terms.isTerm(node)) return undefined;
      if (node === won) return towards(DONE);
      const step = source.findChoice(position, node);
      return step !== undefined && allows(step) ? towards(source.targetOf(step)) : FALSE;
    })(diagram);
  }

  /** Allows every step that the strategy allows in answer to anything: the play cannot tell which it was. */
  function answering(position: number, diagram: Bdd, towards: (state: number) => Bdd): Bdd {
    const allowed = new Set<number>();
    for (const node of source.cut(diagram, source.secondLevel)) {
      const vertex = source.findChoice(position, node);
      if (vertex === undefined || node === won) continue;
      for (const step of terms.isTerm(node) ? [vertex] : solution.moves(vertex)) allowed.add(step);
    }
    return copy(position, diagram, towards, (step) => allowed.has(step));
  }

  /** Takes one move, with all the letters that make it. */
  function leading(position: number, diagram: Bdd, towards: (state: number) => Bdd): Bdd {
    const moves = new Set(solution.moves(position));
    const move = game.successors(position).find((vertex) => moves.has(vertex));
    const cut = source.cut(diagram, source.secondLevel);
    const chosen = cut.find((node) => source.findChoice(position, node) === move)!;
    const [ends, rest] = [new Set(cut), copy(position, chosen, towards, () => true)];
    return bdd.copying(terms, (node) => (node === chosen ? rest : ends.has(node) ? FALSE : undefined))(diagram);
  }

  const leads = winner === source.first;
  const states = explore(bdd, 0, (position, towards) =>
    position === DONE ? towards(DONE) : (leads ? leading : answering)(position, source.diagramAt(position), towards),
  );
  return { bdd, reads: spreadPins(reads), writes: spreadPins(writes), leads, states };
}
