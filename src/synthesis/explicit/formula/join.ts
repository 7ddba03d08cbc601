import { Column } from '../../../base/column.js';
import { dataOf, type Game, type GameData, gameOf } from '../../../game/game.js';
import { Labels } from '../../../game/labels.js';
import { dataOfSolution, type Solution, solutionOf } from '../../../game/solution.js';

export interface SolvedGame {
  readonly game: Game;
  readonly solution: Solution;
}

/** One game, at whose start Odd picks one of several. Each starts at its vertex 0, and has one move a vertex. */
export function joinGames(parts: readonly SolvedGame[]): SolvedGame {
  if (parts.length === 1) return parts[0];
  const size = parts.reduce((sum, { game }) => sum + game.vertexCount, 1);
  const [offsets, targets, priorities] = [new Int32Array(size + 1), new Column(), new Int32Array(size)];
  const [owners, winners, moves] = [new Uint8Array(size), new Uint8Array(size), new Int32Array(size)];
  const [labels, encoder] = [new Labels(), new TextEncoder()];
  owners[0] = 1;
  let start = 1;
  for (const { game, solution } of parts) {
    targets.push(start);
    if (solution.winner(0) === 1) [winners[0], moves[0]] = [1, start];
    start += game.vertexCount;
  }
  offsets[1] = targets.length;
  start = 1;
  for (const part of parts) {
    const [game, solution] = [dataOf(part.game), dataOfSolution(part.solution)];
    owners.set(game.owners, start);
    priorities.set(game.priorities, start);
    winners.set(solution.winners, start);
    for (let v = 0; v < game.size; v++) {
      moves[start + v] = start + solution.moves[v];
      offsets[start + v + 1] = targets.length + game.offsets[v + 1];
      const label = game.labels.get(v);
      const bytes = label === undefined ? undefined : encoder.encode(label);
      if (bytes) labels.set(start + v, bytes, 0, bytes.length);
    }
    for (const target of game.targets) targets.push(start + target);
    start += game.size;
  }
  const data: GameData = {
    ...dataOf(parts[0].game),
    isLoopFree: false,
    size,
    offsets,
    targets: targets.ints(),
    owners,
    priorities,
    labels,
  };
  const wonByOdd = winners.reduce((sum, winner) => sum + winner, 0);
  const solution = solutionOf({ game: data, winners, won: [size - wonByOdd, wonByOdd], moves, offsets: undefined });
  return { game: gameOf(data), solution };
}
