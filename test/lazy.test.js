import assert from 'node:assert/strict';
import { test } from 'node:test';
import { InputError, LimitError, TimeoutError, verify } from 'leeway';
import { solveLazily } from 'leeway/lazy';
import { Monitor } from '../dist/lib/base/monitor.js';
import { Search } from '../dist/lib/solve/lazy/search.js';
import { arbitraryLargerRows, arbitraryRows, build, forAll, randomBelow, solveVerified } from './support/games.js';

function solved(game, options) {
  const result = solveLazily(game, options);
  assert.deepEqual(verify(result.game, result.solution), { ok: true });
  assert.equal(result.solution.winner(result.game.start), result.winner);
  return result;
}

function agreesWithSolve(rows) {
  const expanded = new Set();
  const expand = (id) => {
    assert.ok(!expanded.has(id), 'expanded twice');
    expanded.add(id);
    return rows[id];
  };
  const { winner, move, explored, states, solution } = solved({ start: 0, expand });
  const whole = solveVerified(build(rows));
  assert.equal(winner, whole.winner(0));
  assert.equal(explored, expanded.size);
  for (const id of solution.region(winner)) assert.equal(whole.winner(states[id]), winner);
  // Her moves alone must win the whole game.
  const bound = rows.map((row, id) => (move(id) === undefined ? row : { ...row, successors: [move(id)] }));
  rows.forEach((row, id) =>
    assert.ok(move(id) === undefined || (row.owner === winner && row.successors.includes(move(id)))),
  );
  const free = bound.map((row) => ({ ...row, owner: 1 - winner }));
  assert.equal(solveVerified(build(free)).winner(0), winner);
}

test('agrees with solve, and its moves win the whole game', () => {
  forAll(arbitraryRows(), agreesWithSolve, 500);
  forAll(arbitraryLargerRows(400), agreesWithSolve, 200);
});

test('copes with thousands of priorities, and with huge ones', () => {
  const below = randomBelow(3);
  const rows = Array.from({ length: 3000 }, (_, id) => ({
    owner: id % 2,
    priority: below(2 ** 20) * 2 ** 30 + below(2),
    successors: [1, 2, 3].map(() => 2 * below(1500) + 1 - (id % 2)),
  }));
  agreesWithSolve(rows);
});

test('an infinite game ends once a finite part is won', () => {
  const result = solved({
    start: 0,
    expand: (n) => ({ owner: 0, priority: n === 5000 ? 2 : 1, successors: n === 5000 ? [n + 1, 0] : [n + 1] }),
  });
  assert.deepEqual([result.winner, result.move(5000), result.move(17), result.move(-1)], [0, 0, 18, undefined]);
  assert.ok(result.explored > 5000 && result.explored < 9000, String(result.explored));
});

test('exploration is fair: an endless promising path hides no win', () => {
  for (const player of [0, 1]) {
    const expand = (state) => {
      const [kind, n] = state.split(' ');
      if (kind === 'start') return { owner: player, priority: 0, successors: ['lure 0', 'way 0'] };
      if (kind === 'lure') return { owner: player, priority: 4 + player, successors: [`lure ${+n + 1}`] };
      return {
        owner: 1 - player,
        priority: n < 60 ? 1 - player : 2 + player,
        successors: [`way ${Math.min(60, +n + 1)}`],
      };
    };
    const result = solved({ start: 'start', expand });
    assert.deepEqual([result.winner, result.move('start')], [player, 'way 0']);
  }
});

test('a wide game with a narrow win is barely touched', () => {
  const expand = (n) => ({
    owner: 0,
    priority: n === 3 ** 20 ? 2 : 1,
    successors: n === 3 ** 20 ? [1] : [3 * n, 3 * n + 1, 3 * n + 2],
  });
  assert.ok(solved({ start: 1, expand }).explored < 1000);
});

test('going on from the last valuation takes fewer rounds than starting anew', () => {
  const expand = (n) => ({ owner: 0, priority: 2, successors: [n < 100 ? n + 1 : 0] });
  const [warm, cold] = [false, true].map((fromScratch) => {
    const monitor = new Monitor();
    const search = new Search(expand, monitor, { maxStates: Infinity, fromScratch });
    assert.equal(search.run(), 0);
    // With nothing new, the old valuation is final.
    const before = monitor.rounds;
    search.solve();
    return monitor.rounds - before;
  });
  assert.equal(warm, 0);
  assert.ok(cold > 0);
});

test('states may be anything with a key', () => {
  const expand = ({ x }) => ({ owner: 1, priority: 1, successors: new Set([{ x: (x + 1) % 3 }]) });
  const result = solved({ start: { x: 0 }, expand, key: ({ x }) => x });
  assert.deepEqual([result.winner, result.move({ x: 2 }), result.explored], [1, { x: 0 }, 3]);
  const state = (x) => ({ x, key: () => `at ${x}` });
  const own = solved({ start: state(0), expand: ({ x }) => ({ owner: 0, priority: 0, successors: [state(1 - x)] }) });
  assert.deepEqual([own.move(state(0)).x, own.game.label(1)], [1, 'at 1']);
  const mixed = solved({ start: 1, expand: (s) => ({ owner: 0, priority: s === 1 ? 1 : 2, successors: ['1'] }) });
  assert.deepEqual(mixed.states, [1, '1']);
});

test('limits stop an endless search', () => {
  let calls = 0;
  const endless = { start: 0, expand: (n) => (calls++, { owner: 0, priority: 0, successors: [n + 1] }) };
  assert.throws(() => solveLazily({ ...endless, maxStates: 1000 }), LimitError);
  assert.equal(calls, 1000);
  assert.throws(() => solveLazily(endless, { timeout: 0.05 }), TimeoutError);
  const onProgress = ({ phase, done }) => assert.fail(`${phase} ${done > 0}`);
  assert.throws(() => solveLazily({ ...endless, onProgress }), /exploring true/);
  const ring = { start: 0, expand: (n) => ({ owner: 0, priority: 0, successors: [(n + 1) % 50] }) };
  assert.equal(solved(ring, { maxStates: 50 }).winner, 0);
});

test('a bad answer names its state', () => {
  const good = { owner: 0, priority: 0, successors: ['b'] };
  const answers = [
    [undefined, /expand must return .* for state "b", not undefined/],
    [Promise.resolve(good), /state "b", not a promise/],
    [{ ...good, owner: 2 }, /owner of state "b"/],
    [{ ...good, priority: 0.5 }, /priority of state "b"/],
    [{ ...good, successors: 'ab' }, /successors of state "b" must be a list/],
    [{ ...good, successors: [] }, /state "b" has no successor/],
    [{ ...good, successors: [{}] }, /a successor of state "b" is an object/],
    [{ ...good, successors: [NaN] }, /a successor of state "b" is NaN/],
  ];
  for (const [answer, message] of answers) {
    const run = () => solveLazily({ start: 'a', expand: (state) => (state === 'a' ? good : answer) });
    assert.throws(run, (error) => error instanceof InputError && message.test(error.message));
  }
  for (const game of [undefined, { start: 0 }, { expand: () => good }, { start: 0, expand: () => good, maxStates: 0 }])
    assert.throws(() => solveLazily(game), InputError);
});
