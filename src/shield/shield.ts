import { InputError, withinMemory } from '../base/errors.js';
import { checkWhole } from '../base/limits.js';
import { Monitor, type WorkOptions } from '../base/monitor.js';
import { coloursOf } from '../game/colours.js';
import {
  dataOf,
  findVertex,
  type Game,
  type GameData,
  idOf,
  initialId,
  type Player,
  PLAYER_NAMES,
  successorsOf,
  vertexOf,
} from '../game/game.js';
import { dataOfSolution, type SolutionData } from '../game/solution.js';
import { solveWithin } from '../solve/solve.js';

export interface ShieldOptions extends WorkOptions {
  /** Whose plays it keeps won. Default: 0, Even. */
  player?: Player;
  /** How often a priority of the opponent's may be seen before a higher one must be sought. Default: 10. */
  patience?: number;
}

export interface Play {
  /** Where the play stands. */
  readonly vertex: number;
  /** At the player's vertex, what she may do now; at the other's, all moves. Never empty. */
  allowed(): number[];
  /** Throws an InputError, and stays where it is, if the move is not allowed. */
  move(id: number): void;
}

interface Rules {
  readonly game: GameData;
  readonly solution: SolutionData;
  readonly colours: Int32Array;
  readonly player: Player;
  readonly patience: number;
}

/** Lets another program choose a player's moves, and overrules it only where she would else not win. */
export class Shield {
  readonly #rules: Rules;

  /** Solves the game once. */
  constructor(given: Game, options: ShieldOptions = {}) {
    const { player = 0, patience = 10 } = options;
    if (player !== 0 && player !== 1) throw new InputError(`a player is 0 (Even) or 1 (Odd), not ${String(player)}`);
    checkWhole('patience', patience, 0);
    const game = dataOf(given);
    this.#rules = withinMemory(() => {
      const solution = dataOfSolution(solveWithin(game, { permissive: true }, new Monitor(options)));
      return { game, solution, colours: coloursOf(game).of, player, patience };
    });
  }

  /** A new play, by default from the game's start. Throws an InputError at a vertex that the player does not win. */
  start(id = initialId(this.#rules.game)): Play {
    const { game, solution, player } = this.#rules;
    const vertex = vertexOf(game, id);
    if (solution.winners[vertex] !== player)
      throw new InputError(`${PLAYER_NAMES[player]} does not win vertex ${id}, so no shield can help there`);
    return new ShieldedPlay(this.#rules, vertex);
  }
}

/**
 * Each priority of the opponent's has a count of its visits since a higher priority was seen. While none is above the
 * patience, every move within the winning region is allowed, and else only the permissive strategy. If such a priority
 * topped a play, its count would stay above for ever, so the play would follow a winning strategy: a contradiction.
 */
class ShieldedPlay implements Play {
  readonly #rules: Rules;
  #at = 0;
  /** The counts that are not 0, from the highest priority down. */
  readonly #counts: { colour: number; visits: number }[] = [];
  /** How many of them are above the patience. */
  #overdue = 0;

  constructor(rules: Rules, vertex: number) {
    this.#rules = rules;
    this.#enter(vertex);
  }

  get vertex(): number {
    return idOf(this.#rules.game, this.#at);
  }

  allowed(): number[] {
    return Array.from(this.#moves(), (target) => idOf(this.#rules.game, target));
  }

  move(id: number): void {
    const { game, solution, player } = this.#rules;
    const target = findVertex(game, id);
    if (this.#moves().includes(target)) return this.#enter(target);
    const reason = !successorsOf(game, this.#at).includes(target)
      ? 'is no edge of the game'
      : solution.winners[target] !== player
        ? `would let ${PLAYER_NAMES[1 - player]} win`
        : 'is not allowed now: the patience is used up';
    throw new InputError(`the move ${this.vertex} -> ${String(id)} ${reason}`);
  }

  #moves(): Int32Array {
    const { game, solution, player } = this.#rules;
    const at = this.#at;
    if (this.#overdue > 0 && game.owners[at] === player)
      return solution.moves.subarray(solution.offsets![at], solution.offsets![at + 1]);
    return successorsOf(game, at).filter((target) => solution.winners[target] === player);
  }

  #enter(vertex: number): void {
    const { colours, player, patience } = this.#rules;
    const [counts, colour] = [this.#counts, colours[vertex]];
    this.#at = vertex;
    while (counts.length > 0 && counts.at(-1)!.colour < colour) if (counts.pop()!.visits > patience) this.#overdue--;
    if ((colour & 1) === player) return;
    if (counts.at(-1)?.colour !== colour) counts.push({ colour, visits: 0 });
    if (counts.at(-1)!.visits++ === patience) this.#overdue++;
  }
}
