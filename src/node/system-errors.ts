import { InputError, LimitError, typedError } from '../base/errors.js';

const CAUSES: Record<string, string> = {
  ENOENT: 'no such file or directory',
  EISDIR: 'it is a directory',
  ENOTDIR: 'a part of the path is not a directory',
  EACCES: 'permission denied',
  EPERM: 'permission denied',
  ELOOP: 'its links lead in a circle',
  EBADF: 'it is not open for that',
  EROFS: 'the file system is read-only',
  ENOSPC: 'no space left on the device',
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'the file is too large',
};

export function codeOf(error: unknown): string | undefined {
  const code = (error as { code?: unknown } | undefined)?.code;
  return typeof code === 'string' ? code : undefined;
}

/** Turns what the operating system or zlib reports into a typed error that names the file. */
export function fileError(error: unknown, verb: 'read' | 'write', file: string | undefined): unknown {
  const code = codeOf(error);
  if (code === 'ENOMEM' || code === 'Z_MEM_ERROR') return new LimitError('out of memory');
  if (code === 'Z_BUF_ERROR') return new InputError('the gzip data is cut off', { file });
  if (code?.startsWith('Z_')) return new InputError(`the gzip data is damaged: ${(error as Error).message}`, { file });
  if (code === 'ERR_ACCESS_DENIED')
    return new InputError(`cannot ${verb}: Node's --permission forbids it; see its --allow-fs-${verb}`, { file });
  if (code === undefined || !/^E[A-Z]+$/.test(code)) return typedError(error);
  const reason = `cannot ${verb}: ${CAUSES[code] ?? (error as Error).message}`;
  const full = code === 'ENOSPC' || code === 'EDQUOT' || code === 'EFBIG';
  return full ? new LimitError(`${file}: ${reason}`) : new InputError(reason, { file });
}
