import type { Scanner } from './scanner.js';
import type { ConstructorSyntax, SortSyntax } from './tree.js';

const CONTAINERS = ['List', 'Set', 'Bag', 'FSet', 'FBag'] as const;

/** `A # B`, or one sort. */
export function readProduct(scanner: Scanner): SortSyntax[] {
  const from = scanner.separated('#', () => readPrimary(scanner));
  if (!scanner.take('->')) return from;
  const to = scanner.nested(() => readSort(scanner));
  const texts = from.map(({ kind, text }) => (kind === 'function' ? `(${text})` : text));
  return [{ kind: 'function', from, to, at: from[0].at, text: `${texts.join('#')}->${to.text}` }];
}

export function readSort(scanner: Scanner): SortSyntax {
  const sorts = readProduct(scanner);
  if (sorts.length > 1) throw scanner.unexpected("'->'");
  return sorts[0];
}

function readPrimary(scanner: Scanner): SortSyntax {
  const { at } = scanner;
  const kind = CONTAINERS.find((word) => scanner.take(word));
  if (kind || scanner.sees('(')) {
    scanner.expect('(');
    const of = scanner.nested(() => readSort(scanner));
    scanner.expect(')');
    return kind ? { kind, of, at, text: `${kind}(${of.text})` } : of;
  }
  if (!scanner.take('struct')) return { kind: 'name', at, text: scanner.expectName('a sort') };
  const constructors = scanner.separated('|', () => scanner.nested(() => readConstructor(scanner)));
  const texts = constructors.map(({ name, fields }) =>
    fields.length > 0 ? `${name}(${fields.map(({ sort }) => sort.text).join()})` : name,
  );
  return { kind: 'struct', constructors, at, text: `struct ${texts.join('|')}` };
}

function readConstructor(scanner: Scanner): ConstructorSyntax {
  const name = scanner.expectName('a constructor');
  let fields: ConstructorSyntax['fields'] = [];
  if (scanner.take('(')) {
    fields = scanner.separated(',', () => {
      const first = readSort(scanner);
      const isNamed = first.kind === 'name' && scanner.take(':');
      return isNamed ? { projection: first.text, sort: readSort(scanner) } : { projection: undefined, sort: first };
    });
    scanner.expect(')');
  }
  return { name, fields, recogniser: scanner.take('?') ? scanner.expectName('a recogniser') : undefined };
}
