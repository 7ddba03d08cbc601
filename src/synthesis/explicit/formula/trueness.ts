import { type Bdd, TRUE } from '../../../bdd/bdd.js';
import type { FormulaAutomaton } from '../../translation/formula-automaton.js';
import { SAFETY } from '../../translation/leaves.js';
import { NodeTable } from '../../translation/node-table.js';
import type { Term } from '../../translation/terms.js';

/** Chances are kept as whole numbers up to this. */
const CERTAIN = 2 ** 30;

/**
 * The trueness of a term guesses how good it is for the controller, from 0 to 1, as if its obligations were met by
 * chance (Křetínský, Manta and Meggendorfer 2019). The guesses only order the moves, and so decide what is explored
 * first. That saves 18% of the work on the smaller files of `competition`.
 */
export class Trueness {
  private readonly ofTerms = new NodeTable();
  private readonly ofDiagrams = new NodeTable();
  private readonly shares = new NodeTable();

  /** `maximising` tells whether the controller is the one who answers. */
  constructor(
    private readonly automaton: FormulaAutomaton,
    private readonly maximising: boolean,
  ) {}

  /** Of the terminal that the answering player would pick. */
  afterAnswer(diagram: Bdd): number {
    const { bdd } = this.automaton;
    if (bdd.isTerm(diagram)) return this.ofTerm(diagram);
    const known = this.ofDiagrams.get(diagram);
    if (known >= 0) return known / CERTAIN;
    const level = bdd.level(diagram);
    const [low, high] = [this.afterAnswer(bdd.low(diagram, level)), this.afterAnswer(bdd.high(diagram, level))];
    return remember(this.ofDiagrams, diagram, this.maximising ? Math.max(low, high) : Math.min(low, high));
  }

  /** Rises with the chance. A priority of the right parity is worth a factor of two in the odds. */
  ofStep(terminal: Term, priority: number): number {
    const chance = this.ofTerm(terminal);
    const merit = priority === 0 ? 1 : 2 + priority / CERTAIN;
    return (priority & 1 ? 1 / merit : merit) * (chance / (1 + 1 / CERTAIN - chance));
  }

  private ofTerm(term: Term): number {
    if (term <= TRUE) return term;
    if (term & 1) return 1 - this.ofTerm(term ^ 1);
    const known = this.ofTerms.get(term);
    if (known >= 0) return known / CERTAIN;
    const { bdd } = this.automaton;
    if (bdd.leafIndex(term) >= 0) return remember(this.ofTerms, term, this.ofLeaf(bdd.leafIndex(term)));
    const [a, b] = [this.ofTerm(bdd.first(term)), this.ofTerm(bdd.second(term))];
    return remember(this.ofTerms, term, bdd.isAnd(term) ? a * b : a + b - 2 * a * b);
  }

  /** Stays near 1 for what is alive, so that a product of many leaves still tells terms apart. */
  private ofLeaf(index: number): number {
    const { whole, owing, mark } = this.automaton.leaves.states[index >> 1];
    const ease = (unfolded: Bdd): number => 1 / (1 + this.surprise(unfolded) / 32);
    if (mark === SAFETY) return 0.5 + 0.45 * ease(whole);
    return (index & 1 ? 0.95 : 0.85) * ease(whole) * ease(owing);
  }

  /** -log2 of the share of the assignments that satisfy a diagram. */
  private surprise(f: Bdd): number {
    if (f <= TRUE) return f === TRUE ? 0 : Infinity;
    const known = this.shares.get(f);
    if (known >= 0) return known / 2 ** 16;
    const { bdd } = this.automaton;
    const level = bdd.level(f);
    const [low, high] = [this.surprise(bdd.low(f, level)), this.surprise(bdd.high(f, level))];
    const bits = Math.min(low, high) + 1 - Math.log2(1 + 2 ** -Math.abs(low - high));
    return this.shares.set(f, Math.round(bits * 2 ** 16)) / 2 ** 16;
  }
}

function remember(table: NodeTable, f: Bdd, chance: number): number {
  return table.set(f, Math.round(chance * CERTAIN)) / CERTAIN;
}
