import { quoted } from '../../../formats/printable.js';
import { type SourceText, suggestion } from '../../../formats/source-text.js';
import { ExpressionParser, startsOperand } from './expression-parser.js';
import type {
  Clause,
  Constraint,
  CounterRules,
  Declaration,
  Expression,
  Module,
  Overflow,
  Parameter,
  Trigger,
  VariableDeclaration,
} from './syntax.js';
import { isName, Tokens } from './tokens.js';

const bySpelling = <T extends string>(spellings: Record<T, string>): Map<string, T> =>
  new Map(Object.entries<string>(spellings).flatMap(([key, all]) => all.split(' ').map((word) => [word, key as T])));

const SIDES = bySpelling({ env: 'env envvar in input', sys: 'sys sysvar out output', aux: 'aux auxvar' });
const TIMES = bySpelling({
  initially: 'ini initially',
  step: 'G trans',
  always: 'alw always',
  justice: 'GF alwEv alwaysEventually',
});
const KEYWORDS = 'env sys aux type define predicate pattern monitor counter regexp asm assumption gar guarantee';

export function parseModule(source: SourceText): Module {
  return new Parser(new Tokens(source)).module();
}

class Parser {
  private readonly expressions: ExpressionParser;
  private readonly declarations: Declaration[] = [];
  private readonly constraints: Constraint[] = [];

  constructor(private readonly tokens: Tokens) {
    this.expressions = new ExpressionParser(tokens);
  }

  module(): Module {
    const { tokens, declarations, constraints } = this;
    const imports: Module['imports'][number][] = [];
    for (let { at } = tokens; tokens.accept('import'); { at } = tokens) {
      if (!/^["']./.test(tokens.text)) throw tokens.unexpected('the name of a file in quotes');
      imports.push({ path: tokens.next().slice(1, -1), ...tokens.spanFrom(at) });
      tokens.accept(';');
    }
    if (!tokens.accept('spec', 'module')) throw tokens.unexpected("'spec' and a name");
    tokens.name('the name of the specification');
    while (tokens.text) this.element();
    const { enumerations, looseGroupings } = this.expressions;
    return { imports, declarations, constraints, enumerations, looseGroupings };
  }

  private element(): void {
    const { tokens, expressions, declarations } = this;
    const { at, text: word, source } = tokens;
    const side = SIDES.get(word);
    const add = <T>(declaration: T, from = at): T & ReturnType<Tokens['spanFrom']> => ({
      ...declaration,
      ...tokens.spanFrom(from),
    });
    if (side) declarations.push((tokens.next(), { kind: 'variable', side, ...this.variable(), at }));
    else if (tokens.accept('asm', 'assumption', 'gar', 'guarantee')) this.constraint(word[0] === 'a', at);
    else if (tokens.accept('type')) {
      const name = tokens.name('the name of a type');
      tokens.expect('=');
      declarations.push(add({ kind: 'type', name, type: this.ended(expressions.type()) } as const));
    } else if (tokens.accept('define', 'regexp')) {
      do {
        const start = tokens.at;
        const [name, dimensions] = [tokens.name('a name'), expressions.indices()];
        tokens.expect(':=');
        if (word === 'regexp')
          declarations.push(add({ kind: word, name, regular: this.ended(expressions.regular()) } as const, start));
        else
          declarations.push(
            add({ kind: 'define', name, dimensions, body: this.ended(this.table(dimensions.length)) } as const, start),
          );
      } while (isName(tokens.text) && (tokens.peek(1) === ':=' || tokens.peek(1) === '['));
    } else if (tokens.accept('predicate')) {
      const [name, parameters] = [tokens.name('the name of a predicate'), this.parameters('(', ')', true)];
      const closing = tokens.accept('{') ? '}' : (tokens.expect(':'), ';');
      const body = expressions.expression();
      if (closing === '}') tokens.accept(';');
      tokens.expect(closing);
      declarations.push(add({ kind: 'predicate', name, parameters, body } as const));
    } else if (tokens.accept('pattern')) {
      const [name, parameters] = [tokens.name('the name of a pattern'), this.parameters('(', ')', false)];
      tokens.expect('{');
      const variables: Required<Parameter>[] = [];
      while (tokens.accept('var')) variables.push(this.variable());
      declarations.push(add({ kind: 'pattern', name, parameters, variables, clauses: this.clauses(true) } as const));
    } else if (tokens.accept('monitor')) {
      const [type, name] = [expressions.type(), tokens.name('the name of a monitor')];
      tokens.expect('{');
      declarations.push(add({ kind: 'variable', side: 'aux', name, type, clauses: this.clauses(false) } as const));
    } else if (tokens.accept('counter')) declarations.push(this.counter(at));
    else if (tokens.accept('regtest')) this.ended((this.label(), expressions.regular()));
    else if (tokens.accept('weight')) {
      const name = tokens.peek(1) === ':' ? ` ${quoted(tokens.text)}` : '';
      throw source.error(`the weight${name} cannot be met here: Leeway does not solve games with weights`, at);
    } else {
      const hint = suggestion(word, KEYWORDS.split(' ')).slice(2);
      throw source.unexpected("a declaration or a constraint, such as 'env', 'sys', 'asm' or 'gar',", word, at, hint);
    }
  }

  private constraint(isAssumption: boolean, at: number): void {
    const { tokens } = this;
    const { name, parameters } = this.label();
    if (/^GEF?$/.test(tokens.text) && /^[\w([!~]/.test(tokens.peek(1))) {
      const what = `the existential guarantee${name ? ` ${quoted(name)}` : ''}`;
      throw tokens.source.error(`${what} cannot be met here: Leeway takes only constraints on all runs`, at);
    }
    const clause = tokens.text === 'trig' && /^[\w([~]/.test(tokens.peek(1)) ? this.trigger() : this.clause();
    this.constraints.push({ isAssumption, name, parameters, clause, ...tokens.spanFrom(at) });
  }

  private label(): Pick<Constraint, 'name' | 'parameters'> {
    const { tokens } = this;
    if (!isName(tokens.text) || !/^[:{]$/.test(tokens.peek(1))) return { name: undefined, parameters: [] };
    const label = { name: tokens.next(), parameters: this.parameters('{', '}', true) };
    tokens.expect(':');
    return label;
  }

  private clause(): Clause {
    const { tokens } = this;
    const { at } = tokens;
    const when = startsOperand(tokens.peek(1)) || /^[-ST]$/.test(tokens.peek(1)) ? TIMES.get(tokens.text) : undefined;
    if (when) tokens.next();
    return { when: when ?? 'initially', body: this.ended(this.expressions.expression()), ...tokens.spanFrom(at) };
  }

  /** Up to the closing brace. */
  private clauses(mayHaveJustice: boolean): Clause[] {
    const clauses: Clause[] = [];
    while (!this.tokens.accept('}')) {
      clauses.push(this.clause());
      const { when, source, at } = clauses.at(-1)!;
      if (when === 'justice' && !mayHaveJustice)
        throw source.error('a monitor has no justice; make it a guarantee', at);
    }
    return clauses;
  }

  private trigger(): Trigger {
    const { tokens, expressions } = this;
    const { at } = tokens;
    tokens.next();
    const cause = expressions.regular();
    tokens.expect('|=>');
    return { when: 'trigger', cause, effect: this.ended(expressions.regular()), ...tokens.spanFrom(at) };
  }

  private counter(at: number): VariableDeclaration {
    const { tokens, expressions } = this;
    const name = tokens.name('the name of a counter');
    const type = { ...expressions.range(), dimensions: [], ...tokens.spanFrom(at) };
    const [clauses, counter]: [Clause[], CounterRules] = [[], {}];
    for (tokens.expect('{'); !tokens.accept('}');) {
      if (tokens.peek(1) !== ':') {
        clauses.push(this.clause());
        continue;
      }
      const { text: rule, at: place } = tokens;
      if (!tokens.accept('reset', 'inc', 'dec', 'overflow', 'underflow'))
        throw tokens.unexpected("'inc', 'dec', 'reset', 'overflow' or 'underflow'");
      if (rule in counter) throw tokens.source.error(`the counter ${quoted(name)} has '${rule}' twice`, place);
      tokens.next();
      const method = tokens.text as Overflow;
      if (rule !== 'overflow' && rule !== 'underflow') counter[rule as 'inc'] = expressions.expression();
      else if (tokens.accept('keep', 'modulo', 'false')) counter[rule] = method;
      else throw tokens.unexpected("'keep', 'modulo' or 'false'");
      tokens.expect(';');
    }
    return { kind: 'variable', side: 'aux', name, type, clauses, counter, ...tokens.spanFrom(at) };
  }

  private variable(): Required<Parameter> {
    const { tokens } = this;
    const { at } = tokens;
    const [type, name] = [this.expressions.type(), tokens.name('the name of a variable')];
    if (tokens.text === '[')
      throw tokens.source.error(`the size follows the type, as in boolean[3] ${name}`, tokens.at);
    return { type, name: this.ended(name), ...tokens.spanFrom(at) };
  }

  private parameters(opening: string, closing: string, areTyped: boolean): Parameter[] {
    const { tokens } = this;
    if (!tokens.accept(opening) || tokens.accept(closing)) return [];
    return tokens.listUpTo(closing, () => {
      const { at } = tokens;
      const type = areTyped ? this.expressions.type() : undefined;
      return { type, name: tokens.name('the name of a parameter'), ...tokens.spanFrom(at) };
    });
  }

  /** An expression, within so many levels of braces. */
  private table(levels: number): Expression {
    const { tokens } = this;
    const { at } = tokens;
    if (levels === 0) return this.expressions.expression();
    tokens.expect('{');
    const operands = tokens.nested(() => tokens.listUpTo('}', () => this.table(levels - 1)));
    return { kind: 'operation', operator: '{}', operands, ...tokens.spanFrom(at) };
  }

  private ended<T>(read: T): T {
    this.tokens.expect(';');
    return read;
  }
}
