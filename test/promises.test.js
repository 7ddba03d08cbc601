// Programs written against a release keep working, and what was stored with one keeps opening.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { formatGame, formatSolution, parseGame, parseSolution, verify } from 'leeway';
import { randomGame } from 'leeway/generate';
import { trace } from 'leeway/iteration';
import { bundled } from './support/bundled.js';
import { corpusPath, example, leeway, needsCorpus, ROOT, scratch } from './support/cli.js';
import { EXPORTS } from './support/exports.js';

const { readFragment } = await bundled('web/page/link.ts');

/** A folder has a game, two solutions of it, its trace and a link to it. Returns the game's text. */
async function assertOpens(folder) {
  const read = (name) => readFileSync(join(folder, name), 'utf8');
  const game = parseGame(read('game.pg'));
  for (const name of ['game.sol', 'permissive.sol']) {
    const solution = parseSolution(game, read(name));
    assert.deepEqual([verify(game, solution), formatSolution(solution)], [{ ok: true }, read(name)]);
    assert.equal(leeway(['verify', join(folder, 'game.pg'), join(folder, name)]).status, 0);
  }
  assert.deepEqual(trace(game), JSON.parse(read('trace.json')));
  assert.equal((await readFragment(read('link.txt').trim())).text, read('game.pg'));
  return read('game.pg');
}

test('files stored with the first release open, and its seed gives the same game', async () => {
  assert.equal(
    await assertOpens(join(ROOT, 'test/stored/7fedfd1')),
    formatGame(randomGame({ size: 9, priorities: 5, seed: 11 })),
  );
});

test('every export, flag and field of JSON that was released is still there', async () => {
  for (const [path, names] of Object.entries(EXPORTS)) assert.equal(Object.keys(await import(path)).join(' '), names);
  const flags = {
    solve: 'output json verify solver no-reduce permissive switch seed min-parity timeout jobs',
    verify: 'min-parity',
    trace: 'solver json switch seed min-parity timeout',
    generate: 'output size vertices priorities min-degree max-degree seed levels blocks',
    synth: 'output realizability verify counter-strategy game timeout',
    draw: 'output format unsolved permissive from depth min-parity',
    explore: 'port no-open min-parity output',
  };
  for (const [command, names] of Object.entries(flags)) {
    const args = names.split(' ').flatMap((name) => [`--${name}`, '1']);
    assert.deepEqual(leeway([command, ...args, '--help']).stderr, '');
  }
  const line = JSON.parse(leeway(['solve', example('arbiter.pg'), '--json', '--verify']).stdout);
  for (const field of 'file vertices edges wonByEven wonByOdd solver rounds stages seconds verified'.split(' '))
    assert.ok(field in line, field);
});

test('each release’s program passes, and its files open', needsCorpus, async () => {
  const { folder, file } = scratch();
  mkdirSync(file('node_modules'));
  symlinkSync(ROOT, file('node_modules/leeway'));
  const releases = readdirSync(corpusPath('released')).map((name) => corpusPath('released', name));
  assert.ok(releases.length > 0);
  for (const release of releases) {
    const program = file('program.mjs', readFileSync(join(release, 'program.mjs')));
    const run = spawnSync(process.execPath, [program], {
      cwd: folder,
      env: { ...process.env, RELEASED: release },
      encoding: 'utf8',
    });
    assert.equal(run.status, 0, run.stderr);
    await assertOpens(release);
  }
});
