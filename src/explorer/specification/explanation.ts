import { Monitor } from '../../base/monitor.js';
import { diagnose } from '../../synthesis/explain/diagnosis.js';
import { causeText } from '../../synthesis/explain/wording.js';
import { dataOfLtl, type LtlSpecification } from '../../synthesis/spec/ltl.js';
import { asWritten } from '../../synthesis/spec/requirements.js';
import type { Warning } from '../../synthesis/spec/warning.js';
import { withAssumption } from './assumptions.js';
import { type SpecificationInput, specificationOf } from './input.js';
import type { Quote } from './run.js';

/** After this many seconds, it has what was found until then. */
const TIMEOUT_SECONDS = 20;

export interface Explained {
  warnings: Warning[];
  conflict: Quote[];
  isMinimal: boolean;
  cause: string | undefined;
  /** Each with the text of the specification that has it. */
  suggestions: { assumption: string; amended: string }[];
  unfinished: string[];
}

/** For a specification with requirements, whose verdict is known. */
export function explain(input: SpecificationInput, realizable: boolean): Explained {
  const data = dataOfLtl(specificationOf(input, new Monitor()) as LtlSpecification);
  const diagnosis = diagnose(data, realizable, new Monitor({ timeout: TIMEOUT_SECONDS }));
  const { warnings, conflict, suggestions, unfinished } = diagnosis;
  return {
    warnings,
    conflict: asWritten(conflict?.items ?? []).map(({ file, line, text }) => ({ file, line, text })),
    isMinimal: conflict?.isMinimal ?? false,
    cause: causeText(diagnosis),
    suggestions: suggestions.map((assumption) => ({ assumption, amended: withAssumption(input.text, assumption) })),
    unfinished,
  };
}
