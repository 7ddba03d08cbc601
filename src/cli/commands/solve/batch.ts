import { join } from 'node:path';
import type { Worker } from 'node:worker_threads';
import { failureReport, type Report, type Request, solveFile } from './solve-file.js';
import { failureOf, OUT_OF_RESOURCES } from '../../status.js';
import { ProgressLine } from '../../terminal.js';
import { codeOf } from '../../../node/system-errors.js';

/** How Node says that the system, or its own `--permission`, has refused a thread. */
const NO_THREAD = ['ERR_WORKER_INIT_FAILED', 'ERR_ACCESS_DENIED'];

export async function* solveInTurn(files: string[], request: Request): AsyncGenerator<Report> {
  const progress = new ProgressLine();
  for (const file of files) yield await progress.during(() => solveFile(file, request, progress));
}

/** Solves the files on up to `jobs` worker threads, and yields the reports in the order of the files. */
export async function* solveInParallel(files: string[], request: Request, jobs: number): AsyncGenerator<Report> {
  const { Worker } = await import('node:worker_threads');
  // A file that gets no report is solved on this thread when its turn comes.
  const deliver: ((report?: Report) => void)[] = [];
  const reports = files.map(() => new Promise<Report | undefined>((resolve) => deliver.push(resolve)));
  let next = 0;

  async function work(): Promise<void> {
    let worker: Worker | undefined;
    while (next < files.length) {
      const index = next++;
      const file = files[index];
      try {
        // Standard input belongs to this thread.
        if (file === '-') deliver[index](await solveFile(file, request));
        else
          deliver[index](
            await ask((worker ??= new Worker(join(__dirname, 'solve-worker.cjs'), { workerData: request })), file),
          );
      } catch (error) {
        worker = undefined;
        const outOfMemory = codeOf(error) === 'ERR_WORKER_OUT_OF_MEMORY';
        const failure = outOfMemory
          ? { status: OUT_OF_RESOURCES, message: `${file}: out of memory` }
          : failureOf(error, file);
        deliver[index](NO_THREAD.includes(codeOf(error) ?? '') ? undefined : failureReport(file, request, failure));
      }
    }
    await worker?.terminate();
  }

  for (let i = 0; i < jobs; i++) void work();
  const progress = new ProgressLine();
  for (const [done, report] of reports.entries()) {
    const show = (): void => progress.onProgress?.({ phase: 'solving', done, total: files.length, rounds: 0 });
    const timer = setInterval(show, 200);
    yield await progress.during(
      async () => (await report.finally(() => clearInterval(timer))) ?? solveFile(files[done], request, progress),
    );
  }
}

function ask(worker: Worker, file: string): Promise<Report> {
  return new Promise((resolve, reject) => {
    worker.removeAllListeners('error').once('error', reject).once('message', resolve).postMessage(file);
  });
}
