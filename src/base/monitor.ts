import { InputError, TimeoutError } from './errors.js';
import { watchHeap } from './heap.js';

/** How far a long call has got. */
export interface Progress {
  /** What is going on, for a person to read: `reading`, `solving`, … */
  readonly phase: string;
  /** Bytes while reading, decided vertices while solving. */
  readonly done: number;
  /** What `done` will reach, where that is known. */
  readonly total: number | undefined;
  readonly rounds: number;
}

export interface WorkOptions {
  /** Seconds after which the call throws a TimeoutError. */
  timeout?: number;
  /** Called up to ten times a second during long work. Throwing from it stops the call. */
  onProgress?: (progress: Progress) => void;
}

const WORK_BETWEEN_CHECKS = 20_000;
const MS_BETWEEN_REPORTS = 100;
/** Short work cannot fill a heap, and should not pay for loading what looks at it. */
const CHECKS_BEFORE_HEAP = 4;

class OverBudget extends Error {}

/** Counts work, and now and then looks at the clock and the heap. They only ever stop a run: they never steer one. */
export class Monitor {
  /** Roughly, vertices and edges visited. Budgets are stated in it. */
  work = 0;
  rounds = 0;
  done = 0;
  private phase = '';
  private total: number | undefined;
  private nextCheck = Infinity;
  private workLimit = Infinity;
  private nextReport = Infinity;
  private readonly deadline: number = Infinity;
  private readonly watchers: (() => void)[] = [];
  private makesObjects = false;
  private objectChecks = 0;
  private checkHeap: (() => void) | undefined;

  constructor(private readonly options: WorkOptions = {}) {
    const { timeout, onProgress } = options;
    if (timeout !== undefined) {
      if (typeof timeout !== 'number' || !(timeout > 0)) {
        throw new InputError(`timeout must be a number of seconds above 0, not ${String(timeout)}`);
      }
      this.deadline = performance.now() + timeout * 1000;
    }
    if (onProgress) this.nextReport = performance.now() + MS_BETWEEN_REPORTS;
    if (timeout !== undefined || onProgress) this.nextCheck = 0;
  }

  begin(phase: string, total?: number): void {
    this.phase = phase;
    this.total = total;
    this.done = 0;
    if (this.nextCheck < Infinity) this.check();
  }

  /** For work that keeps objects in step with its input: from here on, a full heap is a LimitError. */
  expectObjects(): void {
    this.makesObjects = true;
    this.nextCheck = Math.min(this.nextCheck, this.work + WORK_BETWEEN_CHECKS);
  }

  tick(work: number): void {
    this.work += work;
    if (this.work >= this.nextCheck) this.check();
  }

  /** For optional work: it is broken off at the tick that uses up `budget`, and the result is then undefined. */
  within<T>(budget: number, body: () => T): T | undefined {
    const outer = this.workLimit;
    this.workLimit = Math.min(outer, this.work + budget);
    this.nextCheck = Math.min(this.nextCheck, this.workLimit);
    try {
      return body();
    } catch (error) {
      if (error instanceof OverBudget && this.work < outer) return undefined;
      throw error;
    } finally {
      this.workLimit = outer;
    }
  }

  /** For work in a race: it is broken off soon after `isOvertaken` says so, and the result is then undefined. */
  until<T>(isOvertaken: () => boolean, body: () => T): T | undefined {
    const overtaken = {};
    this.watchers.push(() => {
      if (isOvertaken()) throw overtaken;
    });
    this.nextCheck = Math.min(this.nextCheck, this.work + WORK_BETWEEN_CHECKS);
    try {
      return body();
    } catch (error) {
      if (error === overtaken) return undefined;
      throw error;
    } finally {
      this.watchers.pop();
    }
  }

  /** Settles like `waiting`, unless the time runs out first. */
  async race<T>(waiting: Promise<T>): Promise<T> {
    const delay = this.deadline - performance.now();
    if (delay >= 2 ** 31) return waiting;
    let timer: ReturnType<typeof setTimeout> | undefined;
    const late = new Promise<never>((_, reject) => {
      timer = setTimeout(() => reject(this.timeoutError()), Math.max(0, delay));
    });
    return Promise.race([waiting, late]).finally(() => clearTimeout(timer));
  }

  private check(): void {
    if (this.work >= this.workLimit) throw new OverBudget();
    for (const watch of this.watchers) watch();
    this.nextCheck = Math.min(this.work + WORK_BETWEEN_CHECKS, this.workLimit);
    if (this.makesObjects && ++this.objectChecks > CHECKS_BEFORE_HEAP) (this.checkHeap ??= watchHeap())();
    this.readClock();
  }

  private readClock(): void {
    if (this.deadline === Infinity && this.nextReport === Infinity) return;
    const now = performance.now();
    if (now >= this.deadline) throw this.timeoutError();
    if (now < this.nextReport) return;
    this.nextReport = now + MS_BETWEEN_REPORTS;
    this.options.onProgress?.({ phase: this.phase, done: this.done, total: this.total, rounds: this.rounds });
  }

  private timeoutError(): TimeoutError {
    return new TimeoutError(`out of time after ${this.options.timeout} s, while ${this.phase}`);
  }
}
