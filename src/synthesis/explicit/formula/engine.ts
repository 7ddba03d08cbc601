import type { Monitor } from '../../../base/monitor.js';
import type { Game, Player } from '../../../game/game.js';
import { winnersCircuit } from '../../shrink/join.js';
import { subformulasOf } from '../../spec/formula.js';
import type { Problem } from '../../spec/ltl.js';
import { partsOf } from '../../translation/parts.js';
import { Rewriter } from '../../translation/rewriter.js';
import type { SolvedSpecification } from '../solved.js';
import { namedGame } from '../named-game.js';
import { joinGames } from './join.js';
import { Part } from './part.js';
import { firstTurn } from './turns.js';

export interface SolvedFormula extends SolvedSpecification {
  /** How many states the winner's machines have, before they become a circuit. */
  states(): number;
  /** The game with the signals in its labels. */
  named(): Game;
}

export function solveFormulaGame(specification: Problem, monitor: Monitor): SolvedFormula {
  monitor.expectObjects();
  monitor.begin('translating');
  const rewriter = new Rewriter(monitor);
  const { fixed, formulas } = partsOf(specification, rewriter);
  // One unrealizable part settles the matter, and a small one does so soonest.
  const bySize = formulas
    .map((formula) => ({ formula, size: subformulasOf(formula).length }))
    .sort((a, b) => a.size - b.size);
  const parts: Part[] = [];
  const account = { items: 0 };
  let winner: Player = 0;
  for (let i = 0; i < bySize.length && winner === 0; i++) {
    monitor.begin('exploring');
    parts.push(new Part(bySize[i].formula, specification, rewriter, account));
    winner = parts[i].search.run()!;
  }
  const games = parts.map((part) => part.explored());
  const realizable = winner === 0;
  let known: ReturnType<Part['strategy']>[] | undefined;
  const strategies = (): NonNullable<typeof known> =>
    (known ??= [...parts.keys()].slice(realizable ? 0 : -1).map((i) => parts[i].strategy(games[i], monitor)));
  return {
    realizable,
    ...joinGames(games),
    named() {
      const { inputs, outputs, moore } = specification;
      const literals = (moore ? [outputs, inputs] : [inputs, outputs]).map((names) =>
        names.filter((name) => fixed.has(name)).map((name) => (fixed.get(name) ? name : `!${name}`)),
      );
      const starts = parts.map(({ source, search }, i) =>
        firstTurn(source, games[i].game, (1 - search.winner!) as Player, literals),
      );
      return namedGame(starts, moore ? 0 : 1, monitor);
    },
    states: () => strategies().reduce((sum, { states }) => sum + states, 0),
    circuit: () =>
      winnersCircuit(specification, { realizable, circuits: strategies().map(({ circuit }) => circuit()), fixed }),
  };
}
