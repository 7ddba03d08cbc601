import { printable } from '../../formats/printable.js';
import { counted } from '../../formats/wording.js';
import { search } from '../../base/column.js';
import { type ModelData, type Transition } from '../model/model.js';
import type { Evidence } from './evidence.js';

/** Of a stem, and of a loop. */
const SHOWN_STEPS = 10_000;
const WIDEST_COLUMN = 50;

/** The sentence before the stem, the one before the loop, and the one after all steps; each may be missing. */
export function sentencesOf(
  { kind, stem, loop, claim, isShortest, model: part }: Evidence,
  holds: boolean,
  model: ModelData,
): (string | undefined)[] {
  const state = stem.at(-1)?.to ?? part.initial;
  const index = model.ids ? search(model.ids, state) : state;
  const steps = (count: number): string => counted(count, 'step');
  const verdict = `${claim} ${holds ? 'holds' : 'fails'}`;
  const opening = `${holds ? 'Witness' : 'Counterexample'} from state ${part.initial}`;
  if (kind === 'lasso') {
    const before = stem.length > 0 ? `${opening}, a stem of ${steps(stem.length)}:` : undefined;
    return [before, `${before ? 'and then' : `${opening},`} a loop of ${steps(loop.length)}, for ever:`, undefined];
  }
  const before =
    stem.length > 0 ? `${opening}, a ${isShortest ? 'shortest ' : ''}trace of ${steps(stem.length)}:` : undefined;
  if (kind === 'branching') {
    const size = `${counted(part.stateCount, 'state')} and ${counted(part.transitionCount, 'transition')}`;
    return [before, undefined, `In state ${state}, ${verdict}. The reason branches; the evidence has ${size}.`];
  }
  const deadlock =
    model.offsets[index] === model.offsets[index + 1] && !model.unexplored?.[index] ? ', a deadlock' : '';
  return [before, undefined, claim === undefined ? undefined : `In state ${state}${deadlock}, ${verdict}.`];
}

/**
 * For a terminal: a line for each step, with its action and the state that it leads to. `showsStates` adds all components
 * of the first state, and after each step those that it has changed.
 */
export function evidenceText(evidence: Evidence, holds: boolean, model: ModelData, showsStates = false): string {
  const components = (state: number, before?: number): string[] => {
    const [now, then] = [state, before].map((each) =>
      showsStates && each !== undefined ? evidence.model.describe(each) : [],
    );
    const numbered = (line: string, i: number): string =>
      `      ${now.length > 1 ? `${i + 1}: ` : ''}${printable(line)}`;
    return now.flatMap((line, i) => (line === then[i] && now.length === then.length ? [] : [numbered(line, i)]));
  };
  const start = components(evidence.model.initial);
  const [beforeStem, beforeLoop, after] = sentencesOf(evidence, holds, model).map((sentence) =>
    sentence ? [printable(sentence)] : [],
  );
  const [stem, loop] = [evidence.stem, evidence.loop].map((steps) => steps.slice(0, SHOWN_STEPS));
  const width = [...stem, ...loop].reduce(
    (widest, { label }) => Math.max(widest, Math.min(WIDEST_COLUMN, label.length)),
    0,
  );
  const linesOf = (shown: Transition[], count: number): string[] => [
    ...shown.flatMap(({ from, label, to }) => [
      `  ${printable(label).padEnd(width)}  -> ${to}`,
      ...components(to, from),
    ]),
    ...(count > shown.length ? [`  and ${counted(count - shown.length, 'more step')}, which --evidence writes`] : []),
  ];
  const lines = [
    ...(start.length > 0 ? [`State ${evidence.model.initial} has:`, ...start] : []),
    ...beforeStem,
    ...linesOf(stem, evidence.stem.length),
    ...beforeLoop,
    ...linesOf(loop, evidence.loop.length),
    ...after,
  ];
  return lines.map((line) => `${line}\n`).join('');
}
