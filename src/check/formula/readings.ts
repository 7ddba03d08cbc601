import { InputError } from '../../base/errors.js';
import type { Diagnostic } from '../../formats/diagnostic.js';
import type { SourceText } from '../../formats/source-text.js';
import type { Reach } from '../data/syntax/scanner.js';
import { parse, type ParsedFormula } from './parser.js';
import type { Positive } from './parts.js';
import { positiveForm } from './positive.js';

/** Of the text on either side of a parenthesis that a warning shows. */
const CONTEXT = 150;

export interface Reading extends ParsedFormula {
  readonly source: SourceText;
  readonly positive: Positive;
}

/** A formula as mCRL2 reads it since 202507, where that is not as Leeway does. */
export interface OtherReading extends Reading {
  /** Names of variables that have lost their binder. It is well formed only if they are constants too. */
  readonly freed: readonly string[];
  /** A warning that shows the parentheses for each reading. */
  warning(ours: string, theirs: string): Diagnostic;
}

export function readingOf(source: SourceText, endsEarly = false): Reading {
  const parsed = parse(source, endsEarly);
  return { ...parsed, source, positive: positiveForm(parsed.root, source) };
}

export function otherReading({ source, reaches, uses }: Reading): OtherReading | undefined {
  if (reaches.length === 0) return undefined;
  let other: Reading;
  try {
    other = readingOf(source, true);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
  const ends = new Map(other.reaches.map(({ at, end }) => [at, end]));
  const differing = reaches.filter(({ at, end }) => ends.get(at) !== end).sort((a, b) => a.at - b.at);
  if (differing.length === 0) return undefined;
  const shown = (span: (reach: Reach) => [number, number]): string => withParentheses(source, differing.map(span));
  return {
    ...other,
    freed: [...uses].flatMap(([at, name]) => (other.uses.has(at) ? [] : [name])),
    warning: (ours, theirs) =>
      source.diagnostic(
        `add parentheses, since mCRL2 202507 and later end this binder sooner: Leeway reads '${shown(({ body, end }) => [body, end])}', ` +
          `which is ${ours}; they read '${shown(({ at, end }) => [at, ends.get(at) ?? end])}', which ${theirs}`,
        differing[0].at,
      ),
  };
}

function withParentheses({ text }: SourceText, spans: readonly [number, number][]): string {
  const marks = spans
    .flatMap(([at, end]) => [
      { at: end, sign: ')' },
      { at, sign: '(' },
    ])
    .sort((a, b) => a.at - b.at);
  const pieces = [...marks, { at: text.length, sign: '' }].map(({ at, sign }, i) => {
    const piece = text
      .slice(marks[i - 1]?.at ?? 0, at)
      .replace(/("[^"\r\n]*")|%[^\r\n]*/g, '$1')
      .replace(/\s+/g, ' ');
    return (piece.length > 2 * CONTEXT ? `${piece.slice(0, CONTEXT)} … ${piece.slice(-CONTEXT)}` : piece) + sign;
  });
  return pieces.join('').trim();
}
