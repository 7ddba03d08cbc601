import { printable } from '../../formats/printable.js';
import { blameText, placeOf, shortText } from '../checker/blame.js';
import { formatRun } from '../checker/run-table.js';
import { asWritten } from '../spec/requirements.js';
import type { Diagnosis } from './diagnosis.js';

const CAUSES = {
  contradiction: (them: string) => `No run at all meets ${them}.`,
  assumptions: (them: string) => `No run that keeps the assumptions meets ${them}.`,
  environment: (them: string) => `Some runs meet ${them}, but the environment can prevent it.`,
};

export function causeText({ conflict, cause }: Pick<Diagnosis, 'conflict' | 'cause'>): string | undefined {
  return cause && CAUSES[cause](asWritten(conflict?.items ?? []).length === 1 ? 'it' : 'them');
}

/** For a terminal, without the warnings. */
export function diagnosisText({ conflict, cause, play, suggestions, unfinished }: Diagnosis): string {
  const lines: string[] = [];
  const say = (...texts: string[]): unknown => lines.push(...texts.map(printable));
  if (conflict) {
    const [items, { isMinimal }] = [asWritten(conflict.items), conflict];
    const isOne = items.length === 1;
    if (items.length === 0) say('No controller can follow the rules of the patterns, whatever the guarantees are.');
    else if (isOne) say('This guarantee is unrealizable by itself:');
    else if (isMinimal) say('These guarantees are unrealizable together, and realizable once any one is dropped:');
    else
      say('These guarantees are unrealizable together. They are the smallest such set so far, and may not be minimal:');
    for (const requirement of items) say(`  ${placeOf(requirement)}: ${shortText(requirement)}`);
    if (cause) say(causeText({ conflict, cause })!);
    if (play) {
      say('', `A play that the controller loses${play.broken ? `; it breaks ${blameText(play.broken)}` : ''}:`);
      lines.push(formatRun(play.run, play.data).trimEnd());
    }
    if (suggestions.length === 0)
      say('', 'No simple assumption on the inputs was found that makes the specification realizable.');
    else {
      const subject = suggestions.length > 1 ? 'Each of these assumptions' : 'This assumption';
      say(
        '',
        `${subject} makes the specification realizable, and the environment can keep it:`,
        ...suggestions.map((text) => `  ${text}`),
      );
    }
  }
  for (const what of unfinished) say(`Gave up ${what}.`);
  return lines.join('\n');
}
