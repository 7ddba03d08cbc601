import { type Bdd, FALSE, not, TRUE } from '../../bdd/bdd.js';
import type { Circuit } from '../circuit/circuit.js';
import { wishFor } from '../circuit/wishes.js';
import type { Problem } from '../spec/ltl.js';
import type { Arena } from '../symbolic/arena.js';
import { circuitOf } from '../symbolic/circuit.js';
import { winningRegion } from '../symbolic/fixpoints.js';
import { Memory } from '../symbolic/memory.js';
import { reachableGame } from '../symbolic/pruning.js';
import { winningStrategy } from '../symbolic/strategy.js';
import { Subgames } from '../symbolic/subgames.js';
import { outOfPatience } from './patience.js';

export interface Task extends Pick<Problem, 'outputs' | 'moore'> {
  /** The outputs that have a wish. */
  readonly wished: ReadonlySet<string>;
  /** With Infinity it keeps the game won, and no more. */
  readonly patience: number;
}

/** The shield for an arena whose start the controller wins. */
export function shieldOn(arena: Arena, task: Task): Circuit {
  const { bdd, steps, signals } = arena;
  const side = arena.sideOf(task, 0);
  const games = new Subgames(arena, side);
  const memory = new Memory(games);
  const whole = reachableGame(games);
  const region = winningRegion(games, whole);
  if (!arena.hasStart(region)) throw new Error('the two engines disagree');
  const safe = bdd.and(region, steps.joined(steps.cases, steps.towards(region), TRUE));
  const isForced = task.patience === Infinity ? FALSE : outOfPatience(games, memory, region, task.patience);
  let allowed =
    isForced === FALSE
      ? safe
      : bdd.choose(isForced, bdd.and(safe, winningStrategy(games, memory, whole, region)[1]), safe);
  if (side.leads) allowed = bdd.forall(allowed, bdd.cubeOf(side.others));

  // A wish is the other variable of its output's pair, so the two stay neighbours.
  const wished = [...signals].filter(([name]) => task.wished.has(name));
  for (const [name, variable] of wished) signals.set(wishFor(name), variable + 1);
  const wishes = wished.map(([, variable]) => variable + 1);
  const moves = nearest(arena, allowed, wishes, bdd.cubeOf(side.own));
  return circuitOf(arena, { ...side, leads: false, others: [...side.others, ...wishes] }, [region, moves], memory.next)
    .circuit;
}

/** For each state, input and wish, the allowed outputs that differ from the wish in the fewest places. */
function nearest({ bdd }: Arena, allowed: Bdd, wishes: readonly number[], outputs: Bdd): Bdd {
  const agreements = wishes.map((wish) => bdd.equivalent(bdd.variable(wish), bdd.variable(wish - 1)));
  agreements.sort((f, g) => bdd.level(g) - bdd.level(f));
  let open = bdd.exists(allowed, outputs);
  const { scope } = bdd;
  let moves = FALSE;
  // Entry i: that the first i outputs differ from their wishes in no more places than have been tried.
  for (let within = [FALSE, ...agreements.map(() => FALSE)]; open !== FALSE;) {
    const fewer = within;
    within = [TRUE];
    agreements.forEach((agrees, i) => within.push(bdd.choose(agrees, within[i], fewer[i])));
    const found = bdd.and(bdd.and(open, allowed), within.at(-1)!);
    [moves, open] = [bdd.or(moves, found), bdd.and(open, not(bdd.exists(found, outputs)))];
    bdd.keep(scope, [moves, open, ...within]);
  }
  return moves;
}
