import type { SourceText } from '../../../formats/source-text.js';
import type { Warning } from '../../spec/warning.js';
import { warningsAt } from '../warnings.js';
import { isInvariant } from '../../spec/requirements.js';
import { excerpt, type Item } from './outline.js';

/** One for each requirement that looks back from the first step, which has no past. */
export function firstStepWarnings(items: readonly Item[], source: SourceText): Warning[] {
  const doubtful = items.filter((item) => item.syntax.hasBarePast && !isInvariant(item));
  return warningsAt('past-at-first-step', doubtful, source, ({ at, end }) => {
    const fact = `in '${excerpt(source, at, end!)}', a past formula stands outside any G`;
    return `${fact}, so it speaks only of the first step; for every step, put G(…) around it`;
  });
}
