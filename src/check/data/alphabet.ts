import type { Monitor } from '../../base/monitor.js';
import { actionsOfLabel } from './label-text.js';
import { Term, type Value } from './values.js';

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

/** A model's labels, read as actions with data. */
export class Alphabet {
  /** By label. */
  readonly actions: (Term[] | undefined)[] = [];
  /** The constants and constructors in the data. */
  readonly symbols = new Map<string, Term>();
  /** The names of the actions that were hidden. */
  readonly hidden = new Set<string>();
  /** Whether some labels may be equal though their texts are not. */
  hasLoose = false;
  /** For the first word of each label that is no action, one such label. */
  readonly unread = new Map<string, string>();
  private readonly labelsByKey = new Map<string, number[]>();
  private readonly labelsByShape = new Map<string, number[]>();
  private readonly labelsByText = new Map<string, number>();
  private readonly bySymbol = new Map<string, Map<string, Term>>();

  /** The actions named in `tau` are hidden. `interpret` gives the others their meaning. */
  constructor(
    readonly labels: readonly string[],
    tau: readonly string[],
    monitor: Monitor,
    interpret = (action: Term): Term => action,
  ) {
    const file = (index: Map<string, number[]>, key: string, label: number): unknown =>
      index.get(key)?.push(label) ?? index.set(key, [label]);
    labels.forEach((text, label) => {
      monitor.tick(40 + 4 * text.length);
      const isShown = ({ name }: { name: string }): boolean => !(tau.includes(name) && this.hidden.add(name));
      const written = isShown({ name: text }) ? actionsOfLabel(text.trim()) : [];
      const actions = (this.actions[label] = written?.filter(isShown).map(interpret));
      this.labelsByText.set(text, label);
      if (!actions) return void this.unread.set(/^\s*([\w']*)/.exec(text)![1], text);
      file(this.labelsByKey, multiActionKey(actions.map((action) => action.text)), label);
      file(this.labelsByShape, multiActionKey(actions.map(symbolOf)), label);
      for (const action of actions) {
        const symbol = symbolOf(action);
        this.hasLoose ||= action.isLoose;
        this.bySymbol.set(symbol, (this.bySymbol.get(symbol) ?? new Map()).set(action.text, action));
        for (const operand of action.operands) addSymbols(this.symbols, operand);
      }
    });
  }

  /** As the evaluator takes it. */
  termOf(label: number): Term {
    const actions = this.actions[label];
    return new Term(actions ? 'built' : 'stuck', this.labels[label], actions);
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
