import type { Game, Player, Solution } from '../../index.js';

export interface Play {
  /** Once the play has closed a cycle, the last vertex occurs twice. */
  path: number[];
  /** The person's choices; none when the play is over. */
  options: { id: number; priority: number; label: string | undefined }[];
  /** Those of them that are in her maximal set of winning moves. Undefined if that is not known. */
  maximal?: number[];
  /** Who wins the first vertex with best play, and who wins the one reached. */
  favourites: [Player, Player];
  outcome?: { cycle: number[]; decider: number; priority: number; winner: Player };
}

/** Lets the solver move until it is the person's turn or a vertex comes again. */
export function continuePlay(
  game: Game,
  solution: Solution,
  maximal: Solution | undefined,
  given: number[],
  person: Player,
): Play {
  const path = [...given];
  const earlier = new Set(path.slice(0, -1));
  let at = path.at(-1)!;
  while (!earlier.has(at) && game.owner(at) !== person) {
    earlier.add(at);
    // Where it has lost, it puts off closing a cycle, which leaves the person room for a mistake.
    const successors = game.successors(at);
    path.push((at = solution.move(at) ?? successors.find((to) => !earlier.has(to)) ?? successors[0]));
  }
  const favourites: Play['favourites'] = [solution.winner(path[0]), solution.winner(at)];
  if (!earlier.has(at))
    return {
      path,
      options: game.successors(at).map((id) => ({ id, priority: game.priority(id), label: game.label(id) })),
      maximal: maximal?.moves(at),
      favourites,
    };
  const cycle = path.slice(path.indexOf(at));
  const sign = game.minParity ? -1 : 1;
  const decider = cycle.reduce((best, id) => (sign * game.priority(id) > sign * game.priority(best) ? id : best));
  const priority = game.priority(decider);
  return { path, options: [], favourites, outcome: { cycle, decider, priority, winner: (priority % 2) as Player } };
}
