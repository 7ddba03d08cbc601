import { PREFIX, type Scanner } from './scanner.js';
import { readSort } from './sort-parser.js';
import { BAG, CALL, type Data, LIST, type Quantified, SET, type Span, UPDATE, type Variable } from './tree.js';

/** From the loosest to the tightest, each with whether it groups to the right. */
const LEVELS: readonly (readonly [RegExp, boolean])[] = [
  [/=>/y, true],
  [/\|\|/y, true],
  [/&&/y, true],
  [/==|!=/y, false],
  [/<=|>=|<(?!\|)|>|in(?![\w'])/y, false],
  [/\|>/y, true],
  [/<\|/y, false],
  [/\+\+/y, false],
  [/\+(?!\+)|-(?!>)/y, false],
  [/\/|(div|mod)(?![\w'])/y, false],
  [/[*.]/y, false],
];

/** mCRL2 prints such names in labels, for the functions behind its sets and bags. */
const INTERNAL_NAME = /@[A-Za-z]\w*/y;
const DEFINITIONS = /whr[^]*?(?<![\w'])end(?![\w'])/y;
const COMPREHENSION = /[A-Za-z_][\w']*\s*:[\w\s'()#>-]*\|(?![|>])/y;

/** Reads mCRL2's data expressions, and keeps track of the data variables in scope. */
export class DataParser {
  /** All that quantifiers and fixpoints declare. */
  readonly variables: Variable[] = [];
  /** By offset, the names that stand for variables. */
  readonly uses = new Map<number, string>();
  private readonly scope: Variable[] = [];
  /** Where the variables of the innermost binder start in the scope. */
  private innermost = 0;

  constructor(private readonly scanner: Scanner) {}

  find(name: string): Variable | undefined {
    return this.scope.findLast((variable) => variable.name === name);
  }

  within<T>(variables: readonly Variable[], read: () => T, levels = Math.max(1, variables.length)): T {
    return this.scanner.nested(() => {
      const { innermost } = this;
      this.innermost = this.scope.length;
      this.scope.push(...variables);
      const result = read();
      this.innermost = innermost;
      this.scope.length -= variables.length;
      return result;
    }, levels);
  }

  /** `a, b: Sort, c: Sort`. */
  declarations(): Variable[] {
    return this.scanner.separated(',', () => this.declaration()).flat();
  }

  /** `a, b: Sort`. */
  declaration(): Variable[] {
    const { scanner } = this;
    const names = scanner.separated(',', () => ({
      at: scanner.at,
      name: scanner.expectName('the name of a variable'),
    }));
    scanner.expect(':');
    const sort = readSort(scanner);
    return names.map((named) => ({ ...named, sort }));
  }

  /** Reads `forall x: Sort. body` or the same with `exists`, if one comes next. */
  quantified<T>(read: (level: number) => T): T | (Span & Quantified<T>) | undefined {
    const { scanner } = this;
    const { at } = scanner;
    const body = scanner.binder(read);
    const kind = (['forall', 'exists'] as const).find((word) => scanner.take(word));
    if (!kind) return undefined;
    const variables = this.declarations();
    for (const variable of variables) this.variables.push(variable);
    scanner.expect('.');
    return variables.reduceRight(
      (inner, variable) => ({ kind, variable, body: inner, ...scanner.span(at) }) as T,
      this.within(variables, body),
    );
  }

  /** `(a, b)`, if that comes next. */
  operands(): Data[] {
    const { scanner } = this;
    if (!scanner.take('(')) return [];
    const operands = scanner.separated(',', () => this.expression());
    scanner.expect(')');
    return operands;
  }

  expression(): Data {
    return this.scanner.nested(() => this.withDefinitions(this.binary(0)));
  }

  private withDefinitions(body: Data): Data {
    const { scanner } = this;
    if (!scanner.take('whr')) return body;
    const variables: Variable[] = [];
    const operands = scanner.separated(',', () => {
      variables.push({ at: scanner.at, name: scanner.expectName('the name of a variable'), sort: undefined });
      scanner.expect('=');
      return this.expression();
    });
    scanner.expect('end');
    const defined: Data = {
      kind: 'whr',
      variables,
      operands,
      body: rebound(body, variables),
      ...scanner.span(body.at),
    };
    return scanner.nested(() => this.withDefinitions(this.binary(0, defined)));
  }

  /**
   * `whr` binds less tightly than a binder, so it ends the body. But one whose values use a name that only the binder
   * declares can have no other place than inside.
   */
  private binderBody(level: number): Data {
    const { scanner, scope } = this;
    const body = scanner.nested(() => this.binary(level));
    if (!scanner.sees('whr')) return body;
    const clauses = scanner.source.match(DEFINITIONS, scanner.at);
    const isOnlyHere = ({ name }: Variable): boolean =>
      scope.filter((variable) => variable.name === name).length === 1 &&
      new RegExp(`(?<![\\w'])${name}(?![\\w'])`).test(clauses) &&
      !new RegExp(`(?<![\\w'])${name}\\s*=(?![=>])`).test(scanner.source.text.slice(scanner.at));
    return scope.slice(this.innermost).some(isOnlyHere) ? this.withDefinitions(body) : body;
  }

  /** With operators from level `least` up. */
  private binary(least: number, left = this.unary()): Data {
    const { scanner } = this;
    for (let level = least; level < LEVELS.length; level++) {
      const [pattern, toRight] = LEVELS[level];
      const name = scanner.takeMatch(pattern);
      if (!name) continue;
      return scanner.nested(() => {
        const others = scanner.after(Math.min(level, PREFIX), () =>
          name === '||' || name === '&&'
            ? scanner.separated(name, () => this.binary(level + 1), level)
            : [this.binary(toRight ? level : level + 1)],
        );
        return this.binary(least, this.apply(name, [left, ...others], left.at));
      });
    }
    return left;
  }

  /** What needs no parentheses before the arrow of a process's condition. */
  unary(): Data {
    const { scanner } = this;
    const { at } = scanner;
    const sign = scanner.takeMatch(/[!#]|-(?!>)/y);
    if (sign) return this.apply(sign, [scanner[sign === '!' ? 'prefixed' : 'nested'](() => this.unary())], at);
    if (scanner.take('lambda')) return this.abstraction('lambda', this.declarations(), '.', at);
    const quantified = this.quantified((level) => this.binderBody(level));
    return quantified ?? this.applied(this.primary(), at);
  }

  /** With the arguments and updates that follow it. */
  private applied(data: Data, at: number): Data {
    const { scanner } = this;
    if (scanner.sees('('))
      return scanner.nested(() => this.applied(this.apply(CALL, [data, ...this.operands()], at), at));
    if (!scanner.take('[')) return data;
    const argument = this.expression();
    scanner.expect('->');
    const value = this.expression();
    scanner.expect(']');
    return scanner.nested(() => this.applied(this.apply(UPDATE, [data, argument, value], at), at));
  }

  private primary(): Data {
    const { scanner } = this;
    const { at } = scanner;
    const digits = scanner.takeMatch(/\d{1,1000}/y);
    if (digits) return { kind: 'number', value: BigInt(digits), ...scanner.span(at) };
    if (scanner.take('{')) {
      const inner = this.braced(at);
      scanner.expect('}');
      return { ...inner, ...scanner.span(at) };
    }
    if (scanner.take('[')) {
      const items = scanner.sees(']') ? [] : scanner.separated(',', () => this.expression());
      scanner.expect(']');
      return this.apply(LIST, items, at);
    }
    if (scanner.take('(')) {
      const inner = this.expression();
      scanner.expect(')');
      return { ...inner, ...scanner.span(at) };
    }
    const name = scanner.takeMatch(INTERNAL_NAME) || scanner.expectName('a data expression');
    const variable = this.find(name);
    if (!variable) return this.apply(name, this.operands(), at);
    this.uses.set(at, name);
    return { kind: 'variable', variable, ...scanner.span(at) };
  }

  /** A bag's operands are its elements, each followed by its count. */
  private braced(at: number): Data {
    const { scanner } = this;
    if (scanner.sees('}')) return this.apply(SET, [], at);
    if (scanner.take(':')) return this.apply(BAG, [], at);
    if (scanner.source.match(COMPREHENSION, scanner.at))
      return this.abstraction('comprehension', this.declaration(), '|', at);
    let isBag: boolean | undefined;
    const items = scanner.separated(',', () => {
      const element = this.expression();
      if (!(isBag ??= scanner.sees(':'))) return [element];
      scanner.expect(':');
      return [element, this.expression()];
    });
    return this.apply(isBag ? BAG : SET, items.flat(), at);
  }

  private abstraction(kind: 'lambda' | 'comprehension', variables: Variable[], sign: string, at: number): Data {
    this.scanner.expect(sign);
    const body = this.within(variables, () => (kind === 'lambda' ? this.binderBody(0) : this.expression()));
    return { kind, variables, operands: [], body, ...this.scanner.span(at) };
  }

  private apply(name: string, operands: Data[], at: number): Data {
    return { kind: 'apply', name, operands, ...this.scanner.span(at) };
  }
}

/** The variables of `whr` come after the text in which they count, so its names are resolved again. */
function rebound(whole: Data, variables: readonly Variable[]): Data {
  const named = (name: string): Variable | undefined => variables.find((variable) => variable.name === name);
  const visit = (data: Data): Data => {
    if (data.kind === 'number') return data;
    if (data.kind === 'variable')
      return { ...data, variable: (data.variable.at < whole.at && named(data.variable.name)) || data.variable };
    if ('variable' in data) return { ...data, body: visit(data.body) };
    const operands = data.operands.map(visit);
    if (data.kind !== 'apply') return { ...data, operands, body: visit(data.body) };
    const variable = named(data.name);
    if (!variable) return { ...data, operands };
    const use: Data = { kind: 'variable', variable, at: data.at, end: data.at + data.name.length };
    return operands.length > 0 ? { ...data, name: CALL, operands: [use, ...operands] } : use;
  };
  return visit(whole);
}
