import type { Expression, Parameter, Regular, Span, TypeSyntax } from './syntax.js';
import { isName, type Tokens } from './tokens.js';

/** The binary operators from the loosest to the tightest, each with its other spellings. */
const LEVELS = [
  '->:implies',
  '<->:iff',
  '|:or xor',
  '&:and',
  '= != < > <= >=',
  'mod:%',
  '+ -',
  '* /',
  'S:SINCE T:TRIGGERED',
];
const BINARY = new Map(
  LEVELS.flatMap((operators, level) =>
    operators
      .split(' ')
      .flatMap((all) => all.split(':').map((spelling) => [spelling, { operator: all.split(':')[0], level }] as const)),
  ),
);
const PAST = new Map(Object.entries({ Y: 'Y', PREV: 'Y', O: 'O', ONCE: 'O', H: 'H', HISTORICALLY: 'H' }));
const TRUTHS = new Map(Object.entries({ true: true, TRUE: true, false: false, FALSE: false }));
/** Operators of LTL that Spectra has only at the start of a constraint, or not at all. */
const TEMPORAL = /^(G|GF|alw|alwEv|always|F|X)$/;

const MAX_NUMBER = 2 ** 31;

/** Whether an operand starts with this token, and no binary operator. */
export const startsOperand = (text: string): boolean => /^[\w(!]/.test(text) && !BINARY.has(text) && text !== 'in';

export class ExpressionParser {
  readonly enumerations: string[][] = [];
  readonly looseGroupings: Span[] = [];

  constructor(private readonly tokens: Tokens) {}

  readonly expression = (): Expression => {
    const { tokens } = this;
    const { at } = tokens;
    const operand = tokens.nested(() => this.binary(0));
    const isNegated = tokens.peek(1) === 'in' && tokens.accept('not');
    if (tokens.peek(1) !== '{' || !tokens.accept('in')) return operand;
    tokens.next();
    const members = tokens.listUpTo('}', () => [this.unary(), ...(tokens.accept('-') ? [this.unary()] : [])]);
    const test: Expression = { kind: 'in', operand, members, ...tokens.spanFrom(at) };
    return isNegated ? this.operation('!', [test], at) : test;
  };

  type(): TypeSyntax {
    const { tokens } = this;
    const { at } = tokens;
    const scalar = tokens.accept('boolean')
      ? ({ kind: 'boolean' } as const)
      : tokens.accept('Int')
        ? this.range()
        : tokens.accept('{')
          ? this.enumeration()
          : ({ kind: 'name', name: tokens.name('a type, such as boolean, Int(0..7) or {OFF, ON},') } as const);
    return { ...scalar, dimensions: this.indices(), ...tokens.spanFrom(at) };
  }

  range(): { kind: 'range'; low: Expression; high: Expression } {
    const { tokens } = this;
    tokens.expect('(');
    const low = this.expression();
    tokens.expect('..');
    const high = this.expression();
    tokens.expect(')');
    return { kind: 'range', low, high };
  }

  indices(): Expression[] {
    const indices: Expression[] = [];
    for (const { tokens } = this; tokens.accept('['); tokens.expect(']')) indices.push(this.expression());
    return indices;
  }

  /** Sequence, `|` and `&` are one level, and group to the left. */
  regular(): Regular {
    const { tokens } = this;
    const { at } = tokens;
    let left = this.repeated();
    for (let hasChoice = false, isLoose = false; ;) {
      const kind = tokens.accept('|') ? '|' : tokens.accept('&') ? '&' : /^[[(~\w]/.test(tokens.text) && '.';
      if (!kind && isLoose) this.looseGroupings.push(left);
      if (!kind) return left;
      [hasChoice, isLoose] = [hasChoice || kind !== '.', isLoose || (hasChoice && kind === '.')];
      const operands = [...(left.kind === kind ? left.operands : [left]), this.repeated()];
      left = { kind, operands, ...tokens.spanFrom(at) };
    }
  }

  private enumeration(): { kind: 'enumeration'; names: string[] } {
    const { tokens } = this;
    const seen = new Set<string>();
    const names = tokens.listUpTo('}', () => {
      if (seen.size === seen.add(tokens.text).size)
        throw tokens.source.error(`'${tokens.text}' is listed twice`, tokens.at);
      return /^\d/.test(tokens.text) ? tokens.next() : tokens.name('the name of a value');
    });
    this.enumerations.push(names);
    return { kind: 'enumeration', names };
  }

  private binary(least: number): Expression {
    const { tokens } = this;
    const { at } = tokens;
    let left = this.unary();
    for (let next; (next = BINARY.get(tokens.text)) && next.level >= least;) {
      const { operator, level } = next;
      const operands = [left];
      do {
        tokens.next();
        operands.push(operator === '->' ? tokens.nested(() => this.binary(level)) : this.binary(level + 1));
      } while (/^[&|+]$/.test(operator) && BINARY.get(tokens.text)?.operator === operator);
      left = this.operation(operator, operands, at);
    }
    return left;
  }

  private unary(): Expression {
    const { tokens } = this;
    const { at, text } = tokens;
    const operator = text === '!' || text === '-' ? text : startsOperand(tokens.peek(1)) && PAST.get(text);
    if (operator) return (tokens.next(), this.operation(operator, [tokens.nested(() => this.unary())], at));
    let operand = this.primary();
    for (const index of this.indices()) operand = this.operation('[]', [operand, index], at);
    return /^\.\w/.test(tokens.text) ? this.operation(tokens.next(), [operand], at) : operand;
  }

  private primary(): Expression {
    const { tokens } = this;
    const { at, text, source } = tokens;
    if (tokens.accept('(')) return { ...this.closed(this.expression), ...tokens.spanFrom(at) };
    if (!/^\w/.test(text)) throw tokens.unexpected('an expression');
    tokens.next();
    if (TRUTHS.has(text)) return { kind: 'truth', value: TRUTHS.get(text)!, ...tokens.spanFrom(at) };
    if (!isName(text)) {
      if (Number(text) > MAX_NUMBER) throw source.error(`a number may be at most ${MAX_NUMBER}`, at);
      return { kind: 'number', value: Number(text), ...tokens.spanFrom(at) };
    }
    if ((text === 'forall' || text === 'exists') && isName(tokens.text) && tokens.peek(1) === 'in') {
      const name = tokens.next();
      tokens.next();
      const variable: Parameter = { name, type: this.type(), ...tokens.spanFrom(at) };
      tokens.expect('.');
      return { kind: text, variable, body: this.expression(), ...tokens.spanFrom(at) };
    }
    if (TEMPORAL.test(text) && startsOperand(tokens.text) && tokens.text !== '(')
      throw source.error(`'${text}' cannot stand here: ${temporalAdvice(text)}`, at);
    if (!tokens.accept('(')) return { kind: 'name', name: text, ...tokens.spanFrom(at) };
    if (text === 'next') return this.operation(text, [this.closed(this.expression)], at);
    if (text === 'regexp') return { kind: text, regular: this.closed(() => this.regular()), ...tokens.spanFrom(at) };
    const operands = tokens.accept(')') ? [] : tokens.listUpTo(')', this.expression);
    return { kind: 'call', name: text, operands, ...tokens.spanFrom(at) };
  }

  private repeated(): Regular {
    const { tokens } = this;
    const { at } = tokens;
    const body = tokens.nested(() => this.regularPrimary());
    const number = (value: number): Expression => ({ kind: 'number', value, ...tokens.spanFrom(at) });
    const repeat = (least: Expression, most?: Expression): Regular => ({
      kind: 'repeat',
      body,
      least,
      most,
      ...tokens.spanFrom(at),
    });
    if (tokens.accept('*')) return repeat(number(0));
    if (tokens.accept('+')) return repeat(number(1));
    if (tokens.accept('?')) return repeat(number(0), number(1));
    if (!tokens.accept('{')) return body;
    const least = this.expression();
    const most = !tokens.accept(',') ? least : tokens.text === '}' ? undefined : this.expression();
    tokens.expect('}');
    return repeat(least, most);
  }

  private regularPrimary(): Regular {
    const { tokens } = this;
    const { at, text } = tokens;
    if (tokens.accept('~'))
      return { kind: '~', operands: [tokens.nested(() => this.regularPrimary())], ...tokens.spanFrom(at) };
    if (tokens.accept('('))
      return tokens.accept(')')
        ? { kind: '.', operands: [], ...tokens.spanFrom(at) }
        : this.closed(() => this.regular());
    if (tokens.accept('['))
      return { kind: 'step', condition: this.closed(this.expression, ']'), ...tokens.spanFrom(at) };
    const name = tokens.name('a step in brackets, such as [request],');
    const span = tokens.spanFrom(at);
    return TRUTHS.has(text)
      ? { kind: 'step', condition: { kind: 'truth', value: TRUTHS.get(text)!, ...span }, ...span }
      : { kind: 'name', name, ...span };
  }

  private closed<T>(read: () => T, closing = ')'): T {
    const inner = read();
    this.tokens.expect(closing);
    return inner;
  }

  private operation(operator: string, operands: readonly Expression[], at: number): Expression {
    return { kind: 'operation', operator, operands, ...this.tokens.spanFrom(at) };
  }
}

/** Empty for a name that is no operator of LTL. */
export function temporalAdvice(name: string): string {
  if (!TEMPORAL.test(name)) return '';
  if (name === 'X') return 'write next(…) for the next step';
  return name === 'F'
    ? "for 'a is followed by b', write trig [true]*[a] |=> [true]*[b]"
    : 'it can only start a constraint';
}
