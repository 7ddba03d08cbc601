import { join } from 'node:path';
import { memoryLimits, roomUnder } from '../base/memory-limits.js';
import type { Finish } from '../base/race.js';
import { codeOf } from '../node/system-errors.js';

/** For its code, its stack and a heap worth having. V8 crashes if a thread cannot get the first two. */
const BYTES_A_THREAD = 2 * 2 ** 30;

/** How many more threads the limits on memory allow. */
export function roomForThreads(): number {
  return Math.floor(Math.min(...memoryLimits().map(roomUnder)) / BYTES_A_THREAD);
}

/**
 * Runs the `runJob` of a bundle on a new thread. That cannot outlive the process, and ends with the race. It
 * throws where no thread can be had.
 */
export function threadFor<Job, Result>(bundle: string): (job: Job, finishes: Int32Array) => Promise<Finish<Result>> {
  return (job, finishes) => {
    if (roomForThreads() < 1) throw new Error('no room for a thread');
    const { Worker } = process.getBuiltinModule('node:worker_threads');
    const worker = new Worker(join(__dirname, 'rival.cjs'), { workerData: { bundle, job, finishes } });
    return new Promise((resolve, reject) => {
      worker.once('message', resolve).once('exit', reject);
      worker.once('error', (error) =>
        codeOf(error) === 'ERR_WORKER_OUT_OF_MEMORY'
          ? resolve({ work: Infinity, limit: 'out of memory' })
          : reject(error),
      );
    });
  };
}
