import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { formatSolution, LimitError, parseGame, solve, TimeoutError, verify } from 'leeway';
import { randomGame } from 'leeway/generate';
import { formatAiger, parseLtl, synthesize } from 'leeway/synthesis';
import { Monitor } from '../dist/lib/base/monitor.js';
import { raceInTurns, raceOnThreads, runAsRival } from '../dist/lib/base/race.js';
import { completed } from '../dist/lib/base/turns.js';
import { dataOf } from '../dist/lib/game/game.js';
import { solutionOf } from '../dist/lib/game/solution.js';
import { Contest, runJob } from '../dist/lib/solve/contest.js';
import { BIN, leeway, scratch } from './support/cli.js';
import { arbitraryLargerRows, build, forAll, randomBelow } from './support/games.js';
import { ENDLESS } from './support/ltl.js';
import { writeShape } from '../bench/shapes.js';

const { file } = scratch();

/** Works for so long. A negative length ends at a limit. */
function* worker(length, monitor) {
  for (let done = 0; done < Math.abs(length); done += 1000) yield monitor.tick(1000);
  if (length < 0) throw new LimitError('too much');
  return length;
}

test('whoever needs less work wins: with pauses or without, on a thread, and where no thread can be had', async () => {
  const below = randomBelow(1);
  for (let run = 0; run < 300; run++) {
    const [first, second] = [0, 1].map(() => (below(8) === 0 ? -1000 : 1000) * (1 + below(4 ** below(7))));
    const race = {
      headStart: 50_000,
      favourite: (monitor) => completed(worker(first, monitor)),
      rival: (monitor) => completed(worker(second, monitor)),
    };
    const [favourite, rival] = [first, second].map((length) => ({ steps: (monitor) => worker(length, monitor) }));
    const ways = [
      () => raceInTurns(race, new Monitor()),
      () => raceInTurns({ ...race, favourite, rival }, new Monitor()),
      ...[
        async (finishes) => runAsRival(race.rival, finishes),
        (finishes) => Promise.resolve().then(() => runAsRival(race.rival, finishes)),
        () => Promise.reject(new Error('it did not start')),
        () => assert.fail('there is none'),
      ].map((thread) => () => raceOnThreads(race, thread, new Monitor())),
    ];
    const rivalWins = second > 0 && (first < 0 || second + race.headStart < first);
    for (const way of ways) {
      if (first < 0 && second < 0) await assert.rejects(async () => way(), LimitError);
      else assert.deepEqual(await way(), rivalWins ? { rival: second } : { favourite: first });
    }
  }
});

test('a race in turns keeps to the timeout', () => {
  const endless = { steps: (monitor) => worker(Infinity, monitor) };
  const race = { headStart: 0, favourite: endless, rival: endless };
  assert.throws(() => raceInTurns(race, new Monitor({ timeout: 0.05 })), TimeoutError);
});

test('both sides of the default solver are right, and a thread does not change who wins', async () => {
  const games = [1, 2, 3].map((seed) => randomGame({ size: 5000, maxDegree: 2, seed }));
  forAll(arbitraryLargerRows(300), (rows) => void games.push(build(rows)), 150);
  const winners = new Set();
  for (const game of games) {
    for (const headStart of [0, 1e9]) {
      const contest = new Contest({ game: dataOf(game), permissive: false }, undefined, headStart);
      const outcome = contest.inTurns(new Monitor());
      assert.deepEqual(verify(game, solutionOf({ game: dataOf(game), ...outcome })), { ok: true });
      assert.deepEqual(
        await contest.onThreads(async (task, finishes) => runJob(task, finishes), new Monitor()),
        outcome,
      );
      winners.add(Object.keys(outcome.stages).join());
    }
  }
  assert.ok(winners.has('nsi') && winners.has('attractors'));
});

test('the command solves a hard game on two threads as the library does on one', () => {
  const path = writeShape(file('tree.pg'), 'tree', 120_000, 120_000, 1);
  const text = leeway(['solve', path, '--verify', '--permissive', '-o', '-']).stdout;
  const game = parseGame(readFileSync(path));
  const solution = solve(game, { permissive: true });
  assert.equal(text, formatSolution(solution));
  assert.deepEqual(solution.stats.stages, solve(game, { solver: 'nsi' }).stats.stages, 'the rival has won');
  const lines = leeway(['solve', path, path, '--jobs', '2', '--json', '--verify']).stdout.trim().split('\n');
  for (const line of lines) assert.deepEqual(JSON.parse(line).stages, solution.stats.stages);
});

const many = (count, part) => Array.from({ length: count }, (_, i) => part(i));

test('the command gives the circuit that the library gives, also where many facts must be tracked', () => {
  const lamps = many(14, (i) => `G(X lamp${i} <-> (press${i} | lamp${i} & !serve${i})) & G(lamp${i} -> F serve${i})`);
  const alone = many(14, (i) => many(i, (k) => `G !(serve${i} & serve${k})`)).flat();
  const delays = 'G(press0 <-> X[30] lamp0) & G(press1 -> X[30] (lamp0 | lamp1))';
  for (const text of [[...lamps, ...alone].join(' & '), delays]) {
    const { controller, game } = synthesize(parseLtl(text, { inputs: ['/^press/'] }));
    assert.ok(controller.latches.length + controller.gates.length < 1000);
    assert.equal(solve(game).winner(game.start), 0);
    const { stdout, stderr } = leeway(['synth', '-f', text, '--ins', '/^press/', '--verify']);
    assert.equal(stdout, `REALIZABLE\n${formatAiger(controller)}`);
    assert.match(stderr, /Verified/);
  }
});

test('a timeout and Ctrl-C end both threads', { skip: process.platform === 'win32' }, async () => {
  const args = ['synth', '-f', ENDLESS.text, '--outs', '/^o/'];
  assert.equal(leeway([...args, '--timeout', '1'], { timeout: 60_000 }).status, 3);
  const child = spawn(process.execPath, [BIN, ...args]);
  setTimeout(() => child.kill('SIGINT'), 1000);
  assert.deepEqual(await once(child, 'exit'), [null, 'SIGINT']);
});
