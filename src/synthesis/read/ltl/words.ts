import type { InputError } from '../../../base/errors.js';
import { MAX_DEPTH } from './formula.js';
import { quoted } from '../../../formats/printable.js';
import { type SourceText, suggestion } from '../../../formats/source-text.js';
import { KINDS, type Token } from './lexer.js';

/** Such as `a`, `r0` and `g_1`: after a capital F, G or X, nobody means these as the rest of a name. */
const SHORT_NAME = /^[a-z](_?\d+|\[\d+\])?$/;
const LONGEST_JOINED = 200;

/** Tells what words such as `GFa` and `Grant` mean. Where the declared signals leave that open, it refuses. */
export class Words {
  /** The declared names, and those that the formula uses in a way that cannot be mistaken. */
  private readonly known: Set<string>;

  constructor(
    private readonly source: SourceText,
    tokens: readonly Token[],
    private readonly declared: ReadonlySet<string>,
    /** Whether every signal is declared. */
    private readonly complete: boolean,
  ) {
    this.known = new Set(declared);
    if (complete) return;
    for (const { kind, text } of tokens)
      if (kind === 'name' || (kind === 'word' && leadingOperators(text) === 0)) this.known.add(text);
  }

  /** The operators that a word starts with, and the name or constant after them, if any. */
  split(token: Token): Token[] {
    const { text, at } = token;
    this.source.monitor.tick(text.length);
    const count = this.operatorCount(token);
    const parts: Token[] = Array.from(text.slice(0, count), (kind, i) => ({ kind, text: kind, at: at + i }));
    const rest = text.slice(count);
    if (rest) parts.push({ kind: isConstant(rest) ? KINDS.get(rest)! : 'name', text: rest, at: at + count });
    return parts;
  }

  private operatorCount(token: Token): number {
    const { text, at } = token;
    if (this.declared.has(text)) return 0;
    const most = leadingOperators(text);
    if (most > MAX_DEPTH) throw this.source.limit(`the formula nests deeper than ${MAX_DEPTH}`, at);
    if (most === text.length) return most;
    if (most === 0 && !this.complete) this.checkPlain(token);
    for (let count = 0; count <= most; count++) {
      const rest = text.slice(count);
      if (this.known.has(rest) || isConstant(rest)) return count;
    }
    if (this.complete) return SHORT_NAME.test(text.slice(most)) ? most : 0;
    if (SHORT_NAME.test(text.slice(most)) && text !== 'Go') return most;
    throw this.ambiguous(token, [...text.slice(0, most), text.slice(most)].join(' '));
  }

  /** An undeclared word that starts with no operator may still be meant as something else than a name. */
  private checkPlain(token: Token): void {
    const { text } = token;
    if (text === 'tt' || text === 'ff') throw this.ambiguous(token, String(text === 'tt'));
    if (text.length > LONGEST_JOINED) return;
    const isName = (part: string): boolean => this.known.has(part) || SHORT_NAME.test(part);
    for (let i = 1; i < text.length - 1; i++) {
      if (!'UWRMV'.includes(text[i])) continue;
      const [left, right] = [text.slice(0, i), text.slice(i + 1)];
      const [next] = right.slice(leadingOperators(right)).split(/[UWRMV]/);
      if (isName(left) && (isName(right) || isName(next))) throw this.ambiguous(token, `${left} ${text[i]} ${right}`);
    }
  }

  private ambiguous({ text, at }: Token, reading: string): InputError {
    const fix = 'write the latter, or declare the name or put it in double quotes';
    const reason = `${quoted(text)} may be a name or ${quoted(reading)}; ${fix}`;
    return this.source.error(reason + suggestion(text, this.declared), at);
  }
}

function isConstant(text: string): boolean {
  const kind = KINDS.get(text);
  return kind === 'true' || kind === 'false';
}

/** As in Spot, a letter that a digit follows starts a name: `X1` is one, and `GX1` is `G X1`. */
function leadingOperators(word: string): number {
  return /^[FGX]*(?!\d)/.exec(word)?.[0].length ?? 0;
}
