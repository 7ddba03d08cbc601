import { type Bdd, FALSE, TRUE } from '../../../bdd/bdd.js';
import type { Game, Player } from '../../../game/game.js';
import { conditionText, type Reply, type Turn } from '../named-game.js';
import type { FormulaGame } from './formula-game.js';

/**
 * The first turn of the explored game. What it has not expanded is won by `loser`. `fixed` has the literals that the
 * first player always sets, and those of the second.
 */
export function firstTurn(source: FormulaGame, game: Game, loser: Player, fixed: readonly string[][]): Turn {
  const { bdd, levels } = source.automaton;
  const names = new Map(Array.from(levels, ([name, level]) => [level, name]));
  const unexplored: Turn = { label: 'unexplored', moves: [], winner: loser };
  const isExpanded = (vertex: number): boolean => game.label(vertex) !== unexplored.label;
  const turns = new Map<number, Turn>();
  const turnAt = (position: number): Turn => {
    if (!isExpanded(position)) return unexplored;
    const term = source.termAt(position);
    const over = term === TRUE ? 'met' : term === FALSE ? 'violated' : undefined;
    const made: Turn = over
      ? { label: over, moves: [], winner: +(term === FALSE) as Player }
      : { label: `state ${turns.size}`, moves: [] };
    return turns.get(position) ?? turns.set(position, made).get(position)!;
  };

  /** The moves from a vertex whose diagram this is, each with the signals above `level` that make it. */
  const choices = (position: number, vertex: number, diagram: Bdd, level: number): [string, Bdd, number][] => {
    const [ends, successors] = [new Set(source.cut(diagram, level)), new Set(game.successors(vertex))];
    return [...ends].flatMap((end) => {
      const target = source.findChoice(position, end);
      if (target === undefined || !successors.has(target)) return [];
      const known = new Map<Bdd, Bdd>();
      const leadsThere = (node: Bdd): Bdd => {
        if (ends.has(node)) return node === end ? TRUE : FALSE;
        const top = bdd.level(node);
        bdd.monitor.tick(1);
        if (!known.has(node))
          known.set(node, bdd.node(top, leadsThere(bdd.low(node, top)), leadsThere(bdd.high(node, top))));
        return known.get(node)!;
      };
      return [[conditionText(bdd, leadsThere(diagram), names), end, target]];
    });
  };
  const reply = (text: string, step: number): Reply => {
    const signals = joined(text, fixed[1]);
    return isExpanded(step)
      ? { signals, priority: game.priority(step), target: turnAt(source.targetOf(step)) }
      : { signals, priority: 0, target: unexplored };
  };

  const start = turnAt(0);
  const answers = new Map<number, Reply[]>();
  for (const [position, turn] of turns) {
    if (turn.winner !== undefined) continue;
    for (const [signals, node, vertex] of choices(position, position, source.diagramAt(position), source.secondLevel)) {
      const replies =
        answers.get(vertex) ??
        (bdd.isTerm(node) || !isExpanded(vertex)
          ? [reply('any', vertex)]
          : choices(position, vertex, node, Infinity).map(([text, , step]) => reply(text, step)));
      answers.set(vertex, replies);
      turn.moves.push({ signals: joined(signals, fixed[0]), replies });
    }
  }
  return start;
}

function joined(condition: string, literals: readonly string[]): string {
  if (literals.length === 0) return condition;
  return [...(condition === 'any' ? [] : [condition.includes(' | ') ? `(${condition})` : condition]), ...literals].join(
    ' & ',
  );
}
