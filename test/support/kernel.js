import assert from 'node:assert/strict';
import { verify } from 'leeway';
import { Monitor } from '../../dist/lib/base/monitor.js';
import { dataOf } from '../../dist/lib/game/game.js';
import { solutionOf } from '../../dist/lib/game/solution.js';
import { GameEngine } from '../../dist/lib/solve/engine.js';
import { JAVASCRIPT } from '../../dist/lib/solve/javascript-target.js';
import { WebAssemblyTarget } from '../../dist/lib/solve/webassembly-target.js';

export function engineFor(game, target = JAVASCRIPT, permissive = false) {
  return new GameEngine(target, dataOf(game), permissive, new Monitor());
}

export function assertSolved(game, engine) {
  const outcome = engine.outcome();
  assert.deepEqual(verify(game, solutionOf({ game: dataOf(game), ...outcome })), { ok: true });
  assert.equal(
    outcome.wonByOdd,
    outcome.winners.reduce((sum, winner) => sum + winner),
  );
  assert.equal(
    Object.values(outcome.stages).reduce((sum, count) => sum + count),
    game.vertexCount,
  );
}

/** Solves with `use` on both targets. Each must be right, and they must agree down to the work done. */
export function onBothTargets(game, use) {
  const [first, second] = [JAVASCRIPT, WebAssemblyTarget.create(game.vertexCount, game.edgeCount)].map((target) => {
    const engine = engineFor(game, target);
    use(engine);
    assertSolved(game, engine);
    return { ...engine.outcome(), work: engine.work, rounds: engine.monitor.rounds };
  });
  assert.deepEqual(second, first);
  return first;
}
