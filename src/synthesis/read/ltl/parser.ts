import type { InputError } from '../../../base/errors.js';
import { type Recursion, unwind } from '../../../base/recursion.js';
import { quoted } from '../../../formats/printable.js';
import type { SourceText } from '../../../formats/source-text.js';
import type { SignalLists } from '../sides.js';
import { type Token, tokensOf } from './lexer.js';
import { isPrimed, PRIME_HINT } from './primes.js';
import {
  type Binding,
  bounded,
  checkBound,
  checkedPast,
  checkNesting,
  type Connective,
  looksBack,
  prefixed,
  Syntax,
  takesOneStep,
  type Temporal,
} from './syntax.js';
import { Words } from './words.js';

/** How tightly each operator binds, as in Spot. */
const LEVELS: Record<string, number | undefined> = {
  implies: 1,
  iff: 1,
  or: 2,
  xor: 3,
  and: 4,
  U: 5,
  W: 5,
  R: 5,
  M: 5,
  S: 5,
  T: 5,
};
const UNARY_LEVEL = 6;
const GROUP_LEFT = ['xor', 'or', 'and'];
const STARTS_FORMULA = ['word', 'name', 'true', 'false', 'not', 'X', 'F', 'G', '('];
/** Of all bounds together: a few characters can stand for a thousand operators. */
const MAX_STEPS = 1_000_000;
/** The `!` asks for a strong next, which on infinite words is the only one. */
const BOUNDS = /^\[\s*(\d+)\s*(?:(:|\.\.|,|to)\s*(?:(\d+)\s*|(?:\$|inf)\s*)?)?(?:!\s*)?\]$/;
const ONE_FORMULA =
  "to ltlsynt, each line is a problem of its own, but here the text is one formula: join its lines with '&', or give them one at a time with -f";

/** Comparisons, arithmetic and numbers. */
const NUMERIC = /[=<>+*≤≥≠]|[!~/]=|[-/%]\s*\d|\d/y;
const BOOLEAN =
  "LTL's signals are Boolean: compare two with '<->', and for numbers and names write Spectra; in double quotes, a whole comparison is one signal";

export function bindingInLtl(operator: string): Binding | undefined {
  const level = LEVELS[operator];
  return level ? { level, groupsLeft: GROUP_LEFT.includes(operator) } : undefined;
}

/** Where an operator must stand, the words `S` and `T` are since and triggered. */
const infixOf = ({ kind, text }: Token): string => (kind === 'word' && (text === 'S' || text === 'T') ? text : kind);

/** The operator of a word such as `O` or `Y[2]`, and its bound. */
function pastPrefixOf({ text, at, end }: Token): Token[] {
  const operator = { kind: text[0], text: text[0], at, end: at + 1 };
  return text.length === 1 ? [operator] : [operator, { kind: 'bounds', text: text.slice(1), at: at + 1, end }];
}

/** Reads one formula of LTL. */
export class LtlParser {
  /** Where each signal first occurs, in that order. A signal counts even if simplifying removes it. */
  readonly uses = new Map<string, number>();
  /** The same for those that are written with a prime, and without quotes. */
  readonly primed = new Map<string, number>();
  /** The tokens that are left, with the next one last. */
  private readonly tokens: Token[];
  private readonly words: Words;
  private steps = 0;
  /** Of the last token that was taken. */
  private end = 0;

  constructor(
    private readonly source: SourceText,
    private readonly lists: SignalLists | undefined,
  ) {
    this.tokens = tokensOf(source).reverse();
    this.words = new Words(source, this.tokens, lists);
  }

  parse(): Syntax {
    const formula = unwind(this.formula(0), (depth) => {
      this.source.monitor.tick(4);
      checkNesting(depth, this.source, this.next.at);
    });
    const { kind, at } = this.next;
    if (kind === ')') throw this.source.error("this ')' closes nothing", at);
    if (kind === 'end') return formula;
    const startsLine =
      STARTS_FORMULA.includes(kind) && this.source.text.slice(this.source.lineOf(at).start, at).trim() === '';
    throw this.unexpected('an operator', startsLine ? ONE_FORMULA : undefined);
  }

  private get next(): Token {
    return this.tokens[this.tokens.length - 1];
  }

  private take(): Token {
    this.end = this.next.end;
    return this.tokens.pop()!;
  }

  /** `Y`, `Z`, `O`, `H` and `Y[2]` are operators only where no signal could stand. So they remain names too. */
  private seesPastPrefix(): boolean {
    const { kind, text } = this.next;
    if (kind !== 'word' || !/^[YZOH](\[\d+\])?$/.test(text)) return false;
    if (text.length === 1 && this.tokens.at(-2)!.kind === 'bounds') return true;
    // Of the words S and T that follow, operands and operators alternate.
    let count = 0;
    while (/^[ST]$/.test(infixOf(this.tokens.at(-2 - count)!))) count++;
    return STARTS_FORMULA.includes(this.tokens.at(-2 - count)!.kind) === (count % 2 === 0);
  }

  private unexpected(expected: string, hint?: string): InputError {
    return this.source.unexpected(expected, this.next.text, this.next.at, hint ?? this.habitHint());
  }

  /** For what people write who know other tools. */
  private habitHint(): string | undefined {
    const { kind, text, at } = this.next;
    if (/^[’′]$/.test(text)) return PRIME_HINT;
    return (kind === 'other' || kind === 'not') && this.source.match(NUMERIC, at) ? BOOLEAN : undefined;
  }

  /** Reads as far as the operators bind at `least` this tightly. */
  private *formula(least: number): Recursion<Syntax> {
    if (!STARTS_FORMULA.includes(this.next.kind)) throw this.unexpected('a formula', this.quotingHint(this.next));
    if (this.next.kind === 'word') {
      const parts = this.seesPastPrefix() ? pastPrefixOf(this.next) : this.words.split(this.next);
      this.tokens.splice(-1, 1, ...parts.reverse());
    }
    const token = this.take();
    const { kind } = token;
    let left: Syntax;
    if (kind === '(') {
      left = yield this.formula(0);
      if (this.next.kind === 'end') throw this.source.error("this '(' is never closed", token.at);
      if (this.next.kind !== ')') throw this.unexpected("an operator or ')'");
      this.take();
    } else if (kind === 'not') left = new Syntax('not', yield this.formula(UNARY_LEVEL));
    else if (kind === 'X' || kind === 'F' || kind === 'G' || looksBack(kind)) {
      const apply = this.temporal(kind as Temporal, token);
      left = checkedPast(kind, apply(yield this.formula(UNARY_LEVEL)), this.source, token.at);
    } else left = this.atom(token);
    if (this.next.kind === 'overline' && kind === 'name') {
      this.take();
      left = new Syntax('not', left);
    }
    if (kind !== '(') [left.at, left.end] = [token.at, this.end];

    for (let operator, binding; (binding = bindingInLtl((operator = infixOf(this.next)))) && binding.level >= least;) {
      const { at } = this.take();
      const right = yield this.formula(binding.level + Number(binding.groupsLeft));
      left =
        operator === 'xor'
          ? new Syntax('not', new Syntax('iff', left, right))
          : checkedPast(operator, new Syntax(operator as Connective, left, right), this.source, at);
      [left.at, left.end] = [token.at, this.end];
    }
    return left;
  }

  private quotingHint({ text }: Token): string | undefined {
    return this.lists?.names(text) ? `for the signal ${quoted(text)}, use double quotes` : undefined;
  }

  private atom(token: Token): Syntax {
    const { kind, text, at } = token;
    if (kind === 'name') {
      if (!this.uses.has(text)) this.uses.set(text, at);
      if (isPrimed(text) && token.end - at === text.length && !this.primed.has(text)) this.primed.set(text, at);
      return Syntax.signal(text);
    }
    const hint = this.quotingHint(token);
    if (hint) throw this.source.error(`${quoted(text)} is a constant; ${hint}`, at);
    return new Syntax(kind as 'true' | 'false');
  }

  /** Reads the operator's bounds, if it has any. */
  private temporal(kind: Temporal, token: Token): (operand: Syntax) => Syntax {
    const { source } = this;
    const { kind: following, text, at } = this.next;
    if (following !== 'bounds') {
      if (!STARTS_FORMULA.includes(following)) throw this.unexpected('a formula', this.quotingHint(token));
      return (operand) => prefixed(kind, operand);
    }
    if (kind === 'X' && /^\[\s*!\s*\]$/.test(text)) {
      this.tokens.pop();
      return (operand) => new Syntax(kind, operand);
    }
    const [, from, range, to] = BOUNDS.exec(text) ?? [];
    const isSingle = takesOneStep(kind);
    if (!from || (range && isSingle)) throw this.unexpected(isSingle ? 'steps such as [3]' : 'steps such as [1:3]');
    if (!range && !isSingle) {
      const [step, goal] = looksBack(kind) ? ['Y', `${from} steps ago`] : ['X', `step ${from}`];
      const span = `${kind}[0:${from}] for ${kind === 'F' || kind === 'O' ? 'some' : 'every'} step from now to ${goal}`;
      throw source.error(
        `${kind}[${from}] can mean two things; write ${span}, or ${step}[${from}] for that step alone`,
        at,
      );
    }
    this.tokens.pop();
    const endless = !isSingle && to === undefined;
    const [first, last] = [Number(from), Number(to ?? from)];
    if (first > last) throw source.error(`the steps ${quoted(text)} end before they start`, at);
    checkBound(last, source, at);
    this.steps += last;
    if (this.steps > MAX_STEPS)
      throw source.limit(
        `a counter of Spectra can count further, but here the bounds add up to more than ${MAX_STEPS} steps`,
        at,
      );
    source.monitor.tick(4 * last);
    return (operand) => bounded(kind, first, last, endless ? prefixed(kind, operand) : operand);
  }
}
