import { join } from 'node:path';
import { hasMemoryLimit } from '../base/heap.js';
import type { Finish } from '../base/race.js';
import { codeOf } from '../node/system-errors.js';

/**
 * Runs the `runJob` of a bundle on a new thread. That cannot outlive the process, and ends with the race. It
 * throws under a limit on memory, where V8 may crash for want of room for a thread.
 */
export function threadFor<Job, Result>(bundle: string): (job: Job, board: Int32Array) => Promise<Finish<Result>> {
  return (job, board) => {
    if (hasMemoryLimit()) throw new Error('no room for a thread');
    const { Worker } = process.getBuiltinModule('node:worker_threads');
    const worker = new Worker(join(__dirname, 'rival.cjs'), { workerData: { bundle, job, board } });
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
