import type { ScalarType } from '../../spec/signals.js';
import { InputError } from '../../../base/errors.js';
import { quoted } from '../../../formats/printable.js';
import { type SourceText, suggestion } from '../../../formats/source-text.js';
import type { Section } from '../../spec/requirements.js';
import type { Expression } from './expression.js';
import { ExpressionParser } from './expression-parser.js';
import type { Chain } from './groupings.js';
import { type Info, readInfo, takeKeyword } from './info.js';
import { Lexer } from './lexer.js';

export interface Case {
  /** None for `otherwise`, and for a definition without cases. A last case that is written without one has `true`. */
  readonly guard?: Expression;
  readonly value: Expression;
}

export interface Definition {
  readonly kind: 'parameter' | 'definition';
  readonly variables: readonly string[];
  /** The one without a guard comes last. */
  readonly cases: readonly Case[];
}

/** A pattern has `0`, `1` or `*` for each bit of a bus, bit 0 first. */
export interface Patterns {
  readonly kind: 'patterns';
  readonly patterns: readonly string[];
}

export interface Signal {
  readonly kind: 'signal';
  readonly name: string;
  readonly at: number;
  readonly isOutput: boolean;
  /** A bus has a width, or else the patterns of all values of its enumeration. */
  readonly width?: Expression;
  readonly patterns?: readonly string[];
  readonly enumeration?: ScalarType;
}

interface Property {
  readonly section: Section;
  readonly expression: Expression;
  readonly at: number;
  readonly end: number;
}

/** A TLSF file, parsed but not expanded. */
export interface Document {
  readonly info: Info;
  /** In the order of the text. */
  readonly globals: ReadonlyMap<string, Definition | Patterns | Signal>;
  readonly properties: readonly Property[];
  readonly chains: readonly Chain[];
}

const SECTIONS = {
  INPUTS: 'INPUTS',
  OUTPUTS: 'OUTPUTS',
  INITIALLY: 'INITIALLY',
  PRESET: 'PRESET',
  REQUIRE: 'REQUIRE',
  REQUIREMENTS: 'REQUIRE',
  ASSERT: 'ASSERT',
  INVARIANTS: 'ASSERT',
  ASSUME: 'ASSUME',
  ASSUMPTIONS: 'ASSUME',
  GUARANTEE: 'GUARANTEE',
  GUARANTEES: 'GUARANTEE',
} as const;

/**
 * The cases of a definition follow each other with nothing between, so `O x` may be a value and the next condition.
 * That reading comes first, and stands if the file declares such a name. Failing that, it is tried for `Z` and for bits
 * such as `Y[2]` alone, so that a file can have those beside the other past operators.
 */
export function parseDocument(source: SourceText): Document {
  for (const doubtful of [/./, /Z|\[/]) {
    const names = new Set<string>();
    try {
      const document = new DocumentParser(source).parse(
        (operator) => doubtful.test(operator) && !!names.add(operator[0]),
      );
      const variables = [...document.globals.values()].flatMap((meaning) =>
        'variables' in meaning ? meaning.variables : [],
      );
      if ([...names].every((name) => document.globals.has(name) || variables.includes(name))) return document;
    } catch (error) {
      if (!(error instanceof InputError) || names.size === 0) throw error;
    }
  }
  return new DocumentParser(source).parse(undefined);
}

class DocumentParser {
  private readonly lexer: Lexer;
  private readonly expressions: ExpressionParser;
  private readonly globals = new Map<string, Definition | Patterns | Signal>();
  private readonly enumerations = new Map<string, ScalarType & { kind: 'enumeration' }>();

  constructor(private readonly source: SourceText) {
    this.lexer = new Lexer(source);
    this.expressions = new ExpressionParser(this.lexer);
  }

  parse(takesAsName: ExpressionParser['takesAsName']): Document {
    const { lexer } = this;
    this.expressions.takesAsName = takesAsName;
    const info = readInfo(lexer);
    if (takeKeyword(lexer, ['GLOBAL', 'MAIN'], 'GLOBAL or MAIN') === 'GLOBAL') {
      for (lexer.expect('{'); !lexer.accept('}');) {
        const section = takeKeyword(lexer, ['PARAMETERS', 'DEFINITIONS'], "PARAMETERS, DEFINITIONS or '}'");
        this.entries(() => {
          if (section === 'DEFINITIONS' && lexer.accept('enum')) this.readEnumeration();
          else this.readDefinition(section === 'PARAMETERS' ? 'parameter' : 'definition');
        });
      }
      lexer.expect('MAIN');
    }
    this.expressions.takesAsName = undefined;
    const properties: Property[] = [];
    const names = Object.keys(SECTIONS) as (keyof typeof SECTIONS)[];
    for (lexer.expect('{'); !lexer.accept('}');) {
      const section = SECTIONS[takeKeyword(lexer, names, "a section such as INPUTS or GUARANTEE, or '}'")];
      this.entries(() => {
        if (section === 'INPUTS' || section === 'OUTPUTS') this.readSignal(section === 'OUTPUTS');
        else properties.push({ section, at: lexer.at, expression: this.expressions.parse(), end: lexer.end });
      });
    }
    // syfco stops reading here, so files have braces to spare. Anything else may be a property that would be lost.
    while (lexer.text === '}' || lexer.text === ';') lexer.next();
    if (lexer.text) throw lexer.unexpected('the end of the file');
    return { info, globals: this.globals, properties, chains: this.expressions.chains };
  }

  /** Entries in braces. Semicolons separate them, so the last needs none. */
  private entries(read: () => void): void {
    const { lexer } = this;
    for (lexer.expect('{'); !lexer.accept('}');) {
      if (lexer.accept(';')) continue;
      read();
      if (lexer.text !== '}') lexer.expect(';');
    }
  }

  private declare(name: string, at: number, meaning: Definition | Patterns | Signal): void {
    if (this.globals.has(name)) throw this.source.error(`${quoted(name)} is declared twice`, at);
    if (name === 'true' || name === 'false') throw this.source.error(`${quoted(name)} is a constant, not a name`, at);
    this.globals.set(name, meaning);
  }

  private readDefinition(kind: Definition['kind']): void {
    const { lexer } = this;
    const { at } = lexer;
    const name = lexer.takeWord(`the name of a ${kind}`);
    const variables = new Set<string>();
    if (kind === 'definition' && lexer.accept('(') && !lexer.accept(')')) {
      do {
        if (variables.has(lexer.text)) throw this.source.error(`${quoted(lexer.text)} is declared twice`, lexer.at);
        variables.add(lexer.takeWord('the name of an argument'));
      } while (lexer.accept(','));
      lexer.expect(')', "',' or ')'");
    }
    lexer.expect('=');
    this.declare(name, at, { kind, variables: [...variables], cases: this.readCases() });
  }

  private readCases(): Case[] {
    const { lexer, expressions } = this;
    const cases: Case[] = [];
    let otherwise: Case | undefined;
    do {
      const { at } = lexer;
      const guard = lexer.accept('otherwise') ? undefined : expressions.parse();
      const isFirst = cases.length === 0 && !otherwise;
      if (guard && isFirst && lexer.text !== ':') return [{ value: guard }];
      if (guard && !otherwise && (lexer.text === ';' || lexer.text === '}'))
        return [...cases, { guard: { form: 'constant', at, value: true }, value: guard }];
      lexer.expect(':', "':' and the value of this case, or ';' before it");
      const value = expressions.parse();
      if (guard) cases.push({ guard, value });
      else if (otherwise) throw this.source.error("a definition has only one 'otherwise'", at);
      else otherwise = { value };
    } while (lexer.text !== ';' && lexer.text !== '}');
    return otherwise ? [...cases, otherwise] : cases;
  }

  private readEnumeration(): void {
    const { lexer, source } = this;
    if (this.enumerations.has(lexer.text)) throw source.error(`${quoted(lexer.text)} is declared twice`, lexer.at);
    const all: string[] = [];
    const [names, patterns]: [string[], string[][]] = [[], []];
    this.enumerations.set(lexer.takeWord('the name of an enumeration'), { kind: 'enumeration', names, patterns });
    lexer.expect('=');
    do {
      const { at } = lexer;
      const name = lexer.takeWord('the name of a value');
      const count = all.length;
      lexer.expect(':');
      do all.push(this.readPattern(all));
      while (lexer.accept(','));
      names.push(name);
      patterns.push(all.slice(count));
      this.declare(name, at, { kind: 'patterns', patterns: all.slice(count) });
    } while (lexer.isWord);
  }

  private readPattern(earlier: readonly string[]): string {
    const { at } = this.lexer;
    const bits = this.lexer.takeBits();
    for (const other of earlier) {
      this.source.monitor.tick(bits.length);
      if (other.length !== bits.length)
        throw this.source.error(`${quoted(bits)} and ${quoted(other)} differ in length`, at);
      if ([...bits].every((bit, i) => bit === other[i] || bit === '*' || other[i] === '*'))
        throw this.source.error(`${quoted(bits)} overlaps ${quoted(other)}, an earlier value of the enumeration`, at);
    }
    return bits;
  }

  private readSignal(isOutput: boolean): void {
    const { lexer } = this;
    const { at } = lexer;
    let name = lexer.takeWord('the name of a signal');
    let width, enumeration;
    if (lexer.isWord) {
      enumeration = this.enumerations.get(name);
      if (!enumeration) {
        const hint = suggestion(name, this.enumerations.keys()) || "; is a ';' missing after it?";
        throw this.source.error(`${quoted(name)} is not an enumeration${hint}`, at);
      }
      name = lexer.next();
    } else if (lexer.accept('[')) {
      width = this.expressions.parse();
      lexer.expect(']');
    }
    this.declare(name, at, {
      kind: 'signal',
      name,
      at,
      isOutput,
      width,
      patterns: enumeration?.patterns!.flat(),
      enumeration,
    });
  }
}
