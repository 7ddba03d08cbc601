// What the first steps of a run already settle about a specification, whatever comes after them.
import type { Monitor } from '../../base/monitor.js';
import { type Bdd, BddManager, FALSE, not, TRUE } from '../../bdd/bdd.js';
import { type Formula, isPast, memoised } from '../../synthesis/spec/formula.js';
import { isInvariant, type Requirement } from '../../synthesis/spec/requirements.js';

/** The signals in one step. One that it lacks is not known. */
export type Letter = ReadonlyMap<string, boolean>;

/** The ways in which something can be known: from some step on, or under some condition. */
interface Knowledge {
  readonly always: number;
  readonly never: number;
  both(a: number, b: number): number;
  either(a: number, b: number): number;
  /** That the signal has this value in this step. */
  has(signal: string, step: number, value: boolean): number;
}

/** By step, the knowledge that a formula is false there, and that it is true. */
type Known = readonly [isFalse: Float64Array, isTrue: Float64Array];

/** Kleene's three-valued logic, in which nothing is known after the last step. It never knows what is not so. */
function knownOn(length: number, knowledge: Knowledge, monitor: Monitor): (formula: Formula) => Known {
  const { always, never, both, either } = knowledge;
  const knownOf: (formula: Formula) => Known = memoised(({ kind, name, operands }) => {
    const all = operands.map(knownOf);
    monitor.tick(length * (1 + all.length));
    const [isFalse, isTrue] = [0, 1].map((value) => {
      // A formula is false where its dual is true of the negated operands.
      const [and, or] = value ? [both, either] : [either, both];
      const [parts, opposites] = [value, 1 - value].map((side) => all.map((operand) => operand[side]));
      const [a, b] = parts;
      const constant = (truth: boolean): number => (+truth === value ? always : never);
      /** `beside` is for the same formula one step on, or for a past operator one step back. */
      const at = (i: number, beside: number): number => {
        if (kind === 'signal') return knowledge.has(name, i, value === 1);
        if (kind === 'and') return parts.reduce((sofar, part) => and(sofar, part[i]), constant(true));
        if (kind === 'or') return parts.reduce((sofar, part) => or(sofar, part[i]), constant(false));
        if (kind === 'not') return opposites[0][i];
        if (kind === 'iff') return either(both(all[0][1][i], b[i]), both(all[0][0][i], opposites[1][i]));
        if (kind === 'X') return i + 1 < length ? a[i + 1] : never;
        if (kind === 'Y') return i > 0 ? a[i - 1] : constant(false);
        if (kind === 'F' || kind === 'O') return or(a[i], beside);
        if (kind === 'G' || kind === 'H') return and(a[i], beside);
        if (kind === 'U' || kind === 'W' || kind === 'S') return or(b[i], and(a[i], beside));
        if (kind === 'R' || kind === 'M' || kind === 'T') return and(b[i], or(a[i], beside));
        return constant(kind === 'true');
      };
      const known = new Float64Array(length);
      if (isPast(kind))
        for (let i = 0; i < length; i++) known[i] = at(i, i > 0 ? known[i - 1] : constant(/[HT]/.test(kind)));
      else for (let i = length - 1; i >= 0; i--) known[i] = at(i, i + 1 < length ? known[i + 1] : never);
      return known;
    });
    return [isFalse, isTrue];
  });
  return knownOf;
}

/** The knowledge that it is broken, for each of its conjuncts and each step in which that must hold. */
function failuresOf(requirement: Requirement, knownOf: (formula: Formula) => Known): number[] {
  const within = (formula: Formula, isLasting: boolean): number[] => {
    if (formula.kind === 'G') return within(formula.operands[0], true);
    if (formula.kind === 'and') return formula.operands.flatMap((operand) => within(operand, isLasting));
    return isLasting ? [...knownOf(formula)[0]] : [knownOf(formula)[0][0]];
  };
  return within(requirement.formula, isInvariant(requirement));
}

/** By step, the requirements that it breaks. An invariant can be broken again and again. */
export function brokenIn(
  run: readonly Letter[],
  requirements: readonly Requirement[],
  monitor: Monitor,
): Requirement[][] {
  const has: Knowledge['has'] = (signal, step, value) => (run[step].get(signal) === value ? step : Infinity);
  const knownOf = knownOn(run.length, { always: 0, never: Infinity, both: Math.max, either: Math.min, has }, monitor);
  const broken = run.map((): Requirement[] => []);
  for (const requirement of requirements)
    for (const step of new Set(failuresOf(requirement, knownOf))) broken[step]?.push(requirement);
  return broken;
}

/** Those of the `inputs` that must have one value in the step after the run, or it would break an assumption. */
export function forcedAfter(
  run: readonly Letter[],
  assumptions: readonly Requirement[],
  inputs: readonly string[],
  monitor: Monitor,
): Letter {
  const bdd = new BddManager(monitor);
  const variables = new Map(inputs.map((name, i) => [name, bdd.variable(i)]));
  const knownOf = knownOn(
    run.length + 1,
    {
      always: TRUE,
      never: FALSE,
      both: (a, b) => bdd.and(a, b),
      either: (a, b) => bdd.or(a, b),
      has(signal, step, value) {
        if (step < run.length) return run[step].get(signal) === value ? TRUE : FALSE;
        return variables.has(signal) ? variables.get(signal)! ^ +!value : FALSE;
      },
    },
    monitor,
  );
  // What is broken whatever the inputs, as by an earlier step, forces nothing.
  const failures: Bdd[] = assumptions.flatMap((one) => failuresOf(one, knownOf)).filter((f) => f > TRUE);
  const allowed = not(bdd.orAll(failures));
  return new Map(
    [...variables].flatMap(([name, variable]) => {
      const [mayBeFalse, mayBeTrue] = [not(variable), variable].map((literal) => !bdd.disjoint(allowed, literal));
      return mayBeFalse === mayBeTrue ? [] : [[name, mayBeTrue]];
    }),
  );
}
