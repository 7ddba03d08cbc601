// Which of the files that are opened together goes where. The page holds one game, one specification and one model.
import type { FileKind } from '../../formats/file-kind.js';
import { folderOf } from '../../synthesis/read/spectra/paths.js';
import { importsOf, nameOf, type TextFile } from './imports.js';

export interface KnownFile {
  /** With the folders that were opened. */
  readonly path: string;
  readonly kind: FileKind;
  /** A large game or model has none. */
  readonly text: string | undefined;
}

export interface Placement<F> {
  game?: F;
  specification?: F;
  /** An `.aut` file. */
  model?: F;
  /** An `.mcrl2` file: the data of that model, or else a model itself. */
  source?: F;
  formulas: F[];
  /** For each file that finds no place, why. */
  left: Map<F, string>;
}

/** The name without its format and its compression. */
export function stemOf(name: string): string {
  return name.replace(/(\.(pg|gm|txt|tlsf|ltl|spectra|e?hoa|aut|mcf|mcrl2))?(\.(gz|bz2))?$/i, '');
}

/** For the files in a folder, most of which may be none of Leeway's. */
export const hasKnownEnding = (name: string): boolean =>
  /\.(pg|gm|tlsf|ltl|spectra|e?hoa|aut|mcf|mcrl2)(\.(gz|bz2))?$/i.test(name);

export const spectraAmong = <F extends KnownFile>(files: readonly F[]): (F & TextFile)[] =>
  files.filter((file): file is F & TextFile => file.kind === 'spectra');

/** Of each kind, `preferred` gets the place, or else the last. What the `present` specification imports needs none. */
export function placementOf<F extends KnownFile>(files: readonly F[], preferred?: F, present?: TextFile): Placement<F> {
  const ofKind = (...kinds: FileKind[]): F[] => files.filter(({ kind }) => kinds.includes(kind));
  const left = new Map<F, string>();
  const holder = (
    place: string,
    rivals: readonly F[],
    chosen = rivals.find((file) => file === preferred) ?? rivals.at(-1),
  ): F | undefined => {
    for (const file of rivals)
      if (file !== chosen) left.set(file, `the page holds one ${place} at a time, and has ${nameOf(chosen!.path)}`);
    return chosen;
  };

  const spectra = spectraAmong(files);
  const importers = [...spectra, ...(present ? [present] : [])];
  const imported = new Set<F>(
    importers.flatMap((main) => [...importsOf(main, spectra).values()].filter((file) => file !== main)),
  );
  const specifications = ofKind('automaton', 'tlsf', 'ltl', 'spectra');
  const mains = specifications.filter((file) => !imported.has(file));
  const isNeeded = present !== undefined && importsOf(present, spectra).size > 0;
  const isCircle = mains.length === 0 && !isNeeded;
  // A library may have more files than the present specification imports.
  const isLibrary =
    isNeeded && mains.every((file) => spectra.some((one) => one === file && importsOf(one, spectra).size === 0));
  for (const file of isLibrary ? mains : []) left.set(file, `${nameOf(present!.path)} does not import it`);

  const [models, sources] = [ofKind('model'), ofKind('source')];
  const namesake = (file: F | undefined, among: F[]): F | undefined =>
    file && among.find(({ path }) => stemOf(path) === stemOf(file.path));
  const lead = [...models, ...sources].find((file) => file === preferred) ?? models.at(-1) ?? sources.at(-1);
  const model = lead?.kind === 'model' ? lead : undefined;
  const source = model
    ? (namesake(model, sources) ?? (models.length === 1 && sources.length === 1 ? sources[0] : undefined))
    : lead;
  const others = [...models, ...sources].filter((file) => file !== model && file !== source);
  holder('model', others, lead);
  // A formula belongs to the models in the nearest folder above it that has any.
  const depth = (formula: F, owner: F): number =>
    formula.path.startsWith(folderOf(owner.path)) ? folderOf(owner.path).length : -1;
  const isOwn = (formula: F): boolean => others.every((other) => depth(formula, other) <= depth(formula, lead!));
  for (const formula of ofKind('formula')) if (!isOwn(formula)) left.set(formula, 'it lies with another model');

  return {
    game: holder('game', ofKind('game')),
    specification: holder('specification', isCircle ? specifications : isLibrary ? [] : mains),
    model,
    source,
    formulas: ofKind('formula').filter(isOwn),
    left,
  };
}
