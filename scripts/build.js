// Builds dist/: the library file by file, the command line as bundles that start quickly, and the explorer.
import { execFileSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { bundleCommandLine } from './build-command-line.js';
import { buildPage } from './build-page.js';
import { buildWebAssembly } from './build-webassembly.js';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
const run = (tool, args) =>
  execFileSync(process.execPath, [createRequire(import.meta.url).resolve(tool), ...args], { stdio: 'inherit' });

rmSync('dist', { recursive: true, force: true });
await buildWebAssembly('scanner', 'src/formats/scanner.ts');
await buildWebAssembly('lines', 'src/check/model/lines.ts');
await buildWebAssembly('kernel', 'src/solve/kernel/index.ts');
await buildWebAssembly('diagrams', 'src/bdd/kernel/index.ts');
run('typescript/bin/tsc', ['-p', 'tsconfig.build.json']);
await bundleCommandLine();
await buildPage();
