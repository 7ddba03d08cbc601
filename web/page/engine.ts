import { type Diagnostic, reasonOf } from '../../src/explorer/failures.js';
import type { Progress } from '../../src/index.js';
import type { Services } from '../worker/main.js';
import type { Call, Reply } from '../worker/messages.js';

/** What the worker reports of a call that failed. */
export class Failure extends Error {
  readonly file: string | undefined;
  readonly line: number | undefined;
  readonly column: number | undefined;

  constructor(diagnostic: Diagnostic) {
    super(reasonOf(diagnostic));
    ({ file: this.file, line: this.line, column: this.column } = diagnostic);
  }
}

/** The call was cut short by `stop`. */
export class Stopped extends Error {}

type Method = (...args: never[]) => unknown;
type MethodOf<S extends keyof Services, M extends keyof Services[S]> = Extract<Services[S][M], Method>;

const WORKER_ADDRESS = URL.createObjectURL(new Blob([WORKER_SOURCE], { type: 'text/javascript' }));

/** The page's handle on a worker, which runs one of the services. */
export class Engine<S extends keyof Services> {
  onProgress: (progress: Progress) => void = () => undefined;
  onBusy: (busy: boolean) => void = () => undefined;
  /** Makes the calls that give a new worker what an interrupted one held. */
  revive: () => Promise<unknown> = async () => undefined;
  private isInterrupted = false;
  private worker: Worker | undefined;
  private waiting: { resolve(result: unknown): void; reject(error: Error): void }[] = [];

  constructor(private readonly service: S) {}

  get busy(): boolean {
    return this.waiting.length > 0;
  }

  /** Whether new work must `stop` it first. */
  get needsRestart(): boolean {
    return this.busy || this.isInterrupted;
  }

  call<M extends keyof Services[S] & string>(
    method: M,
    ...args: Parameters<MethodOf<S, M>>
  ): Promise<Awaited<ReturnType<MethodOf<S, M>>>> {
    if (this.isInterrupted) {
      this.isInterrupted = false;
      // If that fails, so does this call, which the worker takes next.
      this.revive().catch(() => undefined);
    }
    (this.worker ??= this.start()).postMessage({ service: this.service, method, args } satisfies Call);
    if (!this.busy) this.onBusy(true);
    return new Promise((resolve, reject) => this.waiting.push({ resolve, reject }));
  }

  /** Work never yields, so the only way to stop it is to end its worker. What that holds goes with it. */
  stop(reason: Error = new Stopped()): void {
    this.worker?.terminate();
    this.worker = undefined;
    this.isInterrupted = false;
    for (const { reject } of this.waiting.splice(0)) reject(reason);
    this.onBusy(false);
  }

  /** Stops a side job. The page keeps the result that it shows, and the next call finds the worker as it was. */
  interrupt(): void {
    this.stop();
    this.isInterrupted = true;
  }

  private start(): Worker {
    const worker = new Worker(WORKER_ADDRESS);
    worker.onerror = () =>
      this.stop(new Failure({ message: 'the solver stopped unexpectedly, maybe for lack of memory' }));
    worker.onmessage = ({ data }: MessageEvent<Reply>) => {
      if (worker !== this.worker) return;
      if ('progress' in data) return this.onProgress(data.progress);
      const call = this.waiting.shift()!;
      if ('failure' in data) call.reject(new Failure(data.failure));
      else call.resolve(data.result);
      if (!this.busy) this.onBusy(false);
    };
    return worker;
  }
}
