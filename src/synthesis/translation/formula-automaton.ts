import { type Condition, inf, fin, join } from '../spec/condition.js';
import { type TreeMemory, zielonkaTree } from './zielonka-tree.js';
import { type Bdd, not, TRUE } from '../../bdd/bdd.js';
import { type Formula, memoised } from '../spec/formula.js';
import { usingInvariants } from './invariants.js';
import { Leaves, SAFETY } from './leaves.js';
import { NodeTable } from './node-table.js';
import { normalise } from './normalise.js';
import { checkLevels, Obligations } from './obligations.js';
import type { Rewriter } from './rewriter.js';
import { type Term, TermDiagrams } from './terms.js';
import { isLimit } from './traits.js';
import { Transitions } from './transitions.js';

/** A state of the parity automaton. */
export interface Place {
  readonly term: Term;
  readonly memory: TreeMemory;
}

/** Terms with up to this many operands are chains, and longer ones trees of chains, so that none is deep. */
const LONGEST_CHAIN = 64;

/**
 * A deterministic parity automaton for a formula, built only as far as it is walked. The formula is a Boolean
 * combination of leaves. A state is that combination of their states, from which decided ones drop out, with the
 * memory of a Zielonka tree for the marks that remain.
 */
export class FormulaAutomaton {
  readonly bdd: TermDiagrams;
  readonly levels: ReadonlyMap<string, number>;
  readonly leaves: Leaves;
  readonly start: Place;
  private readonly obligations: Obligations;
  private readonly transitions: Transitions;
  private readonly settled = new NodeTable();
  private readonly skeletons = new NodeTable();
  private readonly roots = new Map<Term, TreeMemory>();

  /** `formula` comes from the rewriter. The diagrams have the signals in the order given. */
  constructor(
    formula: Formula,
    signals: readonly string[],
    private readonly rewriter: Rewriter,
  ) {
    const firstLevel = signals.length;
    checkLevels(firstLevel);
    this.bdd = new TermDiagrams(rewriter.monitor);
    this.levels = new Map(signals.map((name, i) => [name, i]));
    this.obligations = new Obligations(this.bdd, rewriter, this.levels, firstLevel);
    this.leaves = new Leaves(this.bdd, this.obligations);
    this.transitions = new Transitions(this.bdd, this.leaves);
    const term = this.termOf(normalise(rewriter, formula));
    this.start = { term, memory: this.rootFor(this.skeletonOf(term)) };
  }

  /** A diagram over the signals, whose terminals go to `step`. */
  successors({ term, memory }: Place): Bdd {
    return this.transitions.of(term, memory);
  }

  /** The max-parity priority and the target of a transition. */
  step(from: Place, terminal: Term): Place & { priority: number } {
    const term = this.bdd.substitute(terminal, this.settledLeaf, this.settled);
    const skeleton = this.skeletonOf(term);
    // Leaves only ever drop out or lose their mark, so a run starts a new tree only finitely often.
    const memory = skeleton === this.skeletonOf(from.term) ? from.memory : this.rootFor(skeleton);
    const marks: number[] = [];
    this.collectMarks(terminal, marks);
    const { priority, next } = memory.step(marks.length > 1 ? [...new Set(marks)].sort((a, b) => a - b) : marks);
    return { term, memory: next, priority };
  }

  /** The term's acceptance condition, as a term whose leaves are marks. */
  skeletonOf(term: Term): Term {
    return this.bdd.substitute(term, this.markOfLeaf, this.skeletons);
  }

  private readonly settledLeaf = (index: number): Term => this.bdd.leaf(index & ~1);
  private readonly markOfLeaf = (index: number): Term => {
    const { mark } = this.leaves.states[index >> 1];
    return mark === SAFETY ? TRUE : this.bdd.leaf(mark);
  };

  /** Only where a terminal differs from its settled term can it have an accepting leaf. */
  private collectMarks(terminal: Term, marks: number[]): void {
    const { bdd } = this;
    if (terminal === bdd.substitute(terminal, this.settledLeaf, this.settled)) return;
    const index = bdd.leafIndex(terminal);
    bdd.monitor.tick(1);
    if (index >= 0) marks.push(this.leaves.states[index >> 1].mark);
    else {
      this.collectMarks(bdd.first(terminal), marks);
      this.collectMarks(bdd.second(terminal), marks);
    }
  }

  private rootFor(skeleton: Term): TreeMemory {
    if (!this.roots.has(skeleton))
      this.roots.set(skeleton, zielonkaTree(this.conditionOf(skeleton, new Map()), this.bdd.monitor));
    return this.roots.get(skeleton)!;
  }

  private conditionOf(skeleton: Term, known: Map<Term, Condition>): Condition {
    if (skeleton <= TRUE) return skeleton === TRUE;
    const { bdd } = this;
    const sign = skeleton & 1;
    if (bdd.leafIndex(skeleton) >= 0) return (sign ? fin : inf)(bdd.leafIndex(skeleton));
    if (!known.has(skeleton)) {
      const [a, b] = [bdd.first(skeleton), bdd.second(skeleton)];
      const both = (kind: '&' | '|', x: Term, y: Term): Condition =>
        join(kind, [this.conditionOf(x, known), this.conditionOf(y, known)]);
      known.set(
        skeleton,
        bdd.isAnd(skeleton)
          ? both(sign ? '|' : '&', a ^ sign, b ^ sign)
          : join('|', [both('&', a, b ^ sign ^ 1), both('&', not(a), b ^ sign)]),
      );
    }
    return known.get(skeleton)!;
  }

  private readonly termOf: (formula: Formula) => Term = memoised((formula) => {
    const { rewriter, leaves, bdd } = this;
    const { kind, operands } = formula;
    const { mu, nu, nuUnderMu } = rewriter.traitsOf(formula);
    if (kind === 'iff' && (mu || nu)) return not(bdd.differ(this.termOf(operands[0]), this.termOf(operands[1])));
    if (kind === 'and' && (mu || nu)) {
      const reduced = usingInvariants(operands, rewriter, bdd, this.obligations.now);
      return reduced === formula ? this.conjunction(operands) : this.termOf(normalise(rewriter, reduced));
    }
    if (!mu && !this.hasLastingIff(formula)) return leaves.safety(formula);
    if (kind === 'or' || !nu || nuUnderMu) return not(this.termOf(rewriter.negate(formula)));
    return leaves.buchi(formula);
  });

  /** An `iff` of safety formulas has no μ, yet is no safety formula. */
  private readonly hasLastingIff: (formula: Formula) => boolean = memoised(
    (formula) =>
      !this.rewriter.isFinite(formula) && (formula.kind === 'iff' || formula.operands.some(this.hasLastingIff)),
  );

  /**
   * Conjuncts of one simple kind share a leaf. Safety comes first, since it rules out letters for all that follow,
   * and limit formulas last, since their transitions vary with the memory.
   */
  private conjunction(operands: readonly Formula[]): Term {
    const { formulas, traitsOf } = this.rewriter;
    const isSafety = (operand: Formula): boolean => !traitsOf(operand).mu && !this.hasLastingIff(operand);
    const persists = (operand: Formula): boolean =>
      isLimit(operand) && operand.kind === 'F' && !traitsOf(operand.operands[0]).mu;
    const always = (all: Formula[]): Formula => formulas.unary('G', formulas.and(all.map((part) => part.operands[0])));
    const safety = operands.filter(isSafety);
    const invariant = always(safety.filter(({ kind }) => kind === 'G'));
    const persistent = always(operands.filter(persists).map((operand) => operand.operands[0]));
    const recurs = (operand: Formula): boolean => isLimit(operand) && operand.kind === 'G';
    const others = operands.filter((operand) => !isSafety(operand) && !persists(operand));
    return this.chain([
      this.leaves.safety(formulas.and([invariant, ...safety.filter(({ kind }) => kind !== 'G')])),
      ...others.filter((operand) => !recurs(operand)).map(this.termOf),
      this.chain([...others.filter(recurs).map(this.termOf), this.termOf(formulas.unary('F', persistent))]),
    ]);
  }

  private chain(terms: readonly Term[]): Term {
    if (terms.length <= LONGEST_CHAIN) return terms.reduce((all, term) => this.bdd.conjoin(all, term));
    const middle = terms.length >> 1;
    return this.bdd.conjoin(this.chain(terms.slice(0, middle)), this.chain(terms.slice(middle)));
  }
}
