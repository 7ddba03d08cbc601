import { placeOf, shortText } from '../checker/blame.js';
import { asWritten, type Requirement } from '../spec/requirements.js';
import { valuesIn, valueText, type Variable } from '../spec/signals.js';
import type { Step } from '../symbolic/trap.js';

const QUOTED = 6;

/** For a warning: the first few, each with its line. */
export function listed(all: readonly Requirement[]): string {
  const requirements = asWritten(all);
  const shown = requirements
    .slice(0, QUOTED)
    .map((requirement) => `${placeOf(requirement)}, \`${shortText(requirement)}\``);
  return shown.join('; ') + (requirements.length > QUOTED ? `; and ${requirements.length - QUOTED} more` : '');
}

/** As in "step 0: req, !grant; steps 1 to 3: !req, !grant". */
export function stepsText(steps: readonly Step[], table: readonly Variable[]): string {
  const texts = valuesIn(steps, table).map((step) =>
    Object.entries(step)
      .map(([name, value]) => valueText(name, value))
      .join(', '),
  );
  const starts = [...texts.keys()].filter((i) => texts[i] !== texts[i - 1]);
  const stretches = starts.map((first, i) => {
    const last = (starts[i + 1] ?? texts.length) - 1;
    return `${last > first ? `steps ${first} to ${last}` : `step ${first}`}: ${texts[first] || 'any inputs'}`;
  });
  return stretches.join('; ');
}
