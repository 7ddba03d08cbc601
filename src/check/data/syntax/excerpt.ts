import type { SourceText } from '../../../formats/source-text.js';
import type { Span } from './tree.js';

/** Of a part of the text, in labels and messages. */
const SHOWN_LENGTH = 120;

export function excerpt(source: SourceText, { at, end }: Span): string {
  const text = source.text.slice(at, Math.min(end, at + 20 * SHOWN_LENGTH));
  return shortened(
    text
      .replace(/("[^"]*")|%[^\r\n]*/g, '$1')
      .replace(/\s+/g, ' ')
      .trim(),
  );
}

export function shortened(text: string): string {
  return text.length > SHOWN_LENGTH ? `${text.slice(0, SHOWN_LENGTH)}…` : text;
}
