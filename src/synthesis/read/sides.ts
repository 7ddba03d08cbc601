import { InputError } from '../../base/errors.js';
import { quoted } from '../../formats/printable.js';

/**
 * Who sets which signal. One list is enough: the other signals are then the other side's. An entry is a name, the
 * name of a bus for its bits, as `req` for `req[0]`, or a regular expression between slashes, as `/^i_/`.
 */
export interface Sides {
  /** The signals that the environment sets. */
  inputs?: readonly string[];
  /** The signals that the controller sets. */
  outputs?: readonly string[];
}

export interface Entry {
  readonly text: string;
  readonly side: 'input' | 'output';
  readonly pattern?: RegExp;
}

/** The lists, applied to the signals of a specification. */
export interface Partition {
  /** The signals that each entry stands for, in the lists' order. */
  readonly declared: ReadonlyMap<Entry, readonly string[]>;
  /** The signals that no entry stands for. */
  readonly others: readonly string[];
}

const busOf = (name: string): string => name.replace(/(\[\d+\])+$/, '');

function patternOf(text: string): RegExp | undefined {
  if (text.length < 3 || !text.startsWith('/') || !text.endsWith('/')) return undefined;
  try {
    return new RegExp(text.slice(1, -1));
  } catch (error) {
    throw new InputError(`the pattern ${quoted(text)} is broken: ${(error as Error).message.split(': ').at(-1)}`);
  }
}

/** The checked lists of inputs and outputs. A name counts before a bus, and a bus before a pattern. */
export class SignalLists {
  /** Whether there are two lists, so that every signal must be declared. */
  readonly complete: boolean;
  private readonly entries = new Map<string, Entry>();
  private readonly patterns: Entry[];

  constructor({ inputs, outputs }: Sides) {
    this.complete = Boolean(inputs && outputs);
    for (const [side, texts = []] of [['input', inputs] as const, ['output', outputs] as const]) {
      if (!Array.isArray(texts)) throw new InputError(`${side}s must be an array of names`);
      for (const text of texts) {
        if (typeof text !== 'string' || text === '') throw new InputError(`one of the ${side}s has no name`);
        const earlier = this.entries.get(text)?.side;
        const fault = earlier === side ? `twice among the ${side}s` : 'both an input and an output';
        if (earlier) throw new InputError(`${quoted(text)} is ${fault}`);
        this.entries.set(text, { text, side, pattern: patternOf(text) });
      }
    }
    this.patterns = [...this.entries.values()].filter(({ pattern }) => pattern);
  }

  get texts(): Iterable<string> {
    return this.entries.keys();
  }

  get hasPatterns(): boolean {
    return this.patterns.length > 0;
  }

  /** Whether a list has this signal or its bus by name. */
  names(signal: string): boolean {
    return this.entries.has(signal) || this.entries.has(busOf(signal));
  }

  matches(signal: string): boolean {
    return this.patterns.some(({ pattern }) => pattern!.test(signal));
  }

  partition(signals: Iterable<string>): Partition {
    const declared = new Map(Array.from(this.entries.values(), (entry): [Entry, string[]] => [entry, []]));
    const others: string[] = [];
    for (const signal of signals) {
      const entry = this.entryOf(signal);
      (entry ? declared.get(entry)! : others).push(signal);
    }
    for (const [{ pattern }, bits] of declared) if (!pattern && bits.length > 1) bits.sort(byIndex);
    return { declared, others };
  }

  private entryOf(signal: string): Entry | undefined {
    const named = this.entries.get(signal) ?? this.entries.get(busOf(signal));
    if (named) return named;
    const [first, ...more] = this.patterns.filter(({ pattern }) => pattern!.test(signal));
    const rival = more.find(({ side }) => side !== first.side);
    if (!rival) return first;
    const both = `${quoted(first.text)} among the inputs and ${quoted(rival.text)} among the outputs`;
    throw new InputError(`${quoted(signal)} matches both ${both}`);
  }
}

function byIndex(a: string, b: string): number {
  const [first, second] = [a, b].map((name) => name.replace(/\d+/g, (digits) => digits.padStart(16, '0')));
  return first < second ? -1 : Number(first > second);
}
