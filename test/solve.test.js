import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { jurdzinskiGame } from '../dist/lib/generate/index.js';
import { GameBuilder, InputError, parseGame, solve, TimeoutError, verify } from '../dist/lib/index.js';
import { SOLVERS } from '../dist/lib/solve/solve.js';
import { bruteForceWinners } from './support/brute-force.js';
import { arbitraryLargerRows, arbitraryRows, build, dual, forAll, solveVerified, winnersOf } from './support/games.js';

const winners = (game, options) => winnersOf(game, solveVerified(game, options));

test('the first program of the manual runs', () => {
  const game = parseGame('0 2 0 0,1; 1 3 1 0;');
  const solution = solve(game);
  assert.deepEqual([solution.winner(0), solution.move(0), solution.move(1)], [0, 0, undefined]);
  assert.equal(verify(game, solution).ok, true);
});

for (const solver of SOLVERS) {
  for (const reduce of [true, false]) {
    const options = { solver, reduce };
    const name = `${solver}${reduce ? '' : ' without reductions'}`;
    test(`${name}: winners equal brute force`, () => {
      forAll(arbitraryRows(), (rows) => assert.deepEqual(winners(build(rows), options), bruteForceWinners(rows)));
    });

    test(`${name}: the dual game swaps the winners`, () => {
      const swapped = (rows) => winners(build(dual(rows)), options).map((winner) => 1 - winner);
      forAll(arbitraryLargerRows(60), (rows) => assert.deepEqual(winners(build(rows), options), swapped(rows)), 100);
    });
  }
}

test('renumbering keeps the winners', () => {
  const ids = fc.uniqueArray(fc.oneof(fc.nat(60), fc.maxSafeNat()), { minLength: 20, maxLength: 20 });
  forAll(arbitraryRows({ vertices: 20 }), ids, (rows, id) => {
    const builder = new GameBuilder();
    rows.forEach((row, v) => builder.addVertex(id[v], { ...row, successors: row.successors.map((w) => id[w]) }));
    const solution = solveVerified(builder.build());
    assert.deepEqual(
      rows.map((_, v) => solution.winner(id[v])),
      winners(build(rows)),
    );
  });
});

test('min-parity mirrors the priorities, small or huge', () => {
  forAll(arbitraryRows(), fc.constantFrom(6, 7e9, 2 ** 53 - 2), (rows, mirror) => {
    const mirrored = rows.map((row) => ({ ...row, priority: mirror - row.priority }));
    assert.deepEqual(winners(build(mirrored, { minParity: true })), bruteForceWinners(rows));
  });
});

function ring(size, priorityOf) {
  const builder = new GameBuilder();
  for (let v = 0; v < size; v++)
    builder.addVertex(v, { priority: priorityOf(v), owner: v % 2, successors: [(v + 1) % size] });
  return builder.build();
}

test('a ring of a million vertices solves and verifies', () => {
  const game = ring(1e6, (v) => v % 5);
  for (const options of [{}, { solver: 'nsi' }, { solver: 'nsi', reduce: false }]) {
    assert.equal(solveVerified(game, options).wonByEven, 1e6);
  }
});

test("Odd's own odd cycle is found under many layers of even ones", () => {
  // A two-way path of even priorities, each with an odd vertex whose only cycle is through it.
  const layers = 20_000;
  const rows = (bottom) =>
    Array.from({ length: 2 * layers }, (_, v) => {
      const successors = v % 2 === 0 ? [v + 1] : [v - 1, v - 2, v + 2].filter((w) => w >= 0 && w < 2 * layers);
      return { priority: v === 20 ? bottom : v + 1, owner: 1, successors };
    });
  const options = { solver: 'nsi', reduce: false };
  assert.equal(solveVerified(build(rows(21)), options).wonByOdd, 0);
  assert.deepEqual(solveVerified(build(rows(23)), options).stats.stages, { 'own-cycles': 2 * layers });
});

test('a timeout is a typed error, and progress can stop a run', () => {
  const game = ring(200_000, (v) => v);
  assert.throws(() => solve(game, { timeout: 1e-6 }), TimeoutError);
  const stop = new Error('enough');
  const onProgress = () => {
    throw stop;
  };
  assert.throws(
    () => solve(jurdzinskiGame({ levels: 40, blocks: 400 }), { solver: 'bsv', switch: 'single', onProgress }),
    stop,
  );
});

test('bad arguments are refused with the value', () => {
  const game = parseGame('0 0 0 0;');
  const vertex = { priority: 0, owner: 0, successors: [0] };
  const cases = [
    [() => solve(game, { solver: 'zielonka' }), /zielonka/],
    [() => solve(game, { timeout: -1 }), /-1/],
    [() => solve(game, { minParity: true }), /belongs to the game/],
    [() => solve({}), /expected a Game/],
    [() => solve(game).winner(1), /no vertex 1/],
    [() => parseGame(null), /null/],
    [() => new GameBuilder().addVertex(1.5, vertex), /1\.5/],
    [() => new GameBuilder().addVertex(0, { ...vertex, owner: 2 }), /owner.*2/],
    [() => new GameBuilder().addVertex(0, { ...vertex, successors: [] }), /no successor/],
    [() => new GameBuilder().addVertex(1, vertex).build(), /0, which is not defined/],
    [() => new GameBuilder().addVertex(0, vertex).addVertex(0, vertex).build(), /twice/],
    [() => new GameBuilder().build(), /empty/],
  ];
  for (const [call, message] of cases)
    assert.throws(call, (error) => error instanceof InputError && message.test(error.message));
});

test('a refused build can be completed', () => {
  const builder = new GameBuilder().addVertex(5, { priority: 1, owner: 0, successors: [2, 2], label: 'five' });
  assert.throws(() => builder.build(), InputError);
  builder.addVertex(2, { priority: 2, owner: 1, successors: [5] });
  assert.throws(() => builder.build({ start: 3 }), InputError);
  const game = builder.build({ start: 5 });
  assert.deepEqual([game.start, game.label(5), game.successors(5), game.edgeCount], [5, 'five', [2], 2]);
});
