import { InputError, withinMemory } from '../../base/errors.js';
import { Monitor, type WorkOptions } from '../../base/monitor.js';
import { raceEngines } from '../engines/race.js';
import { dataOfLtl, LtlSpecification } from '../spec/ltl.js';
import { asWritten } from '../spec/requirements.js';
import type { Warning } from '../spec/warning.js';
import { diagnose, type Diagnosis } from './diagnosis.js';
import type { Finding } from './vacuity.js';
import { diagnosisText } from './wording.js';

export interface Explanation {
  readonly realizable: boolean;
  /** Signs that the specification is met in a useless way, or does not say what was meant. */
  readonly warnings: readonly Finding[];
  /** If unrealizable: guarantees that are so together, and are realizable once any one is dropped. */
  readonly conflict: readonly {
    readonly line: number;
    readonly formula: string;
    /** In Spectra. */ readonly file?: string;
    readonly name?: string;
  }[];
  /** If unrealizable: assumptions that mend it, in the specification's own notation. */
  readonly suggestions: readonly string[];
  /** False if a part was given up. The conflict may then not be minimal. */
  readonly complete: boolean;
  /** The conflict, a losing play, the suggestions and what was given up, for a person. */
  readonly text: string;
}

export function explanationOf(diagnosis: Diagnosis, realizable: boolean, known: readonly Warning[]): Explanation {
  return {
    realizable,
    warnings: [...known, ...diagnosis.warnings],
    conflict: asWritten(diagnosis.conflict?.items ?? []).map(({ line, text, file, name }) => ({
      line,
      formula: text,
      ...(file && { file }),
      ...(name && { name }),
    })),
    suggestions: diagnosis.suggestions,
    complete: diagnosis.unfinished.length === 0,
    text: diagnosisText(diagnosis),
  };
}

/** Says why a specification is unrealizable, or is met in a useless way. Once it has the verdict, a timeout only cuts it short. */
export function explain(specification: LtlSpecification, options: WorkOptions = {}): Explanation {
  if (!(specification instanceof LtlSpecification))
    throw new InputError(
      'expected a specification as parseLtl, parseTlsf or parseSpectra makes it; an automaton has no requirements to name',
    );
  const [data, monitor] = [dataOfLtl(specification), new Monitor(options)];
  return withinMemory(() => {
    const { realizable } = raceEngines(data, {}, monitor);
    return explanationOf(diagnose(data, realizable, monitor), realizable, data.warnings);
  });
}
