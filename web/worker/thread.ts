import type { JobThread } from '../../src/explorer/specification/index.js';
import type { Call, Reply } from './messages.js';

/** A worker that has not started by then is given up. The engines then take turns, with the same result. */
const START_MILLISECONDS = 5000;

/**
 * A second worker for the symbolic engine. It must have started before this one gets busy. Undefined where threads
 * cannot share memory, as in a page that was opened from a file.
 */
export async function startThread(): Promise<JobThread | undefined> {
  if (!globalThis.crossOriginIsolated || typeof Worker === 'undefined') return undefined;
  const waiting: { resolve(result: never): void; reject(reason: unknown): void }[] = [];
  try {
    const worker = new Worker(location.href);
    worker.onerror = (event) => (event.preventDefault(), waiting.splice(0).forEach(({ reject }) => reject(event)));
    worker.onmessage = ({ data }: MessageEvent<Reply>) =>
      'result' in data ? waiting.shift()!.resolve(data.result as never) : waiting.shift()!.reject(data);
    const call = (method: string, ...args: unknown[]): Promise<never> =>
      new Promise((resolve, reject) => {
        waiting.push({ resolve, reject });
        worker.postMessage({ service: 'rival', method, args } satisfies Call);
      });
    const late = new Promise<false>((resolve) => setTimeout(resolve, START_MILLISECONDS, false));
    if (!(await Promise.race([call('isReady'), late]))) return void worker.terminate();
    return (job, board) => call('runJob', job, board);
  } catch {
    return undefined;
  }
}
