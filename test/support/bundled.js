import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { ROOT } from './cli.js';

/** A module of the explorer, which the library's build leaves out. */
export function bundled(path) {
  const options = { entryPoints: [join(ROOT, path)], bundle: true, format: 'esm', write: false };
  return import(`data:text/javascript,${encodeURIComponent(buildSync(options).outputFiles[0].text)}`);
}
