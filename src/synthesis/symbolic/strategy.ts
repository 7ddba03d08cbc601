// The fixpoints of the winning region once more, with the moves that win.
import { type Bdd, FALSE, not, TRUE } from '../../bdd/bdd.js';
import type { Subtree } from '../translation/zielonka-tree.js';
import { preferring } from './choices.js';
import { winningRegion } from './fixpoints.js';
import type { Memory } from './memory.js';
import { flattened, isTall, pruned } from './pruning.js';
import type { ByCase } from './steps.js';
import type { Subgame, Subgames } from './subgames.js';

/** The states that she wins, and the steps that she may take from those outside the subgame's `least`. */
export type Strategy = readonly [region: Bdd, moves: Bdd];

/** The steps from some states that leave a subgame and are won for her. */
type Exits = (states: Bdd) => Bdd;

export interface StrategyOptions {
  /** What she wins, if that is known. */
  readonly region?: Bdd;
  /** It need not win all of that, but only the first state. */
  readonly isForStart?: boolean;
  /**
   * Under rules, for the controller: she also answers moves that break them. She then makes for the lowest rank that the
   * present inputs leave in reach, whatever the rank of the last state.
   */
  readonly answersAll?: boolean;
  /**
   * For a calm controller: the first steps with the outputs at rest. It waits wherever waiting wins, unless such a step can
   * meet the goal. Such a goal is a request, and is served without waiting for the environment's fairness if it can be.
   */
  readonly rest?: Bdd;
}

/** For the `whole` game. It adds the bits that it reads to `memory`. */
export function winningStrategy(games: Subgames, memory: Memory, whole: Subgame, options: StrategyOptions): Strategy {
  const { region: wholeRegion, isForStart = false, answersAll = false, rest } = options;
  const { bdd, steps, side } = games;
  const { rules } = games.arena;
  const byInputs = answersAll && rules !== undefined;
  const legal =
    !rules || side.leads ? TRUE : byInputs ? rules.answers.and(TRUE) : rules.outputs.and(rules.inputs.and(whole.most));
  const answered = (moves: Bdd): Bdd => bdd.exists(moves, bdd.cubeOf(side.own));
  const isRequest = (node: Subtree): boolean =>
    rest !== undefined &&
    !games.isHers(node) &&
    node.child(0) !== undefined &&
    !bdd.disjoint(games.leaving(node), rest);

  /** The exits from these states, and their steps into X that stay in the subgame and meet the condition. */
  function movesFrom(states: Bdd, game: Subgame, exits: Exits, intoX: ByCase, condition = TRUE): Bdd {
    return bdd.scoped(() => {
      const from = byInputs ? condition : bdd.and(states, condition);
      // Under rules, whoever leads needs only her own part of a step.
      const own =
        rules && side.leads
          ? bdd.and(bdd.and(from, not(game.left)), not(bdd.and(rules.standing, games.answerable(game.staying, intoX))))
          : steps.joined(games.stepsWithin(game, bdd.and(from, legal)), intoX, TRUE);
      return bdd.or(exits(states), own);
    });
  }

  function play(given: Subgame, exits: Exits): Strategy {
    const { scope } = bdd;
    const hurries = rest === undefined ? isTall(given.node) : isRequest(given.node);
    const first: Strategy = hurries ? play(flattened(games, given, false), exits) : [given.least, FALSE];
    const game = pruned(games, given, winningRegion, first[0]);
    const strategy =
      games.isHers(game.node) && game.least !== game.most
        ? stay(game, exits, first, (given === whole ? wholeRegion : undefined) ?? winningRegion(games, game))
        : advance(game, exits, first, given === whole && isForStart, hurries && rest !== undefined);
    bdd.keep(scope, strategy);
    return strategy;
  }

  function playBelow(game: Subgame, exits: Exits, child: Subtree, X: Bdd, intoX: ByCase): Strategy {
    return play(games.below(game, child, X, intoX), (states) =>
      movesFrom(states, game, exits, intoX, games.leaving(child)),
    );
  }

  /** At a greatest fixpoint X, she keeps the play in X and sees to each child in turn. */
  function stay(game: Subgame, exits: Exits, [least, earlier]: Strategy, X: Bdd): Strategy {
    const { node } = game;
    const gained = bdd.and(X, not(least));
    if (gained === FALSE) return [X, earlier];
    const intoX = steps.towards(X);
    const { scope } = bdd;
    let moves = node.child(0) ? FALSE : movesFrom(gained, game, exits, intoX);
    for (let index = 0, child; (child = node.child(index)); index++) {
      const [, inner] = playBelow(game, exits, child, X, intoX);
      bdd.release(scope, (moves = bdd.or(moves, bdd.and(inner, memory.turnsAt(node)[index]))));
    }
    return [X, bdd.choose(byInputs ? answered(earlier) : least, earlier, moves)];
  }

  /** At a least fixpoint, each state keeps the moves with which it was first won. */
  function advance(game: Subgame, exits: Exits, first: Strategy, endsAtStart: boolean, isUrgent: boolean): Strategy {
    const isEnough = (X: Bdd): boolean => X === game.most || (endsAtStart && games.arena.hasStart(X));
    return games.untilStable(game.node, first, isEnough, ([X, moves], intoX, child): Strategy => {
      const [Y, inner] = child
        ? playBelow(game, exits, child, X, intoX)
        : [games.controllablePredecessors(game, intoX)];
      const gained = bdd.and(bdd.and(Y, game.most), not(X));
      const onward = (): Bdd => movesFrom(gained, game, exits, intoX);
      const own =
        inner !== undefined && isUrgent && !side.leads ? preferring(bdd, inner, onward(), bdd.cubeOf(side.own)) : inner;
      return [bdd.or(X, gained), bdd.choose(byInputs ? not(answered(moves)) : gained, own ?? onward(), moves)];
    });
  }

  return play(whole, () => FALSE);
}
