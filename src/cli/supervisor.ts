// Under `ulimit -d` or `-v` any allocation can fail, and for most of them V8 ends the process with a signal.
// No check inside the process can rule that out. So the command runs in a child, which has the limits to itself.
import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync } from 'node:fs';
import { memoryLimits, outOfMemoryUnder } from '../base/memory-limits.js';
import { writeFully } from '../node/write-fully.js';
import { OUT_OF_RESOURCES } from './status.js';
import { complain } from './terminal.js';
import { roomForThreads } from './threads.js';

const PASSED_ON = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
/** How V8, Node and the C++ library end when they get no memory; 127 is the status with which glibc does. */
const CRASHES = ['SIGABRT', 'SIGTRAP', 'SIGSEGV', 'SIGILL', 'SIGBUS', 127];
/** Otherwise glibc reserves 64 MiB for each of V8's helper threads, and libuv starts four more with 8 MiB each. */
const SMALL_RESERVATIONS = { MALLOC_ARENA_MAX: '1', UV_THREADPOOL_SIZE: '1' };

/** Every open descriptor keeps its number, since an argument such as `/dev/fd/63` may name it. */
function startChild(): ChildProcess {
  const open = readdirSync('/proc/self/fd').filter((name) => existsSync(`/proc/self/fd/${name}`));
  const stdio = Array.from({ length: Math.max(...open.map(Number)) + 1 }, (_, descriptor) =>
    descriptor === 2 ? 'pipe' : open.includes(String(descriptor)) ? descriptor : 'ignore',
  );
  return spawn(process.execPath, [...process.execArgv, ...process.argv.slice(1)], {
    stdio: [...stdio, 2],
    env: {
      ...(roomForThreads() < 1 && SMALL_RESERVATIONS),
      ...process.env,
      LEEWAY_SUPERVISOR: `${process.pid} ${stdio.length}`,
    },
  });
}

/** Runs this very command line again, and returns its status. Returns undefined if no child can be had. */
export async function supervise(): Promise<number | undefined> {
  let child: ChildProcess;
  try {
    await once((child = startChild()), 'spawn');
  } catch {
    return undefined;
  }
  const said: Buffer[] = [];
  child.stderr!.on('data', (chunk: Buffer) => said.push(chunk));
  for (const signal of PASSED_ON) process.on(signal, () => child.kill(signal));
  const [status, signal] = (await once(child, 'close')) as [number | null, NodeJS.Signals | null];
  if (CRASHES.includes(signal ?? status!)) {
    complain(`${outOfMemoryUnder(memoryLimits())}, and Node ended with ${signal ?? `status ${status}`}`);
    return OUT_OF_RESOURCES;
  }
  writeFully(2, Buffer.concat(said));
  if (signal) process.removeAllListeners(signal).kill(process.pid, signal);
  return status ?? OUT_OF_RESOURCES;
}
