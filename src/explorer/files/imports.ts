// Finds what a text in Spectra imports among the files at hand. The page has no disk, and a dropped file may lack its folder.
import { folderOf, importedPath, normalised } from '../../synthesis/read/spectra/paths.js';

export interface TextFile {
  readonly path: string;
  readonly text: string;
}

/** One in a comment counts too, which does no harm. */
const IMPORT = /\bimport\s*(?:"([^"\n]+)"|'([^'\n]+)')/g;

export const nameOf = (path: string): string => path.slice(folderOf(path).length);

/** The file at that path, or else the only one of that name. */
function fileAt<F extends TextFile>(path: string, files: readonly F[]): F | undefined {
  const namesakes = files.filter((file) => nameOf(file.path) === nameOf(path));
  return namesakes.length === 1 ? namesakes[0] : namesakes.find((file) => normalised(file.path) === normalised(path));
}

/** All that `main` imports, directly or not, by the path from its own folder. */
export function importsOf<F extends TextFile>(main: TextFile, files: readonly F[]): Map<string, F> {
  const found = new Map<string, F>();
  const pending = [{ folder: '', text: main.text }];
  // In a circle of imports, the paths can grow without end.
  for (let i = 0; i < pending.length && i <= 10 * files.length; i++) {
    for (const [, double, single] of pending[i].text.matchAll(IMPORT)) {
      const path = normalised(importedPath(pending[i].folder, double ?? single));
      const file = found.has(path) ? undefined : fileAt(importedPath(folderOf(main.path), path), files);
      if (!file) continue;
      found.set(path, file);
      pending.push({ folder: folderOf(path), text: file.text });
    }
  }
  return found;
}

/** As kept work and links hold them. */
export const importsRecord = (found: ReadonlyMap<string, TextFile>): string =>
  found.size > 0 ? JSON.stringify(Object.fromEntries(Array.from(found, ([path, { text }]) => [path, text]))) : '';

export function importedFiles(record: string): TextFile[] {
  try {
    return Object.entries(JSON.parse(record || '{}')).map(([path, text]) => ({ path, text: String(text) }));
  } catch {
    // A link may hold anything. The specification then says which file it misses.
    return [];
  }
}
