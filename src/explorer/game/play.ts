import type { Game, Player, Solution } from '../../index.js';

export interface Cycle {
  /** The first is also the last. */
  vertices: number[];
  /** The vertex with the deciding priority. */
  decider: number;
  priority: number;
  winner: Player;
}

export interface Play {
  path: number[];
  /** The person's choices; none when the play is over. */
  options: { id: number; priority: number; label: string | undefined }[];
  /** Those of them that are in her winning strategy. */
  advised: number[];
  /** Whether no move could be added to that strategy. */
  isMaximal: boolean;
  /** Who wins the first vertex with best play, and who wins the one reached. */
  favourites: [Player, Player];
  /** The cycle that ends the play. */
  outcome?: Cycle;
  /** A cycle that was closed since her last move, and that she would lose by repeating, with her move that led into it. */
  slip?: { cycle: Cycle; from: number; to: number };
}

function cycleOf(game: Game, vertices: number[]): Cycle {
  const sign = game.minParity ? -1 : 1;
  const decider = vertices.reduce((best, id) => (sign * game.priority(id) > sign * game.priority(best) ? id : best));
  const priority = game.priority(decider);
  return { vertices, decider, priority, winner: (priority % 2) as Player };
}

/**
 * Lets the solver move until it is the person's turn or the play is over. A cycle ends the play only if its winner also
 * wins its vertices. Going round any other once loses nothing, so it is cut out, and the play goes on.
 */
export function continuePlay(
  game: Game,
  solution: Solution,
  maximal: Solution | undefined,
  given: number[],
  person: Player,
): Play {
  const strategy = maximal ?? solution;
  const path: number[] = [];
  /** The path without its cycles. */
  const open = new Set<number>();
  let [outcome, slip]: [Play['outcome']?, Play['slip']?] = [];
  const visit = (id: number): void => {
    path.push(id);
    if (!open.has(id)) return void open.add(id);
    const rest = [...open].slice([...open].indexOf(id) + 1);
    const cycle = cycleOf(game, [id, ...rest, id]);
    if (cycle.winner === solution.winner(id)) return void (outcome = cycle);
    for (const other of rest) open.delete(other);
    const { vertices } = cycle;
    const i = vertices.findIndex(
      (from, k) => game.owner(from) === person && !strategy.moves(from).includes(vertices[k + 1]),
    );
    if (path.length >= given.length) slip = { cycle, from: vertices[i], to: vertices[i + 1] };
  };
  given.forEach(visit);
  let at = path.at(-1)!;
  while (!outcome && game.owner(at) !== person) {
    // Where it has lost, it puts off closing a cycle, which leaves the person room for a mistake.
    const successors = game.successors(at);
    visit((at = solution.move(at) ?? successors.find((to) => !open.has(to)) ?? successors[0]));
  }
  const choices = outcome ? [] : game.successors(at);
  return {
    path,
    options: choices.map((id) => ({ id, priority: game.priority(id), label: game.label(id) })),
    advised: outcome ? [] : strategy.moves(at),
    isMaximal: maximal !== undefined,
    favourites: [solution.winner(path[0]), solution.winner(at)],
    outcome,
    slip,
  };
}
