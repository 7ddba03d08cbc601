import { InputError, withinMemory } from '../../base/errors.js';
import { Monitor } from '../../base/monitor.js';
import { readAll, type Reader } from '../../formats/encoding.js';
import { refuseGr1 } from '../../formats/file-kind.js';
import type { ParseOptions } from '../../formats/game-reader.js';
import { type SourceText, TextReader } from '../../formats/source-text.js';
import { otherReading, type OtherReading, type Reading, readingOf } from './readings.js';

export interface FormulaData extends Reading {
  readonly other: OtherReading | undefined;
}

/** The data behind a formula; not exported by the package. */
export let dataOfFormula: (formula: Formula) => FormulaData;
let formulaOf: (data: FormulaData) => Formula;

/** A closed and monotone formula of the modal µ-calculus. */
export class Formula {
  readonly #data: FormulaData;

  private constructor(data: FormulaData) {
    this.#data = data;
  }

  static {
    formulaOf = (data) => new Formula(data);
    dataOfFormula = (formula) => {
      if (formula instanceof Formula) return formula.#data;
      throw new InputError('expected a formula: its text, or what parseFormula makes of it');
    };
  }

  /** As it was written. */
  get text(): string {
    return this.#data.source.text;
  }
}

export function formulaReader(file: string | undefined, monitor: Monitor): Reader<Formula> {
  const read = (source: SourceText): Formula => {
    refuseGr1(source.text, file);
    const reading = readingOf(source);
    return formulaOf({ ...reading, other: otherReading(reading) });
  };
  return new TextReader(read, file, monitor);
}

/** Reads a formula in the notation of mCRL2's `.mcf` files. */
export function parseFormula(input: string | Uint8Array, options: ParseOptions = {}): Formula {
  const monitor = new Monitor(options);
  return withinMemory(() => readAll(input, formulaReader(options.file, monitor), options.file, monitor));
}
