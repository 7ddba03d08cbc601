// Installs the package as a user would. It needs the npm registry, so it is not part of `npm test`.
import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { example, ROOT, scratch } from '../support/cli.js';
import { startExplorer } from '../support/explorer.js';

/** Whatever is listed here is supported for good. */
const EXPORTS = {
  leeway:
    'GameBuilder InputError LeewayError LimitError TimeoutError formatGame formatSolution parseGame parseSolution solve verify',
  'leeway/node': 'readAutomaton readGame readSolution writeGame writeSolution',
  'leeway/iteration': 'EscapeArena trace',
  'leeway/generate': 'cliqueGame jurdzinskiGame ladderGame randomGame',
  'leeway/synthesis':
    'formatAiger formatBinaryAiger formatMealyMachine parseAutomaton synthesize verifyController verifyCounterStrategy',
  'leeway/draw': 'drawDot drawSvg',
};

const PROGRAM = `
import { parseGame, type Player, solve, verify } from 'leeway';
${Object.keys(EXPORTS)
  .map((path, i) => `import * as module${i} from '${path}';`)
  .join('\n')}
const game = parseGame('0 2 0 0,1; 1 3 1 0;');
const winner: Player = solve(game).winner(0);
const exported = [${Object.keys(EXPORTS).map((_, i) => `module${i}`)}].map((module) => Object.keys(module).join(' '));
console.log(JSON.stringify([winner, verify(game, solve(game)).ok, exported]));
`;

const SOURCES = {
  'a tarball': (folder) =>
    join(
      folder,
      execFileSync('npm', ['pack', '--silent', '--pack-destination', folder], { cwd: ROOT, encoding: 'utf8' }).trim(),
    ),
  'a git URL': () => `git+${pathToFileURL(ROOT).href.replace(/\/$/, '')}`,
};

for (const [name, sourceIn] of Object.entries(SOURCES)) {
  test(`installed from ${name}, the commands, the library and its types work`, async (t) => {
    const { folder, file } = scratch();
    const run = (program, ...args) => execFileSync(program, args, { cwd: folder, encoding: 'utf8' });
    file('package.json', '{ "type": "module" }');
    run('npm', 'install', '--no-audit', '--no-fund', sourceIn(folder));
    const bin = join(folder, 'node_modules/.bin/leeway');
    assert.match(
      run(bin, 'solve', 'node_modules/leeway/examples/arbiter.pg', example('one-round.pg'), '--jobs', '2'),
      /Even wins 6/,
    );
    assert.match(run(bin, 'draw', example('arbiter.pg')), /^<svg/);
    assert.equal(spawnSync(bin, ['synth', example('arbiter.ehoa')]).status, 10);
    const explorer = await startExplorer([], bin);
    t.after(explorer.stop);
    assert.match(await (await fetch(explorer.address)).text(), /parity game explorer/);

    run(join(ROOT, 'node_modules/.bin/tsc'), '--strict', '--module', 'nodenext', file('program.ts', PROGRAM));
    assert.deepEqual(JSON.parse(run(process.execPath, 'program.js')), [0, true, Object.values(EXPORTS)]);
  });
}
