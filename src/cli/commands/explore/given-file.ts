import { createHash } from 'node:crypto';
import { statSync } from 'node:fs';
import { Monitor } from '../../../base/monitor.js';
import type { FileKind } from '../../../formats/file-kind.js';
import { displayName, readOperand } from '../../files.js';
import { failureOf } from '../../status.js';
import { checkedKind } from '../../../explorer/files/checked-kind.js';

/** A file that the command was given: its text, decompressed and in UTF-8. */
export class GivenFile {
  readonly name: string;
  kind!: FileKind;
  body!: Buffer;
  /** Changes with the text. */
  stamp = '';
  /** Why the file on disk could not take the place of that text. */
  problem: string | undefined;
  private state: string | undefined;

  constructor(private readonly operand: string) {
    this.name = displayName(operand);
  }

  /** It is parsed too, so that a broken file is refused here. */
  async read(): Promise<void> {
    const [monitor, chunks] = [new Monitor(), [] as Buffer[]];
    this.state = this.stateOnDisk();
    const reader = { push: (chunk: Uint8Array) => void chunks.push(Buffer.from(chunk)), finish: () => undefined };
    await readOperand(this.operand, reader, monitor);
    this.kind = checkedKind(chunks, this.name, monitor);
    this.body = Buffer.concat(chunks);
    this.stamp = createHash('sha256').update(this.body).digest('hex').slice(0, 16);
    this.problem = undefined;
  }

  async refresh(): Promise<void> {
    if (this.stateOnDisk() === this.state) return;
    await this.read().catch((error) => (this.problem = failureOf(error, this.name).message));
  }

  /** A stream can be read only once, and so never changes. */
  private stateOnDisk(): string | undefined {
    try {
      const stats = this.operand === '-' ? undefined : statSync(this.operand);
      return stats?.isFile() ? `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}` : undefined;
    } catch {
      return 'gone';
    }
  }
}
