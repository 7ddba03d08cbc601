import { type Bdd, FALSE, not, TRUE } from '../../bdd/bdd.js';
import { type Formula, subformulasOf } from '../spec/formula.js';
import { NodeTable } from './node-table.js';
import type { Obligations } from './obligations.js';
import type { Term, TermDiagrams } from './terms.js';
import { isMu } from './traits.js';

/** In `mark`: the automaton accepts every run that does not die. */
export const SAFETY = -1;

/** A state of a deterministic safety or Büchi automaton. Its diagrams are unfolded obligations. */
export interface LeafState {
  /** What must hold from here on. */
  readonly whole: Bdd;
  /** What must be settled before the next accepting step. */
  readonly owing: Bdd;
  readonly mark: number;
  /** For GF a: F a, which is owed anew after each accepting step. `whole` is then not needed, and TRUE. */
  readonly recurring: Bdd | undefined;
}

/**
 * The automata for safety formulas and for those in Π2, built as far as they are asked for. The latter use the
 * breakpoint construction. Leaf 2s is state s, and leaf 2s + 1 is the same state reached by an accepting step.
 */
export class Leaves {
  readonly states: LeafState[] = [];
  private readonly numbers = new Map<string, number>();
  private readonly safetyTerms = new NodeTable();
  private readonly safetySteps = new NodeTable();
  private readonly steps = new Map<string, Bdd>();
  /** The marks of the automata for `GF a` that have one state, because `a` has no temporal operator. */
  readonly stateless = new Set<number>();
  private markCount = 0;

  constructor(
    private readonly bdd: TermDiagrams,
    private readonly obligations: Obligations,
  ) {}

  safety(formula: Formula): Term {
    return this.safetyTerm(this.obligations.of(formula));
  }

  /** Each call takes a new mark. */
  buchi(formula: Formula): Term {
    const { obligations } = this;
    const mark = this.markCount++;
    const [body] = formula.operands;
    if (formula.kind !== 'G' || body.kind !== 'F') return this.afterBreakpoint(obligations.of(formula), mark, 0);
    const recurring = obligations.unfold(obligations.of(body));
    if (subformulasOf(body.operands[0]).every(({ kind }) => kind !== 'X' && !isMu(kind))) this.stateless.add(mark);
    return this.term({ whole: TRUE, owing: recurring, mark, recurring }, 0);
  }

  /** The term that each letter leads to. */
  successors(index: number): Bdd {
    const state = this.states[index >> 1];
    return state.mark === SAFETY ? this.safetyStep(state.whole) : this.buchiStep(state, state.whole, state.owing);
  }

  private safetyStep(unfolded: Bdd): Bdd {
    const { bdd } = this;
    const level = bdd.level(unfolded);
    if (level >= this.obligations.firstLevel) return this.safetyTerm(unfolded);
    const known = this.safetySteps.get(unfolded);
    if (known >= 0) return known;
    bdd.monitor.tick(1);
    const low = this.safetyStep(bdd.low(unfolded, level));
    return this.safetySteps.set(unfolded, bdd.node(level, low, this.safetyStep(bdd.high(unfolded, level))));
  }

  /** Obligations that unfold alike are one state. */
  private safetyTerm(obligation: Bdd): Term {
    const whole = this.obligations.unfold(obligation);
    if (whole <= TRUE) return whole;
    const known = this.safetyTerms.get(whole);
    if (known >= 0) return known;
    const index = this.states.push({ whole, owing: TRUE, mark: SAFETY, recurring: undefined }) - 1;
    return this.safetyTerms.set(whole, this.bdd.leaf(2 * index));
  }

  private buchiStep(state: LeafState, whole: Bdd, owing: Bdd): Bdd {
    const { bdd } = this;
    if (whole === FALSE) return FALSE;
    const key = `${state.mark} ${whole} ${owing}`;
    let step = this.steps.get(key);
    if (step === undefined) {
      bdd.monitor.tick(8);
      const level = Math.min(bdd.level(whole), bdd.level(owing));
      if (level >= this.obligations.firstLevel) step = this.buchiTerm(state, whole, owing);
      else {
        const low = this.buchiStep(state, bdd.low(whole, level), bdd.low(owing, level));
        step = bdd.node(level, low, this.buchiStep(state, bdd.high(whole, level), bdd.high(owing, level)));
      }
      this.steps.set(key, step);
    }
    return step;
  }

  private buchiTerm(state: LeafState, whole: Bdd, owing: Bdd): Term {
    const { obligations } = this;
    const { mark, recurring } = state;
    const unfolded = obligations.unfold(owing);
    if (recurring !== undefined)
      return this.term({ ...state, owing: owing === TRUE ? recurring : unfolded }, +(owing === TRUE));
    if (unfolded === TRUE) return this.afterBreakpoint(whole, mark, 1);
    return this.weakTerm(whole) ?? this.term({ whole: obligations.unfold(whole), owing: unfolded, mark, recurring }, 0);
  }

  private afterBreakpoint(whole: Bdd, mark: number, accepting: number): Term {
    const { obligations } = this;
    const owing = obligations.unfold(obligations.promised(whole));
    return (
      this.weakTerm(whole) ??
      this.term({ whole: obligations.unfold(whole), owing, mark, recurring: undefined }, accepting)
    );
  }

  /** An obligation with only one kind of fixpoint needs no mark. One without ν fails unless its negation dies. */
  private weakTerm(obligation: Bdd): Term | undefined {
    const { obligations } = this;
    if (!obligations.has(obligation, 'mu')) return this.safetyTerm(obligation);
    return obligations.has(obligation, 'nu') ? undefined : not(this.safetyTerm(not(obligation)));
  }

  private term(state: LeafState, accepting: number): Term {
    if (state.whole === FALSE || state.owing === FALSE) return FALSE;
    const key = `${state.mark} ${state.whole} ${state.owing}`;
    if (!this.numbers.has(key)) this.numbers.set(key, this.states.push(state) - 1);
    return this.bdd.leaf(2 * this.numbers.get(key)! + accepting);
  }
}
