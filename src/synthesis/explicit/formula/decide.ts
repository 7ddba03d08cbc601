import type { Monitor } from '../../../base/monitor.js';
import type { Player } from '../../../game/game.js';
import type { Circuit } from '../../circuit/circuit.js';
import { joinCircuits } from '../../shrink/join.js';
import { subformulasOf } from '../../read/ltl/formula.js';
import type { Problem } from '../../read/ltl/specification.js';
import { partsOf } from '../../translation/parts.js';
import { Rewriter } from '../../translation/rewriter.js';
import type { Decision } from '../decision.js';
import { joinGames } from './join.js';
import { Part } from './part.js';

export function decideFormula(specification: Problem, monitor: Monitor): Decision {
  const { inputs, outputs, moore } = specification;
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
  const circuitOf = (i: number): Circuit => parts[i].circuit(games[i], monitor);
  const realizable = winner === 0;
  const circuit = (): Circuit =>
    realizable
      ? joinCircuits([...parts.keys()].map(circuitOf), inputs, outputs, fixed, moore, monitor)
      : joinCircuits([circuitOf(parts.length - 1)], outputs, inputs, fixed, !moore, monitor);
  return { realizable, ...joinGames(games), circuit };
}
