import { LimitError } from '../../base/errors.js';
import type { Monitor } from '../../base/monitor.js';
import { decide } from '../engines/decide.js';
import type { Formula } from '../read/ltl/formula.js';
import { isAssumption, isInvariant, type Outline, type Requirement } from '../read/ltl/requirements.js';
import type { LtlData } from '../read/ltl/specification.js';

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
  private readonly known = new Map<string, { answer: Answer; budget: number }>();

  constructor(
    readonly data: LtlData,
    readonly monitor: Monitor,
  ) {
    this.outline = data.outline(monitor);
    this.assumptions = this.outline.requirements.filter(isAssumption);
    this.guarantees = this.outline.requirements.filter((requirement) => !isAssumption(requirement));
  }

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
    return this.ask(formula, false);
  }

  /** Whether any run meets the formula. */
  satisfiable(formula: Formula): Answer {
    return this.ask(formula, true);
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

  private ask(formula: Formula, setsAll: boolean): Answer {
    const { data, known, budget } = this;
    const key = `${formula.id} ${setsAll}`;
    let entry = known.get(key);
    if (!entry || (entry.answer === undefined && entry.budget < budget)) {
      const sides = setsAll ? { inputs: [], outputs: [...data.inputs, ...data.outputs], moore: false } : data;
      entry = { answer: this.attempt(() => decide({ ...sides, formula }, {}, this.monitor).realizable), budget };
      known.set(key, entry);
    }
    if (entry.answer === undefined) this.misses++;
    return entry.answer;
  }
}
