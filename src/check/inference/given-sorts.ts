import { InputError } from '../../base/errors.js';
import { quoted } from '../../formats/printable.js';
import { textOf, type Value } from '../data/core.js';
import { valueOfText } from '../labels/label-text.js';

/** The values of sorts that the labels cannot show to be complete, by name. */
export type Sorts = Readonly<Record<string, readonly (string | number)[]>>;

/** By the sort's name, and then by text. */
export type GivenSorts = ReadonlyMap<string, ReadonlyMap<string, Value>>;

export function readSorts(sorts: Sorts): GivenSorts {
  const entries = Object.entries(sorts).map(([name, texts]): [string, Map<string, Value>] => {
    if (/^(Bool|Pos|Nat|Int|Real)$/.test(name))
      throw new InputError(`the sort ${name} is built in, and takes no values`);
    if (
      !Array.isArray(texts) ||
      texts.length === 0 ||
      texts.some((text) => !/^(string|number)$/.test(typeof text) || text === '')
    )
      throw new InputError(`the sort ${quoted(name)} needs a list of one or more values`);
    const values = texts.map((text) => valueOfText(String(text).trim()));
    return [name.replace(/\s/g, ''), new Map(values.map((value) => [textOf(value), value]))];
  });
  return new Map(entries);
}
