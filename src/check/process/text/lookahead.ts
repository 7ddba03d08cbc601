import type { SourceText } from '../../../formats/source-text.js';

const TOKENS = /%[^\r\n]*|[\w']+|->|<>|\S/g;
const [OPENING, CLOSING] = ['([{', ')]}'];

/**
 * Two things show only further on in the text: whether `f(x)` is a condition or a process, and whether `c -> p + q` is
 * going to have an else. One pass over the tokens finds both.
 */
export class Lookahead {
  /** The offsets at which a condition may start, and of the arrows that have a `<>`. */
  private readonly conditions = new Set<number>();
  private readonly arrowsWithElse = new Set<number>();

  constructor({ text }: SourceText) {
    const tokens = [...text.matchAll(TOKENS)].filter(([token]) => token[0] !== '%');
    /** For each closing bracket, the index of its opening one. */
    const openers = new Map<number, number>();
    const levels = [{ opener: -1, arrows: [] as number[] }];
    let isInSum = false;
    tokens.forEach(({ 0: token, index: at }, i) => {
      const { arrows } = levels.at(-1)!;
      // An arrow in the sorts of a sum is no condition's.
      if (token === 'sum' || isInSum) isInSum = token !== '.';
      else if (OPENING.includes(token)) levels.push({ opener: i, arrows: [] });
      else if (CLOSING.includes(token) && levels.length > 1) openers.set(i, levels.pop()!.opener);
      else if (token === ';') arrows.length = 0;
      else if (token === '<>' && arrows.length > 0) this.arrowsWithElse.add(arrows.pop()!);
      else if (token === '->') {
        let first = i;
        while (tokens[first - 1]?.[0] === ')' && openers.has(first - 1)) first = openers.get(first - 1)!;
        if (/^\w/.test(tokens[first - 1]?.[0] ?? '') && tokens[first - 1][0] !== 'init') first--;
        while (/^[!#-]$/.test(tokens[first - 1]?.[0] ?? '')) first--;
        this.conditions.add(tokens[first].index);
        arrows.push(at);
      }
    });
  }

  startsCondition(at: number): boolean {
    return this.conditions.has(at);
  }

  hasElse(arrow: number): boolean {
    return this.arrowsWithElse.has(arrow);
  }
}
