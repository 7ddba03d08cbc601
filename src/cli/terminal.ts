import { fstatSync } from 'node:fs';
import { printable } from '../formats/printable.js';
import { counted } from '../formats/wording.js';
import type { Progress } from '../base/monitor.js';
import { codeOf, fileError } from '../node/system-errors.js';
import { writeFully } from '../node/write-fully.js';

// Output goes straight to the descriptors: `process.stdout` loads Node's streams, which a short run notices.
const STDOUT = 1;
/** A supervisor keeps descriptor 2 for what Node says when it crashes, and hands the user's on as another. */
const [SUPERVISOR, STDERR = 2] = process.env.LEEWAY_SUPERVISOR?.split(' ').map(Number) ?? [];

export function isTerminal(descriptor: number): boolean {
  try {
    if (!fstatSync(descriptor).isCharacterDevice()) return false;
  } catch {
    return false;
  }
  return process.getBuiltinModule('node:tty').isatty(descriptor);
}

function send(descriptor: number, data: string | Uint8Array): boolean {
  try {
    // Only Node's stream knows how to show UTF-8 on a Windows console.
    if (process.platform === 'win32' && isTerminal(descriptor)) {
      (descriptor === STDOUT ? process.stdout : process.stderr).write(Buffer.from(data));
    } else writeFully(descriptor, typeof data === 'string' ? Buffer.from(data) : data);
    return true;
  } catch (error) {
    if (descriptor === STDERR || codeOf(error) === 'EPIPE' || codeOf(error) === 'ECONNRESET') return false;
    throw fileError(error, 'write', 'standard output');
  }
}

/** Writes to standard output. Returns false once the reader has gone, which is no error. */
export function print(data: string | Uint8Array): boolean {
  return send(STDOUT, data);
}

export function complain(message: string): void {
  send(STDERR, `leeway: ${printable(message)}\n`);
}

/** A remark that is no result, and so goes to standard error. */
export function remark(message: string): void {
  send(STDERR, `${message}\n`);
}

export function wantsColour(): boolean {
  return !process.env.NO_COLOR && process.env.TERM !== 'dumb' && isTerminal(STDOUT);
}

/** A supervisor that is killed outright cannot pass that on. */
function endWithSupervisor(): void {
  if (SUPERVISOR && process.ppid !== SUPERVISOR) process.kill(process.pid, 'SIGKILL');
}

/** One line on standard error that shows how long work is going. Shows nothing unless that is a terminal. */
export class ProgressLine {
  readonly onProgress: ((progress: Progress) => void) | undefined;
  private shown = false;

  constructor() {
    if (SUPERVISOR) this.onProgress = endWithSupervisor;
    if (!isTerminal(STDERR) || process.env.TERM === 'dumb') return;
    const started = Date.now();
    this.onProgress = ({ phase, done, total, rounds }) => {
      endWithSupervisor();
      const seconds = (Date.now() - started) / 1000;
      if (seconds < 0.4) return;
      const share = total
        ? ` ${Math.floor((100 * done) / total)}%`
        : phase === 'exploring'
          ? `, ${counted(done, 'state')}`
          : '';
      const round = rounds > 0 && phase === 'solving' ? `, round ${rounds}` : '';
      this.shown = send(STDERR, `\r${phase}${share}${round}, ${seconds.toFixed(1)} s\x1b[K`);
    };
  }

  /** Runs `work`, and leaves no trace of the line after it. */
  async during<T>(work: () => T | Promise<T>): Promise<T> {
    try {
      return await work();
    } finally {
      this.clear();
    }
  }

  clear(): void {
    if (this.shown) send(STDERR, '\r\x1b[K');
    this.shown = false;
  }
}
