/** The base of every error that Leeway throws on purpose. */
export class LeewayError extends Error {
  override name = 'LeewayError';
}

export interface Place {
  file?: string;
  line?: number;
}

export function placed(reason: string, { file, line }: Place): string {
  const where = line === undefined ? file : file === undefined ? `line ${line}` : `${file}:${line}`;
  return where === undefined ? reason : `${where}: ${reason}`;
}

/** A file or an argument is not what it must be. The message reads `file:line: reason`. */
export class InputError extends LeewayError {
  override name = 'InputError';
  /** The cause, without the place. */
  readonly reason: string;
  readonly file: string | undefined;
  /** Counted from 1. */
  readonly line: number | undefined;

  constructor(reason: string, place: Place = {}) {
    super(placed(reason, place));
    this.reason = reason;
    this.file = place.file;
    this.line = place.line;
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

/** How a kernel in WebAssembly stops when its memory cannot grow. */
export function isFullKernel(error: unknown): boolean {
  return error instanceof Error && error.name === 'RuntimeError' && /unreachable/i.test(error.message);
}

/** Engines report a failed allocation as a RangeError; callers get it typed. Other errors pass through. */
export function typedError(error: unknown): unknown {
  const outOfMemory =
    error instanceof RangeError
      ? /alloc|memory|(array|string|buffer) length|maximum size/i.test(error.message)
      : isFullKernel(error) ||
        /^ERR_(STRING_TOO_LONG|MEMORY_ALLOCATION_FAILED)$/.test(
          String((error as { code?: unknown } | undefined)?.code),
        );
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
