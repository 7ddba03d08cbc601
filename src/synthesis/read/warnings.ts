import type { SourceText } from '../../formats/source-text.js';
import type { Warning } from '../spec/warning.js';

const MOST_SPELLED_OUT = 100;

/** One warning for each place, in the order of the text. Where there are very many, the last stands for the rest. */
export function warningsAt<Place extends { readonly at: number }>(
  kind: Warning['kind'],
  places: readonly Place[],
  source: SourceText,
  describe: (place: Place) => string,
): Warning[] {
  const sorted = [...places].sort((a, b) => a.at - b.at);
  const lines = source.linesOf(sorted.map(({ at }) => at));
  return sorted.slice(0, MOST_SPELLED_OUT).map((place, i) => {
    const own = lines.slice(i, i + 1 < MOST_SPELLED_OUT ? i + 1 : undefined);
    const rest = own.length > 1 ? ` (and likewise in ${own.length - 1} more, up to line ${own.at(-1)})` : '';
    return { kind, message: `line ${own[0]}: ${describe(place)}${rest}`, lines: [...new Set(own)] };
  });
}
