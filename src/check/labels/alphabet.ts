import type { Monitor } from '../../base/monitor.js';
import { type Sort, Term, type Value } from '../data/core.js';
import { actionsOfLabel } from './label-text.js';

/** mCRL2 writes the time of an action after it, as in `a @ 3 / 2`. */
const TIME_STAMP = /(?<=[\w')])\s*@\s*\d[\d\s/]*$/;

/** One declaration of an action, and the values that a label has under it. */
export interface Reading {
  readonly declaration: readonly Sort[];
  readonly operands: readonly Value[];
}

/** An action that is declared for several sorts. A label does not say which it has, and may fit more than one. */
export class Overloaded extends Term {
  constructor(
    name: string,
    readonly readings: readonly Reading[],
  ) {
    super('built', name, readings[0].operands, readings.length > 1);
  }
}

/** Its name is its text, and its operands are its actions. One that is not made of actions is stuck. */
export class Label extends Term {
  constructor(
    text: string,
    actions: readonly Term[] | undefined,
    readonly isTimed: boolean,
  ) {
    super(actions ? 'built' : 'stuck', text, actions);
  }
}

/** A name with its number of operands. */
export const symbolOf = ({ name, operands }: { name: string; operands: readonly unknown[] }): string =>
  `${name}/${operands.length}`;

/** The same for the same actions in any order. */
export const multiActionKey = (texts: readonly string[]): string => texts.toSorted().join('|');

/** Keeps one term for each symbol. */
export function addSymbols(symbols: Map<string, Term>, value: Value): void {
  if (!(value instanceof Term)) return;
  symbols.set(symbolOf(value), value);
  for (const operand of value.operands) addSymbols(symbols, operand);
}

/** Whether they are all labels of a model, those of a part of it, or those of a part that is still being explored. */
export type Extent = 'whole' | 'part' | 'growing';

/** A model's labels, read as actions with data. */
export class Alphabet {
  /** By label. */
  readonly actions: (Term[] | undefined)[] = [];
  /** The constants and constructors in the data. */
  readonly symbols = new Map<string, Term>();
  /** The names of the actions that were hidden. */
  readonly hidden = new Set<string>();
  /** Whether the texts of some labels do not settle which actions they match. */
  hasLoose = false;
  /** Those with a time stamp. */
  readonly timed = new Set<number>();
  /** For each word in the labels that are no actions, one such label. */
  readonly unread = new Map<string, string>();
  private readonly labelsByKey = new Map<string, number[]>();
  private readonly labelsByShape = new Map<string, number[]>();
  private readonly labelsByText = new Map<string, number>();
  private readonly bySymbol = new Map<string, Map<string, Term>>();

  /**
   * The actions named in `tau` are hidden. `interpret` gives the others their meaning. Labels that are `growing` are read
   * only when they are asked for, so no list of those with some actions is complete.
   */
  constructor(
    readonly labels: readonly string[],
    private readonly tau: readonly string[],
    private readonly monitor: Monitor,
    private readonly interpret = (action: Term): Term => action,
    readonly extent: Extent = 'whole',
  ) {
    if (extent !== 'growing') for (const label of labels.keys()) this.read(label);
  }

  private read(label: number): void {
    const { tau, monitor } = this;
    const text = this.labels[label];
    const file = (index: Map<string, number[]>, key: string): unknown =>
      index.get(key)?.push(label) ?? index.set(key, [label]);
    monitor.tick(40 + 4 * text.length);
    const isShown = ({ name }: { name: string }): boolean => !(tau.includes(name) && this.hidden.add(name));
    const untimed = text.includes('@') && !/^\w+\s+!/.test(text) ? text.replace(TIME_STAMP, '') : text;
    if (untimed !== text) this.hasLoose = Boolean(this.timed.add(label));
    const written = isShown({ name: text }) ? actionsOfLabel(untimed.trim()) : [];
    const actions = (this.actions[label] = written?.filter(isShown).map(this.interpret));
    this.labelsByText.set(text, label);
    if (!actions) return void (text.match(/[\w']+/g) ?? ['']).forEach((word) => this.unread.set(word, text));
    file(this.labelsByKey, multiActionKey(actions.map((action) => action.text)));
    file(this.labelsByShape, multiActionKey(actions.map(symbolOf)));
    for (const action of actions) {
      const symbol = symbolOf(action);
      this.hasLoose ||= action.isLoose;
      this.bySymbol.set(symbol, (this.bySymbol.get(symbol) ?? new Map()).set(action.text, action));
      for (const operand of action.operands) addSymbols(this.symbols, operand);
    }
  }

  /** As the evaluator takes it. */
  termOf(label: number): Label {
    if (!(label in this.actions)) this.read(label);
    return new Label(this.labels[label], this.actions[label], this.timed.has(label));
  }

  /** Ascending, as are the next two. */
  labelsOf(actions: readonly Term[]): readonly number[] {
    return this.labelsByKey.get(multiActionKey(actions.map(({ text }) => text))) ?? [];
  }

  /** Those that have actions with just these symbols. */
  labelsShaped(symbols: readonly string[]): readonly number[] {
    return this.labelsByShape.get(multiActionKey(symbols)) ?? [];
  }

  labelsWritten(text: string): readonly number[] {
    return this.labelsByText.has(text) ? [this.labelsByText.get(text)!] : [];
  }

  /** Each action with this symbol once, also from within multi-actions. */
  actionsWith(symbol: string): Term[] {
    return [...(this.bySymbol.get(symbol)?.values() ?? [])];
  }

  get actionSymbols(): Iterable<string> {
    return this.bySymbol.keys();
  }
}
