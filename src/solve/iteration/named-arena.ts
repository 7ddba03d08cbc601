import { search } from '../../base/column.js';
import { InputError } from '../../base/errors.js';
import { type GameData, idOf, vertexOf } from '../../game/game.js';
import type { Monitor } from '../../base/monitor.js';
import { UNDECIDED } from '../../game/solution.js';
import { GameEngine } from '../engine.js';
import { JAVASCRIPT } from '../javascript-target.js';
import { plainArena } from '../plain-solvers.js';
import { type Arena, sinkOf } from '../reference/arena.js';
import { INFINITY } from '../reference/profile.js';
import type { Value as PlainValue } from '../reference/step.js';

/** The id of a successor, or the sink ⊥ to which Even may always escape. */
export type Move = number | 'sink';

export interface FiniteValue {
  /** How often each priority occurs on the play, the most decisive first. Priorities that do not are left out. */
  readonly profile: readonly { readonly priority: number; readonly count: number }[];
  /** For `jv`: the vertex that decides the odd cycle in which the play ends. */
  readonly cycle?: number;
  /** For `jv`: the steps to that vertex. */
  readonly length?: number;
}

/** `infinity` where the strategy wins the vertex for Even. */
export type Value = 'infinity' | FiniteValue;

/** A plain arena on a whole game, with the way back to the game's ids and priorities. */
export class NamedArena {
  readonly arena: Arena;
  readonly removed: number[] = [];
  private readonly members: Int32Array;
  private readonly priorities: number[] = [];

  constructor(
    private readonly game: GameData,
    escapes: boolean,
    monitor: Monitor,
  ) {
    const engine = new GameEngine(JAVASCRIPT, game, false, monitor);
    ({ part: this.members, arena: this.arena } = plainArena(engine, escapes));
    for (let v = 0; v < game.size; v++) if (engine.board.winners[v] !== UNDECIDED) this.removed.push(idOf(game, v));
    this.members.forEach((v, s) => (this.priorities[this.arena.colours[s]] = game.priorities[v]));
  }

  id(s: number): number {
    return idOf(this.game, this.members[s]);
  }

  move(t: number): Move {
    return t === sinkOf(this.arena) ? 'sink' : this.id(t);
  }

  isRemoved(id: number): boolean {
    return search(this.members, vertexOf(this.game, id)) < 0;
  }

  number(move: Move): number {
    if (move === 'sink') return sinkOf(this.arena);
    if (this.isRemoved(move)) {
      throw new InputError(`vertex ${move} is not in the escape arena: Odd can force an odd cycle of her own from it`);
    }
    return search(this.members, vertexOf(this.game, move));
  }

  value({ profile, cycle, length }: PlainValue): Value {
    if (profile === INFINITY) return 'infinity';
    const counts = profile
      .flatMap((count, k) => (count > 0 ? [{ priority: this.priorities[k], count }] : []))
      .reverse();
    return cycle === undefined ? { profile: counts } : { cycle: this.id(cycle), profile: counts, length };
  }
}
