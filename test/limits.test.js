// Input that is huge or endless ends in a result or in status 3. Where a test is about time, it counts work.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { gzipSync } from 'node:zlib';
import { GameBuilder, LimitError, parseGame, TimeoutError } from 'leeway';
import { readAutomaton, readGame, readSolution } from 'leeway/node';
import { Monitor } from '../dist/lib/base/monitor.js';
import { dataOfAutomaton } from '../dist/lib/synthesis/spec/automaton.js';
import { AutomatonReader } from '../dist/lib/synthesis/read/hoa/reader.js';
import { checkFitted } from '../dist/lib/synthesis/checker/check.js';
import { synthesizeWithin } from '../dist/lib/synthesis/synthesize.js';
import { leeway, scratch } from './support/cli.js';

const range = (count) => [...Array(count).keys()];

async function* endless(head, repeated) {
  yield head;
  for (;;) yield repeated;
}

test('an endless label meets the limit for labels, and so does one in the builder or an automaton', async () => {
  const message = /longer than 16 MiB, the limit/;
  await assert.rejects(readGame(endless('0 0 0 0;\n1 0 0 0 "', 'x'.repeat(1 << 16))), {
    name: 'LimitError',
    message: /^line 2: the label/,
  });
  const label = 'x'.repeat(2 ** 24);
  assert.equal(parseGame(`0 0 0 0 "${label}";`).label(0).length, 2 ** 24);
  assert.throws(
    () => new GameBuilder().addVertex(0, { priority: 0, owner: 0, successors: [0], label: `${label}x` }),
    message,
  );
  for (const [command, input] of [
    ['solve', `0 0 0 0 "${label}x";`],
    ['synth', `HOA: v1 name: "${label}x"`],
  ]) {
    const { status, stderr } = leeway([command], { input });
    assert.equal(status, 3);
    assert.match(stderr, message);
  }
});

test('long labels do not fill a small heap', () => {
  const game = scratch().file(
    'labels.pg',
    range(4)
      .map((v) => `${v} 0 0 0 "${'<'.repeat(15e6)}";`)
      .join('\n'),
  );
  const env = { ...process.env, NODE_OPTIONS: '--max-old-space-size=64' };
  const commands = [['solve'], ['draw'], ['draw', '--format', 'dot'], ['trace', '--json']];
  assert.deepEqual(
    commands.map((args) => leeway([...args, game], { env }).status),
    [0, 0, 0, 3],
  );
});

test('a stream that never ends and never pauses meets the timeout, or a limit', async () => {
  const options = { timeout: 0.05 };
  const streams = [
    ['', ' '.repeat(999)],
    ['%', 'x'.repeat(999)],
    ['', '1'.repeat(999)],
    ['0 0 0 0', ',0'.repeat(999)],
    [gzipSync(''), gzipSync('')],
    [gzipSync('0 0 0 0;'), Buffer.alloc(999)],
    ['BZh9', Buffer.alloc(999)],
    ['', ''],
  ];
  for (const [head, repeated] of streams)
    await assert.rejects(readGame(endless(head, repeated), options), TimeoutError);
  await assert.rejects(readAutomaton(endless('HOA: v1', ' '.repeat(1 << 20))), LimitError);
  await assert.rejects(readSolution(parseGame('0 0 0 0;'), endless('', 'noise '.repeat(999))), /not a solution/);
});

test('the work on a long acceptance formula grows with its length, flat or nested', () => {
  const spellings = [
    (sets) => sets.map((i) => `Inf(${i})`).join(' & '),
    (sets) => `${sets.map((i) => `Inf(${i}) & (`).join('')}t${')'.repeat(sets.length)}`,
    (sets) => `${'('.repeat(sets.length)}f${sets.map((i) => ` | Fin(${i}))`).join('')}`,
  ];
  for (const spell of spellings) {
    const sets = range(30_000);
    const monitor = new Monitor();
    const reader = new AutomatonReader(undefined, monitor);
    reader.push(
      Buffer.from(`HOA: v1 Start: 0 AP: 1 "g" controllable-AP: 0 Acceptance: ${sets.length} ${spell(sets)}
      --BODY-- State: 0 [0] 0 {${sets.join(' ')}} [!0] 0 {0} --END--`),
    );
    const automaton = reader.finish();
    const { controller } = synthesizeWithin(automaton, {}, monitor).synthesis;
    assert.deepEqual(checkFitted(dataOfAutomaton(automaton), { circuit: controller, isController: true }, monitor), {
      ok: true,
    });
    assert.ok(monitor.work < 500 * sets.length, String(monitor.work));
  }
});

test('work that outgrows a small heap ends in status 3', () => {
  const { file } = scratch();
  const size = 400_000;
  const states = range(size).map((i) => `State: ${i} [0] ${(i + 1) % size}`);
  const ring = file(
    'ring.ehoa',
    `HOA: v1 Start: 0 AP: 1 "g" controllable-AP: 0 Acceptance: 0 t --BODY-- ${states.join('\n')} --END--`,
  );
  leeway(['generate', 'random', '--size', String(size), '--priorities', '30', '-o', file('game.pg')]);
  for (const args of [
    ['synth', ring, '--verify'],
    ['solve', file('game.pg'), '--solver', 'bsv', '--no-reduce'],
  ]) {
    for (const heap of [64, 200]) {
      const { status, stderr } = leeway(args, {
        env: { ...process.env, NODE_OPTIONS: `--max-old-space-size=${heap}` },
      });
      assert.equal(status, 3, stderr);
      assert.match(stderr, new RegExp(`heap of ${heap} MiB is full`));
    }
  }
});
