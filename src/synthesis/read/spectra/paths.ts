// The paths in imports, which may be written with either kind of slash.

export const folderOf = (path: string): string => path.replace(/[^/\\]*$/, '');
export const isAbsolute = (path: string): boolean => /^([/\\]|\w:)/.test(path);

export function normalised(path: string): string {
  const parts: string[] = [];
  for (const part of path.split(/[/\\]/)) {
    if (part === '..' && parts.length > 0 && parts.at(-1) !== '..') parts.pop();
    else if (part !== '.') parts.push(part);
  }
  return parts.join('/');
}

/** Of the file that a module in `folder` imports as `written`. */
export const importedPath = (folder: string, written: string): string =>
  isAbsolute(written) || normalised(folder) === '' ? written : normalised(folder + written);
