// Writes an assumption into a specification, and leaves the rest of its text as it is.
import { Monitor } from '../../base/monitor.js';
import { readAll } from '../../formats/encoding.js';
import { kindOf } from '../../formats/file-kind.js';
import { type SourceText, TextReader } from '../../formats/source-text.js';
import { LtlParser } from '../../synthesis/read/ltl/parser.js';
import { Lexer } from '../../synthesis/read/tlsf/lexer.js';

export function withAssumption(text: string, assumption: string): string {
  const kind = kindOf(text.slice(0, 1 << 16));
  if (kind === 'spectra') return `${text.trimEnd()}\n${assumption}\n`;
  const [monitor, add] = [new Monitor(), kind === 'tlsf' ? toTlsf : toFormula];
  return readAll(text, new TextReader((source) => add(source, assumption), undefined, monitor), undefined, monitor);
}

/** At the head of the first section of assumptions, or else in a new one at the end. */
function toTlsf(source: SourceText, assumption: string): string {
  const { text } = source;
  const lexer = new Lexer(source);
  let [depth, isMain] = [0, false];
  for (; !isMain || depth > 1 || lexer.text !== '}'; lexer.next()) {
    isMain ||= depth === 0 && lexer.text === 'MAIN';
    if (isMain && depth === 1 && /^ASSUM(E|PTIONS)$/.test(lexer.text)) {
      lexer.next();
      lexer.next();
      const space = /^\s*/.exec(text.slice(lexer.end))![0];
      return `${text.slice(0, lexer.end)}${space}${assumption};${text.slice(lexer.end)}`;
    }
    depth += +(lexer.text === '{') - +(lexer.text === '}');
  }
  const head = text.slice(0, lexer.at);
  return `${head}${head.endsWith('\n') ? '' : '\n'}  ASSUME {\n    ${assumption};\n  }\n${text.slice(lexer.at)}`;
}

/** On the left of the top implication. */
function toFormula(source: SourceText, assumption: string): string {
  const whole = new LtlParser(source, undefined).parse();
  const { kind, at, end } = whole.kind === 'implies' ? whole.left! : whole;
  const [before, part, after] = [source.text.slice(0, at), source.text.slice(at, end), source.text.slice(end)];
  const joint = whole.kind === 'implies' ? ' & ' : ' ->\n';
  return `${before}${assumption}${joint}${['and', 'G', 'F', 'X', 'signal'].includes(kind) ? part : `(${part})`}${after}`;
}
