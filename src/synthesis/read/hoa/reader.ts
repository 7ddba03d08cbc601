import { readAll, type Reader } from '../../../formats/encoding.js';
import type { ParseOptions } from '../../../formats/game-reader.js';
import { grownBytes } from '../../../base/column.js';
import { InputError, LimitError, withinMemory } from '../../../base/errors.js';
import { Monitor } from '../../../base/monitor.js';
import { type Automaton, automatonOf } from '../../spec/automaton.js';
import { BddManager } from '../../../bdd/bdd.js';
import type { Sides } from '../sides.js';
import { BodyReader } from './body.js';
import { LabelReader } from './expressions.js';
import { type Header, readHeader } from './header.js';
import { Aborted, Lexer } from './lexer.js';
import { outputsOf } from './outputs.js';

/** `inputs` or `outputs` stand in for a controllable-AP: line, and must agree with one that is there. */
export interface ParseAutomatonOptions extends ParseOptions, Sides {
  /** The outputs may depend only on earlier inputs. A synt-moore: line can say so too. */
  moore?: boolean;
}

export const MAX_BYTES = 256 * 2 ** 20;

/** One automaton of a file. The lexer stands at the start of its body. */
export interface Opened {
  readonly lexer: Lexer;
  readonly header: Header;
  readonly bdd: BddManager;
  readonly labels: LabelReader;
}

/** Reads a file in HOA that holds one automaton. The text is held whole. */
export abstract class HoaReader<T> implements Reader<T> {
  private bytes: Uint8Array = new Uint8Array(0);
  private length = 0;

  constructor(
    private readonly file: string | undefined,
    private readonly monitor: Monitor,
  ) {}

  expect(bytes: number): void {
    if (bytes > MAX_BYTES)
      throw new LimitError(`the automaton's text is larger than ${MAX_BYTES / 2 ** 20} MiB, the limit`);
    this.bytes = grownBytes(this.bytes, this.length, bytes);
  }

  push(chunk: Uint8Array): void {
    this.expect(this.length + chunk.length);
    this.bytes.set(chunk, this.length);
    this.length += chunk.length;
  }

  finish(): T {
    const lexer = new Lexer(this.bytes.subarray(0, this.length), this.file, this.monitor);
    this.monitor.begin('reading');
    this.monitor.expectObjects();
    let automaton: T | undefined;
    let aborted = false;
    for (;;) {
      try {
        lexer.next();
        if (lexer.is('end')) break;
        if (!automaton) automaton = this.readOne(lexer);
        else if (!lexer.is('header', 'HOA')) throw lexer.unexpected("nothing after '--END--'");
        else throw lexer.error('a second automaton starts here; a file holds one specification');
      } catch (error) {
        // Whatever is wrong with an automaton does not count if its tool gave it up.
        const refused = error instanceof InputError || error instanceof LimitError;
        if (!(error instanceof Aborted) && !(refused && lexer.reachesAbort())) throw error;
        aborted = true;
      }
    }
    if (automaton) return automaton;
    if (aborted) throw lexer.error('the tool that wrote the automaton gave up with --ABORT--');
    throw new InputError('the file is empty: it holds no automaton', { file: this.file });
  }

  /** Stops on `--END--`. */
  protected abstract readBody(opened: Opened): T;

  private readOne(lexer: Lexer): T {
    const bdd = new BddManager(this.monitor);
    const labels = new LabelReader(lexer, bdd);
    return this.readBody({ lexer, bdd, labels, header: readHeader(lexer, labels) });
  }
}

/** Reads a specification in extended HOA. */
export class AutomatonReader extends HoaReader<Automaton> {
  constructor(
    file: string | undefined,
    monitor: Monitor,
    private readonly options: ParseAutomatonOptions = {},
  ) {
    super(file, monitor);
  }

  protected readBody({ lexer, header, bdd, labels }: Opened): Automaton {
    const { moore = false } = this.options;
    if (typeof moore !== 'boolean') throw new InputError('moore must be true or false');
    if (moore && header.moore === false)
      throw lexer.error('synt-moore: says false, but Moore semantics is asked for', header.lines.get('synt-moore'));
    const { outputs, warnings } = outputsOf(lexer, header, this.options);
    const body = new BodyReader(lexer, labels, bdd, header, true).read();
    const propositions = header.names.map((name, i) => ({
      name,
      controllable: outputs.has(i),
      level: labels.levelOf(i),
    }));
    const { acceptance } = header;
    return automatonOf({ bdd, propositions, ...body, acceptance, moore: header.moore ?? moore, warnings });
  }
}

/** Reads a specification in extended HOA from text or uncompressed bytes. Throws an InputError with the line. */
export function parseAutomaton(input: string | Uint8Array, options: ParseAutomatonOptions = {}): Automaton {
  const monitor = new Monitor(options);
  return withinMemory(() => readAll(input, new AutomatonReader(options.file, monitor, options), options.file, monitor));
}
