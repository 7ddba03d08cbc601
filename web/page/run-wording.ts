// What the page says about the run of a circuit.
import type { Quote, Run, RunStep, Synthesised } from '../../src/explorer/specification/index.js';

/** Of each kind of remark, the latest. */
const LISTED = 3;

const quoted = (quotes: readonly Quote[]): string =>
  quotes
    .map(({ file, line, text }) => `${file ? `${file}, ` : ''}line ${line}, ${text.replace(/;$/, '')}`)
    .join('; and ');

function whyOverruled({ kind, guarantees }: NonNullable<RunStep['reason']>): string {
  if (kind === 'patience') return 'the patience is used up, and there must be progress now';
  if (kind === 'unsafe') return 'the shield keeps what it can of the guarantees';
  if (kind === 'breaks') return `the wish breaks ${quoted(guarantees)}`;
  if (guarantees.length === 0)
    return 'after the wish, the guarantees could not all be kept. Finding which one took too long';
  return `after the wish, ${guarantees.length > 1 ? 'these could not be kept together:' : 'there would be no sure way to keep'} ${quoted(guarantees)}`;
}

/** The latest first. */
export function findingsOn({ steps }: Run, { realizable, isShield }: Synthesised): string[] {
  const coming = steps.length - 1;
  const subject = (step: number, present: string, past: string): string =>
    step === coming ? `The next step ${present}` : `Step ${step} ${past}`;
  const breaking = [...steps.keys()].filter((step) => steps[step].broken.length > 0);
  // A plain controller owes nothing after the first, so that one stays.
  const told = new Set([...breaking.slice(-LISTED), ...(isShield ? [] : breaking.slice(0, 1))]);
  const consequence = isShield
    ? ' The shield stays on, and goes on from the values that it sees.'
    : realizable
      ? ' From then on, the controller may break its guarantees.'
      : '';
  return steps
    .flatMap(({ broken, overruled, reason, isSafe }, step) => {
      const what = `the ${realizable ? 'assumption' : 'guarantee'}${broken.length > 1 ? 's' : ''} on ${quoted(broken)}`;
      return [
        ...(reason
          ? [`${subject(step, 'overrules', 'overruled')} ${overruled.join(', ')}: ${whyOverruled(reason)}.`]
          : []),
        ...(!isSafe && step >= coming - 1
          ? [`${subject(step, 'is', 'was')} not safe: from there, the shield cannot be sure to keep the guarantees.`]
          : []),
        ...(told.has(step) ? [`${subject(step, 'breaks', 'broke')} ${what}.${consequence}`] : []),
      ];
    })
    .reverse();
}

/** `filled` names the signals whose coming values the assumptions have fixed. */
export function remarkOn(
  { steps, defeat }: Run,
  { realizable, isShield, theirs }: Synthesised,
  filled: string[],
): string {
  if (defeat) {
    const [{ loopStart, part }, last] = [defeat, steps.length - 2];
    const loop = loopStart === last ? `step ${loopStart}` : `steps ${loopStart} to ${last}`;
    return `If you repeat ${loop} for ever, so does the environment, and ${part ? `${part.text} fails at step ${part.step}` : 'the automaton rejects the run'}.`;
  }
  const signals = isShield ? 'inputs and the wishes' : realizable ? 'inputs' : 'outputs';
  const how = theirs.length > 0 ? `Set the ${signals} at their names, then take a step.` : 'Take a step.';
  if (!realizable) return `${how} Try to meet the specification.`;
  return filled.length > 0 ? `${how} Filled in from the assumptions: ${filled.join(', ')}.` : how;
}
