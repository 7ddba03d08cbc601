import { InputError, withinMemory } from '../../../base/errors.js';
import { Monitor } from '../../../base/monitor.js';
import { readAll, type Reader } from '../../../formats/encoding.js';
import type { ParseOptions } from '../../../formats/game-reader.js';
import { quoted } from '../../../formats/printable.js';
import { type SourceText, suggestion, TextReader } from '../../../formats/source-text.js';
import { type Entry, type Partition, type Sides, SignalLists } from '../sides.js';
import { slipsIn } from '../slips.js';
import type { Warning } from '../../spec/warning.js';
import { firstStepWarnings } from './first-step.js';
import { type Formula, signalsOf } from '../../spec/formula.js';
import { LtlParser } from './parser.js';
import { primeAdvice, primeWarnings, unprimed } from './primes.js';
import { itemsOf, outlineOf } from './outline.js';
import { ltlOf, type LtlSpecification } from '../../spec/ltl.js';
import { FormulaBuilder } from './syntax.js';

export interface ParseLtlOptions extends ParseOptions, Sides {
  /** The outputs may depend only on earlier inputs. */
  moore?: boolean;
}

/** A signal must not change sides because the formula has `Req` or `r[0]` where the list has `req` or `r_0`. */
function checkSpelling(source: SourceText, uses: ReadonlyMap<string, number>, { declared, others }: Partition): void {
  const plain = (name: string): string => name.toLowerCase().replace(/[[\]_]/g, '');
  const unused = new Map(
    [...declared].flatMap(([{ text }, signals]) => (signals.length > 0 ? [] : [[plain(text), text]])),
  );
  for (const name of others) {
    const twin = unused.get(plain(name));
    if (twin === undefined) continue;
    const reason = `${quoted(name)} is not declared, and ${quoted(twin)} is not used`;
    throw source.error(`${reason}; spell them alike, or declare both the inputs and the outputs`, uses.get(name)!);
  }
}

/** A declared name is a pin even if the formula does not use it. */
function pinsOn(side: Entry['side'], { declared }: Partition): string[] {
  return [...declared].flatMap(([entry, signals]) =>
    entry.side !== side ? [] : signals.length > 0 || entry.pattern ? signals : [entry.text],
  );
}

function idleOutputs(formula: Formula, outputs: readonly string[]): Warning[] {
  const used = new Set(signalsOf(formula));
  if (used.size === 0 || outputs.length === 0 || outputs.some((name) => used.has(name))) return [];
  const message = `the formula depends on none of the outputs, such as ${quoted(outputs[0])}`;
  return [{ kind: 'unused-signal', message, lines: [] }];
}

function spell(name: string): string {
  const isPlain = /^[a-z_][a-z\d_]*(\[\d+\]){0,8}$/.test(name) && !/^(true|false|xor|tt|ff)(\[|$)/.test(name);
  return isPlain ? name : `"${name.replace(/["\\]/g, '\\$&')}"`;
}

function readLtl(source: SourceText, options: ParseLtlOptions): LtlSpecification {
  const { moore = false } = options;
  if (typeof moore !== 'boolean') throw new InputError('moore must be true or false');
  if (!options.inputs && !options.outputs)
    throw new InputError('a formula needs a list of its inputs or of its outputs');
  const lists = new SignalLists(options);
  const parser = new LtlParser(source, lists);
  const syntax = parser.parse();
  const { uses } = parser;
  const partition = lists.partition(uses.keys());
  const { others } = partition;
  if (lists.complete && others.length > 0) {
    const hint = primeAdvice(others[0]) || suggestion(others[0], lists.texts);
    const reason = `${quoted(others[0])} is neither an input nor an output${hint}`;
    throw source.error(reason, uses.get(others[0])!);
  }
  checkSpelling(source, uses, partition);
  const builder = new FormulaBuilder(source.monitor);
  const formula = builder.build(syntax);
  const inputs = options.inputs ? pinsOn('input', partition) : others;
  const outputs = options.outputs ? pinsOn('output', partition) : others;
  const lineOf = (signal: string): number => source.lineOf(uses.get(signal)!).line;
  const plain = others.filter((name) => !parser.primed.has(name));
  const slips = lists.complete ? [] : slipsIn({ ...partition, others: plain }, lineOf, source.monitor);
  // A primed name that is declared is meant as one, unless it has a twin without the prime.
  const primed = [...parser.primed].flatMap(([name, at]) =>
    !lists.names(name) || uses.has(unprimed(name)) || lists.names(unprimed(name)) ? [{ name, at }] : [],
  );
  return ltlOf({
    formula,
    inputs,
    outputs,
    moore,
    warnings: [
      ...primeWarnings(primed, source, 'put the name in double quotes'),
      ...slips,
      ...idleOutputs(formula, outputs),
      ...firstStepWarnings(syntax.hasBarePast ? itemsOf(syntax) : [], source),
    ],
    buses: new Map(),
    table: [],
    outline: (monitor) => outlineOf(itemsOf(syntax), source, builder.formulas, { strict: false, spell }, monitor),
  });
}

/** Checks a formula whose signals are yet to be declared. */
export function ltlSyntaxReader(file: string, monitor: Monitor): Reader<unknown> {
  return new TextReader((source) => new LtlParser(source, undefined).parse(), file, monitor);
}

export function ltlReader(options: ParseLtlOptions, monitor: Monitor): Reader<LtlSpecification> {
  return new TextReader((source) => readLtl(source, options), options.file, monitor);
}

/** Reads a formula of LTL. `inputs` or `outputs` must be given. Throws an InputError with the line and column. */
export function parseLtl(input: string | Uint8Array, options: ParseLtlOptions = {}): LtlSpecification {
  const monitor = new Monitor(options);
  return withinMemory(() => readAll(input, ltlReader(options, monitor), options.file, monitor));
}
