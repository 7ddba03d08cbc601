import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { test } from 'node:test';
import fc from 'fast-check';
import { formatGame, formatSolution, solve, verify } from 'leeway';
import { jurdzinskiGame, randomGame } from 'leeway/generate';
import { Monitor } from '../dist/lib/base/monitor.js';
import { completed } from '../dist/lib/base/turns.js';
import { readAll } from '../dist/lib/formats/encoding.js';
import { GameReader } from '../dist/lib/formats/game-reader.js';
import { dataOf } from '../dist/lib/game/game.js';
import { solutionOf } from '../dist/lib/game/solution.js';
import { highestWinningColour } from '../dist/lib/solve/kernel/winning-colour.js';
import { widen } from '../dist/lib/solve/permissive.js';
import { iterate } from '../dist/lib/solve/iterate.js';
import { ENTRANTS, Schedule } from '../dist/lib/solve/schedule.js';
import { solveWithin } from '../dist/lib/solve/solve.js';
import { WebAssemblyTarget } from '../dist/lib/solve/webassembly-target.js';
import { topsCycle } from './support/brute-force.js';
import { BIN, leeway, scratch } from './support/cli.js';
import { arbitraryLargerRows, arbitraryRows, build, forAll, solveVerified } from './support/games.js';
import { assertSolved, engineFor, onBothTargets } from './support/kernel.js';

function race(engine, entrants = ENTRANTS, first = 8, largePart = Infinity) {
  completed(new Schedule(engine, { entrants, laps: { first, growth: 1 / 8 }, largePart }).solve());
}

for (const entrant of ENTRANTS) {
  test(`the stage ${entrant.name} alone solves any game, in turns of any length, alike on both targets`, () => {
    forAll(
      arbitraryLargerRows(300),
      fc.constantFrom(0.1, 1, 1e9),
      (rows, lap) => {
        onBothTargets(build(rows), (engine) => race(engine, [{ ...entrant, share: (passes) => passes }], lap));
      },
      250,
    );
  });
}

/** The stages in any order, with any shares. */
const arbitraryEntrants = fc
  .tuple(fc.shuffledSubarray(ENTRANTS, { minLength: 2 }), fc.infiniteStream(fc.constantFrom(0.2, 1, 4)))
  .map(([entrants, shares]) =>
    entrants.map((entrant, _, __, share = shares.next().value) => ({ ...entrant, share: (passes) => share * passes })),
  );

test('stages that are stopped anywhere go on rightly after others have claimed vertices', () => {
  const shared = new Set();
  forAll(
    arbitraryLargerRows(300),
    arbitraryEntrants,
    fc.constantFrom(0.05, 0.3, 1),
    (rows, entrants, lap) => {
      const names = Object.keys(onBothTargets(build(rows), (engine) => race(engine, entrants, lap)).stages);
      const racing = names.filter((name) => ENTRANTS.some((entrant) => entrant.name === name));
      if (racing.length > 1) for (const name of racing) shared.add(name);
    },
    1500,
  );
  assert.equal(shared.size, ENTRANTS.length, 'every stage has shared a game with another');
});

test('parts of any size may be raced on their cores', () => {
  let cores = 0;
  forAll(
    arbitraryLargerRows(300),
    arbitraryEntrants,
    fc.constantFrom(0, 100, 300),
    (rows, entrants, size) => {
      const game = build(rows.map((row) => ({ ...row, priority: row.priority + 40 })));
      cores += +('around-core' in onBothTargets(game, (engine) => race(engine, entrants, 0.2, size)).stages);
    },
    800,
  );
  assert.ok(cores > 50, String(cores));
});

test('the further moves that stages leave for a permissive solution go together', () => {
  forAll(arbitraryLargerRows(200), arbitraryEntrants, (rows, entrants) => {
    const game = build(rows);
    const engine = engineFor(game, undefined, true);
    race(Object.assign(engine, { hasManyColours: rows.length % 2 }), entrants, 0.2, 0);
    const outcome = engine.outcome();
    const strategies = widen(dataOf(game), outcome, new Monitor());
    assert.deepEqual(verify(game, solutionOf({ game: dataOf(game), ...outcome, ...strategies })), { ok: true });
  });
});

test('the paper’s algorithm takes the same rounds on both targets, with and without reductions', () => {
  forAll(arbitraryLargerRows(400), fc.boolean(), (rows, reduce) =>
    onBothTargets(build(rows), (engine) => completed(iterate(engine, reduce, reduce))),
  );
});

test('on games of many slices, every stage is right and the targets agree', () => {
  for (const [priorities, alternating] of [
    [4, false],
    [60, true],
    [9000, false],
  ]) {
    const game = randomGame({ size: 9000, priorities, alternating });
    for (const entrants of [ENTRANTS, ...ENTRANTS.map((entrant) => [{ ...entrant, share: (passes) => passes }])])
      onBothTargets(game, (engine) => race(engine, entrants));
  }
});

test('the default is never more than a small factor behind its best stage', () => {
  const games = [
    jurdzinskiGame({ levels: 12, blocks: 30 }),
    ...[1, 2, 3, 4].map((seed) => randomGame({ size: 4000, maxDegree: 2, seed })),
  ];
  for (const game of games) {
    const { work } = onBothTargets(game, race);
    for (const entrant of ENTRANTS) {
      const engine = engineFor(game);
      engine.claimSelfLoops();
      for (const player of entrant.escapes ? [0, 1] : []) engine.claimOwnCycles(player);
      const stage = entrant.make(engine);
      stage.open(engine.parts);
      stage.run(work / 7);
      assert.ok(!engine.solved || engine.work > work / 7, entrant.name);
    }
  }
});

test('thousands of levels of Zielonka’s recursion cost a few passes, not one each', () => {
  const game = randomGame({ size: 60_000, maxDegree: 2, alternating: true });
  const { work } = onBothTargets(game, (engine) => race(engine, [ENTRANTS[0]], 1e9));
  assert.ok(work < 30 * (game.vertexCount + game.edgeCount), String(work));
});

test('a game counts as free of self-loops only if it is, on either path of the reader', () => {
  const rows = (looping) =>
    Array.from({ length: 3000 }, (_, v) => `${v} 1 0 ${v === looping ? `0,${v}` : (v + 1) % 3000};\n`);
  for (const looping of [-1, 1, 1500, 2999])
    for (const fastFrom of [0, Infinity]) {
      const monitor = new Monitor();
      const game = readAll(rows(looping).join(''), new GameReader({ labelledRows: 0, fastFrom }, monitor), '', monitor);
      assert.equal(dataOf(game).isLoopFree, looping < 0);
    }
});

test('bisection finds the highest colour that tops a cycle', () => {
  forAll(
    arbitraryRows({ vertices: 20, priorities: 30, degree: 2 }),
    fc.nat(1),
    (rows, player) => {
      const tops = rows.filter(
        (row, v) => row.priority % 2 === player && topsCycle(rows, (u) => rows[u].successors, v),
      );
      assert.equal(
        highestWinningColour(engineFor(build(rows)).board, Int32Array.from(rows.keys()), rows.length, player),
        Math.max(-1, ...tops.map((row) => row.priority)),
      );
    },
    1000,
  );
});

test('packed profiles and trees take the same rounds, through many collections of the trees', () => {
  for (const seed of [1, 2, 3]) {
    const game = randomGame({ size: 3000, maxDegree: 2, seed });
    const rounds = [Infinity, 0].map((widestPacked) => {
      const engine = engineFor(game);
      const stage = engine.kernel.newIteration(engine.board, 0, false);
      engine.claimOwnCycles(1);
      Object.assign(stage, { widestPacked }).open(engine.parts);
      stage.run(Infinity);
      engine.credit('nsi');
      assertSolved(game, engine);
      return engine.monitor.rounds;
    });
    assert.equal(rounds[0], rounds[1]);
  }
});

test('equal input gives equal output, also while progress is reported', () => {
  for (const game of [jurdzinskiGame({ levels: 20, blocks: 30 }), randomGame({ size: 30_000, maxDegree: 2 })]) {
    const [first, second] = [solveVerified(game), solve(game, { timeout: 1000, onProgress() {} })];
    assert.deepEqual([formatSolution(first), first.stats], [formatSolution(second), second.stats]);
  }
});

const middling = randomGame({ size: 20_000, maxDegree: 2, seed: 2 });

/** The game as the command line reads it, into the kernel's memory. That memory is too small, so it has to grow. */
function readIntoKernel() {
  const [home, monitor] = [WebAssemblyTarget.create(0, 0), new Monitor()];
  const reader = new GameReader({ labelledRows: 0, allocateLists: (rows, edges) => home.lists(rows, edges) }, monitor);
  const game = readAll(formatGame(middling), reader, undefined, monitor);
  assert.ok(home.holds(dataOf(game)));
  return { game, home };
}

test('a game that was read into the kernel’s memory is solved there, and is whole after the memory has grown', () => {
  for (const options of [{}, { solver: 'nsi', permissive: true }]) {
    const { game, home } = readIntoKernel();
    const solution = solveWithin(dataOf(game), options, new Monitor(), home);
    assert.deepEqual(
      [formatGame(game), formatSolution(solution)],
      [formatGame(middling), formatSolution(solveVerified(middling, options))],
    );
  }
});

test('when WebAssembly’s memory runs out half way, JavaScript gives the same solution', () => {
  const { game, home } = readIntoKernel();
  // Takes nearly all addresses, and touches none.
  const take = (bytes) =>
    assert.throws(() => {
      for (;;) home.kernel.allocate(bytes);
    }, WebAssembly.RuntimeError);
  const kept = dataOf(game);
  home.place(kept);
  take(2 ** 28);
  take(2 ** 20);
  home.renewViews();
  const [solution, plain] = [solveWithin(kept, {}, new Monitor(), home), solveVerified(middling)];
  assert.deepEqual([formatSolution(solution), solution.stats], [formatSolution(plain), plain.stats]);
});

test(
  'under ulimit -v, and without WebAssembly, the command line gives the same solution',
  { skip: process.platform !== 'linux' },
  () => {
    const path = scratch().file('game.pg', formatGame(middling));
    const { stdout } = leeway(['solve', path, '--verify', '-o', '-']);
    assert.match(stdout, /^paritysol/);
    for (const start of ['ulimit -v 3000000; "$0"', '"$0" --jitless']) {
      const run = spawnSync('sh', ['-c', `${start} "$1" solve "$2" --verify -o -`, process.execPath, BIN, path], {
        encoding: 'utf8',
      });
      assert.equal(run.stdout, stdout, run.stderr);
    }
  },
);
