import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import fc from 'fast-check';
import { InputError, LimitError, parseGame, solve, TimeoutError } from 'leeway';
import { jurdzinskiGame, randomGame } from 'leeway/generate';
import { EscapeArena, trace } from 'leeway/iteration';
import { bruteForceWinners } from './support/brute-force.js';
import { example, leeway } from './support/cli.js';
import { arbitraryLargerRows, arbitraryRows, build, forAll, solveVerified, winnersOf } from './support/games.js';

const game = parseGame(readFileSync(example('one-round.pg')));

test('a strategy of one’s own has values and improvements', () => {
  const σ = new EscapeArena(game).strategy({ 0: [1] });
  assert.deepEqual(σ.value(0), {
    profile: [
      { priority: 4, count: 1 },
      { priority: 0, count: 1 },
    ],
  });
  assert.deepEqual([...σ.strictImprovements()], [[2, [0]]]);
  assert.deepEqual(σ.improvements().get(2), [0, 'sink']);
  assert.deepEqual([σ.compare(0, 1), σ.compare(3, 'sink')], [1, -1]);
  assert.deepEqual(
    σ.improve([[2, [0]]]).moves(),
    new Map([
      [0, [1]],
      [1, ['sink']],
      [2, [0]],
      [3, ['sink']],
    ]),
  );
  assert.equal([...σ.iterate()].at(-1).deterministic().value(0), 'infinity');
});

test('an unreasonable strategy shows its cycle and has no values', () => {
  const σ = new EscapeArena(game).strategy({ 3: [3, 'sink'] });
  assert.deepEqual([σ.reasonable, σ.oddCycle()], [false, [3]]);
  assert.throws(() => σ.value(0), /odd cycle 3 -> 3/);
});

test('moves that are no edges, no improvements or not Even’s are refused', () => {
  const arena = new EscapeArena(parseGame('0 1 0 0,1,2; 1 2 1 0; 2 1 1 2;'));
  assert.deepEqual(arena.removed, [2]);
  for (const moves of [{ 0: [] }, { 0: [7] }, { 0: [2] }, { 1: [0] }, { 9: [0] }])
    assert.throws(() => arena.strategy(moves), InputError);
  assert.throws(() => arena.strategy().improve({ 0: [0] }), /0 -> 0 is not an improvement/);
});

test('a trace ends with the right winners, in the rounds that solve reports', () => {
  forAll(arbitraryRows(), fc.constantFrom('nsi', 'bsv', 'jv'), (rows, solver) => {
    const { vertices, rounds, steps } = trace(build(rows), { solver });
    assert.deepEqual(
      vertices.map(({ winner }) => winner),
      bruteForceWinners(rows),
    );
    assert.deepEqual(
      [rounds, steps.length - 1],
      Array(2).fill(solve(build(rows), { solver, reduce: false }).stats.rounds),
    );
  });
});

test('bsv is right under every switch rule, and a seed fixes its run', () => {
  forAll(
    arbitraryLargerRows(50),
    fc.constantFrom('single', 'random'),
    fc.nat(),
    (rows, rule, seed) => {
      const options = { solver: 'bsv', switch: rule, seed, reduce: false };
      const built = build(rows);
      assert.deepEqual(winnersOf(built, solveVerified(built, options)), winnersOf(built, solve(built)));
      assert.deepEqual(trace(built, options), trace(built, options));
    },
    100,
  );
  const rounds = (options) =>
    solve(randomGame({ size: 200 }), { solver: 'bsv', reduce: false, ...options }).stats.rounds;
  assert.ok(rounds({ switch: 'single' }) > rounds({ switch: 'all' }));
  assert.ok(new Set([1, 2, 3, 4, 5].map((seed) => rounds({ switch: 'random', seed }))).size > 1);
});

test('jv has a valuation of its own, with a cycle and a length', () => {
  const { steps } = trace(game, { solver: 'jv' });
  assert.deepEqual(steps[0].vertices[0].value, { cycle: 3, profile: [{ priority: 4, count: 1 }], length: 2 });
});

test('the plain solvers honour the timeout, and refuse what cannot fit', () => {
  for (const solver of ['nsi-reference', 'bsv', 'jv']) {
    const options = { solver, reduce: false };
    assert.throws(() => solve(jurdzinskiGame({ levels: 40, blocks: 400 }), { ...options, timeout: 0.3 }), TimeoutError);
    assert.throws(() => solve(randomGame({ size: 20_000 }), options), LimitError);
  }
});

test('leeway trace prints a table, or the library’s data', () => {
  assert.match(leeway(['trace', example('one-round.pg')]).stdout, /After round 1\n.*\n +0 "fork" +Even +0 +1,2,⊥ +∞\n/);
  assert.deepEqual(
    JSON.parse(leeway(['trace', example('one-round.pg'), '--solver', 'jv', '--json']).stdout),
    trace(game, { solver: 'jv' }),
  );
  assert.equal(leeway(['trace', example('one-round.pg'), '--switch', 'single']).status, 2);
});
