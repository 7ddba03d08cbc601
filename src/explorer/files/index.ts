import { LeewayError, typedError } from '../../base/errors.js';
import { Monitor, type Progress } from '../../base/monitor.js';
import type { FileKind } from '../../formats/file-kind.js';
import { checkerOf, loadModel } from '../model/loading.js';
import { checkedKind } from './checked-kind.js';
import { blueprintOf, editableText, readSource, type Recipe, type Source } from './source.js';

export type { Recipe, Source } from './source.js';

/** Looks at what is opened, before the page gives up anything for it. */
export class FileInspection {
  constructor(private readonly onProgress: (progress: Progress) => void) {}

  /** Throws for a broken file, unless it is a formula. A large game or model comes without its text. */
  async inspect(file: Blob, name: string): Promise<{ kind: FileKind; text: string | undefined }> {
    const monitor = new Monitor({ onProgress: this.onProgress });
    const pieces = await readSource({ file }, monitor);
    // A broken formula is listed without a verdict. If it were refused, the verdict on the others would pass for that on all.
    const kind = checkedKind(pieces, name, monitor, 'formula');
    const text = editableText(pieces, kind === 'game' || kind === 'model' ? undefined : Infinity);
    return { kind, text };
  }

  /** Throws if the family has no game with these parameters. */
  checkRecipe(recipe: Recipe): void {
    blueprintOf(recipe);
  }

  /** Whether `data`, in mCRL2, declares all actions in the labels of an `.aut` file. */
  async declares(data: string, source: Source): Promise<boolean> {
    const monitor = new Monitor({ onProgress: this.onProgress });
    try {
      const { warnings } = checkerOf(await loadModel(source, false, monitor), { data, sorts: '', tau: '' }, monitor);
      return !warnings.some(({ file }) => file === 'data');
    } catch (error) {
      if (typedError(error) instanceof LeewayError) return false;
      throw error;
    }
  }
}
