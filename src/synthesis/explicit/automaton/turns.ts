import type { Monitor } from '../../../base/monitor.js';
import type { Game } from '../../../game/game.js';
import { type AutomatonData, workingCopy } from '../../spec/automaton.js';
import { conditionText, namedGame, type Turn } from '../named-game.js';
import { buildGame, type SpecificationGame } from './game.js';

export function namedAutomatonGame(given: AutomatonData, monitor: Monitor): Game {
  const automaton = workingCopy(given, monitor);
  return namedGame([firstTurn(automaton, buildGame(automaton))], given.moore ? 0 : 1, monitor);
}

function firstTurn({ bdd, propositions }: AutomatonData, { game, positions }: SpecificationGame): Turn {
  const names = new Map(propositions.map(({ name, level }) => [level, name]));
  const rejected: Turn = { label: 'violated', moves: [], winner: 1 };
  const turns = positions.map(({ vertex }): Turn => ({ label: game.label(vertex)!, moves: [] }));
  positions.forEach(({ demands, steps }, i) => {
    for (const { signals } of demands) {
      const replies = steps
        .filter(({ label }) => !bdd.disjoint(label, signals))
        .map(({ label, vertex, target }) => ({
          signals: conditionText(bdd, label, names, signals),
          priority: game.priority(vertex),
          target: turns[target] ?? rejected,
        }));
      if (replies.length === 0) replies.push({ signals: 'any', priority: 0, target: rejected });
      turns[i].moves.push({ signals: conditionText(bdd, signals, names), replies });
    }
  });
  return turns[0] ?? rejected;
}
