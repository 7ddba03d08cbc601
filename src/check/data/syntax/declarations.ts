import type { SourceText } from '../../../formats/source-text.js';
import { DataParser } from './data-parser.js';
import { Scanner } from './scanner.js';
import { readProduct, readSort } from './sort-parser.js';
import type { Data, SortSyntax, Variable } from './tree.js';

const SECTIONS = /^(sort|cons|map|var|eqn|act|glob|proc|init|form)$/;
const SKIPPED = /[\w']+|[^\w\s%]+/y;

interface Named {
  readonly name: string;
  readonly at: number;
}

export interface Equation {
  readonly condition: Data | undefined;
  readonly left: Data;
  readonly right: Data;
}

/** The sections of an mCRL2 text that speak of data. */
export class Declarations {
  readonly sorts: (Named & { readonly definition: SortSyntax | undefined })[] = [];
  readonly symbols: (Named & { readonly sort: SortSyntax; readonly isConstructor: boolean })[] = [];
  readonly actions: (Named & { readonly sorts: readonly SortSyntax[] })[] = [];
  readonly equations: Equation[] = [];

  constructor(readonly source: SourceText) {}

  get isEmpty(): boolean {
    return this.sorts.length + this.symbols.length + this.actions.length + this.equations.length === 0;
  }

  /** Reads as many such sections as come next. */
  read(scanner: Scanner): void {
    const data = new DataParser(scanner);
    const names = (what: string): Named[] =>
      scanner.separated(',', () => ({ at: scanner.at, name: scanner.expectName(what) }));
    const section = (word: string, item: () => void): boolean => readSection(scanner, word, item);
    const sorts = (): void => {
      const declared = names('the name of a sort');
      const definition = declared.length === 1 && scanner.take('=') ? readSort(scanner) : undefined;
      for (const named of declared) this.sorts.push({ ...named, definition });
    };
    const symbols = (isConstructor: boolean) => (): void => {
      const declared = names('the name of a function');
      scanner.expect(':');
      const sort = readSort(scanner);
      for (const named of declared) this.symbols.push({ ...named, sort, isConstructor });
    };
    const actions = (): void => {
      const declared = names('the name of an action');
      const sorts = scanner.take(':') ? readProduct(scanner) : [];
      for (const named of declared) this.actions.push({ ...named, sorts });
    };
    const equation = (): void => {
      const first = data.expression();
      const [condition, left] = scanner.take('->') ? [first, data.expression()] : [undefined, first];
      scanner.expect('=');
      this.equations.push({ condition, left, right: data.expression() });
    };
    const equations = (): boolean => {
      const variables: Variable[] = [];
      if (section('var', () => variables.push(...data.declarations())) && !scanner.sees('eqn'))
        throw scanner.unexpected("'eqn'");
      return data.within(variables, () => section('eqn', equation), 0);
    };
    while (
      section('sort', sorts) ||
      section('cons', symbols(true)) ||
      section('map', symbols(false)) ||
      section('act', actions) ||
      equations()
    );
  }
}

/** Reads a section's word and its items, if that word comes next. */
export function readSection(scanner: Scanner, word: string, item: () => void): boolean {
  if (!scanner.take(word)) return false;
  do {
    item();
    scanner.expect(';');
  } while (!scanner.done && !SECTIONS.test(scanner.name));
  return true;
}

/** Reads the data of an `.mcrl2` file, and skips its processes. */
export function readDeclarations(source: SourceText): Declarations {
  const scanner = new Scanner(source);
  const declarations = new Declarations(source);
  for (declarations.read(scanner); !scanner.done; declarations.read(scanner)) {
    if (!['glob', 'proc', 'init'].some((word) => scanner.take(word)))
      throw scanner.unexpected("a section of an mCRL2 specification, such as 'sort', 'map' or 'act'");
    while (!SECTIONS.test(scanner.name) && scanner.takeMatch(SKIPPED));
  }
  return declarations;
}
