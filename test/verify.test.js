import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { formatSolution, InputError, parseGame, parseSolution, solve, verify } from '../dist/lib/index.js';
import { bruteForceAccepts } from './support/brute-force.js';
import { arbitraryRows, build, forAll } from './support/games.js';

const textOf = (claims) =>
  `paritysol 0;${claims.map((claim, v) => (claim ? `${v} ${claim.winner} ${claim.moves};` : '')).join('')}`;

test('the verdict on a corrupted solution equals brute force', () => {
  const edit = fc.tuple(
    fc.constantFrom('flip', 'drop', 'move', 'move', 'add', 'add', 'stray', 'clear'),
    fc.nat(),
    fc.nat(),
  );
  const seen = new Set();
  forAll(
    arbitraryRows({ vertices: 10, priorities: 12 }),
    fc.array(edit, { maxLength: 3 }),
    (rows, edits) => {
      const game = build(rows);
      const solution = solve(game);
      const claims = rows.map((_, v) => ({ winner: solution.winner(v), moves: solution.moves(v) }));
      for (const [kind, at, pick] of edits) {
        const v = at % rows.length;
        const successor = rows[v].successors[pick % rows[v].successors.length];
        if (!claims[v]) continue;
        if (kind === 'flip') claims[v] = { winner: 1 - claims[v].winner, moves: [successor] };
        else if (kind === 'drop') claims[v] = undefined;
        else
          claims[v].moves = { move: [successor], add: [...claims[v].moves, successor], stray: [pick % 12], clear: [] }[
            kind
          ];
      }
      const verdict = verify(game, parseSolution(game, textOf(claims)));
      seen.add(verdict.kind);
      assert.equal(verdict.ok, bruteForceAccepts(rows, claims));
    },
    3000,
  );
  assert.equal(seen.size, 7, 'every kind of fault, and success, came up');
});

test('a losing cycle is found among many priorities, and the one named is real', () => {
  // Mostly even priorities, so that odd-topped cycles are rare and hidden.
  const skew = (row, v) => ({ ...row, owner: 1, priority: v % 4 === 0 ? row.priority | 1 : (row.priority & ~1) + 10 });
  forAll(
    arbitraryRows({ vertices: 25, priorities: 40, degree: 2 }),
    (given) => {
      const rows = given.map(skew);
      const claims = rows.map(() => ({ winner: 0, moves: [] }));
      const game = build(rows);
      const { ok, vertices: cycle } = verify(game, parseSolution(game, textOf(claims)));
      assert.equal(ok, bruteForceAccepts(rows, claims));
      if (ok) return;
      cycle.forEach((v, i) => assert.ok(rows[v].successors.includes(cycle[(i + 1) % cycle.length])));
      assert.equal(Math.max(...cycle.map((v) => rows[v].priority)) % 2, 1);
    },
    1500,
  );
});

test('a fault names the vertex, the edge or the cycle by its ids', () => {
  const game = parseGame('10 2 0 10,20; 20 3 1 10; 30 1 1 30,10;');
  const cases = {
    '10 0 10; 20 0;': ['no-winner', [30]],
    '10 0; 20 0; 30 1 30;': ['no-move', [10]],
    '10 0 30; 20 0; 30 1 30;': ['move-is-no-edge', [10, 30]],
    '10 0 99; 20 0; 30 1 30;': ['move-is-no-edge', [10, 99]],
    '10 0 10; 20 0; 30 1 10;': ['move-leaves-region', [30, 10]],
    '10 1; 20 0; 30 1 30;': ['loser-can-leave', [10, 20]],
    '10 0 10,20; 20 0; 30 1 30;': ['losing-cycle', [20, 10]],
  };
  for (const [text, expected] of Object.entries(cases)) {
    const { kind, vertices, message } = verify(game, parseSolution(game, text));
    assert.deepEqual([kind, vertices], expected);
    for (const id of vertices) assert.match(message, new RegExp(String(id)));
  }
});

test('a solution is checked against the game given, not the one it came from', () => {
  const solution = solve(parseGame('0 2 0 0;'));
  assert.equal(verify(parseGame('0 4 0 0;'), solution).ok, true);
  assert.equal(verify(parseGame('0 3 0 0;'), solution).ok, false);
  assert.throws(() => verify(parseGame('1 2 0 1;'), solution), InputError);
});

test('a written solution reads back the same', () => {
  forAll(arbitraryRows(), (rows) => {
    const game = build(rows);
    const text = formatSolution(solve(game));
    assert.equal(formatSolution(parseSolution(game, text)), text);
  });
});

test('a broken solution file is refused with its line', () => {
  const game = parseGame('0 2 0 0,1; 1 3 1 0;');
  const cases = {
    'paritysol 1;\n0 0 0\n1 0;': /line 2: missing semicolon/,
    'paritysol 1;\n1 0\n0 0 0;': /line 2: missing semicolon/,
    'paritysol 1;\n0 2 0;': /line 2: the winner/,
    'paritysol 1;\n0 0 0;\n0 0 0;': /line 3: duplicate/,
    'paritysol 1;\n7 0;': /line 2: the game has no vertex 7/,
    'paritysol 1;\n0 0 0': /line 2: .*cut off/,
    'parity 1;': /line 1: this is a game/,
    '': /empty/,
  };
  for (const [text, message] of Object.entries(cases)) assert.throws(() => parseSolution(game, text), message);
});
