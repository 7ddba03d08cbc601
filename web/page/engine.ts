import type { Progress } from '../../src/index.js';
import type { Call, Reply } from '../worker/main.js';
import type { Session } from '../worker/session.js';

/** What the worker reports of a call that failed. */
export class Failure extends Error {
  constructor(
    reason: string,
    readonly line?: number,
  ) {
    super(reason);
  }
}

/** The call was cut short by `stop`. */
export class Stopped extends Error {}

/** The page's handle on the worker. */
export class Engine {
  onProgress: (progress: Progress) => void = () => undefined;
  onBusy: (busy: boolean) => void = () => undefined;
  private readonly address = URL.createObjectURL(new Blob([WORKER_SOURCE], { type: 'text/javascript' }));
  private worker: Worker | undefined;
  private waiting: { resolve(result: unknown): void; reject(error: Error): void }[] = [];

  get busy(): boolean {
    return this.waiting.length > 0;
  }

  call<M extends keyof Session>(method: M, ...args: Parameters<Session[M]>): Promise<Awaited<ReturnType<Session[M]>>> {
    (this.worker ??= this.start()).postMessage({ method, args } satisfies Call);
    if (!this.busy) this.onBusy(true);
    return new Promise((resolve, reject) => this.waiting.push({ resolve, reject }));
  }

  /** A solve never yields, so the only way to stop it is to end its worker. The game goes with it. */
  stop(reason: Error = new Stopped()): void {
    this.worker?.terminate();
    this.worker = undefined;
    for (const { reject } of this.waiting.splice(0)) reject(reason);
    this.onBusy(false);
  }

  private start(): Worker {
    const worker = new Worker(this.address);
    worker.onerror = () => this.stop(new Failure('the solver stopped unexpectedly, maybe for lack of memory'));
    worker.onmessage = ({ data }: MessageEvent<Reply>) => {
      if (worker !== this.worker) return;
      if ('progress' in data) return this.onProgress(data.progress);
      const call = this.waiting.shift()!;
      if ('failure' in data) call.reject(new Failure(data.failure.reason, data.failure.line));
      else call.resolve(data.result);
      if (!this.busy) this.onBusy(false);
    };
    return worker;
  }
}
