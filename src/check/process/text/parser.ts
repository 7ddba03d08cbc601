import type { SourceText } from '../../../formats/source-text.js';
import { DataParser } from '../../data/syntax/data-parser.js';
import { Declarations, readSection } from '../../data/syntax/declarations.js';
import { Scanner } from '../../data/syntax/scanner.js';
import type { Variable } from '../../data/syntax/tree.js';
import { Lookahead } from './lookahead.js';
import type { DefinitionSyntax, Entry, Merge, Name, OperatorKind, ProcessSyntax, SystemSyntax } from './syntax.js';

/** From the loosest to the tightest. A sum reaches as far as the second level does, and a condition as the fourth. */
const LEVELS: readonly (readonly ['choice' | 'sequence' | Merge, RegExp])[] = [
  ['choice', /\+/y],
  ['free', /\|\|(?!_)/y],
  ['left', /\|\|_/y],
  ['sequence', /\./y],
  ['together', /\|(?!\|)/y],
];
const [SUM_LEVEL, CONDITION_LEVEL] = [1, 3];

const OPERATORS = ['allow', 'block', 'hide', 'rename', 'comm'] as const;
const KEYWORD = /^(sort|cons|map|var|eqn|act|glob|proc|init)$/;
const ASSIGNMENT = /\((\s|%[^\r\n]*)*(\)|[A-Za-z_][\w']*(\s|%[^\r\n]*)*=(?![=>]))/y;
/** What is left of a condition whose parentheses were forgotten. */
const DATA_SIGN = /==|!=|&&|=>|<=|>=|<(?![>|<])|>|(in|div|mod)\b/y;

export function parseSystemSyntax(source: SourceText): SystemSyntax {
  return new Parser(source).system();
}

class Parser {
  private readonly scanner: Scanner;
  private readonly data: DataParser;
  private readonly lookahead: Lookahead;
  private visible: readonly Variable[] = [];

  constructor(private readonly source: SourceText) {
    this.scanner = new Scanner(source);
    this.data = new DataParser(this.scanner);
    this.lookahead = new Lookahead(source);
  }

  system(): SystemSyntax {
    const { scanner, data, source } = this;
    const declarations = new Declarations(source);
    const [globals, definitions]: [Variable[], DefinitionSyntax[]] = [[], []];
    let initial: ProcessSyntax | undefined;
    for (declarations.read(scanner); !scanner.done; declarations.read(scanner)) {
      const { at } = scanner;
      if (readSection(scanner, 'glob', () => globals.push(...data.declarations()))) continue;
      if (readSection(scanner, 'proc', () => definitions.push(this.definition()))) continue;
      if (!scanner.take('init'))
        throw scanner.unexpected("a section of an mCRL2 specification, such as 'act', 'proc' or 'init'");
      if (initial) throw source.error("a second 'init'; join the two with || to run both", at);
      initial = this.process();
      this.close(';');
    }
    if (!initial) throw source.error("no 'init' says which process to start, as in 'init P;'", scanner.end);
    return { declarations, globals, definitions, initial };
  }

  private definition(): DefinitionSyntax {
    const { scanner, data } = this;
    const name = this.name('the name of a process');
    const parameters = scanner.take('(') ? data.declarations() : [];
    if (parameters.length > 0) scanner.expect(')');
    scanner.expect('=');
    const body = this.within(parameters, () => this.process());
    if (!scanner.sees(';')) this.close(';');
    return { ...name, parameters, body };
  }

  private process(level = 0): ProcessSyntax {
    const { scanner } = this;
    if (level === LEVELS.length) return this.untimed(this.operand());
    const [kind, sign] = LEVELS[level];
    const { at } = scanner;
    const parts = [this.process(level + 1)];
    while (scanner.takeMatch(sign)) parts.push(this.process(level + 1));
    return parts.length > 1 ? { kind, parts, ...scanner.span(at) } : parts[0];
  }

  private untimed(process: ProcessSyntax): ProcessSyntax {
    const { scanner } = this;
    const sign = ['@', '<<'].find((each) => scanner.sees(each));
    if (sign) throw scanner.unsupported(`time, as in '${sign}',`);
    return process;
  }

  private operand(): ProcessSyntax {
    const { scanner, data } = this;
    const { at } = scanner;
    if (this.lookahead.startsCondition(at)) return this.conditional();
    if (scanner.take('(')) return this.enclosed();
    if (scanner.sees('dist')) throw scanner.unsupported("probability, as in 'dist',");
    if (scanner.take('sum')) {
      const variables = data.declarations();
      scanner.expect('.');
      const body = this.within(variables, () => this.process(SUM_LEVEL));
      return { kind: 'sum', variables, body, ...scanner.span(at) };
    }
    const word = (['tau', 'delta'] as const).find((each) => scanner.take(each));
    if (word) return { kind: word, ...scanner.span(at) };
    const operator = OPERATORS.find((each) => scanner.take(each));
    if (operator) return this.operator(operator, at);
    const { name } = this.name('a process');
    if (!this.source.match(ASSIGNMENT, scanner.at))
      return { kind: 'name', name, operands: data.operands(), ...scanner.span(at) };
    scanner.expect('(');
    const assigned = scanner.sees(')')
      ? []
      : scanner.separated(',', () => {
          const parameter = this.name('the name of a parameter');
          scanner.expect('=');
          return { ...parameter, value: data.expression() };
        });
    scanner.expect(')');
    return { kind: 'assignment', name, assigned, visible: this.visible, ...scanner.span(at) };
  }

  /** Before an else, the first branch reaches all the way to it. */
  private conditional(): ProcessSyntax {
    const { scanner } = this;
    const { at } = scanner;
    const condition = this.data.unary();
    const hasElse = this.lookahead.hasElse(scanner.at);
    scanner.expect('->');
    const parts = [scanner.nested(() => this.process(hasElse ? 0 : CONDITION_LEVEL))];
    if (hasElse) {
      this.close('<>');
      parts.push(scanner.nested(() => this.process(CONDITION_LEVEL)));
    }
    return { kind: 'if', condition, parts, ...scanner.span(at) };
  }

  private operator(kind: OperatorKind, at: number): ProcessSyntax {
    const { scanner } = this;
    const action = (): Name => this.name('the name of an action');
    const entry = (): Entry => {
      const from = kind === 'allow' || kind === 'comm' ? scanner.separated('|', action) : [action()];
      if (kind === 'comm' && from.length < 2) scanner.expect('|');
      if (kind !== 'comm' && kind !== 'rename') return { from, to: undefined };
      scanner.expect('->');
      return { from, to: action() };
    };
    for (const sign of '({') scanner.expect(sign);
    const entries = scanner.sees('}') ? [] : scanner.separated(',', entry);
    scanner.expect('}', scanner.sees('(') ? `'${kind}' takes the names of actions, without their data` : undefined);
    scanner.expect(',');
    return { kind, entries, body: this.enclosed(), ...scanner.span(at) };
  }

  private enclosed(): ProcessSyntax {
    const body = this.scanner.nested(() => this.process());
    this.close(')');
    return body;
  }

  private close(sign: string): void {
    const isData = this.source.match(DATA_SIGN, this.scanner.at) !== '';
    this.scanner.expect(sign, isData ? "a condition needs parentheses, as in '(n > 0) -> a'" : undefined);
  }

  private name(what: string): Name {
    const { scanner } = this;
    if (KEYWORD.test(scanner.name)) throw scanner.unexpected(what);
    return { at: scanner.at, name: scanner.expectName(what) };
  }

  private within(variables: readonly Variable[], read: () => ProcessSyntax): ProcessSyntax {
    const { visible } = this;
    this.visible = [...visible, ...variables];
    const result = this.data.within(variables, read, 1);
    this.visible = visible;
    return result;
  }
}
