import { isFullKernel } from '../base/errors.js';
import type { Monitor } from '../base/monitor.js';
import type { Steps } from '../base/turns.js';
import type { BareGame } from '../game/game.js';
import { GameEngine, type Outcome } from './engine.js';
import { JAVASCRIPT } from './javascript-target.js';
import type { Target } from './target.js';
import { WebAssemblyTarget } from './webassembly-target.js';

/** Below this many vertices and edges, JavaScript is done before WebAssembly has started. */
const SMALL_GAME = 250;

export interface Task {
  readonly game: BareGame;
  readonly permissive: boolean;
}

/**
 * Both targets take the same steps, so the choice shows only in the time. `home` is the target into which a reader
 * may have put the game. It serves one call.
 */
export function* onBestTarget(
  { game, permissive }: Task,
  solve: (engine: GameEngine) => Steps<void>,
  monitor: Monitor,
  home?: WebAssemblyTarget,
): Steps<Outcome> {
  function* on(target: Target): Steps<Outcome> {
    const engine = new GameEngine(target, game, permissive, monitor);
    yield* solve(engine);
    return engine.outcome();
  }
  const housed = home?.holds(game) && !home.hasServed;
  const small = game.size + game.targets.length < SMALL_GAME;
  const target = housed ? home : small ? undefined : WebAssemblyTarget.create(game.size, game.targets.length);
  if (target) {
    try {
      const outcome = yield* on(target);
      // The memory cannot shrink, so a solution must not keep it alive unless the game does.
      if (housed) return outcome;
      const { winners, moves, extraMoves } = outcome;
      return { ...outcome, winners: winners.slice(), moves: moves.slice(), extraMoves: extraMoves.slice() };
    } catch (error) {
      if (!isFullKernel(error)) throw error;
    } finally {
      target.renewViews();
    }
  }
  return yield* on(JAVASCRIPT);
}
