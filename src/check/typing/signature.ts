import { closest } from '../../base/nearest.js';
import { quoted } from '../../formats/printable.js';
import type { SourceText } from '../../formats/source-text.js';
import type { Operator, Rule, Sort } from '../data/core.js';
import { ANY, BOOL, container, functionSort, NUMBERS, productText } from '../data/sorts.js';
import type { Declarations } from '../data/syntax/declarations.js';
import type { SortSyntax } from '../data/syntax/tree.js';
import { tagOf } from '../data/values.js';

const MAX_ALIASES = 500;

/** The end of a message about a name that nothing declares. */
export function nearestOf(name: string, known: Iterable<string>): string {
  const guess = closest(name, known);
  return guess === undefined ? '' : `; the nearest is ${quoted(guess)}`;
}

/** The sorts, functions and actions that some texts declare. */
export class Signature {
  readonly operators = new Map<string, Operator[]>();
  /** The sorts of each declaration's arguments. mCRL2 adds `Terminate` to a process that can end. */
  readonly actions = new Map<string, (readonly Sort[])[]>([['Terminate', [[]]]]);
  /** The user's equations on built-in operations, by the operation and the sort of its result. */
  readonly laws = new Map<string, Rule[]>();
  private readonly sorts = new Map<string, Sort>([BOOL, ...NUMBERS].map((sort) => [sort.text, sort]));
  private readonly aliases = new Map<string, { definition: SortSyntax; source: SourceText }>();
  private readonly resolving = new Set<string>();
  /** Structs whose constructors are still to be read. They wait, since they may hold themselves. */
  private readonly waiting: (() => void)[] = [];

  /** Unless it `isComplete`, what it does not declare is inferred from the labels. */
  constructor(
    readonly texts: readonly Declarations[],
    readonly isComplete: boolean,
  ) {
    const written = new Map<string, string | undefined>([...this.sorts.keys()].map((name) => [name, name]));
    for (const { sorts, source } of texts) {
      for (const { name, definition, at } of sorts) {
        if (written.has(name) && written.get(name) !== definition?.text)
          throw source.error(`the sort ${quoted(name)} is already declared`, at);
        written.set(name, definition?.text);
        if (definition) this.aliases.set(name, { definition, source });
        else this.sorts.set(name, declared(name, false));
      }
    }
    for (const [name, { definition, source }] of this.aliases)
      this.resolve({ kind: 'name', text: name, at: definition.at }, source);
    this.finishStructs();
    for (const { symbols, actions, source } of texts) {
      for (const { name, sort: syntax, isConstructor, at } of symbols) {
        const sort = this.sortOf(syntax, source);
        const [from, to] = sort.kind === 'function' ? [sort.from, sort.to] : [[], sort];
        if (isConstructor && to.kind !== 'declared')
          throw source.error(`the constructor ${quoted(name)} must build a sort that is declared with 'sort'`, at);
        if (isConstructor) this.addConstructor(name, from, to);
        else this.operator(name, [], sort, 'mapping');
      }
      for (const { name, sorts: written } of actions) {
        const [before, sorts] = [this.actions.get(name) ?? [], written.map((sort) => this.sortOf(sort, source))];
        if (before.every((other) => productText(other) !== productText(sorts)))
          this.actions.set(name, [...before, sorts]);
      }
    }
  }

  sortOf(syntax: SortSyntax, source: SourceText): Sort {
    const sort = this.resolve(syntax, source);
    this.finishStructs();
    return sort;
  }

  /** A text with data alone leaves the actions to the labels. */
  get hasAllActions(): boolean {
    return this.isComplete && this.texts[0]?.actions.length > 0;
  }

  get declaredSorts(): (Sort & { kind: 'declared' })[] {
    return [...new Set(this.sorts.values())].filter((sort) => sort.kind === 'declared');
  }

  /** The list fills as the equations are read. */
  lawsOf(operation: string, result: Sort): Rule[] {
    const key = `${operation} ${result.text}`;
    return this.laws.get(key) ?? this.laws.set(key, []).get(key)!;
  }

  declares(sort: string): boolean {
    return this.sorts.has(sort);
  }

  private finishStructs(): void {
    for (let finish; (finish = this.waiting.shift());) finish();
  }

  /** `alias` is the name that is being declared for it. */
  private resolve(syntax: SortSyntax, source: SourceText, alias?: string): Sort {
    const { sorts, aliases, resolving } = this;
    const inner = (part: SortSyntax): Sort => this.resolve(part, source);
    const { text, at } = syntax;
    source.monitor.tick(10);
    if (syntax.kind === 'function') return functionSort(syntax.from.map(inner), inner(syntax.to));
    if ('of' in syntax) return container(syntax.kind, inner(syntax.of));
    if (syntax.kind === 'struct') {
      const sort = sorts.get(text) ?? sorts.set(text, declared(alias ?? text, true)).get(text)!;
      this.waiting.push(() => {
        for (const { name, fields, recogniser } of syntax.constructors) {
          const from = fields.map((field) => inner(field.sort));
          const constructor = this.addConstructor(name, from, sort);
          const select = (selector: string | undefined, to: Sort, what: number | true): unknown =>
            selector && this.operator(selector, [sort], to, 'mapping').selects.set(constructor, what);
          fields.forEach(({ projection }, i) => select(projection, from[i], i));
          select(recogniser, BOOL, true);
        }
      });
      return sort;
    }
    if (sorts.has(text)) return sorts.get(text)!;
    const named = aliases.get(text);
    if (!named) {
      if (!this.isComplete) return ANY;
      const names = [...sorts.keys(), ...aliases.keys()].filter((name) => !name.includes(' '));
      throw source.error(`the sort ${quoted(text)} is not declared${nearestOf(text, names)}`, at);
    }
    if (resolving.has(text))
      throw source.error(`the sort ${quoted(text)} is defined by itself, with no 'struct' between`, at);
    if (resolving.add(text).size > MAX_ALIASES)
      throw source.limit(`sorts are defined by others over ${MAX_ALIASES} deep`, at);
    sorts.set(text, this.resolve(named.definition, named.source, text));
    resolving.delete(text);
    return sorts.get(text)!;
  }

  private addConstructor(name: string, from: readonly Sort[], sort: Sort): Operator {
    const { constructors } = sort as Sort & { kind: 'declared' };
    const tag = tagOf(constructors.filter((other) => other.name === name).length);
    const constructor = this.operator(name, from, sort, 'constructor', tag);
    if (!constructors.includes(constructor)) constructors.push(constructor);
    return constructor;
  }

  private operator(name: string, from: readonly Sort[], to: Sort, role: Operator['role'], tag?: string): Operator {
    const sort = from.length > 0 ? functionSort(from, to) : to;
    const namesakes = this.operators.get(name) ?? this.operators.set(name, []).get(name)!;
    const same = namesakes.find((other) => other.sort.text === sort.text);
    return (
      same ??
      namesakes[namesakes.push({ name, sort, role, rules: [], selects: new Map(), comparisons: new Map(), tag }) - 1]
    );
  }
}

const declared = (text: string, isStruct: boolean): Sort => ({
  kind: 'declared',
  text,
  constructors: [],
  rules: new Map(),
  isStruct,
});
