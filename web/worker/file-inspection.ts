import { InputError } from '../../src/base/errors.js';
import { Monitor, type Progress } from '../../src/base/monitor.js';
import { finiteSorts } from '../../src/check/data/declared-sorts.js';
import { checkedKind } from '../../src/cli/commands/explore/checked-kind.js';
import type { FileKind } from '../../src/formats/file-kind.js';
import { editableText, readSource } from './source.js';

/** As the person would write them. */
function sortsIn(source: string): string {
  const settings = finiteSorts(source).map(([sort, values]) => `${sort}=${values.join(',')}`);
  if (settings.length === 0)
    throw new InputError('it declares no finite sort; the model itself is the .aut file that lps2lts makes');
  return settings.join('; ');
}

/** Looks at a file before the page gives up anything for it. */
export class FileInspection {
  constructor(private readonly onProgress: (progress: Progress) => void) {}

  /** Throws for a broken file. A large game or model comes without its text, and a source as its finite sorts. */
  async inspect(file: Blob, name: string): Promise<{ kind: FileKind; text: string | undefined }> {
    const monitor = new Monitor({ onProgress: this.onProgress });
    const pieces = await readSource({ file }, monitor);
    const kind = checkedKind(pieces, name, monitor);
    const text = editableText(pieces, kind === 'game' || kind === 'model' ? undefined : Infinity);
    return { kind, text: kind === 'source' ? sortsIn(text!) : text };
  }
}
