import type { SourceText } from '../../../formats/source-text.js';
import { PRIME_HINT } from './primes.js';

export interface Token {
  /**
   * An operator's usual meaning (`and`, `G`, `true`, …), a parenthesis, `bounds` with its brackets, a quoted `name`,
   * a `word` whose meaning depends on the signals, `other` or `end`.
   */
  readonly kind: string;
  /** As written; of a quoted name, without quotes and escapes. */
  readonly text: string;
  readonly at: number;
  readonly end: number;
}

const SPELLINGS: Record<string, string> = {
  not: '! ~ ¬',
  and: '& && /\\ ∧',
  or: '| || \\/ ∨',
  xor: 'xor XOR ^ ⊕',
  implies: '-> => --> → ⇒',
  iff: '<-> <=> <--> ↔ ⇔',
  X: 'X ○ ◯ Ⓧ',
  overline: '\u0305 \u0304',
  F: 'F <> ◇ ⋄ ♢',
  G: 'G [] □ ⬜ ◻',
  U: 'U',
  W: 'W',
  R: 'R V',
  M: 'M',
  true: 'true True TRUE 1',
  false: 'false False FALSE 0',
  '(': '(',
  ')': ')',
};

export const KINDS: ReadonlyMap<string, string> = new Map(
  Object.entries(SPELLINGS).flatMap(([kind, all]) => all.split(' ').map((spelling) => [spelling, kind] as const)),
);

/** In `GX[2]` the brackets are a bound, and in `r[2]` a part of the name. */
const TOKEN =
  /[FGX]+(?=\[)|[A-Za-z_][\w.@']*(?:\[\d+\]){0,8}|\d\w*|&&|\|\||\/\\|\\\/|<?(?:--?|=)>|<>|\[[^\][()\r\n]*\]|[^]/uy;

function quotedName(source: SourceText, at: number): { name: string; end: number } {
  const { text } = source;
  let end = at + 1;
  for (; text[end] !== text[at]; end += text[end] === '\\' ? 2 : 1) {
    if (end >= text.length || text[end] === '\n' || text[end] === '\r')
      throw source.error('the quote that opens here is not closed on its line', at);
  }
  if (end === at + 1) throw source.error('a name cannot be empty', at);
  return { name: text.slice(at + 1, end).replace(/\\(["'\\])/g, '$1'), end: end + 1 };
}

/** As in `(a & b)'` and `r[0]'`, where no quoted name can start. */
function endsOperand(token: Token | undefined, at: number): boolean {
  if (token?.end !== at) return false;
  return token.kind === ')' || token.kind === 'name' || (token.kind === 'word' && !/^[YZ]\[/.test(token.text));
}

/** All tokens of a formula, with `end` last. */
export function tokensOf(source: SourceText): Token[] {
  const tokens: Token[] = [];
  for (let at = source.skipSpace(0); at < source.text.length; at = source.skipSpace(at)) {
    const text = source.match(TOKEN, at);
    if (text === "'" && endsOperand(tokens.at(-1), at)) throw source.error(PRIME_HINT, at);
    if (text === '"' || text === "'") {
      const { name, end } = quotedName(source, at);
      tokens.push({ kind: 'name', text: name, at, end });
      at = end;
    } else {
      const kind = KINDS.get(text) ?? (/^[a-z_]/i.test(text) ? 'word' : /^\[./.test(text) ? 'bounds' : 'other');
      tokens.push({ kind, text, at, end: at + text.length });
      at += text.length;
    }
  }
  tokens.push({ kind: 'end', text: '', at: source.text.length, end: source.text.length });
  return tokens;
}
