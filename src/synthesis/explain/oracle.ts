import { LimitError } from '../../base/errors.js';
import type { Monitor } from '../../base/monitor.js';
import { raceEngines } from '../engines/race.js';
import { type Formula, signalsOf } from '../spec/formula.js';
import { isAssumption, isInvariant, type Outline, type Requirement } from '../spec/requirements.js';
import type { LtlData, Problem } from '../spec/ltl.js';
import { type Step, stepsIntoTrap } from '../symbolic/trap.js';
import { outputsOf } from '../translation/parts.js';
import { type Conjunct, conjunctsOf } from './conjuncts.js';

/** Undefined if the budget was too small to tell. */
export type Answer = boolean | undefined;
export type Claim = Pick<Requirement, 'section' | 'formula'>;

export const opposite = (answer: Answer): Answer => (answer === undefined ? answer : !answer);

/** Answers questions about variants of one specification, each within a budget of work. */
export class Oracle {
  readonly outline: Outline;
  readonly assumptions: readonly Requirement[];
  readonly guarantees: readonly Requirement[];
  /** For one question. */
  budget = Infinity;
  /** How many questions it has left open. */
  misses = 0;
  /** Not asking twice saves 14% of the work. */
  private readonly known = new Map<string, { answer: unknown; budget: number }>();
  private allConjuncts: readonly Conjunct[] | undefined;

  constructor(
    readonly data: LtlData,
    readonly monitor: Monitor,
  ) {
    this.outline = data.outline(monitor);
    this.assumptions = this.outline.requirements.filter(isAssumption);
    this.guarantees = this.outline.requirements.filter((requirement) => !isAssumption(requirement));
  }

  get conjuncts(): readonly Conjunct[] {
    return (this.allConjuncts ??= conjunctsOf(this.outline.requirements, this.outline.formulas));
  }

  readonly isOutput = (signal: string): boolean => outputsOf(this.data).has(signal);

  /** That all of them hold. */
  all(claims: readonly Claim[]): Formula {
    const { formulas } = this.outline;
    return formulas.and(
      claims.map((claim) => (isInvariant(claim) ? formulas.unary('G', claim.formula) : claim.formula)),
    );
  }

  /** Whether the specification is, with these requirements alone. */
  realizable(claims: readonly Claim[]): Answer {
    return this.enforceable(this.outline.formulaOf(claims));
  }

  /** Whether a controller can make the formula hold. */
  enforceable(formula: Formula): Answer {
    return this.ask(`enforce ${formula.id}`, () => raceEngines(this.problemOf(formula), {}, this.monitor).realizable);
  }

  /** Whether any run meets the formula. */
  satisfiable(formula: Formula): Answer {
    return this.ask(`satisfy ${formula.id}`, () => {
      const problem = { formula, inputs: [], outputs: signalsOf(formula), moore: false, isStrict: this.data.isStrict };
      return raceEngines(problem, {}, this.monitor).realizable;
    });
  }

  /** Steps after which `kept` can still hold, and a controller can make `forced` hold. False if there are none. */
  trap(forced: Formula, kept: Formula): Step[] | false | undefined {
    return this.ask(
      `trap ${forced.id} ${kept.id}`,
      () => stepsIntoTrap(this.problemOf(forced, kept), kept, this.monitor) ?? false,
    );
  }

  /** With only the signals of the formula and of the `others`. */
  problemOf(formula: Formula, ...others: Formula[]): Problem {
    const signals = [...new Set([formula, ...others].flatMap(signalsOf))];
    const inputs = signals.filter((signal) => !this.isOutput(signal));
    const { moore, isStrict } = this.data;
    return { formula, inputs, outputs: signals.filter(this.isOutput), moore, isStrict };
  }

  /** Questions that nothing is lost without, so that leaving them open is no miss. */
  optionally<T>(budget: number, work: () => T): T | undefined {
    const { misses } = this;
    const result = this.monitor.within(budget, work);
    this.misses = misses;
    return result;
  }

  /** Optional work within the budget for one question. */
  attempt<T>(work: () => T): T | undefined {
    try {
      return this.monitor.within(this.budget, work);
    } catch (error) {
      if (error instanceof LimitError) return undefined;
      throw error;
    }
  }

  private ask<T>(key: string, work: () => T): T | undefined {
    const { known, budget } = this;
    let entry = known.get(key);
    if (!entry || (entry.answer === undefined && entry.budget < budget))
      known.set(key, (entry = { answer: this.attempt(work), budget }));
    if (entry.answer === undefined) this.misses++;
    return entry.answer as T | undefined;
  }
}
