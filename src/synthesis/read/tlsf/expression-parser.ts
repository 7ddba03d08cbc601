import { type Recursion, unwind } from '../../../base/recursion.js';
import { bindingInLtl } from '../ltl/parser.js';
import { checkNesting, looksBack, takesOneStep } from '../ltl/syntax.js';
import type { Big, Binder, Expression, Form, Infix, Logical, Prefix } from './expression.js';
import type { Chain, Link } from './groupings.js';
import type { Lexer } from './lexer.js';

/** Each row is one level, the loosest first, with the spellings of its operators. */
const LEVELS: {
  left?: Spellings<Infix>;
  right?: Spellings<Infix>;
  prefix?: Spellings<Prefix>;
  big?: Spellings<Big>;
}[] = [
  { left: { matches: '~' } },
  { left: { T: 'T' } },
  { right: { S: 'S' } },
  { left: { R: 'R' } },
  { right: { U: 'U' } },
  { right: { W: 'W' } },
  { right: { implies: '-> IMPLIES', iff: '<-> EQUIV' } },
  { left: { or: '|| OR' } },
  { left: { and: '&& AND' } },
  {
    prefix: { not: '! NOT', X: 'X', F: 'F', G: 'G', Y: 'Y', Z: 'Z', O: 'O', H: 'H' },
    big: { and: '&& AND FORALL', or: '|| OR EXISTS' },
  },
  { left: { in: '<- IN ELEM' } },
  { left: { '==': '== EQ', '!=': '!= /= NEQ', '<': '< LE', '<=': '<= LEQ', '>': '> GE', '>=': '>= GEQ' } },
  { left: { cup: '(+) CUP' } },
  { left: { cap: '(*) CAP' } },
  { right: { setminus: '(-) (\\) SETMINUS' } },
  { big: { cup: '(+) CUP', cap: '(*) CAP' } },
  { left: { '+': '+ PLUS', '-': '- MINUS' } },
  { right: { '/': '/ DIV', '%': '% MOD' } },
  { left: { '*': '* MUL' } },
  { prefix: { size: 'SIZE', sizeof: 'SIZEOF', min: 'MIN', max: 'MAX' }, big: { '+': '+ SUM', '*': '* PROD' } },
];

type Spellings<O extends string> = Partial<Record<O, string>>;
type Table<O> = ReadonlyMap<string, { operator: O; level: number }>;

function tableOf<O extends string>(pick: (row: (typeof LEVELS)[number]) => Spellings<O> | undefined): Table<O> {
  const table = new Map<string, { operator: O; level: number }>();
  LEVELS.forEach((row, level) => {
    for (const [operator, spellings] of Object.entries(pick(row) ?? {}) as [O, string][])
      for (const spelling of spellings.split(' ')) table.set(spelling, { operator, level });
  });
  return table;
}

const INFIX = tableOf<Infix>((row) => row.left ?? row.right);
const PREFIX = tableOf<Prefix>((row) => row.prefix);
const BIG = tableOf<Big>((row) => row.big);
/** After these, a word such as `G` or `MAX` can only be a name. */
const ENDS_OPERAND = /^([)\]};,:~/%<>-]|[=!]=|\.\.|$)/;

type Parsing<Result = Expression> = Recursion<Expression, Result>;

export class ExpressionParser {
  /** Settles a doubt whether a past operator such as `O` or `Y[` is meant, or a name. If unset, the operator is. */
  takesAsName: ((operator: string) => boolean) | undefined;
  /** Those that LTL might group in another way. */
  readonly chains: Chain[] = [];
  /** Of the chains that are still open, the innermost last. */
  private readonly links: Link[] = [];

  constructor(private readonly lexer: Lexer) {}

  parse(): Expression {
    const { lexer } = this;
    return unwind(this.expression(0), (depth) => checkNesting(depth, lexer.source, lexer.at));
  }

  /** Reads as far as the operators bind at `least` this tightly. */
  private *expression(least: number): Parsing {
    const { lexer } = this;
    const firstLink = this.links.length;
    let start = lexer.at;
    let left = yield* this.operand();
    for (let infix; (infix = INFIX.get(lexer.text)) && infix.level >= least;) {
      // A big operator starts the next case of a definition.
      if (BIG.has(lexer.text) && lexer.peek() === '[') break;
      if (looksBack(lexer.text) && this.takesAsName?.(lexer.text)) break;
      const [{ at }, { operator, level }] = [lexer, infix];
      const groupsLeft = Boolean(LEVELS[level].left);
      if (operator === 'matches') this.closeChain(start, firstLink);
      lexer.next();
      if (operator === 'matches') start = lexer.at;
      else if (bindingInLtl(operator))
        this.links.push({ operator: operator as Logical, level, groupsLeft, at, end: lexer.end });
      left = { form: 'infix', at, operator, left, right: yield this.expression(level + Number(groupsLeft)) };
    }
    if (least === 0) this.closeChain(start, firstLink);
    return left;
  }

  private closeChain(at: number, firstLink: number): void {
    const links = this.links.splice(firstLink);
    // TLSF and LTL agree on the Boolean operators, whose names are longer than a letter.
    if (links.length > 1 && links.some(({ operator }) => operator.length === 1))
      this.chains.push({ at, end: this.lexer.end, links });
  }

  private *operand(): Parsing {
    const { lexer } = this;
    const { at, text, isWord } = lexer;
    const big = BIG.get(text);
    if (big && lexer.peek() === '[') {
      lexer.next();
      lexer.next();
      const binders = (yield* this.list(']')).map((range) => this.binderOf(range));
      if (binders.length === 0) throw lexer.source.error("a big operator needs a range, such as '0 <= i < n'", at);
      return { form: 'big', at, operator: big.operator, binders, operand: yield this.expression(big.level) };
    }
    const prefix = PREFIX.get(text);
    if (prefix && !(isWord && this.isName()) && !(looksBack(text) && this.isNoPast())) {
      const { operator, level } = prefix;
      lexer.next();
      const temporal = operator === 'X' || operator === 'F' || operator === 'G';
      const bounds = temporal && lexer.accept('[') ? yield* this.bounds(operator) : undefined;
      const operand = yield this.expression(level);
      return bounds ? { form: 'bounded', at, ...bounds, operand } : { form: 'prefix', at, operator, operand };
    }
    if (!isWord && !/^(\d|[({|]$)/.test(text)) throw lexer.unexpected('an expression');
    lexer.next();
    if (text === 'true' || text === 'false') return { form: 'constant', at, value: text === 'true' };
    if (text === '{') return yield* this.set(at);
    if (text === '(' || text === '|') {
      const operand = yield this.expression(0);
      lexer.expect(text === '(' ? ')' : '|');
      return text === '(' ? operand : { form: 'prefix', at, operator: 'size', operand };
    }
    if (!isWord) {
      if (!Number.isSafeInteger(Number(text))) throw lexer.source.limit('a number is larger than 2^53-1', at);
      return { form: 'number', at, value: Number(text) };
    }
    if (lexer.accept('(')) return { form: 'call', at, name: text, operands: yield* this.list(')') };
    const name: Expression = { form: 'name', at, name: text };
    if (!lexer.accept('[')) return name;
    const index = yield this.expression(0);
    if ((text === 'O' || text === 'H') && lexer.accept(':')) {
      const last = yield this.expression(0);
      lexer.expect(']');
      return yield* this.boundedPast({ at, operator: text, first: index, last });
    }
    lexer.expect(']');
    if (!/^[YZOH]$/.test(text) || !this.seesOperand() || this.takesAsName?.(`${text}[`))
      return { form: 'index', at, bus: name, index };
    if (!takesOneStep(text)) throw lexer.source.error(`${text} needs a range of steps, as in '${text}[0:3]'`, at);
    return yield* this.boundedPast({ at, operator: text, first: index, last: index });
  }

  private *boundedPast(head: Omit<Form<'bounded'>, 'form' | 'operand'>): Parsing {
    return { form: 'bounded', ...head, operand: yield this.expression(PREFIX.get(head.operator)!.level) };
  }

  /** Whether a formula starts here, so that the `Y[2]` before it is no bit of a bus. */
  private seesOperand(): boolean {
    const { lexer } = this;
    if (BIG.has(lexer.text) && lexer.peek() === '[') return true;
    if (!lexer.isWord) return lexer.text === '(' || lexer.text === '!';
    return !INFIX.has(lexer.text) || this.isName() || lexer.peek() === '[';
  }

  /** Whether the word, which may be a prefix operator, has no operand. */
  private isName(): boolean {
    const { source, at, text } = this.lexer;
    const after = this.lexer.peek();
    if (ENDS_OPERAND.test(after)) return true;
    if (!BIG.has(after) || /^\w/.test(after)) return false;
    return source.text[source.skipSpace(source.skipSpace(at + text.length) + after.length)] !== '[';
  }

  /** `O(a)` is a call, which the evaluator takes for the operator unless a function has that name. */
  private isNoPast(): boolean {
    const after = this.lexer.peek();
    return (
      /^[([*+|]$/.test(after) ||
      (INFIX.has(after) && /^[^&|]/.test(after) && this.isInfix(after)) ||
      !!this.takesAsName?.(this.lexer.text)
    );
  }

  /** Whether the token after this one, which may be a signal's name too, has an operand behind it. */
  private isInfix(after: string): boolean {
    const { source, at, text } = this.lexer;
    const behind = source.skipSpace(source.skipSpace(at + text.length) + after.length);
    return !/^\w/.test(after) || /[\w(!@{]/.test(source.text[behind] ?? '');
  }

  /** Reads past the `]`. On infinite words the `!` of a strong next changes nothing, so `X[!]` has no bounds. */
  private *bounds(
    operator: 'X' | 'F' | 'G',
  ): Parsing<Pick<Form<'bounded'>, 'operator' | 'first' | 'last'> | undefined> {
    const { lexer } = this;
    if (lexer.accept('!') && operator === 'X' && lexer.accept(']')) return undefined;
    const first = yield this.expression(0);
    if (operator !== 'X') lexer.expect(':', "':' and the last step");
    const last = operator === 'X' ? first : yield this.expression(0);
    lexer.accept('!');
    lexer.expect(']');
    return { operator, first, last };
  }

  private *list(closing: string): Parsing<Expression[]> {
    const items: Expression[] = [];
    if (this.lexer.accept(closing)) return items;
    do items.push(yield this.expression(0));
    while (this.lexer.accept(','));
    this.lexer.expect(closing, `',' or '${closing}'`);
    return items;
  }

  private *set(at: number): Parsing {
    const { lexer } = this;
    const operands: Expression[] = [];
    if (lexer.text !== '}') {
      do operands.push(yield this.expression(0));
      while (lexer.accept(','));
    }
    if (lexer.accept('}')) return { form: 'set', at, operands };
    lexer.expect('..', "',', '..' or '}'");
    if (operands.length !== 2)
      throw lexer.source.error("a range gives two elements and its end, as in '{0, 1 .. n}'", at);
    const last = yield this.expression(0);
    lexer.expect('}');
    return { form: 'range', at, first: operands[0], second: operands[1], last };
  }

  private binderOf(range: Expression): Binder {
    const ascends = (part: Expression): boolean => part.form === 'infix' && ['<', '<='].includes(part.operator);
    if (range.form === 'infix') {
      const { operator, left, right } = range;
      if (operator === 'in' && left.form === 'name') return { name: left.name, set: right };
      if (ascends(range) && left.form === 'infix' && ascends(left) && left.right.form === 'name') {
        const [skipsLow, skipsHigh] = [left.operator === '<', operator === '<'];
        return { name: left.right.name, low: left.left, high: right, skipsLow, skipsHigh };
      }
    }
    throw this.lexer.source.error("expected a range such as '0 <= i < n' or 'i IN set'", range.at);
  }
}
