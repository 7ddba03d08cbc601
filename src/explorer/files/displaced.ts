import type { FileKind } from '../../formats/file-kind.js';

const PLACES: Partial<Record<FileKind, string>> = {
  game: 'game',
  automaton: 'specification',
  tlsf: 'specification',
  ltl: 'specification',
  model: 'model',
  source: '.mcrl2 file',
};

/** The page holds many formulas, but one file of each other kind: the last. Tells of each file that finds no place. */
export function displaced<F extends { name: string; kind: FileKind }>(files: readonly F[]): Map<F, string> {
  const holders = new Map(files.map((file) => [PLACES[file.kind], file]));
  return new Map(
    files.flatMap((file) => {
      const [place, holder] = [PLACES[file.kind], holders.get(PLACES[file.kind])!];
      if (!place || holder === file) return [];
      return [[file, `${file.name} was not opened: the page holds one ${place} at a time, and has ${holder.name}`]];
    }),
  );
}
