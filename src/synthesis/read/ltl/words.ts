import type { InputError } from '../../../base/errors.js';
import { MAX_DEPTH } from '../../spec/formula.js';
import { quoted } from '../../../formats/printable.js';
import { type SourceText, suggestion } from '../../../formats/source-text.js';
import type { SignalLists } from '../sides.js';
import { KINDS, type Token } from './lexer.js';

/** Such as `a`, `r0` and `g_1`: after a capital F, G or X, nobody means these as the rest of a name. */
const SHORT_NAME = /^[a-z](_?\d+|\[\d+\])?$/;
const LONGEST_JOINED = 200;

/** Tells what words such as `GFa` and `Grant` mean. Where the declared signals leave that open, it refuses. */
export class Words {
  /** The names that the formula uses in a way that cannot be mistaken. */
  private readonly plain = new Set<string>();

  /** Without `lists`, the signals are yet to be declared, and a word that may be a name is one. */
  constructor(
    private readonly source: SourceText,
    tokens: readonly Token[],
    private readonly lists: SignalLists | undefined,
  ) {
    if (lists?.complete && !lists.hasPatterns) return;
    for (const { kind, text } of tokens)
      if (kind === 'name' || (kind === 'word' && leadingOperators(text) === 0)) this.plain.add(text);
  }

  /** The operators that a word starts with, and the name or constant after them, if any. */
  split(token: Token): Token[] {
    const { text, at } = token;
    this.source.monitor.tick(text.length);
    const count = this.operatorCount(token);
    const parts: Token[] = Array.from(text.slice(0, count), (kind, i) => ({
      kind,
      text: kind,
      at: at + i,
      end: at + i + 1,
    }));
    const rest = text.slice(count);
    if (rest)
      parts.push({ kind: isConstant(rest) ? KINDS.get(rest)! : 'name', text: rest, at: at + count, end: token.end });
    return parts;
  }

  private operatorCount(token: Token): number {
    const { text, at } = token;
    const { lists } = this;
    if (lists?.names(text)) return 0;
    const most = leadingOperators(text);
    if (most > MAX_DEPTH) throw this.source.limit(`the formula nests deeper than ${MAX_DEPTH}`, at);
    if (most === text.length) return most;
    if (!lists) return 0;
    if (most === 0 && !lists.complete && !lists.matches(text)) this.checkPlain(token);
    const counts = Array.from({ length: most + 1 }, (_, count) => count);
    const known = counts.find((count) => this.isKnown(text.slice(count)) || isConstant(text.slice(count)));
    if (known !== undefined) return known;
    const matching = counts.filter((count) => lists.matches(text.slice(count)));
    if (matching.length === 1) return matching[0];
    if (SHORT_NAME.test(text.slice(most)) && (text !== 'Go' || lists.complete)) return most;
    if (lists.complete && matching.length === 0) return 0;
    throw this.ambiguous(token, [...text.slice(0, most), text.slice(most)].join(' '));
  }

  private isKnown(name: string): boolean {
    return this.plain.has(name) || this.lists!.names(name);
  }

  /** An undeclared word that starts with no operator may still be meant as something else than a name. */
  private checkPlain(token: Token): void {
    const { text } = token;
    if (text === 'tt' || text === 'ff') throw this.ambiguous(token, String(text === 'tt'));
    if (text.length > LONGEST_JOINED) return;
    const isName = (part: string): boolean => this.isKnown(part) || SHORT_NAME.test(part);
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
    return this.source.error(reason + suggestion(text, this.lists!.texts), at);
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
