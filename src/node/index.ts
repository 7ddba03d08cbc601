import { fileURLToPath } from 'node:url';
import { AutReader } from '../check/model/aut-reader.js';
import type { Model } from '../check/model/model.js';
import { gameReader, type ParseGameOptions, type ParseOptions } from '../formats/game-reader.js';
import { SolutionReader } from '../formats/solution-reader.js';
import { gameChunks, solutionChunks } from '../formats/writers.js';
import { dataOf, type Game } from '../game/game.js';
import { Monitor } from '../base/monitor.js';
import { dataOfSolution, type Solution } from '../game/solution.js';
import type { Automaton } from '../synthesis/spec/automaton.js';
import { AutomatonReader, type ParseAutomatonOptions } from '../synthesis/read/hoa/reader.js';
import type { Specification } from '../synthesis/spec/specification.js';
import { type ReadSpecificationOptions, SpecificationReader } from '../synthesis/read/specification-reader.js';
import { importsBeside } from './imports.js';
import { nameOf, readSource, type Source } from './input.js';
import { writeWhole } from './output.js';

export type { ReadSpecificationOptions, Source };

/** Reads a game of any size from a file or a stream, plain, gzip or bzip2. */
export async function readGame(source: Source, options: ParseGameOptions = {}): Promise<Game> {
  const monitor = new Monitor(options);
  const file = options.file ?? nameOf(source);
  return readSource(source, gameReader({ ...options, file }, monitor), file, monitor);
}

/** Reads a solution of `game` from a file or a stream. Pass it to `verify` before trusting it. */
export async function readSolution(game: Game, source: Source, options: ParseOptions = {}): Promise<Solution> {
  const file = options.file ?? nameOf(source);
  return readSource(source, new SolutionReader(dataOf(game), file), file, new Monitor(options));
}

/** Reads a specification in extended HOA from a file or a stream, for `leeway/synthesis`. */
export async function readAutomaton(source: Source, options: ParseAutomatonOptions = {}): Promise<Automaton> {
  const monitor = new Monitor(options);
  const file = options.file ?? nameOf(source);
  return readSource(source, new AutomatonReader(file, monitor, options), file, monitor);
}

/** Reads an automaton, TLSF, Spectra with its imports or, given `inputs` or `outputs`, a formula of LTL. The content tells which it is. */
export async function readSpecification(
  source: Source,
  options: ReadSpecificationOptions = {},
): Promise<Specification> {
  const monitor = new Monitor(options);
  const file = options.file ?? nameOf(source);
  return readSource(
    source,
    new SpecificationReader({ imports: importsBeside(source), ...options, file }, monitor),
    file,
    monitor,
  );
}

/** Reads a transition system in the `.aut` format from a file or a stream, for `leeway/check`. */
export async function readModel(source: Source, options: ParseOptions = {}): Promise<Model> {
  const monitor = new Monitor(options);
  const file = options.file ?? nameOf(source);
  return readSource(source, new AutReader(file, monitor), file, monitor);
}

/** Writes a game in PGSolver's format. The file appears whole or not at all. */
export async function writeGame(path: string | URL, game: Game): Promise<void> {
  return writeWhole(pathOf(path), gameChunks(dataOf(game)));
}

/** Writes a solution in the `paritysol` format. The file appears whole or not at all. */
export async function writeSolution(path: string | URL, solution: Solution): Promise<void> {
  return writeWhole(pathOf(path), solutionChunks(dataOfSolution(solution)));
}

function pathOf(path: string | URL): string {
  return path instanceof URL ? fileURLToPath(path) : path;
}
