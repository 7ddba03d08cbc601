import { InputError, withinMemory } from '../../../base/errors.js';
import { Monitor } from '../../../base/monitor.js';
import { readAll, type Reader } from '../../../formats/encoding.js';
import type { ParseOptions } from '../../../formats/game-reader.js';
import { quoted } from '../../../formats/printable.js';
import { type SourceText, TextReader } from '../../../formats/source-text.js';
import { firstStepWarnings } from '../ltl/first-step.js';
import { type Formula, type Formulas, isPast, subformulasOf } from '../../spec/formula.js';
import { isPrimed, primeWarnings, unprimed } from '../ltl/primes.js';
import { combined, type Section } from '../../spec/requirements.js';
import { type Item, outlineOf } from '../ltl/outline.js';
import { ltlOf, type LtlSpecification } from '../../spec/ltl.js';
import type { Variable } from '../../spec/signals.js';
import { FormulaBuilder, Syntax } from '../ltl/syntax.js';
import { type Document, parseDocument, type Signal } from './document.js';
import { Evaluator } from './evaluator.js';
import { groupingWarnings } from './groupings.js';
import { Overlaps } from './overlaps.js';
import { fitsOneOf } from './values.js';

export interface ParseTlsfOptions extends ParseOptions {
  /** Whole numbers that replace the values in the PARAMETERS section. */
  parameters?: Readonly<Record<string, number>>;
}

function checkedParameters(given: unknown, { globals }: Document, file: string | undefined): Map<string, number> {
  if (typeof given !== 'object' || given === null || Symbol.iterator in given)
    throw new InputError('parameters must be a plain object, such as { n: 3 }');
  const known = [...globals].flatMap(([name, { kind }]) => (kind === 'parameter' ? [name] : []));
  for (const [name, value] of Object.entries(given)) {
    const has = known.length > 0 ? known.slice(0, 10).map(quoted).join(', ') : 'none';
    if (!known.includes(name)) throw new InputError(`unknown parameter ${quoted(name)}; the file has ${has}`, { file });
    if (!Number.isSafeInteger(value))
      throw new InputError(`the parameter ${quoted(name)} must be a whole number below 2^53, not ${String(value)}`);
  }
  return new Map(Object.entries(given));
}

/** The patterns of an enumeration do not overlap, so counting tells whether they leave out a value. */
function leavesGaps(patterns: readonly string[]): boolean {
  const covered = patterns.reduce((sum, pattern) => sum + (1n << BigInt(pattern.replace(/[01]/g, '').length)), 0n);
  return covered < 1n << BigInt(patterns[0].length);
}

/** The formula that reads each of these signals one step later. */
function delayed(
  formula: Formula,
  names: ReadonlySet<string>,
  formulas: Formulas,
  { monitor, file }: Pick<SourceText, 'monitor' | 'file'>,
): Formula {
  const changed = new Map<Formula, Formula>();
  for (const part of subformulasOf(formula).sort((a, b) => a.id - b.id)) {
    monitor.tick(10 + part.operands.length);
    const operands = part.operands.map((operand) => changed.get(operand)!);
    if (isPast(part.kind) && operands.some((operand, i) => operand !== part.operands[i]))
      throw new InputError(
        'with Mealy semantics and TARGET: Moore, an output counts one step later, so no past operator can have one inside',
        { file },
      );
    changed.set(part, names.has(part.name) ? formulas.unary('X', part) : formulas.withOperands(part, operands));
  }
  return changed.get(formula)!;
}

/** Signals such as `lamp'` beside `lamp`. */
function primedTwins({ globals }: Document): Signal[] {
  const signals = [...globals.values()].filter((meaning) => meaning.kind === 'signal');
  return signals.filter(({ name }) => isPrimed(name) && globals.get(unprimed(name))?.kind === 'signal');
}

function readTlsf(source: SourceText, { parameters = {} }: ParseTlsfOptions): LtlSpecification {
  const document = parseDocument(source);
  const builder = new FormulaBuilder(source.monitor);
  const overlaps = new Overlaps(source, builder);
  const evaluator = new Evaluator(
    source,
    document.globals,
    checkedParameters(parameters, document, source.file),
    builder,
    overlaps,
  );
  const items: Item[] = document.properties.map((item) => ({ ...item, syntax: evaluator.formula(item.expression) }));

  const buses = new Map<string, string[]>();
  const table: Variable[] = [];
  const [inputs, outputs] = [new Set<string>(), new Set<string>()];
  for (const signal of document.globals.values()) {
    if (signal.kind !== 'signal') continue;
    const { isOutput, patterns, at } = signal;
    const bits = evaluator.bitsOf(signal);
    if (signal.width ?? patterns)
      buses.set(
        signal.name,
        bits.map(({ name }) => name),
      );
    for (const { name } of bits) {
      if (inputs.has(name) || outputs.has(name))
        throw source.error(`${quoted(name)} names both a signal and a bit of a bus`, at);
      (isOutput ? outputs : inputs).add(name);
    }
    if (signal.enumeration) {
      const { name, enumeration: type } = signal;
      table.push({
        name,
        side: isOutput ? 'sys' : 'env',
        type,
        dimensions: [],
        elements: [{ name, type, bits: buses.get(name)! }],
      });
    }
    // Whoever sets a bus of an enumeration must keep to its values.
    if (patterns) source.monitor.tick(4 * bits.length * patterns.length);
    if (patterns && leavesGaps(patterns))
      items.push({ section: isOutput ? 'ASSERT' : 'REQUIRE', syntax: fitsOneOf(bits, patterns), at });
  }

  const { formulas } = builder;
  const { strict, mooreSemantics, mooreTarget } = document.info;
  const part = (name: Section): Formula =>
    builder.build(
      Syntax.join(
        'and',
        items.flatMap(({ section, syntax }) => (section === name ? [syntax] : [])),
      ),
    );
  // A Moore machine gives a Mealy machine's answer one step later. The other way round, it is a Mealy machine as it is.
  const adapted = (formula: Formula, monitor: Monitor): Formula =>
    mooreTarget && !mooreSemantics ? delayed(formula, outputs, formulas, { monitor, file: source.file }) : formula;
  return ltlOf({
    formula: adapted(combined(part, strict, formulas), source.monitor),
    inputs: [...inputs],
    outputs: [...outputs],
    moore: mooreSemantics || mooreTarget,
    warnings: [
      ...groupingWarnings(document.chains, source),
      ...primeWarnings(primedTwins(document), source, 'rename it'),
      ...firstStepWarnings(items, source),
      ...overlaps.warnings(inputs),
    ],
    isStrict: strict,
    buses,
    table,
    outline(monitor) {
      const written = new Map([...buses].flatMap(([bus, bits]) => bits.map((bit, i) => [bit, `${bus}[${i}]`])));
      const spell = (name: string): string => written.get(name) ?? name;
      return outlineOf(items, source, formulas, { strict, spell, adapt: (part) => adapted(part, monitor) }, monitor);
    },
  });
}

export function tlsfReader(options: ParseTlsfOptions, monitor: Monitor): Reader<LtlSpecification> {
  return new TextReader((source) => readTlsf(source, options), options.file, monitor);
}

/** Reads TLSF 1.1 from text or uncompressed bytes. Throws an InputError with the line and column. */
export function parseTlsf(input: string | Uint8Array, options: ParseTlsfOptions = {}): LtlSpecification {
  const monitor = new Monitor(options);
  return withinMemory(() => readAll(input, tlsfReader(options, monitor), options.file, monitor));
}
