import { InputError } from '../../../base/errors.js';
import { readAll } from '../../../formats/encoding.js';
import { quoted } from '../../../formats/printable.js';
import { type SourceText, TextReader } from '../../../formats/source-text.js';
import { parseModule } from './parser.js';
import { folderOf, importedPath, isAbsolute, normalised } from './paths.js';
import { errorAt, type Module } from './syntax.js';

/** The text of a file, by its path from the folder of the main one. Undefined if there is no such file. */
export type Imports = (path: string) => string | Uint8Array | undefined;

const MAX_DEPTH = 100;

/** The main module, and then all that it imports, directly or not, each once. */
export function modulesOf(main: SourceText, imports: Imports | undefined): Module[] {
  if (imports !== undefined && typeof imports !== 'function')
    throw new InputError('imports must be a function from a path to the text of that file');
  const { monitor, file: mainFile = '' } = main;
  const modules = new Map<string, Module>();
  const visit = (source: SourceText, folder: string, chain: readonly string[]): void => {
    const module = parseModule(source);
    modules.set(chain.at(-1)!, module);
    for (const line of module.imports) {
      const path = importedPath(folder, line.path);
      const file = normalised(isAbsolute(path) ? path : folderOf(mainFile) + path);
      if (chain.includes(file) || chain.length > MAX_DEPTH)
        throw errorAt(
          line,
          `the imports go in a circle: ${[...chain.slice(Math.max(0, chain.indexOf(file))), file].join(' -> ')}`,
        );
      if (modules.has(file)) continue;
      let [text, cause]: [ReturnType<Imports>, string] = [
        undefined,
        imports ? 'there is no such file' : 'no other file is at hand',
      ];
      try {
        text = imports?.(path);
      } catch (error) {
        cause = error instanceof InputError ? error.reason : String((error as Error)?.message ?? error);
      }
      if (text === undefined || text === null) throw errorAt(line, `cannot import ${quoted(line.path)}: ${cause}`);
      readAll(
        text,
        new TextReader((inner) => visit(inner, folderOf(path), [...chain, file]), file, monitor),
        file,
        monitor,
      );
    }
  };
  visit(main, '', [normalised(mainFile)]);
  return [...modules.values()];
}
