import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { test } from 'node:test';
import ts from 'typescript';
import { BIN, ROOT, scratch } from './support/cli.js';

const PAGES = [
  'README.md',
  ...readdirSync(join(ROOT, 'docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];
const textOf = (page) => readFileSync(join(ROOT, page), 'utf8');
/** These install, measure, or wait for Ctrl-C; other tests run them. */
const ELSEWHERE = /\bnpm |^leeway explore(?!.* -o)/;
const withoutTimes = (text) => text.replace(/[\d.]+ m?s\b/g, 'TIME').trim();

for (const page of PAGES) {
  test(`the examples in ${page} run, and print what it shows`, { skip: process.platform === 'win32' }, () => {
    const { folder, file } = scratch();
    cpSync(join(ROOT, 'examples'), file('examples'), { recursive: true });
    mkdirSync(file('node_modules'));
    symlinkSync(ROOT, file('node_modules/leeway'));
    const run = (command) =>
      spawnSync('sh', ['-c', `leeway() { "${process.execPath}" "${BIN}" "$@"; }; { ${command}\n} 2>&1`], {
        cwd: folder,
        encoding: 'utf8',
      });
    for (const [, language, code, shown] of textOf(page).matchAll(
      /^```(sh|js)\n([^]*?)^```\n(?:\n```text\n([^]*?)^```)?/gm,
    )) {
      const commands =
        language === 'js' ? [`"${process.execPath}" ${file('example.mjs', code)}`] : code.trim().split('\n');
      for (const command of commands.filter((line) => !ELSEWHERE.test(line))) {
        const { status, stdout } = run(command);
        assert.ok(
          (language === 'js' ? [0] : [0, 1, 10, 20]).includes(status) && (shown || !/^leeway: /m.test(stdout)),
          `${command}\n${stdout}`,
        );
        if (shown) assert.equal(withoutTimes(stdout), withoutTimes(shown), command);
      }
    }
    const anchorsOf = (text) =>
      Array.from(text.matchAll(/^#+ (.*)/gm), ([, title]) =>
        title
          .toLowerCase()
          .replace(/[^\w -]/g, '')
          .replaceAll(' ', '-'),
      );
    for (const [, path, anchor] of textOf(page).matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g)) {
      const target = path ? join(dirname(page), path) : page;
      assert.ok(
        existsSync(join(ROOT, target)) && (!anchor || anchorsOf(textOf(target)).includes(anchor)),
        `${path}#${anchor}`,
      );
    }
  });
}

test('every program in the docs passes the strict type checker', () => {
  const { file } = scratch();
  mkdirSync(file('node_modules'));
  symlinkSync(ROOT, file('node_modules/leeway'), 'junction');
  const programs = PAGES.flatMap((page) =>
    Array.from(textOf(page).matchAll(/^```[jt]s\n([^]*?)^```/gm), ([, code], i) =>
      file(`${basename(page, '.md')}-${i}.mts`, code),
    ),
  );
  const options = {
    strict: true,
    skipLibCheck: true,
    target: ts.ScriptTarget.ES2023,
    module: ts.ModuleKind.NodeNext,
    types: ['node'],
    typeRoots: [join(ROOT, 'node_modules/@types')],
  };
  const faults = ts.getPreEmitDiagnostics(ts.createProgram(programs, options));
  assert.ok(programs.length > 5);
  assert.equal(ts.formatDiagnostics(faults, ts.createCompilerHost(options)), '');
});

test('the model that the manual shows is the example', () => {
  assert.ok(textOf('docs/check.md').includes(textOf('examples/queue.mcrl2')));
  assert.ok(textOf('docs/spectra.md').includes(textOf('examples/lift.spectra')));
  assert.ok(textOf('docs/tutorial.md').includes(textOf('examples/pump-draft.spectra')));
});
