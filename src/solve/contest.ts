// The default solver: the schedule of stages races the paper's algorithm, which can have a thread to itself.
import type { Monitor } from '../base/monitor.js';
import { type Finish, type Race, raceInTurns, raceOnThreads, runAsRival } from '../base/race.js';
import type { Steps } from '../base/turns.js';
import { onBestTarget, type Task } from './best-target.js';
import type { Outcome } from './engine.js';
import { iterate } from './iterate.js';
import { Schedule } from './schedule.js';
import { HEAD_START } from './tuning.js';
import type { WebAssemblyTarget } from './webassembly-target.js';

/** Has another thread call `runJob`. */
export type TaskThread = (task: Task, finishes: Int32Array) => Promise<Finish<Outcome>>;

const iteration = (task: Task, monitor: Monitor): Steps<Outcome> =>
  onBestTarget(task, (engine) => iterate(engine, true, true), monitor);

export class Contest implements Race<Outcome, Outcome> {
  constructor(
    private readonly task: Task,
    private readonly home?: WebAssemblyTarget,
    readonly headStart = Math.max(HEAD_START.work, HEAD_START.passes * (task.game.size + task.game.targets.length)),
  ) {}

  readonly favourite = {
    steps: (monitor: Monitor) => onBestTarget(this.task, (engine) => new Schedule(engine).solve(), monitor, this.home),
  };

  readonly rival = { steps: (monitor: Monitor) => iteration({ ...this.task, game: this.copyOfGame() }, monitor) };

  inTurns(monitor: Monitor): Outcome {
    try {
      return Object.values(raceInTurns(this, monitor))[0];
    } finally {
      // A schedule that loses is left in mid-run, and may have grown the memory in which the game lies.
      this.home?.renewViews();
    }
  }

  async onThreads(thread: TaskThread, monitor: Monitor): Promise<Outcome> {
    const start = (finishes: Int32Array): ReturnType<TaskThread> =>
      thread({ ...this.task, game: this.copyOfGame() }, finishes);
    return Object.values(await raceOnThreads(this, start, monitor).finally(() => this.home?.renewViews()))[0];
  }

  /** The schedule is in mid-run. It may have grown the memory in which the game lies, and may do so again. */
  private copyOfGame(): Task['game'] {
    this.home?.renewViews();
    const { size, offsets, targets, owners, priorities, minParity, isLoopFree } = this.task.game;
    return {
      size,
      offsets: offsets.slice(),
      targets: targets.slice(),
      owners: owners.slice(),
      priorities: priorities.slice(),
      minParity,
      isLoopFree,
    };
  }
}

export function runJob(task: Task, finishes: Int32Array): Finish<Outcome> {
  return runAsRival({ steps: (monitor) => iteration(task, monitor) }, finishes);
}
