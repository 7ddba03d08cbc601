import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { BIN } from './cli.js';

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
