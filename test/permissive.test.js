import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { dataOf } from '../dist/lib/game/game.js';
import { Monitor } from '../dist/lib/base/monitor.js';
import { solutionOf } from '../dist/lib/game/solution.js';
import { parseGame, parseSolution, verify } from '../dist/lib/index.js';
import { completed } from '../dist/lib/base/turns.js';
import { iterate } from '../dist/lib/solve/iterate.js';
import { widen } from '../dist/lib/solve/permissive.js';
import { EscapeArena } from '../dist/lib/solve/iteration/index.js';
import { SOLVERS } from '../dist/lib/solve/solve.js';
import { bruteForceAccepts, reachable } from './support/brute-force.js';
import { example, leeway } from './support/cli.js';
import { arbitraryLargerRows, arbitraryRows, build, forAll, solveVerified } from './support/games.js';
import { engineFor } from './support/kernel.js';

test('every play within the allowed moves is won, with every solver', () => {
  const options = fc.record({
    solver: fc.constantFrom(...SOLVERS),
    reduce: fc.boolean(),
    permissive: fc.constant(true),
  });
  forAll(
    fc.oneof(arbitraryRows({ vertices: 10, degree: 5 }), arbitraryLargerRows(60)),
    options,
    (rows, given) => {
      const solution = solveVerified(build(rows), given);
      assert.ok(
        bruteForceAccepts(
          rows,
          rows.map((_, v) => ({ winner: solution.winner(v), moves: solution.moves(v) })),
        ),
      );
    },
    1000,
  );
});

test('the one-step rule, which takes over past the budget, is safe too', () => {
  forAll(arbitraryLargerRows(), (rows) => {
    const game = build(rows);
    const engine = engineFor(game);
    completed(iterate(engine, true));
    const [data, outcome] = [dataOf(game), engine.outcome()];
    assert.deepEqual(verify(game, solutionOf({ game: data, ...outcome, ...widen(data, outcome, new Monitor(), 0) })), {
      ok: true,
    });
  });
});

test('the moves of the paper’s final strategy are all allowed', () => {
  forAll(arbitraryLargerRows(40), (rows) => {
    const game = build(rows);
    const solution = solveVerified(game, { solver: 'nsi', reduce: false, permissive: true });
    const last = [...new EscapeArena(game).strategy().iterate()].at(-1);
    for (const [id, moves] of last.improvements()) {
      if (last.value(id) === 'infinity')
        assert.deepEqual(
          moves.filter((w) => !solution.moves(id).includes(w)),
          [],
        );
    }
  });
});

test('a move within the region is allowed if it is on no cycle there', () => {
  forAll(arbitraryLargerRows(40), (rows) => {
    const solution = solveVerified(build(rows), { permissive: true });
    const inside = (v) => rows[v].successors.filter((w) => solution.winner(w) === solution.winner(v));
    rows.forEach(({ owner }, v) => {
      if (owner !== solution.winner(v)) return;
      for (const w of inside(v)) assert.ok(reachable(inside, w).has(v) || solution.moves(v).includes(w));
    });
  });
});

test('there is no greatest permissive strategy: two safe ones can be unsafe together', () => {
  const game = parseGame('0 1 0 1,2; 1 1 0 0,2; 2 2 0 2;');
  const safe = (rows) => verify(game, parseSolution(game, `${rows} 2 0 2;`)).ok;
  assert.deepEqual(['0 0 1,2; 1 0 2;', '0 0 2; 1 0 0,2;', '0 0 1,2; 1 0 0,2;'].map(safe), [true, true, false]);
});

test('--permissive lists the moves in a row, and verify reads them', () => {
  const { stdout: input } = leeway(['solve', example('arbiter.pg'), '--permissive', '-o', '-']);
  assert.match(input, /^5 1 5,7;$/m);
  assert.equal(leeway(['verify', example('arbiter.pg'), '-'], { input }).status, 0);
});
