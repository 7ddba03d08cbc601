import { LimitError } from '../../base/errors.js';
import { type Bdd, type BddManager, FALSE, not, TRUE } from '../../bdd/bdd.js';
import { type Formula, memoised } from '../spec/formula.js';
import { NodeTable } from './node-table.js';
import type { Rewriter } from './rewriter.js';

/** Operations on diagrams recurse once a level. */
export const MAX_LEVELS = 3000;

export function checkLevels(count: number): void {
  if (count <= MAX_LEVELS) return;
  throw new LimitError(`a part of the formula has more than ${MAX_LEVELS} signals and obligations, the limit`);
}

/** A signal or a fixpoint formula, which must hold `delay` steps after the next. */
interface Variable {
  readonly formula: Formula;
  readonly delay: number;
}

/**
 * What is left to do of a formula, up to propositional equivalence. An obligation is a diagram over variables
 * that stand for formulas. Its unfolding has the signals of one step on top, and below them what each letter leaves.
 */
export class Obligations {
  private readonly variables: Variable[] = [];
  private readonly byDelay: ((formula: Formula) => Bdd)[] = [];
  private readonly unfoldings = new NodeTable();
  private readonly promises = new NodeTable();

  /** The signals have the levels above `firstLevel`. */
  constructor(
    private readonly bdd: BddManager,
    private readonly rewriter: Rewriter,
    private readonly levels: ReadonlyMap<string, number>,
    readonly firstLevel: number,
  ) {}

  /** The obligation that the formula holds, `delay` steps on. */
  of(formula: Formula, delay = 0): Bdd {
    this.byDelay[delay] ??= memoised((part) => {
      if (part.kind === 'X') return this.of(part.operands[0], delay + 1);
      const joined = this.boolean(part, (operand) => this.of(operand, delay));
      if (joined !== undefined) return joined;
      checkLevels(this.firstLevel + this.variables.length);
      return this.bdd.variable(this.firstLevel + this.variables.push({ formula: part, delay }) - 1);
    });
    return this.byDelay[delay](formula);
  }

  unfold(obligation: Bdd): Bdd {
    if (obligation <= TRUE) return obligation;
    if (obligation & 1) return not(this.unfold(not(obligation)));
    const known = this.unfoldings.get(obligation);
    if (known >= 0) return known;
    const { bdd } = this;
    const level = bdd.level(obligation);
    const { formula, delay } = this.variables[level - this.firstLevel];
    const test = delay > 0 ? this.of(formula, delay - 1) : this.now(formula);
    const [low, high] = [this.unfold(bdd.low(obligation, level)), this.unfold(bdd.high(obligation, level))];
    return this.unfoldings.set(obligation, bdd.choose(test, high, low));
  }

  /** The part of an obligation in Π2 that finite words settle: every formula with a ν counts as true. */
  promised(obligation: Bdd): Bdd {
    if (obligation <= TRUE) return obligation;
    const known = this.promises.get(obligation);
    if (known >= 0) return known;
    const { bdd } = this;
    const level = bdd.level(obligation);
    const high = this.promised(bdd.high(obligation, level));
    if (this.rewriter.traitsOf(this.variables[level - this.firstLevel].formula).nu)
      return this.promises.set(obligation, high);
    return this.promises.set(obligation, bdd.node(level, this.promised(bdd.low(obligation, level)), high));
  }

  /** Whether some formula in it has a fixpoint of this kind. */
  has(obligation: Bdd, trait: 'mu' | 'nu'): boolean {
    const traitsAt = (level: number): boolean =>
      this.rewriter.traitsOf(this.variables[level - this.firstLevel].formula)[trait];
    return this.bdd.support(obligation).some(traitsAt);
  }

  /** The unfolding of the formula. Without a temporal operator, it is the letters that satisfy it. */
  readonly now: (formula: Formula) => Bdd = memoised((formula) => {
    const { bdd } = this;
    const { kind, name, operands } = formula;
    if (kind === 'signal') return bdd.variable(this.levels.get(name)!);
    if (kind === 'X') return this.of(operands[0]);
    const joined = this.boolean(formula, this.now);
    if (joined !== undefined) return joined;
    const later = this.of(formula);
    const [a, b] = operands.map(this.now);
    if (kind === 'F') return bdd.or(a, later);
    if (kind === 'G') return bdd.and(a, later);
    return kind === 'U' || kind === 'W' ? bdd.or(b, bdd.and(a, later)) : bdd.and(b, bdd.or(a, later));
  });

  /** Undefined for a signal or a temporal operator. */
  private boolean({ kind, operands }: Formula, valueOf: (operand: Formula) => Bdd): Bdd | undefined {
    const { bdd } = this;
    if (kind === 'true' || kind === 'false') return kind === 'true' ? TRUE : FALSE;
    if (kind === 'not') return not(valueOf(operands[0]));
    if (kind === 'iff') return bdd.equivalent(valueOf(operands[0]), valueOf(operands[1]));
    if (kind === 'or') return bdd.orAll(operands.map(valueOf));
    if (kind === 'and') return not(bdd.orAll(operands.map((operand) => not(valueOf(operand)))));
    return undefined;
  }
}
