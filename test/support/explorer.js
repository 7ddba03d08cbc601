import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { BIN, leeway, scratch } from './cli.js';

export const programOnPath = (...names) =>
  process.env.PATH.split(delimiter)
    .flatMap((folder) => names.map((name) => join(folder, name)))
    .find(existsSync);

/** The address of the file that `leeway explore -o` writes for these arguments. */
export function writtenPage(args) {
  const page = scratch().file('page.html');
  const { status, stderr } = leeway(['explore', ...args, '-o', page]);
  if (status !== 0) throw new Error(stderr);
  return pathToFileURL(page).href;
}

/** Starts `leeway explore`, by default on any free port. */
export async function startExplorer(args = [], bin = BIN, port = ['--port', '0']) {
  const child = spawn(process.execPath, [bin, 'explore', '--no-open', ...port, ...args], {
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const failed = once(child, 'exit').then(([status]) => [`ended with status ${status}`]);
  const [line] = await Promise.race([once(child.stdout, 'data'), failed]);
  const address = /http:\/\/127\.0\.0\.1:\d+\//.exec(line)?.[0];
  if (!address) throw new Error(`leeway explore: ${line}`);
  return { address, stop: () => (child.kill(), failed) };
}
