// Under the limits that a cluster or Node itself sets, a run ends with its answer or with status 3.
import assert from 'node:assert/strict';
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { writeShape } from '../bench/shapes.js';
import { BIN, example, leeway, ROOT, scratch } from './support/cli.js';
import { ENDLESS } from './support/ltl.js';

const { file } = scratch();
const onLinux = { skip: process.platform !== 'linux' };
const under = (limit, args, rest = '') => [
  '-c',
  `ulimit ${limit} && exec "$@" ${rest}`,
  'sh',
  process.execPath,
  BIN,
  ...args,
];
const runUnder = (limit, args, rest) => spawnSync('sh', under(limit, args, rest), { encoding: 'utf8' });
const lines = (count, line) => Array.from({ length: count }, (_, i) => line(i)).join('\n');

/** It is hard enough for a second thread. */
const tree = writeShape(file('tree.pg'), 'tree', 120_000, 120_000, 1);
const ring = file('ring.aut', `des (0,90000,90000)\n${lines(90_000, (i) => `(${i},"a",${(i + 1) % 90_000})`)}`);
const JOBS = [
  ['solve', tree],
  ['solve', example('arbiter.pg'), example('detours.pg'), '--jobs', '2'],
  ['synth', '-f', 'G(a <-> X[30] x) & G(b -> X[30] (x | y))', '--outs', 'x,y', '--verify'],
  ['check', ring, '-f', '[true*] <a> true'],
];

const steps = (flag, from, to, step) =>
  Array.from({ length: Math.floor((to - from) / step) + 1 }, (_, i) => `${flag} ${1000 * (from + i * step)}`);
/** The whole sweep takes minutes. The few are where a thread or WebAssembly only just fits, or only just does not. */
const [tight, ample] = process.env.LEEWAY_SWEEP
  ? [
      [...steps('-d', 130, 300, 10), ...steps('-d', 350, 950, 150), ...steps('-v', 1000, 1900, 100)],
      [...steps('-d', 1000, 4000, 1500), ...steps('-v', 2000, 25_500, 500)],
    ]
  : [
      ['-d 130000', '-v 1000000'],
      ['-v 11500000', '-v 15800000', '-v 22000000'],
    ];

test('under ulimit -d and -v, each command gives its answer, or status 3 where the limit is tight', onLinux, () => {
  for (const args of JOBS) {
    const free = leeway(args);
    for (const limit of [...tight, ...ample]) {
      const { status, stdout, stderr } = runUnder(limit, args);
      if (status === 3 && tight.includes(limit)) assert.match(stderr, /^(leeway: .*out of memory.*\n)+$/);
      else assert.deepEqual([status, stdout, stderr], [free.status, free.stdout, free.stderr], `${limit} ${args}`);
    }
  }
});

test('work that does not fit ends in status 3 and one line', onLinux, () => {
  const states = lines(400_000, (i) => `State: ${i} [0] ${(i + 1) % 400_000}`);
  const head = 'HOA: v1 Start: 0 AP: 1 "g" controllable-AP: 0 Acceptance: 0 t --BODY--';
  const wide = file('wide.aut', `des (0,3000,1)\n${lines(3000, (i) => `(0,"r(${i})",0)`)}`);
  leeway(['generate', 'ladder', '--size', '2500000', '-o', file('ladder.pg')]);
  for (const args of [
    ['solve', file('ladder.pg')],
    ['synth', file('ring.ehoa', `${head} ${states} --END--`), '--verify'],
    ['check', wide, '-f', 'forall n, m: Nat. <r(n) . r(m)> true || <r(m) . r(n)> true'],
  ]) {
    const { status, stderr } = runUnder('-d 150000', args);
    assert.equal(status, 3, stderr);
    assert.match(stderr, /^leeway: .*out of memory.*\n$/);
  }
});

test('a limit leaves standard input and other descriptors as they are', onLinux, () => {
  const game = example('arbiter.pg');
  const { stdout: solution } = leeway(['solve', game, '-o', '-']);
  assert.equal(runUnder('-v 4000000', ['solve', '-o', '/dev/stderr'], `<"${game}"`).stderr, solution);
  runUnder('-v 4000000', ['solve', '/dev/fd/8', '-o', '/dev/fd/9'], `8<"${game}" 9>"${file('nine')}"`);
  assert.equal(readFileSync(file('nine'), 'utf8'), solution);
});

test('under a limit, a signal ends the work too, and a crash of the work is status 3', onLinux, async () => {
  for (const [target, signal, ending] of [
    ['command', 'SIGTERM', [null, 'SIGTERM']],
    ['command', 'SIGKILL', [null, 'SIGKILL']],
    ['work', 'SIGKILL', [null, 'SIGKILL']],
    ['work', 'SIGABRT', [3, null]],
  ]) {
    const args = ['synth', '-f', ENDLESS.text, '--outs', '/^o/,spare'];
    const command = spawn('sh', under('-v 4000000', args));
    // The warning of an unused signal shows that the work has begun.
    await once(command.stderr, 'data');
    const work = parseInt(readFileSync(`/proc/${command.pid}/task/${command.pid}/children`, 'utf8'));
    process.kill(target === 'work' ? work : command.pid, signal);
    // The pipes close only once both processes have ended.
    assert.deepEqual(await once(command, 'close'), ending);
  }
});

test("under Node's permission model, work goes on without threads, and a forbidden file is bad input", () => {
  const flag = process.allowedNodeEnvironmentFlags.has('--permission') ? '--permission' : '--experimental-permission';
  const run = (readable, args) =>
    spawnSync(process.execPath, [flag, '--no-warnings', `--allow-fs-read=${readable}`, BIN, ...args], {
      encoding: 'utf8',
    });
  for (const args of JOBS) {
    const [{ status, stdout, stderr }, free] = [run('*', args), leeway(args)];
    assert.deepEqual([status, stdout, stderr], [free.status, free.stdout, free.stderr]);
  }
  for (const args of [[tree], [example('arbiter.pg'), '-o', file('forbidden.sol')]]) {
    const { status, stderr } = run(`${ROOT}*`, ['solve', ...args]);
    assert.equal(status, 2, stderr);
    assert.match(stderr, /--permission forbids it/);
  }
});
