import { textOf, type Unknown } from '../data/core.js';
import { type Environment, valueOf } from '../data/environment.js';
import type { Variable } from '../data/syntax/tree.js';
import { unknownsIn } from '../data/values.js';

/** Names the values of variables. Unknowns count by what is known of them, so that a game with them is finite. */
export class Keys {
  private readonly idOfSet = new WeakMap<ReadonlySet<string>, number>();
  private readonly idOfText = new Map<string, number>();

  of(variables: readonly Variable[], environment: Environment): string {
    const live: Unknown[] = [];
    const nameOf = (unknown: Unknown): string =>
      `\0${live.includes(unknown) ? live.indexOf(unknown) : live.push(unknown) - 1}`;
    const texts = variables.map((variable) => textOf(valueOf(variable, environment)!, nameOf));
    for (const { region } of live) {
      const { sort, above, below, excluded, apart } = region;
      const relevant = apart.filter((other) => unknownsIn(other).every((unknown) => live.includes(unknown)));
      const facts = [above, below, ...relevant].map((value) => (value === undefined ? '' : textOf(value, nameOf)));
      texts.push([sort.text, this.idOf(excluded), ...facts].join('\t'));
    }
    return texts.join('\n');
  }

  private idOf(set: ReadonlySet<string>): number {
    const { idOfSet, idOfText } = this;
    if (!idOfSet.has(set)) {
      const text = [...set].sort().join('\n');
      idOfSet.set(set, idOfText.get(text) ?? idOfText.set(text, idOfText.size).size - 1);
    }
    return idOfSet.get(set)!;
  }
}
