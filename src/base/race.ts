// Two ways to do one job race. The one that finishes on the least counted work wins, whichever was quicker by the
// clock, so a race gives the same answer with a second thread as without.
import { LimitError, typedError } from './errors.js';
import { Monitor } from './monitor.js';

/** In turns, each lap has this many times the work of the one before. A turn starts from scratch. */
const GROWTH = 4;
/** The threads tell each other of work in these units, which fit in 32 bits. */
const UNIT = 1024;
const [FAVOURITE, RIVAL] = [0, 1];
const RUNNING = 2 ** 31 - 1;

export interface Race<A, B> {
  favourite(monitor: Monitor): A;
  rival(monitor: Monitor): B;
  /** Added to the rival's work. It wins only with less in all. */
  readonly handicap: number;
}

export type Outcome<A, B> = { readonly favourite: A } | { readonly rival: B };

/** How a run has ended: with neither a result nor a limit, it was overtaken. */
export interface Finish<T> {
  readonly result?: T;
  readonly work: number;
  readonly limit?: string;
}

/** Has another thread call `runAsRival` with this board and a job of its own. Rejects if there is no such thread. */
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

export function raceInTurns<A, B>(race: Race<A, B>, monitor: Monitor): Outcome<A, B> {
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
  let running: Promise<Finish<B> | undefined> | undefined;
  const start = (): Promise<Finish<B> | undefined> => (running ??= thread(board).catch(() => undefined));
  const isOvertaken = (): boolean => {
    if (monitor.work - started > patience) void start();
    return monitor.work - started - handicap > UNIT * Atomics.load(board, RIVAL);
  };
  try {
    const first = attempt(monitor, () => monitor.until(isOvertaken, () => race.favourite(monitor)));
    if (first.work <= handicap && first.result !== undefined) return { favourite: first.result };
    if (first.result !== undefined)
      Atomics.store(board, FAVOURITE, Math.min(RUNNING, Math.ceil((first.work - handicap) / UNIT)));
    const second =
      (await monitor.race(start())) ?? rivalWithin(race, first.result === undefined ? Infinity : first.work, monitor);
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
