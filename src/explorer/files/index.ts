import { Monitor, type Progress } from '../../base/monitor.js';
import { checkedKind } from './checked-kind.js';
import type { FileKind } from '../../formats/file-kind.js';
import { editableText, readSource } from './source.js';

export type { Source } from './source.js';

/** Looks at a file before the page gives up anything for it. */
export class FileInspection {
  constructor(private readonly onProgress: (progress: Progress) => void) {}

  /** Throws for a broken file. A large game or model comes without its text. */
  async inspect(file: Blob, name: string): Promise<{ kind: FileKind; text: string | undefined }> {
    const monitor = new Monitor({ onProgress: this.onProgress });
    const pieces = await readSource({ file }, monitor);
    const kind = checkedKind(pieces, name, monitor);
    const text = editableText(pieces, kind === 'game' || kind === 'model' ? undefined : Infinity);
    return { kind, text };
  }
}
