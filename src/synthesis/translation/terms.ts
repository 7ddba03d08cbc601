import { type Bdd, BddManager, FALSE, not, TRUE } from '../../bdd/bdd.js';

/**
 * A Boolean combination of the states of small automata, which are its leaves. Terms are nodes of the diagram
 * manager below all variables, so they can be the terminals of a diagram, `not` negates them, and equal terms are
 * equal numbers.
 */
export type Term = Bdd;

// An AND has one level for each sign of its first operand, since a node's low edge cannot be negated.
const AND_LEVEL = 1 << 20;
const XOR_LEVEL = AND_LEVEL + 2;
const LEAF_LEVEL = AND_LEVEL + 3;

const CACHED_NODES = 1 << 18;

// Operations in the cache.
const CONJOIN = 16;
const DIFFER = 17;

/** Diagrams whose terminals are terms. The operations of plain diagrams must not be used on them. */
export class TermDiagrams extends BddManager {
  /** Engines race by their work, and a step takes longer once the table has outgrown the processor's caches. */
  override charge(steps: number): void {
    this.monitor.tick(this.size > CACHED_NODES ? 2 * steps : steps / 2);
  }

  isTerm(f: Bdd): boolean {
    return this.level(f) >= AND_LEVEL;
  }

  leaf(index: number): Term {
    return this.variable(LEAF_LEVEL + index);
  }

  /** For a term that is not constant; negative unless it is a leaf. */
  leafIndex(term: Term): number {
    return this.level(term) - LEAF_LEVEL;
  }

  /** For a term that is neither a constant nor a leaf, and ignoring its sign. */
  isAnd(term: Term): boolean {
    return this.level(term) < XOR_LEVEL;
  }

  first(term: Term): Term {
    const level = this.level(term);
    return this.low(term & ~1, level) ^ (level === AND_LEVEL + 1 ? 1 : 0);
  }

  second(term: Term): Term {
    return this.high(term & ~1, this.level(term));
  }

  /** Joins the terms that each letter leads to. It keeps their order, so that a leaf keeps its place in a term. */
  conjoin(f: Bdd, g: Bdd): Bdd {
    if (f === FALSE || g === FALSE || f === not(g)) return FALSE;
    if (f === TRUE || f === g) return g;
    if (g === TRUE) return f;
    const level = Math.min(this.level(f), this.level(g));
    if (level >= AND_LEVEL) return this.node(AND_LEVEL + (f & 1), f & ~1, g);
    const known = this.lookUp(CONJOIN, f, g);
    if (known >= 0) return known;
    const low = this.conjoin(this.low(f, level), this.low(g, level));
    return this.remember(CONJOIN, f, g, this.node(level, low, this.conjoin(this.high(f, level), this.high(g, level))));
  }

  /** The same with exclusive or. */
  differ(f: Bdd, g: Bdd): Bdd {
    if ((f | g) & 1) return this.differ(f & ~1, g & ~1) ^ ((f ^ g) & 1);
    if (f === FALSE || g === FALSE || f === g) return f ^ g;
    const level = Math.min(this.level(f), this.level(g));
    if (level >= AND_LEVEL) return this.node(XOR_LEVEL, f, g);
    const known = this.lookUp(DIFFER, f, g);
    if (known >= 0) return known;
    const low = this.differ(this.low(f, level), this.low(g, level));
    return this.remember(DIFFER, f, g, this.node(level, low, this.differ(this.high(f, level), this.high(g, level))));
  }

  /**
   * Extends a function from leaves to terms, or to diagrams of terms, over all terms.
   * `table` has what it has given so far.
   */
  substitute(
    term: Term,
    ofLeaf: (index: number) => Bdd,
    table: { get(f: Bdd): Bdd; set(f: Bdd, to: Bdd): unknown },
  ): Bdd {
    if (term <= TRUE) return term;
    const plain = term & ~1;
    let result = table.get(plain);
    if (result < 0) {
      const index = this.leafIndex(plain);
      if (index >= 0) result = ofLeaf(index);
      else {
        const first = this.substitute(this.first(plain), ofLeaf, table);
        const second = this.substitute(this.second(plain), ofLeaf, table);
        result = this.isAnd(plain) ? this.conjoin(first, second) : this.differ(first, second);
      }
      table.set(plain, result);
      this.monitor.tick(2);
    }
    return result ^ (term & 1);
  }
}
