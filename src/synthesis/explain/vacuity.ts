// Warnings that the assumptions let a specification be met in a useless way.
import type { LtlData } from '../spec/ltl.js';
import { asWritten, type Requirement } from '../spec/requirements.js';
import type { Warning } from '../spec/warning.js';
import type { Step } from '../symbolic/trap.js';
import { type Conjunct, conjunctsOf, Groups, signalsIn, wholesOf } from './conjuncts.js';
import { lateBreak } from './late-break.js';
import { Core } from './minimal.js';
import { type Answer, type Claim, opposite, type Oracle } from './oracle.js';
import { listed, stepsText } from './quoting.js';

export interface Finding extends Warning {
  /**
   * For a `breaks-assumption` that takes some steps: the values in them of the signals that matter. The last has only
   * the inputs, unless the controller moves first.
   */
  readonly steps?: readonly Step[];
}

const linesOf = (requirements: readonly Requirement[]): number[] =>
  [...new Set(requirements.map(({ line }) => line))].sort((a, b) => a - b);

/** Whether a controller can make one of the assumptions fail, and still do what it owes even then. */
export function breakable(oracle: Oracle, assumptions: readonly Claim[]): Answer {
  const { formulas } = oracle.outline;
  const freely = oracle.enforceable(formulas.not(oracle.all(assumptions)));
  return (
    freely &&
    oracle.realizable([...assumptions, ...oracle.guarantees, { section: 'GUARANTEE', formula: formulas.false }])
  );
}

export interface WeakAssumptions {
  readonly isUnsatisfiable: boolean;
  readonly core: Core<Requirement>;
  /** Where they can be broken only after these. */
  readonly steps?: readonly Step[];
}

/**
 * Assumptions that cannot hold together, or that a controller can break. They may not yet be minimal. Once there is a
 * suspicion, questions get at least `budget`. Each of the two searches, for a fault at the start and for a later one,
 * looks at no further group after `mostWork`.
 */
export function weakAssumptions(oracle: Oracle, budget: number, mostWork = Infinity): WeakAssumptions | undefined {
  const { formulas } = oracle.outline;
  const each = oracle.budget;
  function* affordable<T>(items: readonly T[]): Generator<T> {
    const end = oracle.monitor.work + mostWork;
    for (const item of items) if ((oracle.budget = Math.min(each, end - oracle.monitor.work)) > 0) yield item;
  }
  const hasOutput = (group: readonly Conjunct[]): boolean => signalsIn(group).some(oracle.isOutput);
  // The environment can keep them all exactly if it can keep each group. The likeliest and cheapest come first, so
  // that the default budget finds a breakable assumption behind 200 others.
  const groups = new Groups(conjunctsOf(oracle.assumptions, formulas)).all.toSorted(
    (a, b) => +hasOutput(b) - +hasOutput(a) || a.length - b.length,
  );
  const suspects: (readonly Conjunct[])[] = [];
  for (const group of affordable(groups)) if (oracle.enforceable(formulas.not(oracle.all(group)))) suspects.push(group);
  if (suspects.length > 0) {
    oracle.budget = Math.max(each, budget);
    const contradict = (some: readonly Requirement[]): Answer => opposite(oracle.satisfiable(oracle.all(some)));
    const lost = suspects.find(contradict);
    if (lost) return { isUnsatisfiable: true, core: new Core(wholesOf(lost), contradict) };
    const broken = [wholesOf(suspects[0]), oracle.assumptions].find((some) => breakable(oracle, some));
    if (broken) return { isUnsatisfiable: false, core: new Core(broken, (some) => breakable(oracle, some)) };
  }
  for (const group of affordable(groups)) {
    const found = lateBreak(oracle, group, budget);
    if (found) return { isUnsatisfiable: false, ...found };
  }
  return undefined;
}

/** `without` tells whether the specification is realizable without them, if that is known. */
export function warningOf(
  { isUnsatisfiable, core, steps }: WeakAssumptions,
  { table }: LtlData,
  without?: Answer,
): Finding {
  const items = asWritten(wholesOf(core.items));
  const [these, them] = items.length === 1 ? ['this assumption', 'it'] : ['these assumptions', 'them'];
  const fault = isUnsatisfiable
    ? `${these} cannot hold${items.length > 1 ? ' together' : ''}, so a controller may do anything`
    : `a controller can force ${items.length > 1 ? 'one of ' : ''}${these} to fail, and may then do anything`;
  const when = steps
    ? `. It can do so after these steps, in which the environment does nothing wrong: ${stepsText(steps, table)}`
    : '';
  const rest = without === undefined ? '' : `. Without ${them}, the specification is ${without ? '' : 'un'}realizable`;
  return {
    kind: isUnsatisfiable ? 'unsatisfiable-assumptions' : 'breaks-assumption',
    message: `${fault}: ${listed(items)}${core.isMinimal ? '' : ' (fewer may be enough)'}${when}${rest}`,
    lines: linesOf(items),
    ...(steps && { steps }),
  };
}
