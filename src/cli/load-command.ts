import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Script } from 'node:vm';
import type { Run } from './command.js';

/**
 * Each command is a bundle of its own, so none pays for loading another. Compiling one would take a tenth of a
 * short run, so the build saves its bytecode; V8 ignores that under another version and compiles the source.
 */
export function loadCommand(name: string): Run {
  const filename = join(__dirname, `${name}.cjs`);
  const cachedData = existsSync(`${filename}.bytecode`) ? readFileSync(`${filename}.bytecode`) : undefined;
  const source = `(function (module, require, __dirname) {${readFileSync(filename, 'utf8')}\n})`;
  const bundle = { exports: {} as { run: Run } };
  new Script(source, { filename, cachedData }).runInThisContext()(bundle, require, __dirname);
  return bundle.exports.run;
}
