import {
  accessSync,
  closeSync,
  constants,
  fchmodSync,
  lstatSync,
  openSync,
  readlinkSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeSync,
} from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { InputError } from '../game/errors.js';
import { codeOf, fileError } from './system-errors.js';

/** Writes all of `bytes`, waiting where a pipe is full. */
export function writeFully(descriptor: number, bytes: Uint8Array): void {
  for (let written = 0; written < bytes.length;) {
    try {
      written += writeSync(descriptor, bytes, written);
    } catch (error) {
      if (codeOf(error) !== 'EAGAIN') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    }
  }
}

/** The file that writing to `path` changes: links are followed, also to a file that does not exist yet. */
function destinationOf(path: string): string {
  let destination = path;
  while (lstatSync(destination, { throwIfNoEntry: false })?.isSymbolicLink()) {
    destination = resolve(realpathSync(dirname(destination)), readlinkSync(destination));
  }
  return destination;
}

/** Throws now what writing to `path` would throw after the work is done. */
export function checkWritable(path: string): void {
  if (/\.bz2$/i.test(path)) throw new InputError('cannot write bzip2; use .gz or a plain file', { file: path });
  try {
    const existing = statSync(path, { throwIfNoEntry: false });
    if (existing?.isDirectory()) throw new InputError('cannot write: it is a directory', { file: path });
    if (existing) accessSync(path, constants.W_OK);
    if (!existing || existing.isFile()) accessSync(dirname(destinationOf(path)), constants.W_OK);
  } catch (error) {
    throw fileError(error, 'write', path);
  }
}

/**
 * Makes the file appear whole or not at all, by renaming a temporary one. Devices and pipes are written directly.
 * A name that ends in `.gz` gets gzip, one member a chunk.
 * `interrupted` is asked between chunks, after the event loop has had a turn, and may throw to give up.
 */
export async function writeWhole(path: string, chunks: Iterable<Uint8Array>, interrupted?: () => void): Promise<void> {
  checkWritable(path);
  const gzip = /\.gz$/i.test(path) ? (await import('node:zlib')).gzipSync : undefined;
  let temporary: string | undefined;
  try {
    const existing = statSync(path, { throwIfNoEntry: false });
    const direct = existing !== undefined && !existing.isFile();
    const destination = direct ? path : destinationOf(path);
    const scratch = join(dirname(destination), `.leeway-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`);
    const descriptor = direct ? openSync(path, 'w') : openSync(scratch, 'wx');
    if (!direct) temporary = scratch;
    try {
      if (existing && !direct) fchmodSync(descriptor, existing.mode);
      for (const chunk of chunks) {
        writeFully(descriptor, gzip ? gzip(chunk) : chunk);
        await new Promise(setImmediate);
        interrupted?.();
      }
    } finally {
      closeSync(descriptor);
    }
    if (temporary) renameSync(temporary, destination);
  } catch (error) {
    if (temporary) rmSync(temporary, { force: true });
    throw fileError(error, 'write', path);
  }
}
