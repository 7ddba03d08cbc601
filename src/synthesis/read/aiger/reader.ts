import { grownBytes } from '../../../base/column.js';
import { LimitError, placed, withinMemory } from '../../../base/errors.js';
import { Monitor } from '../../../base/monitor.js';
import { readAll, type Reader } from '../../../formats/encoding.js';
import type { ParseOptions } from '../../../formats/game-reader.js';
import { quoted } from '../../../formats/printable.js';
import { counted } from '../../../formats/wording.js';
import { type Candidate, claimIn, type Side, verdictOf } from '../../circuit/candidate.js';
import { AigerLines } from './lines.js';
import { circuitOf, type Item, type Netlist, withStartValues } from './netlist.js';
import type { Circuit } from '../../circuit/circuit.js';

const MAX_BYTES = 256 * 2 ** 20;
const MAX_ITEMS = 4_000_000;
/** The inputs of a binary file take no bytes, so nothing else bounds them. */
const MAX_INPUTS = 65_536;

const PROPERTIES = ['bad states', 'invariant constraints', 'justice properties', 'fairness constraints'];

interface Header {
  readonly claim: Side | undefined;
  readonly binary: boolean;
  readonly variables: number;
  readonly counts: Record<keyof Netlist, number>;
}

/** Reads a circuit in ASCII or binary AIGER, up to version 1.9. The file is held whole. */
export class AigerReader implements Reader<Candidate> {
  private bytes: Uint8Array = new Uint8Array(0);
  private length = 0;

  constructor(
    protected readonly file: string | undefined,
    protected readonly monitor: Monitor,
  ) {}

  push(chunk: Uint8Array): void {
    if (this.length + chunk.length > MAX_BYTES) throw this.tooLarge(`${MAX_BYTES / 2 ** 20} MiB`);
    this.bytes = grownBytes(this.bytes, this.length, this.length + chunk.length);
    this.bytes.set(chunk, this.length);
    this.length += chunk.length;
  }

  finish(): Candidate {
    const { monitor } = this;
    monitor.expectObjects();
    const lines = new AigerLines(this.gathered(), this.file, monitor);
    const header = readHeader(lines);
    const netlist = this.readNetlist(lines, header);
    readSymbols(lines, netlist);
    const open = netlist.latches.flatMap(({ reset, name }, latch) => (reset === 'open' ? [{ latch, name }] : []));
    const circuit = withStartValues(circuitOf(netlist, lines, monitor), open);
    const size = `${counted(header.counts.latches, 'latch', 'latches')}, ${counted(header.counts.gates, 'gate')}`;
    return { circuit, claim: header.claim, choices: open.length, size };
  }

  protected gathered(): Uint8Array {
    return this.bytes.subarray(0, this.length);
  }

  private tooLarge(limit: string): LimitError {
    return new LimitError(placed(`the circuit has more than ${limit}, the limit`, { file: this.file }));
  }

  private readNetlist(lines: AigerLines, { binary, variables, counts }: Header): Netlist {
    let [items, implicit] = [0, 0];
    const section = (noun: string, count: number, read: (what: string) => Item): Item[] => {
      const found: Item[] = [];
      while (found.length < count) {
        if (++items > MAX_ITEMS) throw this.tooLarge(`${MAX_ITEMS} pins, latches and gates`);
        if (noun === 'input' && items > MAX_INPUTS) throw this.tooLarge(`${MAX_INPUTS} inputs`);
        found.push(read(`${noun} ${found.length + 1} of the header's ${count}`));
        this.monitor.tick(8);
      }
      return found;
    };
    const item = (what: string, [literal, ...operands]: number[]): Item => {
      if (literal < 2 || literal % 2 === 1)
        throw lines.error(`${what} must define an even literal above 0, not ${literal}`);
      if (literal > 2 * variables)
        throw lines.error(`the literal ${literal} is past the header's greatest variable, ${variables}`);
      return { literal, operands, line: lines.line };
    };

    const inputs = section('input', counts.inputs, (what) =>
      item(what, binary ? [2 * ++implicit] : lines.numbers(what, 1)),
    );
    const latches = section('latch', counts.latches, (what) => {
      const [literal, next, reset = 0] = binary
        ? [2 * ++implicit, ...lines.numbers(what, 1, 2)]
        : lines.numbers(what, 2, 3);
      if (reset > 1 && reset !== literal)
        throw lines.error(`the latch ${literal} has the reset value ${reset}; it must be 0, 1 or the latch itself`);
      return { ...item(what, [literal, next]), reset: reset > 1 ? 'open' : reset === 1 };
    });
    const outputs = section('output', counts.outputs, (what) => ({
      literal: 0,
      operands: lines.numbers(what, 1),
      line: lines.line,
    }));
    const gates = section('gate', counts.gates, (what) => {
      if (!binary) return item(what, lines.numbers(what, 3));
      const literal = 2 * ++implicit;
      const first = literal - lines.packed(what);
      const second = first - lines.packed(what);
      if (second < 0) throw lines.error(`${what} has an operand below 0; the binary data is damaged`);
      return item(what, [literal, first, second]);
    });
    return { inputs, latches, outputs, gates };
  }
}

function readHeader(lines: AigerLines): Header {
  let text = lines.next();
  if (text === undefined) throw lines.error('the file is empty: it holds no circuit', 0);
  const claim = claimIn(text);
  if (claim) text = lines.next();
  if (text === undefined) throw lines.error(`no circuit follows the verdict ${verdictOf(claim!)}`);
  const [format, ...words] = text.trim().split(/\s+/, 11);
  if (format !== 'aag' && format !== 'aig')
    throw lines.error(`expected a circuit in AIGER, which starts with 'aag' or 'aig', but found ${quoted(text)}`);
  if (words.length < 5 || words.length > 9 || !words.every((word) => /^\d{1,15}$/.test(word)))
    throw lines.error(`expected the header '${format} M I L O A' with five to nine numbers, but found ${quoted(text)}`);
  const [variables, inputs, latches, outputs, gates, ...properties] = words.map(Number);
  const property = properties.findIndex((count) => count > 0);
  if (property >= 0)
    throw lines.error(
      `the header declares ${PROPERTIES[property]}; a strategy has only inputs, latches, outputs and gates`,
    );
  if (variables < inputs + latches + gates) {
    const needed = counted(inputs + latches + gates, 'variable');
    throw lines.error(`the header's inputs, latches and gates need ${needed}, but its greatest is ${variables}`);
  }
  return { claim, binary: format === 'aig', variables, counts: { inputs, latches, outputs, gates } };
}

/** Stops at the comments. */
function readSymbols(lines: AigerLines, { inputs, latches, outputs }: Netlist): void {
  // ABC puts binary data right after the `c`.
  for (let text; (text = lines.next()) !== undefined && !text.startsWith('c');) {
    const symbol = /^([ilo])(\d+)(?:[ \t](.*))?$/s.exec(text);
    if (!symbol) {
      const hint = /^\d/.test(text) ? '; the file has more lines than its header counts' : '';
      throw lines.error(`expected a name such as 'i0 request', or 'c' and comments, but found ${quoted(text)}${hint}`);
    }
    const [, kind, index, name = ''] = symbol;
    const [noun, items] = kind === 'i' ? ['input', inputs] : kind === 'l' ? ['latch', latches] : ['output', outputs];
    const item = items[Number(index)];
    if (!item) throw lines.error(`${quoted(kind + index)} names no ${noun}: there are ${items.length}, counted from 0`);
    if (item.name !== undefined) throw lines.error(`${noun} ${Number(index)} is named twice`);
    item.name = name;
  }
}

/**
 * Reads a circuit in AIGER from text or uncompressed bytes. A pin that has no name gets the empty one,
 * and an uninitialised latch its start value from a further input.
 */
export function parseAiger(input: string | Uint8Array, options: ParseOptions = {}): Circuit {
  const monitor = new Monitor(options);
  return withinMemory(() => readAll(input, new AigerReader(options.file, monitor), options.file, monitor).circuit);
}
