// Two engines race, in turns or on a thread each. The one that finishes on the least counted work wins, whichever was
// quicker by the clock, so a race gives the same answer with a second thread as without.
import { LimitError, typedError } from './errors.js';
import { Monitor } from './monitor.js';
import { completed, type Laps, type Steps, turns } from './turns.js';

/** An engine that cannot pause starts each of its turns from scratch. */
export type Racer<T> = ((monitor: Monitor) => T) | { steps(monitor: Monitor): Steps<T> };

export interface Race<A, B> {
  readonly favourite: Racer<A>;
  readonly rival: Racer<B>;
  /** The favourite's, in work. The rival wins only if it needs less by this much. */
  readonly headStart: number;
}

export type Outcome<A, B> = { readonly favourite: A } | { readonly rival: B };

/** How far an engine has got. One that has run into a limit has infinite work. */
export interface Finish<T> {
  readonly result?: T;
  readonly work: number;
  readonly limit?: string;
}

/**
 * Has another thread call `runAsRival` with a job of its own and these cells, in which each side leaves the work that it
 * has finished on. Throws or rejects if there is no such thread.
 */
export type Thread<B> = (finishes: Int32Array) => Promise<Finish<B>>;

const [FAVOURITE, RIVAL] = [0, 1];
/** The cells count work in these units, so that it fits in 32 bits. */
const UNIT = 1024;
const RUNNING = 2 ** 31 - 1;
/** A rival that has less than this share of the head start to win in is done here before its thread has started. */
const SHORT = 1 / 4;

/** Short laps keep the engines level. Where each turn starts from scratch, only long ones keep the waste small. */
const lapsOf = ({ favourite, headStart }: Race<unknown, unknown>): Laps =>
  'steps' in favourite ? { first: 1, growth: 1 / 8 } : { first: 4 * headStart, growth: 3 };

const toTheEnd = <T>(racer: Racer<T>, monitor: Monitor): T =>
  'steps' in racer ? completed(racer.steps(monitor)) : racer(monitor);

const hasEnded = ({ result, limit }: Finish<unknown>): boolean => result !== undefined || limit !== undefined;

function attempt<T>(monitor: Monitor, run: () => T | undefined): Finish<T> {
  const { work } = monitor;
  try {
    return { result: run(), work: monitor.work - work };
  } catch (thrown) {
    const error = typedError(thrown);
    if (error instanceof LimitError) return { work: Infinity, limit: error.message };
    throw error;
  }
}

/** Each call lets the engine work until it is done, or has spent the budget. */
function turnsOf<T>(racer: Racer<T>, monitor: Monitor): (budget: number) => Finish<T> {
  let [steps, finish]: [Steps<T> | undefined, Finish<T>] = [undefined, { work: 0 }];
  return (budget) => {
    while (finish.result === undefined && finish.work < budget) {
      if ('steps' in racer) {
        const step = attempt(monitor, () => (steps ??= racer.steps(monitor)).next().value as T | undefined);
        finish = { ...step, work: finish.work + step.work };
      } else finish = attempt(monitor, () => monitor.within(budget, () => racer(monitor)));
    }
    return finish;
  };
}

function outcomeOf<A, B>(first: Finish<A>, second: Finish<B>, headStart: number): Outcome<A, B> {
  if (second.result !== undefined && (first.result === undefined || headStart + second.work < first.work))
    return { rival: second.result };
  if (first.result === undefined) throw new LimitError(first.limit!);
  return { favourite: first.result };
}

export function raceInTurns<A, B>(race: Race<A, B>, monitor: Monitor): Outcome<A, B> {
  const { headStart } = race;
  const [favourite, rival] = [turnsOf(race.favourite, monitor), turnsOf(race.rival, monitor)];
  let [first, second]: [Finish<A>, Finish<B>] = [{ work: 0 }, { work: 0 }];
  for (const [engine, budget] of turns(new Set([favourite, rival]), lapsOf(race))) {
    if (engine === favourite) first = favourite(budget);
    else second = rival(budget - headStart);
    if (hasEnded(first) || hasEnded(second)) break;
  }
  // The other goes on for as long as it could still win.
  if (hasEnded(first)) second = rival(first.work - headStart);
  else first = favourite(second.work + headStart + 1);
  return outcomeOf(first, second, headStart);
}

/** The favourite runs here. The rival's thread starts when the head start is used up. */
export async function raceOnThreads<A, B>(
  race: Race<A, B>,
  thread: Thread<B>,
  monitor: Monitor,
): Promise<Outcome<A, B>> {
  const { headStart } = race;
  const finishes = new Int32Array(new SharedArrayBuffer(8)).fill(RUNNING);
  const started = monitor.work;
  let running: Promise<Finish<B> | undefined> | null | undefined;
  const hasThread = (): boolean => {
    try {
      if (running === undefined) running = thread(finishes).catch(() => undefined);
    } catch {
      running = null;
    }
    return running !== null;
  };
  const isOvertaken = (): boolean =>
    monitor.work - started > headStart &&
    (!hasThread() || monitor.work - started - headStart > UNIT * Atomics.load(finishes, RIVAL));
  try {
    const first = attempt(monitor, () => monitor.until(isOvertaken, () => toTheEnd(race.favourite, monitor)));
    const budget = first.result === undefined ? Infinity : first.work - headStart;
    const here = turnsOf(race.rival, monitor);
    if (budget < SHORT * headStart) return outcomeOf(first, here(budget), headStart);
    Atomics.store(finishes, FAVOURITE, inUnits(budget));
    if (!hasThread()) return raceInTurns(race, monitor);
    return outcomeOf(first, (await monitor.race(running!)) ?? here(budget), headStart);
  } finally {
    Atomics.store(finishes, FAVOURITE, -1);
  }
}

/** The other thread's part. It ends soon after the race does. */
export function runAsRival<B>(rival: Racer<B>, finishes: Int32Array): Finish<B> {
  const monitor = new Monitor();
  const isOvertaken = (): boolean => monitor.work > UNIT * Atomics.load(finishes, FAVOURITE);
  const finish = attempt(monitor, () => monitor.until(isOvertaken, () => toTheEnd(rival, monitor)));
  if (finish.result !== undefined) Atomics.store(finishes, RIVAL, inUnits(finish.work));
  return finish;
}

const inUnits = (work: number): number => Math.min(RUNNING, Math.ceil(work / UNIT));
