/** The base of every error that Leeway throws on purpose. */
export class LeewayError extends Error {
  override name = 'LeewayError';
}

/** A file or an argument is not what it must be. The message reads `file:line: reason`. */
export class InputError extends LeewayError {
  override name = 'InputError';
  /** The cause, without the place. */
  readonly reason: string;
  readonly file: string | undefined;
  /** Counted from 1. */
  readonly line: number | undefined;

  constructor(reason: string, place: { file?: string; line?: number } = {}) {
    const { file, line } = place;
    const where = line === undefined ? file : file === undefined ? `line ${line}` : `${file}:${line}`;
    super(where === undefined ? reason : `${where}: ${reason}`);
    this.reason = reason;
    this.file = file;
    this.line = line;
  }
}

/** The work is past a documented limit, or does not fit in memory. */
export class LimitError extends LeewayError {
  override name = 'LimitError';
}

/** The `timeout` ran out. */
export class TimeoutError extends LeewayError {
  override name = 'TimeoutError';
}

/** Engines report a failed allocation as a RangeError; callers get it typed. Other errors pass through. */
export function typedError(error: unknown): unknown {
  const outOfMemory = error instanceof RangeError && /alloc|memory|(array|string) length/i.test(error.message);
  return outOfMemory ? new LimitError('out of memory', { cause: error }) : error;
}

/** Runs a public entry point, so that running out of memory arrives as a LimitError. */
export function withinMemory<T>(work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw typedError(error);
  }
}
