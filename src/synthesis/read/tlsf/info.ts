import { suggestion } from '../../../formats/source-text.js';
import type { Lexer } from './lexer.js';

/** What the INFO section says about the meaning. */
export interface Info {
  readonly strict: boolean;
  readonly mooreSemantics: boolean;
  readonly mooreTarget: boolean;
}

const FIELDS = ['TITLE', 'DESCRIPTION', 'SEMANTICS', 'TARGET', 'TAGS'];

/** Takes a word that must be one of `known`. */
export function takeKeyword<K extends string>(lexer: Lexer, known: readonly K[], expected: string): K {
  if (known.includes(lexer.text as K)) return lexer.next() as K;
  throw lexer.unexpected(expected, suggestion(lexer.text, known).slice('; '.length) || undefined);
}

function readSemantics(lexer: Lexer): string[] {
  const { at, source } = lexer;
  const words: string[] = [];
  do words.push(takeKeyword(lexer, ['Mealy', 'Moore', 'Strict', 'Finite'], 'Mealy, Moore or Strict'));
  while (lexer.accept(','));
  if (words.includes('Finite'))
    throw source.error('the semantics is over finite words (LTLf), and Leeway supports only infinite ones', at);
  if (words.filter((word) => word !== 'Strict').length !== 1)
    throw source.error('the semantics must name one of Mealy and Moore', at);
  return words;
}

function skipTags(lexer: Lexer): void {
  if (lexer.text === '}' || lexer.text === ';' || lexer.peek() === ':') return;
  do
    if (lexer.text.startsWith('"')) lexer.next();
    else lexer.takeWord('a tag');
  while (lexer.accept(','));
}

export function readInfo(lexer: Lexer): Info {
  const { source, at: start } = lexer;
  lexer.expect('INFO', "TLSF, which starts with 'INFO {'");
  lexer.expect('{');
  const seen = new Set<string>();
  let semantics: string[] | undefined;
  let target: string | undefined;
  while (!lexer.accept('}')) {
    if (lexer.accept(';')) continue;
    const { at } = lexer;
    const field = takeKeyword(lexer, FIELDS, `${FIELDS.join(', ')} or '}'`);
    if (seen.has(field)) throw source.error(`${field} is given twice`, at);
    seen.add(field);
    lexer.expect(':');
    if (field === 'SEMANTICS') semantics = readSemantics(lexer);
    else if (field === 'TARGET') target = takeKeyword(lexer, ['Mealy', 'Moore'], 'Mealy or Moore');
    else if (field === 'TAGS') skipTags(lexer);
    else if (lexer.text.startsWith('"')) lexer.next();
    else throw lexer.unexpected('a text in double quotes');
  }
  if (!semantics) throw source.error("INFO has no SEMANTICS; add 'SEMANTICS: Mealy' or 'SEMANTICS: Moore'", start);
  return {
    strict: semantics.includes('Strict'),
    mooreSemantics: semantics.includes('Moore'),
    mooreTarget: target === 'Moore',
  };
}
