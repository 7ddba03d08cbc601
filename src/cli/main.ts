#!/usr/bin/env node
// Node compiles this file at every start, so all else is in bundles with saved bytecode.
import { memoryLimits } from '../base/memory-limits.js';
import { loadBundle } from './bundles.js';
import type { Run } from './command.js';
import type * as Supervisor from './supervisor.js';
import type * as Usage from './usage.js';

/** Set by the build. */
declare const LEEWAY_COMMANDS: string[];

const loadUsage = (): typeof Usage => loadBundle('usage.cjs') as typeof Usage;

async function main([name, ...args]: string[]): Promise<number> {
  if (name === 'help' && args.length > 0) return main([args[0], '--help']);
  if (!LEEWAY_COMMANDS.includes(name)) return loadUsage().usage(name, args);
  // The explorer's work is done in the browser.
  if (memoryLimits().length > 0 && name !== 'explore' && !process.env.LEEWAY_SUPERVISOR) {
    const status = await (loadBundle('supervisor.cjs') as typeof Supervisor).supervise();
    if (status !== undefined) return status;
  }
  // Each command is a bundle of its own, so none pays for loading another.
  const { run } = loadBundle(`${name}.cjs`) as { run: Run };
  return run(args);
}

// Before Node 20.16 there is no such function, and the monitor needs it to see how full the heap is.
process.getBuiltinModule ??= require;

// If work waits for something that never comes, Node ends by itself, and would call that success.
process.once('beforeExit', () => process.exit(loadUsage().report(new Error('the work ended without a result'))));
// Node's own status for this is 1, which a script would take for a verdict.
process.once('uncaughtException', (error) => process.exit(loadUsage().report(error)));

/**
 * All output is written by now, and a stalled input must not keep the process alive. In newer releases of Node,
 * `process.exit` can wait for ever on a compiler thread that waits for a garbage collection, so it is the last resort.
 */
function end(status: number): void {
  if (parseInt(process.versions.node) < 24) process.exit(status);
  process.removeAllListeners('beforeExit');
  process.exitCode = status;
  setTimeout(() => process.exit(), 50).unref();
}

main(process.argv.slice(2)).then(end, (error) => end(loadUsage().report(error)));
