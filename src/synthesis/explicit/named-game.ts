// A specification's game for a person: each move leads to a vertex whose label names the signals that make it.
import type { Monitor } from '../../base/monitor.js';
import { type Bdd, type BddManager, not, TRUE } from '../../bdd/bdd.js';
import { irredundantCover } from '../../bdd/cover.js';
import { GameBuilder } from '../../game/builder.js';
import type { Game, Player } from '../../game/game.js';

const MOST_CUBES = 4;

/** A state, or else a play that is over. */
export interface Turn {
  readonly label: string;
  /** The first player's. None once the play is over. */
  readonly moves: { readonly signals: string; readonly replies: readonly Reply[] }[];
  /** Of a play that is over. */
  readonly winner?: Player;
}

export interface Reply {
  readonly signals: string;
  readonly priority: number;
  readonly target: Turn;
}

/** A condition as a sum of products. Of a long one it gives one product. Outside `care` it may say anything. */
export function conditionText(
  bdd: BddManager,
  condition: Bdd,
  names: ReadonlyMap<number, string>,
  care = TRUE,
): string {
  const on = bdd.and(condition, care);
  const cover = irredundantCover(bdd, on, bdd.and(not(condition), care), MOST_CUBES);
  const textOf = (cube: readonly number[]): string =>
    cube.map((literal) => `${literal & 1 ? '!' : ''}${names.get(literal >> 1)}`).join(' & ') || 'any';
  return cover ? cover.map(textOf).join(' | ') : `${textOf(bdd.somePath(on))} | …`;
}

/** With several starts, Odd picks one. */
export function namedGame(starts: readonly Turn[], first: Player, monitor: Monitor): Game {
  const builder = new GameBuilder();
  const second = (1 - first) as Player;
  const ids = new Map<Turn | Reply, number>();
  let count = +(starts.length > 1);
  const idOf = (subject: Turn | Reply): number => ids.get(subject) ?? (ids.set(subject, count), count++);
  const entries = starts.map(idOf);
  if (starts.length > 1) builder.addVertex(0, { owner: 1, priority: 0, successors: entries, label: 'pick a part' });
  for (const [subject, id] of ids) {
    monitor.tick(10);
    if ('target' in subject) {
      const { signals: label, priority, target } = subject;
      builder.addVertex(id, { owner: first, priority, successors: [idOf(target)], label });
    } else {
      const { label, moves, winner } = subject;
      const successors = moves.map(({ signals, replies }) => {
        const own = count++;
        monitor.tick(10);
        builder.addVertex(own, { owner: second, priority: 0, successors: replies.map(idOf), label: signals });
        return own;
      });
      builder.addVertex(id, {
        owner: first,
        priority: winner ?? 0,
        successors: moves.length > 0 ? successors : [id],
        label,
      });
    }
  }
  return builder.build({ start: 0 });
}
