import { withinMemory } from '../../../base/errors.js';
import { Monitor } from '../../../base/monitor.js';
import { readAll, type Reader } from '../../../formats/encoding.js';
import type { ParseOptions } from '../../../formats/game-reader.js';
import { type SourceText, TextReader } from '../../../formats/source-text.js';
import { ltlOf, type LtlSpecification } from '../../spec/ltl.js';
import { formulaOf, type Requirement } from '../../spec/requirements.js';
import { bitsOf } from '../../spec/signals.js';
import type { Constraints } from './constraints.js';
import { derivationOf } from './derivation.js';
import { doubtsAbout } from './doubts.js';
import { removeEarlyReads } from './early-reads.js';
import { type Imports, modulesOf } from './imports.js';
import { Lowering } from './lowering.js';
import { type Span, textOf } from './syntax.js';

export interface ParseSpectraOptions extends ParseOptions {
  /** The text of a file that is imported, by its path from the folder of the main one. Undefined if there is none. */
  imports?: Imports;
}

function requirementsOf({ items, formulas }: Constraints, main: SourceText): Requirement[] {
  const offsets = [...new Set(items.map(({ place }) => place.at))].sort((a, b) => a - b);
  const lines = new Map(main.linesOf(offsets).map((line, i) => [offsets[i], line]));
  const lineOf = ({ source, at }: Span): number => (source === main ? lines.get(at)! : source.lineOf(at).line);
  return items.map(({ section, formula, place, name, implied, invariant, premises = [] }) => ({
    section,
    formula,
    file: place.source.file,
    line: lineOf(place),
    name,
    text: implied ?? textOf(place),
    isImplied: implied !== undefined,
    isLate: invariant !== undefined,
    triggers: () => premises.filter(({ kind }) => kind !== 'false').map((premise) => formulas.unary('F', premise)),
  }));
}

function readSpectra(source: SourceText, { imports }: ParseSpectraOptions): LtlSpecification {
  const modules = modulesOf(source, imports);
  const lowering = new Lowering(modules);
  const { constraints } = lowering;
  const { formulas, variables: table, items } = constraints;
  const { derived, gaps } = derivationOf(constraints, source.monitor);
  const earlyReads = removeEarlyReads(constraints, derived, source.monitor);
  return ltlOf({
    formula: formulaOf(items, true, formulas),
    inputs: bitsOf(table.filter(({ side }) => side === 'env')),
    outputs: bitsOf([
      ...table.filter(({ side }) => side === 'sys'),
      ...table.filter(({ side }) => side === 'aux' || side === 'hidden'),
    ]),
    moore: false,
    isStrict: true,
    warnings: doubtsAbout(modules, lowering, gaps, earlyReads, source),
    buses: new Map(),
    table,
    isTyped: true,
    derived,
    outline: (monitor) => ({
      formulas,
      requirements: requirementsOf(constraints, source),
      formulaOf: (kept) => (monitor.tick(10 * kept.length), formulaOf(kept, true, formulas)),
      spell: (signal) => signal,
    }),
  });
}

export function spectraReader(options: ParseSpectraOptions, monitor: Monitor): Reader<LtlSpecification> {
  return new TextReader((source) => readSpectra(source, options), options.file, monitor);
}

/** Reads Spectra from text or uncompressed bytes. Throws an InputError with the line and column. */
export function parseSpectra(input: string | Uint8Array, options: ParseSpectraOptions = {}): LtlSpecification {
  const monitor = new Monitor(options);
  return withinMemory(() => readAll(input, spectraReader(options, monitor), options.file, monitor));
}
