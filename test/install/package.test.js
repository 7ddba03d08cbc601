// Installs the package as a user would. It needs the npm registry and conda-forge, so it is not part of `npm test`.
import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import { readFileSync, statSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { example, ROOT, scratch } from '../support/cli.js';
import { startExplorer } from '../support/explorer.js';
import { EXPORTS } from '../support/exports.js';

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

const needsMicromamba = { skip: spawnSync('micromamba', ['--version']).error ? 'micromamba is not installed' : false };

/** Installs conda-forge's build of a release of Node, and gives the folder that holds `node`. */
function installNode(version) {
  const prefix = scratch().file('node');
  const channel = ['--override-channels', '--channel', 'conda-forge'];
  execFileSync('micromamba', ['create', '--yes', '--quiet', '--prefix', prefix, ...channel, `nodejs=${version}`]);
  return join(prefix, 'bin');
}

function installNpm(version) {
  const { folder } = scratch();
  execFileSync('npm', ['install', '--silent', '--prefix', folder, `npm@${version}`]);
  return join(folder, 'node_modules/.bin');
}

/** Runs lines as a user's shell would: with these folders first on the path, and with nothing left of `npm run`. */
function shellWith(folders, prefix) {
  const inherited = Object.entries(process.env).filter(([name]) => !/^npm_(?!config_)|^npm_config_.*prefix/.test(name));
  const env = {
    ...Object.fromEntries(inherited),
    PATH: [...folders, join(prefix, 'bin'), process.env.PATH].join(delimiter),
    npm_config_prefix: prefix,
    npm_config_audit: 'false',
    npm_config_loglevel: 'warn',
  };
  return (cwd, line) => {
    const { status, stdout, stderr } = spawnSync('sh', ['-c', line], { cwd, env, encoding: 'utf8', timeout: 600_000 });
    assert.equal(status, { synth: 10, check: 1 }[line.split(' ')[1]] ?? 0, `${line}: ${stderr}`);
    return stdout + stderr;
  };
}

const README = readFileSync(join(ROOT, 'README.md'), 'utf8');
/** The README's command that starts so, in its text or on a line of its own. */
const readmeCommand = (start) => new RegExp(`(?<=^|\`)${start}[^\`\n]*`, 'm').exec(README)[0];
/** The lines of its shell examples that start with `leeway` or copy its examples. The page waits for Ctrl-C. */
const README_COMMANDS = README.split('\n').filter((line) => /^(cp|leeway) (?!explore)/.test(line));

async function useInProject(t, { folder, file }) {
  const run = (program, ...args) => execFileSync(program, args, { cwd: folder, encoding: 'utf8' });
  const bin = join(folder, 'node_modules/.bin/leeway');
  assert.match(
    run(bin, 'solve', 'node_modules/leeway/examples/arbiter.pg', example('one-round.pg'), '--jobs', '2'),
    /Even wins 6/,
  );
  assert.match(run(bin, 'draw', example('arbiter.pg')), /^<svg/);
  assert.equal(spawnSync(bin, ['synth', example('arbiter.ehoa')]).status, 10);
  const explorer = await startExplorer([], bin);
  t.after(explorer.stop);
  assert.match(await (await fetch(explorer.address)).text(), /Leeway explorer/);

  run(join(ROOT, 'node_modules/.bin/tsc'), '--strict', '--module', 'nodenext', file('program.ts', PROGRAM));
  assert.deepEqual(JSON.parse(run(process.execPath, 'program.js')), [0, true, Object.values(EXPORTS)]);
}

const NPMS = [
  { version: '11', nodes: () => [] },
  { version: '12', nodes: () => [installNode('24')], ...needsMicromamba },
];

for (const { version, nodes, skip } of NPMS) {
  test(`the README's ways to install work under npm ${version}`, { skip }, async (t) => {
    const [home, clone] = [scratch(), scratch().folder];
    const run = shellWith([installNpm(version), ...nodes()], home.file('global'));
    const tarball = join(clone, readmeCommand('npm install --global').split(' ').at(-1));
    assert.match(run(clone, 'npm --version'), new RegExp(`^${version}\\.`));
    execFileSync('git', ['clone', '--quiet', ROOT, clone]);

    await t.test('a clone is built once', () => {
      const [install, solve] = readmeCommand('npm ci').split(' && ');
      const builtAt = () => statSync(join(clone, 'dist/bin/leeway.cjs')).mtimeMs;
      run(clone, install);
      const before = builtAt();
      assert.match(run(clone, solve), /Verified/);
      assert.equal(builtAt(), before);
    });

    await t.test('the tarball installs globally with no warning about Leeway', () => {
      run(clone, readmeCommand('npm pack'));
      assert.doesNotMatch(run(clone, readmeCommand('npm install --global')), /warn.*(leeway|script)/i);
      for (const line of README_COMMANDS) run(home.folder, line);
    });

    const installs = {
      'the tarball': `npm install ${tarball}`,
      'a git URL': readmeCommand('npm install --allow-git').replace('GIT_URL', `git+${pathToFileURL(clone)}`),
    };
    for (const [source, install] of Object.entries(installs)) {
      await t.test(`in a project, from ${source}, the commands, the library and its types work`, async (t) => {
        const project = scratch();
        project.file('package.json', '{ "type": "module" }');
        assert.doesNotMatch(run(project.folder, install), /warn.*(leeway@|script)/i);
        await useInProject(t, project);
      });
    }
  });
}

/** Older releases of Node 20, and the two newest lines with long-term support. */
const OTHER_NODES = ['20.9.0', '20.19.5', '24', '26'];

test('the tarball, installed globally, runs the README under other releases of Node', needsMicromamba, () => {
  const { folder, file } = scratch();
  const install = shellWith([], file('global'));
  install(ROOT, `npm pack --pack-destination ${folder}`);
  install(folder, readmeCommand('npm install --global'));
  assert.ok(README_COMMANDS.length >= 4);
  const more = [
    'leeway generate random --size 50000 --priorities 9 -o big.pg.gz && echo >> big.pg.gz',
    'leeway solve big.pg.gz examples/arbiter.pg --verify --jobs 2',
    'leeway solve big.pg.gz --solver nsi --verify | grep Verified',
    'leeway solve examples/arbiter.pg -o a.sol && leeway verify examples/arbiter.pg a.sol',
    'leeway synth examples/arbiter.tlsf -o a.aig',
    'leeway verify examples/arbiter.tlsf a.aig',
    'leeway draw examples/arbiter.pg -o a.svg && leeway trace examples/detours.pg',
    'ulimit -v 12000000; leeway solve examples/*.pg --jobs 2',
    // The least of these in which Node itself starts: Node 24 needs over 400 MB.
    `for kib in 150000 600000 1200000; do (ulimit -d $kib; node -e 0) 2>/dev/null && break; done
    ulimit -d $kib; leeway solve examples/*.pg --jobs 2`,
    'leeway explore -o page.html',
  ];
  for (const version of OTHER_NODES) {
    const [home, run] = [scratch().folder, shellWith([installNode(version)], file('global'))];
    assert.ok(run(home, 'node --version').startsWith(`v${version}`));
    for (const line of [...README_COMMANDS, ...more]) run(home, line);
  }
});
