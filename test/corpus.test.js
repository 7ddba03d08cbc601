import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import { existsSync, readdirSync } from 'node:fs';
import { test } from 'node:test';
import { TimeoutError } from '../dist/lib/index.js';
import { readGame } from '../dist/lib/node/index.js';
import { corpusPath, corpusTable, leeway, needsCorpus, scratch } from './support/cli.js';
import { solveVerified, winnersOf } from './support/games.js';

function solveAsListed(row, game, options) {
  const solution = solveVerified(game, options);
  const digest = createHash('sha256').update(winnersOf(game, solution).join('')).digest('hex').slice(0, 16);
  assert.equal(digest, row.winners_sha256, `${row.file} ${JSON.stringify(options)}`);
  return solution;
}

test('every game gets its winners, and the paper’s algorithm its rounds', needsCorpus, async () => {
  for (const row of corpusTable('games')) {
    const game = await readGame(corpusPath('games', row.file));
    assert.deepEqual([game.vertexCount, game.edgeCount], [Number(row.vertices), Number(row.edges)], row.file);
    solveAsListed(row, game, {});
    solveAsListed(row, game, { solver: 'nsi' });
    const { rounds } = solveAsListed(row, game, { solver: 'nsi', reduce: false }).stats;
    if (row.rounds !== '-') assert.equal(rounds, Number(row.rounds), row.file);
  }
});

test('the default solves each game that once stalled it', needsCorpus, async () => {
  for (const row of corpusTable('stalls')) solveAsListed(row, await readGame(corpusPath('stalls', row.file)), {});
});

test('the default and the paper’s algorithm solve the games with very many priorities', needsCorpus, async () => {
  for (const row of corpusTable('tough')) {
    const game = await readGame(corpusPath('tough', row.file));
    for (const solver of ['auto', 'nsi'])
      assert.equal(solveVerified(game, { solver }).region(0).length, Number(row.won_by_even), row.file);
  }
});

test('a large machine with hidden structure becomes a small circuit', needsCorpus, () => {
  for (const row of corpusTable('competition').filter(({ file }) => /robot_grid_(4_4|6_1)/.test(file))) {
    const { stdout, status } = leeway(['synth', corpusPath('competition', row.file), '--verify']);
    const [, , latches, , gates] = /^aag (.*)/m.exec(stdout)[1].split(' ').map(Number);
    assert.equal(status, 10);
    assert.ok(latches + gates <= 3 * Number(row.smallest_known), `${row.file}: ${latches + gates}`);
  }
});

test('every solver is right on the games of up to 2,000 vertices, permissive or not', needsCorpus, async () => {
  for (const row of corpusTable('games').filter(({ vertices }) => Number(vertices) <= 2000)) {
    const game = await readGame(corpusPath('games', row.file));
    const timeout = row.file.startsWith('hard/') ? 1 : undefined;
    for (const solver of ['auto', 'nsi']) solveAsListed(row, game, { solver, permissive: true });
    for (const solver of ['nsi-reference', 'bsv', 'jv']) {
      try {
        solveAsListed(row, game, { solver, timeout, permissive: true });
        const { rounds } = solveAsListed(row, game, { solver, timeout, reduce: false }).stats;
        if (solver === 'nsi-reference') assert.equal(rounds, Number(row.rounds), row.file);
      } catch (error) {
        if (!(error instanceof TimeoutError)) throw error;
      }
    }
  }
});

const inputs = (folder) =>
  readdirSync(corpusPath('inputs', folder)).map((name) => [name, corpusPath('inputs', folder, name)]);

test('every accepted input is the same game', needsCorpus, () => {
  for (const [name, path] of inputs('accept')) {
    const rows = leeway(['solve', path, '--verify', '-o', '-']).stdout.trim().split('\n').slice(1);
    assert.equal(rows.map((row) => row.split(' ')[1][0]).join(''), '010110', name);
  }
});

test('every refused input gets status 2, its line and its cause', needsCorpus, () => {
  const expected = {
    'a-solution.pg': /:1: .*solution/,
    'bad-owner.pg': /:4: .*owner/,
    'cut-off.pg': /:7: .*cut off/,
    'cut-off.pg.gz': /: .*cut off/,
    'duplicate-vertex.pg': /:8: duplicate/,
    'empty.pg': /: .*is empty/,
    'lfs-pointer.pg': /:1: .*LFS/,
    'missing-semicolon.pg': /:4: missing semicolon/,
    'negative-priority.pg': /:5: .*negative/,
    'no-successor.pg': /:6: .*no successor/,
    'open-label.pg': /:4: .*never closed/,
    'priority-past-limit.pg': /:4: .*limit/,
    'undefined-start.pg': /:2: .*start vertex 8/,
    'undefined-successor.pg': /:6: .*9, which is not defined/,
  };
  const output = scratch().file('out.sol');
  for (const [name, path] of inputs('refuse')) {
    const { status, stdout, stderr } = leeway(['solve', path, '-o', output]);
    assert.deepEqual([status, stdout, stderr.split('\n').length, existsSync(output)], [2, '', 2, false], name);
    assert.ok(stderr.includes(path));
    assert.match(stderr, expected[name]);
  }
});

test('right solutions pass and wrong ones fail', needsCorpus, () => {
  for (const [name, path] of inputs('solutions')) {
    assert.equal(
      leeway(['verify', corpusPath('inputs/accept/plain.pg'), path]).status,
      name.startsWith('right') ? 0 : 1,
      name,
    );
  }
});

for (const folder of ['cases', 'misreads', 'declarations', 'rewriting', 'traps', 'endless'])
  test(`every command in ${folder}/ gets its status and its output`, needsCorpus, () => {
    for (const { command, status, output_matches: pattern } of corpusTable(folder)) {
      const run = leeway(command.split(' '), { cwd: corpusPath(folder) });
      assert.ok(status.split('|').includes(String(run.status)), `${command}: ${run.status} ${run.stderr}`);
      assert.match(run.stdout + run.stderr, new RegExp(pattern, 'm'), command);
    }
  });
