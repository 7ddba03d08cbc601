import { shortText } from '../checker/blame.js';
import type { Requirement } from '../spec/requirements.js';
import type { Step } from '../symbolic/trap.js';

const QUOTED = 6;

/** For a warning: the first few, each with its line. */
export function listed(requirements: readonly Requirement[]): string {
  const shown = requirements
    .slice(0, QUOTED)
    .map((requirement) => `line ${requirement.line}, \`${shortText(requirement)}\``);
  return shown.join('; ') + (requirements.length > QUOTED ? `; and ${requirements.length - QUOTED} more` : '');
}

/** As in "step 0: req, !grant; steps 1 to 3: !req, !grant". */
export function stepsText(steps: readonly Step[]): string {
  const texts = steps.map((step) =>
    Object.entries(step)
      .map(([name, value]) => (value ? name : `!${name}`))
      .join(', '),
  );
  const starts = [...texts.keys()].filter((i) => texts[i] !== texts[i - 1]);
  const stretches = starts.map((first, i) => {
    const last = (starts[i + 1] ?? texts.length) - 1;
    return `${last > first ? `steps ${first} to ${last}` : `step ${first}`}: ${texts[first] || 'any inputs'}`;
  });
  return stretches.join('; ');
}
