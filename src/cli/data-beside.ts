import { statSync } from 'node:fs';

/** `NAME.mcrl2` for `NAME.aut`, if there is such a file. */
export function dataBeside(model: string): string | undefined {
  const file = model.replace(/\.aut(\.gz|\.bz2)?$/i, '.mcrl2');
  try {
    return file !== model && statSync(file).isFile() ? file : undefined;
  } catch {
    return undefined;
  }
}
