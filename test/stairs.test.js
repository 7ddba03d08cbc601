import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { verify } from 'leeway';
import { randomGame } from 'leeway/generate';
import { Monitor } from '../dist/lib/base/monitor.js';
import { dataOf } from '../dist/lib/game/game.js';
import { solutionOf } from '../dist/lib/game/solution.js';
import { EscapeArena } from '../dist/lib/solve/kernel/nsi/arena.js';
import { Rounds } from '../dist/lib/solve/kernel/nsi/rounds.js';
import { StairProfiles } from '../dist/lib/solve/kernel/nsi/stair-profiles.js';
import { Stairs } from '../dist/lib/solve/kernel/nsi/stairs.js';
import { Core } from '../dist/lib/solve/kernel/core.js';
import { widen } from '../dist/lib/solve/permissive.js';
import { arbitraryLargerRows, build, forAll, randomBelow } from './support/games.js';
import { Workbench } from '../dist/lib/solve/kernel/nsi/workbench.js';
import { engineFor } from './support/kernel.js';

test('stairs give the highest colour in which two paths differ, also where they have thousands of steps', () => {
  const below = randomBelow(1);
  for (const disorder of [1, 3, 30, 100_000]) {
    const sink = 3000;
    // Paths grow from the sink, through colours that mostly fall.
    const order = Array.from({ length: sink - 1 }, (_, i) => [i + 1, i + below(disorder)])
      .sort((a, b) => b[1] - a[1])
      .map(([colour]) => colour);
    const [stairs, next] = [new Stairs(sink, { work: 0 }), new Map()];
    order.forEach((colour, i) => {
      next.set(colour, order[i - (below(200) === 0 ? 1 + below(400) : 1 + (i % 2) * 2)] ?? sink);
      stairs.put(colour, next.get(colour));
    });
    const pathOf = (colour, path = new Set()) => {
      for (; colour !== sink; colour = next.get(colour)) path.add(colour);
      return path;
    };
    for (let run = 0; run < 300; run++) {
      const ends = [1 + below(sink), 1 + below(sink)];
      const paths = ends.map((colour) => pathOf(colour));
      const alone = paths.flatMap((path, side) =>
        [...path].filter((c) => !paths[1 - side].has(c)).map((c) => 2 * c + side),
      );
      assert.equal(stairs.difference(...ends), Math.max(0, ...alone));
    }
  }
});

function prepared(game, player, permissive) {
  const engine = engineFor(game, undefined, permissive);
  engine.claimSelfLoops();
  engine.claimOwnCycles(1 - player);
  return engine;
}

test('on a core, any game is solved, for either player, in turns of any length, with all moves that are left', () => {
  forAll(
    arbitraryLargerRows(300),
    fc.nat(1),
    fc.constantFrom(1, 500, Infinity),
    (rows, player, turn) => {
      const game = build(rows);
      const engine = prepared(game, player, true);
      const { kernel, board, parts } = engine;
      const stage = kernel.newIteration(board, player, true);
      if (!engine.solved) Object.assign(stage, { widestPacked: 0 }).open(parts);
      for (let length = turn; !engine.solved; length *= 1.2) stage.run(engine.work + length);
      const outcome = engine.outcome();
      for (const strategies of [{}, widen(dataOf(game), outcome, new Monitor())])
        assert.deepEqual(verify(game, solutionOf({ game: dataOf(game), ...outcome, ...strategies })), { ok: true });
    },
    1500,
  );
});

test('stairs, which need repairs, take the same rounds as exact profiles', () => {
  let repairs = 0;
  for (let seed = 1; seed <= 12; seed++) {
    const game = randomGame({ size: 9000, minDegree: 1 + (seed % 2), maxDegree: 2 + (seed % 2), seed });
    const sizes = [true, false].map((onStairs) => {
      const { kernel, board: outer, parts } = prepared(game, 0, false);
      const { board } = new Core(outer, parts, 0);
      const [own, bench] = [kernel.newParts(board), new Workbench(board.graph.size)];
      let rounds;
      if (onStairs) {
        const arena = new EscapeArena(board, 0);
        arena.open(own);
        (rounds = new Rounds(arena, new StairProfiles(board, 0), bench)).begin();
        const { follow } = rounds.repair;
        rounds.repair.follow = (v) => (repairs++, follow.call(rounds.repair, v));
      } else {
        // The bound is the colour that weighs nothing.
        board.colours.set(board.colours.map((colour) => colour || board.colourBound));
        const stage = Object.assign(kernel.newIteration(board, 0, false), { widestPacked: 0 });
        stage.open(own);
        rounds = stage.trees;
      }
      const [{ advance }, improvable] = [rounds, []];
      rounds.advance = (limit) => (improvable.push(rounds.changes.size), advance.call(rounds, limit));
      rounds.iterate(Infinity);
      return improvable;
    });
    assert.deepEqual(sizes[0], sizes[1]);
  }
  assert.ok(repairs > 100, String(repairs));
});
