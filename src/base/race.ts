// Two ways to do one job race. The one that finishes on the least counted work wins, whichever was quicker by the
// clock, so a race gives the same answer with a second thread as without.
import { LimitError, typedError } from './errors.js';
import { Monitor } from './monitor.js';

/** In turns, each lap has this many times the work of the one before. A turn starts from scratch, unless the rival can pause. */
const GROWTH = 4;
/** The threads tell each other of work in these units, which fit in 32 bits. */
const UNIT = 1024;
const [FAVOURITE, RIVAL] = [0, 1];
const RUNNING = 2 ** 31 - 1;

export interface Race<A, B> {
  favourite(monitor: Monitor): A;
  rival(monitor: Monitor): B;
  /** The same, if it can pause. */
  rivalInSteps?(monitor: Monitor): Steps<B>;
  /** Added to the rival's work. It wins only with less in all. */
  readonly handicap: number;
}

/** Work that pauses now and then. */
export type Steps<T> = Generator<void, T, void>;

export function completed<T>(steps: Steps<T>): T {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}

export type Outcome<A, B> = { readonly favourite: A } | { readonly rival: B };

/** How a run has ended: with neither a result nor a limit, it was overtaken. */
export interface Finish<T> {
  readonly result?: T;
  readonly work: number;
  readonly limit?: string;
}

/** Has another thread call `runAsRival` with this board and a job of its own. Throws or rejects if there is no such thread. */
export type Thread<B> = (board: Int32Array) => Promise<Finish<B>>;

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

function rivalWithin<B>({ rival, handicap }: Race<unknown, B>, total: number, monitor: Monitor): Finish<B> {
  return attempt(monitor, () =>
    total > handicap ? monitor.within(total - handicap, () => rival(monitor)) : undefined,
  );
}

function outcomeOf<A, B>(first: Finish<A>, second: Finish<B>, handicap: number): Outcome<A, B> | undefined {
  if (second.result !== undefined && (first.result === undefined || handicap + second.work < first.work))
    return { rival: second.result };
  if (first.limit !== undefined && second.limit !== undefined) throw new LimitError(first.limit);
  return first.result === undefined ? undefined : { favourite: first.result };
}

/** Whenever the favourite's monitor looks up, the rival catches up. */
function raceInStep<A, B>(race: Race<A, B>, monitor: Monitor): Outcome<A, B> {
  const [started, aside] = [monitor.work + race.handicap, monitor.aside()];
  let [steps, second]: [Steps<B> | undefined, Finish<B>] = [undefined, { work: 0 }];
  const isAhead = (work: number): boolean => {
    while (second.result === undefined && second.work < work) {
      const finish = attempt(aside, () => (steps ??= race.rivalInSteps!(aside)).next().value as B | undefined);
      second = { ...finish, work: second.work + finish.work };
    }
    return second.work < work;
  };
  const first = attempt(monitor, () =>
    monitor.until(
      () => isAhead(monitor.work - started),
      () => race.favourite(monitor),
    ),
  );
  isAhead(first.work - race.handicap);
  return outcomeOf(first, second, race.handicap)!;
}

export function raceInTurns<A, B>(race: Race<A, B>, monitor: Monitor): Outcome<A, B> {
  if (race.rivalInSteps) return raceInStep(race, monitor);
  let [first, second]: [Finish<A>, Finish<B>] = [{ work: 0 }, { work: 0 }];
  for (let budget = GROWTH * race.handicap; ; budget *= GROWTH) {
    if (first.limit === undefined)
      first = attempt(monitor, () => monitor.within(second.limit ? Infinity : budget, () => race.favourite(monitor)));
    if (second.limit === undefined)
      second = rivalWithin(race, first.result === undefined && !first.limit ? budget : first.work, monitor);
    const outcome = outcomeOf(first, second, race.handicap);
    if (outcome) return outcome;
  }
}

/** The favourite runs here. The thread is asked for only after `patience`, since starting one takes tens of milliseconds. */
export async function raceOnThreads<A, B>(
  race: Race<A, B>,
  thread: Thread<B>,
  patience: number,
  monitor: Monitor,
): Promise<Outcome<A, B>> {
  const { handicap } = race;
  const board = new Int32Array(new SharedArrayBuffer(8)).fill(RUNNING);
  const started = monitor.work;
  let running: Promise<Finish<B> | undefined> | null | undefined;
  const hasThread = (): boolean => {
    try {
      if (running === undefined) running = thread(board).catch(() => undefined);
    } catch {
      running = null;
    }
    return running !== null;
  };
  const isOvertaken = (): boolean =>
    monitor.work - started > patience &&
    (!hasThread() || monitor.work - started - handicap > UNIT * Atomics.load(board, RIVAL));
  try {
    const first = attempt(monitor, () => monitor.until(isOvertaken, () => race.favourite(monitor)));
    if (first.work <= handicap && first.result !== undefined) return { favourite: first.result };
    if (first.result !== undefined)
      Atomics.store(board, FAVOURITE, Math.min(RUNNING, Math.ceil((first.work - handicap) / UNIT)));
    if (!hasThread()) return raceInTurns(race, monitor);
    const second =
      (await monitor.race(running!)) ?? rivalWithin(race, first.result === undefined ? Infinity : first.work, monitor);
    return outcomeOf(first, second, handicap)!;
  } finally {
    Atomics.store(board, FAVOURITE, -1);
  }
}

/** The other thread's part. It ends soon after the race does. */
export function runAsRival<B>(rival: (monitor: Monitor) => B, board: Int32Array): Finish<B> {
  const monitor = new Monitor();
  const isOvertaken = (): boolean => monitor.work > UNIT * Atomics.load(board, FAVOURITE);
  const finish = attempt(monitor, () => monitor.until(isOvertaken, () => rival(monitor)));
  if (finish.result !== undefined) Atomics.store(board, RIVAL, Math.min(RUNNING, Math.ceil(finish.work / UNIT)));
  return finish;
}
