import { createHash } from 'node:crypto';
import { statSync } from 'node:fs';
import { basename } from 'node:path';
import { InputError } from '../../../base/errors.js';
import { Monitor } from '../../../base/monitor.js';
import type { FileKind } from '../../../formats/file-kind.js';
import { displayName, readOperand } from '../../files.js';
import { failureOf } from '../../status.js';
import { checkedKind } from '../../../explorer/files/checked-kind.js';

/** A file as the page gets it. */
export interface PageFile {
  /** Its name, or for an import the path from the folder of the specification. */
  readonly path: string;
  readonly body: Buffer;
  /** Changes with the text. */
  readonly stamp: string;
  /** Why the file on disk could not take the place of that text. */
  readonly problem?: string;
}

export function pageFile(path: string, body: Buffer): PageFile {
  return { path, body, stamp: createHash('sha256').update(body).digest('hex').slice(0, 16) };
}

/** A file that the command was given: its text, decompressed and in UTF-8. */
export class GivenFile implements PageFile {
  readonly name: string;
  readonly path: string;
  kind!: FileKind;
  body!: Buffer;
  stamp = '';
  problem: string | undefined;
  private state: string | undefined;

  constructor(readonly operand: string) {
    this.name = displayName(operand);
    this.path = basename(this.name);
  }

  /** Only Spectra's is asked for, to see what it imports. */
  get text(): string | undefined {
    return this.kind === 'spectra' ? this.body.toString() : undefined;
  }

  /** It is parsed too, so that a broken file is refused here. */
  async read(): Promise<void> {
    const [monitor, chunks] = [new Monitor(), [] as Buffer[]];
    this.state = this.stateOnDisk();
    if (this.state === 'directory')
      throw new InputError('cannot read: it is a directory; name the files in it, or drop it on the page', {
        file: this.name,
      });
    const reader = { push: (chunk: Uint8Array) => void chunks.push(Buffer.from(chunk)), finish: () => undefined };
    await readOperand(this.operand, reader, monitor);
    this.kind = checkedKind(chunks, this.name, monitor);
    Object.assign(this, pageFile(this.path, Buffer.concat(chunks)), { problem: undefined });
  }

  async refresh(): Promise<void> {
    if (this.stateOnDisk() === this.state) return;
    await this.read().catch((error) => (this.problem = failureOf(error, this.name).message));
  }

  /** A stream can be read only once, and so never changes. */
  private stateOnDisk(): string | undefined {
    try {
      const stats = this.operand === '-' ? undefined : statSync(this.operand);
      if (stats?.isDirectory()) return 'directory';
      return stats?.isFile() ? `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}` : undefined;
    } catch {
      return 'gone';
    }
  }
}
