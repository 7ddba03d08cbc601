import { InputError, withinMemory } from '../../../base/errors.js';
import { Monitor } from '../../../base/monitor.js';
import { readAll, type Reader } from '../../../formats/encoding.js';
import type { ParseOptions } from '../../../formats/game-reader.js';
import { quoted } from '../../../formats/printable.js';
import { type SourceText, suggestion, TextReader } from '../../../formats/source-text.js';
import { declaredNames, type Sides } from '../sides.js';
import { LtlParser } from './parser.js';
import { ltlOf, type LtlSpecification } from './specification.js';
import { FormulaBuilder } from './syntax.js';

export interface ParseLtlOptions extends ParseOptions, Sides {
  /** The outputs may depend only on earlier inputs. */
  moore?: boolean;
}

/** A signal must not change sides because the formula has `Req` or `r[0]` where the list has `req` or `r_0`. */
function checkSpelling(source: SourceText, uses: ReadonlyMap<string, number>, declared: ReadonlySet<string>): void {
  const plain = (name: string): string => name.toLowerCase().replace(/[[\]_]/g, '');
  const unused = new Map([...declared].filter((name) => !uses.has(name)).map((name) => [plain(name), name]));
  for (const [name, at] of uses) {
    const twin = declared.has(name) ? undefined : unused.get(plain(name));
    if (twin === undefined) continue;
    const reason = `${quoted(name)} is not declared, and ${quoted(twin)} is not used`;
    throw source.error(`${reason}; spell them alike, or declare both the inputs and the outputs`, at);
  }
}

function readLtl(source: SourceText, { inputs, outputs, moore = false }: ParseLtlOptions): LtlSpecification {
  if (typeof moore !== 'boolean') throw new InputError('moore must be true or false');
  if (!inputs && !outputs) throw new InputError('a formula needs a list of its inputs or of its outputs');
  const declared = declaredNames({ inputs, outputs });
  const parser = new LtlParser(source, declared, Boolean(inputs && outputs));
  const syntax = parser.parse();
  const others = [...parser.uses.keys()].filter((name) => !declared.has(name));
  if (inputs && outputs && others.length > 0) {
    const reason = `${quoted(others[0])} is neither an input nor an output${suggestion(others[0], declared)}`;
    throw source.error(reason, parser.uses.get(others[0])!);
  }
  checkSpelling(source, parser.uses, declared);
  const formula = new FormulaBuilder(source.monitor).build(syntax);
  return ltlOf({ formula, inputs: [...(inputs ?? others)], outputs: [...(outputs ?? others)], moore });
}

export function ltlReader(options: ParseLtlOptions, monitor: Monitor): Reader<LtlSpecification> {
  return new TextReader((source) => readLtl(source, options), options.file, monitor);
}

/** Reads a formula of LTL. `inputs` or `outputs` must be given. Throws an InputError with the line and column. */
export function parseLtl(input: string | Uint8Array, options: ParseLtlOptions = {}): LtlSpecification {
  const monitor = new Monitor(options);
  return withinMemory(() => readAll(input, ltlReader(options, monitor), options.file, monitor));
}
