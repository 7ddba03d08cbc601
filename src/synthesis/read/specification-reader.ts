import { grownBytes } from '../../base/column.js';
import { InputError } from '../../base/errors.js';
import { MAX_TEXT_BYTES } from '../../base/limits.js';
import type { Monitor } from '../../base/monitor.js';
import type { Reader } from '../../formats/encoding.js';
import { isSpectra, refuseGr1, spectraStartOf } from '../../formats/file-kind.js';
import { quoted } from '../../formats/printable.js';
import { afterSpace, SourceText } from '../../formats/source-text.js';
import { AutomatonReader } from './hoa/reader.js';
import { ltlReader, type ParseLtlOptions } from './ltl/reader.js';
import type { Specification } from '../spec/specification.js';
import { type ParseSpectraOptions, spectraReader } from './spectra/reader.js';
import { type ParseTlsfOptions, tlsfReader } from './tlsf/reader.js';

/** Each option is for some kinds of specification, and an error with the others. */
export type ReadSpecificationOptions = ParseLtlOptions & ParseTlsfOptions & ParseSpectraOptions;

type Option = 'inputs' | 'outputs' | 'moore' | 'parameters';
/** What messages call the options. */
export type OptionNames = Readonly<Record<Option, string>>;

const OWN_NAMES: OptionNames = { inputs: 'inputs', outputs: 'outputs', moore: 'moore', parameters: 'parameters' };

/** The kind shows within this many characters after the opening comments. */
const TELLING = 256;
/** Or within this many, if it starts as those for slugs and gr1c may: with a `#` comment or a section. */
const TELLING_LATE = 1 << 16;

/** No formula starts like one of these. */
const FOREIGN: [RegExp, string][] = [
  [/^(parity\s+\d|\d+\s+\d+\s+[01]\s+\d)/, 'this is a parity game, not a specification; use `leeway solve`'],
  [/^paritysol\s+\d/, 'this is a solution, not a specification; check it with `leeway verify GAME SOLUTION`'],
  [/^a[ai]g\s+\d/, 'this is a circuit, not a specification; check it with `leeway verify SPEC CIRCUIT`'],
  [/^des\s*\(/, 'this is a transition system, not a specification; use `leeway check`'],
  [
    /^(%|[[<]\s*[\w!(]|(mu|nu)\s+\w+\s*[.(]|(forall|exists)\s+\w+\s*[:,])/,
    'this is a formula of the mu-calculus, not a specification; use `leeway check MODEL FORMULA`',
  ],
  [/^version\s+http/, 'this is a Git LFS pointer, not the file itself; run `git lfs pull`'],
];

/** Reads an automaton, TLSF, Spectra or LTL, as the content tells. Other text counts as LTL once signals are declared. */
export class SpecificationReader implements Reader<Specification> {
  private reader: Reader<Specification> | undefined;
  private head: Uint8Array = new Uint8Array(0);
  private length = 0;
  private nextLook = TELLING;
  private expected = 0;

  constructor(
    private readonly options: ReadSpecificationOptions,
    private readonly monitor: Monitor,
    private readonly names = OWN_NAMES,
  ) {}

  expect(bytes: number): void {
    this.expected = bytes;
  }

  push(chunk: Uint8Array): void {
    if (this.reader) return this.reader.push(chunk);
    this.head = grownBytes(this.head, this.length, this.length + chunk.length);
    this.head.set(chunk, this.length);
    this.length += chunk.length;
    while (!this.reader && this.length >= this.nextLook) {
      const text = this.headText(this.nextLook);
      const at = afterSpace(text, 0);
      const needed = /^(#|\[\w)/.test(text.slice(at, at + 2)) ? TELLING_LATE : TELLING;
      const rests = [text.slice(at), spectraStartOf(text)];
      const shows = rests.every((rest) => rest.length >= needed && !rest.startsWith('/*'));
      if (shows || this.nextLook >= MAX_TEXT_BYTES) this.begin(text);
      this.nextLook *= 4;
    }
  }

  finish(): Specification {
    const specification = (this.reader ?? this.begin(this.headText(this.length))).finish();
    if (!specification.moore) this.refuse(['moore'], 'TLSF that states Mealy semantics');
    return specification;
  }

  private headText(bytes: number): string {
    return new TextDecoder().decode(this.head.subarray(0, bytes));
  }

  private begin(text: string): Reader<Specification> {
    const reader = this.readerFor(text);
    reader.expect?.(this.expected);
    reader.push(this.head.subarray(0, this.length));
    return (this.reader = reader);
  }

  private readerFor(text: string): Reader<Specification> {
    const { options, monitor, names } = this;
    const { file } = options;
    const at = afterSpace(text, 0);
    const start = text.slice(at, at + TELLING);
    if (isSpectra(text) || /\.spectra(\.gz|\.bz2)?$/i.test(file ?? '')) {
      this.refuse(['inputs', 'outputs', 'moore', 'parameters'], 'Spectra');
      return spectraReader(options, monitor);
    }
    refuseGr1(text.slice(at), file);
    const foreign = FOREIGN.find(([pattern]) => pattern.test(start));
    const place = (): { file?: string; line: number } => ({
      file,
      line: new SourceText(text, file, monitor).lineOf(at).line,
    });
    if (foreign) throw new InputError(foreign[1], place());
    const hasSides = Boolean(options.inputs ?? options.outputs);
    const section = /^(INFO|GLOBAL|MAIN)\b/.exec(start)?.[0];
    // A formula may start with a signal of that name.
    if (section && (!hasSides || text[afterSpace(text, at + section.length)] === '{')) {
      this.refuse(['inputs', 'outputs'], 'TLSF, which states its own signals');
      return tlsfReader(options, monitor);
    }
    // The automaton's reader also reports a file that holds nothing, or only a comment that is never closed.
    if (/^HOA:|--ABORT--/.test(start) || (!hasSides && /^(\/\*|$)/.test(start))) {
      this.refuse(['parameters'], 'an automaton');
      return new AutomatonReader(file, monitor, options);
    }
    if (hasSides) {
      this.refuse(['parameters'], 'a formula of LTL');
      return ltlReader(options, monitor);
    }
    const expected =
      "an automaton, which starts with 'HOA: v1', or TLSF, which starts with 'INFO {', or Spectra, which starts with 'spec'";
    const hint = `a formula of LTL needs ${names.inputs} or ${names.outputs}`;
    throw new InputError(`expected ${expected}, found ${quoted(start.split(/\s/)[0])}; ${hint}`, place());
  }

  private refuse(unfit: readonly Option[], kind: string): void {
    const given = unfit.find((option) => this.options[option]);
    if (given) throw new InputError(`${this.names[given]} does not apply to ${kind}`, { file: this.options.file });
  }
}
