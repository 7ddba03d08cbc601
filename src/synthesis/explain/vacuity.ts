// Warnings that a specification is met in a useless way.
import { shortText } from '../checker/blame.js';
import type { Requirement } from '../read/ltl/requirements.js';
import type { Warning } from '../read/warning.js';
import { Core, patiently } from './minimal.js';
import { type Answer, type Claim, opposite, type Oracle } from './oracle.js';

const QUOTED = 6;

const linesOf = (requirements: readonly Requirement[]): number[] =>
  [...new Set(requirements.map(({ line }) => line))].sort((a, b) => a - b);

function listed(requirements: readonly Requirement[]): string {
  const shown = requirements
    .slice(0, QUOTED)
    .map((requirement) => `line ${requirement.line}, \`${shortText(requirement)}\``);
  return shown.join('; ') + (requirements.length > QUOTED ? `; and ${requirements.length - QUOTED} more` : '');
}

/** Whether a controller can make one of the assumptions fail, and still do what it owes even then. */
function breakable(oracle: Oracle, assumptions: readonly Claim[]): Answer {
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
}

/**
 * Assumptions that cannot hold together, or that a controller can break. They are not yet minimal. Once there is a
 * suspicion, questions get at least `budget`.
 */
export function weakAssumptions(oracle: Oracle, budget: number): WeakAssumptions | undefined {
  const { assumptions } = oracle;
  const contradict = (some: readonly Requirement[]): Answer => opposite(oracle.satisfiable(oracle.all(some)));
  if (assumptions.length === 0 || !oracle.enforceable(oracle.outline.formulas.not(oracle.all(assumptions))))
    return undefined;
  oracle.budget = Math.max(oracle.budget, budget);
  if (contradict(assumptions)) return { isUnsatisfiable: true, core: new Core(assumptions, contradict) };
  if (!breakable(oracle, assumptions)) return undefined;
  return { isUnsatisfiable: false, core: new Core(assumptions, (some) => breakable(oracle, some)) };
}

/** `without` tells whether the specification is realizable without them, if that is known. */
export function warningOf({ isUnsatisfiable, core: { items, isMinimal } }: WeakAssumptions, without?: Answer): Warning {
  const [these, them] = items.length === 1 ? ['this assumption', 'it'] : ['these assumptions', 'them'];
  const fault = isUnsatisfiable
    ? `${these} cannot hold${items.length > 1 ? ' together' : ''}, so a controller may do anything`
    : `a controller can force ${items.length > 1 ? 'one of ' : ''}${these} to fail, and may then do anything`;
  const rest = without === undefined ? '' : `. Without ${them}, the specification is ${without ? '' : 'un'}realizable`;
  return {
    kind: isUnsatisfiable ? 'unsatisfiable-assumptions' : 'breaks-assumption',
    message: `${fault}: ${listed(items)}${isMinimal ? '' : ' (fewer may be enough)'}${rest}`,
    lines: linesOf(items),
  };
}

/**
 * Reports each guarantee whose condition arises in no run that meets the requirements. False if some are left open.
 * The guarantees of a `conflict` are not held against a run: that would name many conditions for one mistake.
 */
export function findIdleGuarantees(
  oracle: Oracle,
  conflict: readonly Requirement[],
  mostBudget: number,
  report: (warning: Warning) => void,
): boolean {
  const { assumptions, guarantees } = oracle;
  const { formulas } = oracle.outline;
  const requirements = oracle.outline.requirements.filter((requirement) => !conflict.includes(requirement));
  const reported = new Set<Requirement>();
  return patiently(oracle, mostBudget, () => {
    // Where no run meets all requirements, every condition would be named.
    const isMet = oracle.satisfiable(oracle.all(requirements));
    const runs = oracle.all(isMet ? requirements : assumptions);
    if (isMet === undefined || !oracle.satisfiable(runs)) return;
    for (const guarantee of guarantees.filter((one) => !reported.has(one))) {
      const triggers = guarantee.triggers();
      if (!triggers.some((trigger) => oracle.satisfiable(formulas.and([runs, trigger])) === false)) continue;
      reported.add(guarantee);
      const which = triggers.length > 1 ? 'a condition' : 'the condition';
      const message = `${which} of this guarantee never arises in a run that meets the ${isMet ? 'requirements' : 'assumptions'}: ${listed([guarantee])}`;
      report({ kind: 'never-triggered', message, lines: [guarantee.line] });
    }
  });
}
