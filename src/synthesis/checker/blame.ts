import type { Monitor } from '../../base/monitor.js';
import { type Formula, isPast, memoised, signalsOf } from '../spec/formula.js';
import { isAssumption, isInvariant, type Outline, type Requirement } from '../spec/requirements.js';
import type { CircuitRun } from './run.js';

export interface Blame {
  readonly requirement: Requirement;
  /** Where what it demands in each step fails first; 0 for a demand on the run as a whole. */
  readonly step: number;
}

const SHOWN_LENGTH = 200;

export const shortText = ({ text }: Requirement): string =>
  text.length > SHOWN_LENGTH ? `${text.slice(0, SHOWN_LENGTH)}…` : text;

/** As in `line 3`, or with a file `lift.spectra:3`. */
export const placeOf = ({ file, line }: Requirement): string =>
  file === undefined ? `line ${line}` : `${file}:${line}`;

export const blameText = ({ requirement, step }: Blame): string =>
  `${placeOf(requirement)}, \`${shortText(requirement)}\`, ${step > 0 || isInvariant(requirement) || requirement.formula.kind === 'G' ? 'at' : 'from'} step ${step}`;

/**
 * The guarantee that a run breaks first although the assumptions do not excuse it, or the assumption that it breaks
 * first. Undefined if there is none.
 */
export function blame(
  outline: Outline,
  run: CircuitRun,
  side: 'guarantees' | 'assumptions',
  monitor: Monitor,
  among: readonly Requirement[] = outline.requirements,
): Blame | undefined {
  const assumptions = outline.requirements.filter(isAssumption);
  const truthOf = truthOn(run, outline.requirements, monitor);
  const firstFailure = (formula: Formula): number => {
    if (formula.kind === 'G') return truthOf(formula.operands[0]).indexOf(0);
    const failed = formula.kind === 'and' ? formula.operands.filter((operand) => !truthOf(operand)[0]) : [];
    return failed.reduce((first, operand, i) => Math.min(i > 0 ? first : Infinity, firstFailure(operand)), 0);
  };
  const broken = among.flatMap((requirement) => {
    const claim = isInvariant(requirement) ? outline.formulas.unary('G', requirement.formula) : requirement.formula;
    const isShown = signalsOf(claim).every((name) => Object.hasOwn(run.loop[0], name));
    const counts = isShown && isAssumption(requirement) === (side === 'assumptions') && !truthOf(claim)[0];
    return counts ? [{ requirement, step: firstFailure(claim) + +(requirement.isLate ?? false) }] : [];
  });
  return broken
    .sort((a, b) => a.step - b.step)
    .find(({ requirement }) => side === 'assumptions' || !truthOf(outline.formulaOf([...assumptions, requirement]))[0]);
}

/** The truth of formulas in each step. The loop is unrolled until the past operators repeat with it. */
function truthOn(
  run: CircuitRun,
  requirements: readonly Requirement[],
  monitor: Monitor,
): (formula: Formula) => Uint8Array {
  const pastDepth: (formula: Formula) => number = memoised(({ kind, operands }) =>
    operands.reduce((deepest, operand) => Math.max(deepest, pastDepth(operand) + +isPast(kind)), 0),
  );
  const rounds = requirements.reduce((most, { formula }) => Math.max(most, pastDepth(formula)), 0) + 1;
  const steps = [...run.stem, ...Array.from({ length: rounds }, () => run.loop).flat()];
  const after = (i: number): number => (i + 1 < steps.length ? i + 1 : steps.length - run.loop.length);
  const truthOf: (formula: Formula) => Uint8Array = memoised(({ kind, name, operands }) => {
    const all = operands.map(truthOf);
    const [a, b] = all;
    const truth = new Uint8Array(steps.length);
    monitor.tick(steps.length * (1 + all.length));
    /** With the value of the formula one step on, or for a past operator one step back. */
    const valueAt = (i: number, beside: number): number | boolean => {
      if (kind === 'and' || kind === 'or') return all[kind === 'and' ? 'every' : 'some']((operand) => operand[i]);
      if (kind === 'F' || kind === 'O') return a[i] | beside;
      if (kind === 'G' || kind === 'H') return a[i] & beside;
      if (kind === 'U' || kind === 'W' || kind === 'S') return b[i] | (a[i] & beside);
      if (kind === 'R' || kind === 'M' || kind === 'T') return b[i] & (a[i] | beside);
      if (kind === 'X' || kind === 'Y') return kind === 'X' ? a[after(i)] : i > 0 && a[i - 1];
      if (kind === 'signal') return steps[i][name] === true;
      return kind === 'not' ? !a[i] : kind === 'iff' ? a[i] === b[i] : kind === 'true';
    };
    truth.fill(+/^[GWRHT]$/.test(kind));
    if (isPast(kind)) for (let i = 0; i < steps.length; i++) truth[i] = +valueAt(i, truth[Math.max(0, i - 1)]);
    else
      for (let pass = 0; pass < 2; pass++)
        for (let i = steps.length - 1; i >= 0; i--) truth[i] = +valueAt(i, truth[after(i)]);
    return truth;
  });
  return truthOf;
}
