import { type Bdd, BddManager, FALSE, TRUE } from '../../bdd/bdd.js';

/** Above each signal there is room for this many latches. */
export const LATCH_SLOTS = 31;
const TARGET_LEVEL = 1 << 28;

// Operations in the cache.
const MAP = 16;
const SELECT = 17;
const RESTRICT = 18;
const SUPPORT = 19;

/** Where a signal lies that has this level in the specification's diagrams. */
export const spread = (level: number): number => level * (LATCH_SLOTS + 1) + LATCH_SLOTS;

/**
 * Diagrams that take each letter to a numbered target, or to FALSE if it is not allowed. Targets are variables below
 * all others, so `and` restricts such a diagram to some letters, and `or` joins two that share none.
 */
export class MachineDiagrams extends BddManager {
  private mappings = 0;

  /** The letters that a diagram allows. */
  readonly lettersOf = this.mapping(() => TRUE);

  target(index: number): Bdd {
    return this.variable(TARGET_LEVEL + index);
  }

  /** Whether it is a target or a constant. */
  isEnd(diagram: Bdd): boolean {
    return this.level(diagram) >= TARGET_LEVEL;
  }

  indexOf(target: Bdd): number {
    return this.level(target) - TARGET_LEVEL;
  }

  /** A function that replaces each target by a target or a constant. It remembers, so `ofTarget` must not change its mind. */
  mapping(ofTarget: (index: number) => Bdd): (diagram: Bdd) => Bdd {
    const id = this.mappings++;
    return (diagram) => this.map(diagram, id, ofTarget);
  }

  /** A function that copies another manager's diagrams down to the nodes for which `endOf` has a replacement. */
  copying(source: BddManager, endOf: (node: Bdd) => Bdd | undefined): (diagram: Bdd) => Bdd {
    const known = new Map<Bdd, Bdd>();
    const copy = (node: Bdd): Bdd => {
      let result = known.get(node);
      if (result !== undefined) return result;
      const level = source.level(node);
      result = endOf(node) ?? this.node(spread(level), copy(source.low(node, level)), copy(source.high(node, level)));
      known.set(node, result);
      this.monitor.tick(2);
      return result;
    };
    return copy;
  }

  targetsOf(...diagrams: Bdd[]): number[] {
    const targets: number[] = [];
    for (const node of this.nodesOf(...diagrams)) if (this.isEnd(node)) targets.push(this.indexOf(node));
    return targets;
  }

  /** The letters that lead to each target, in the order of the least of them. */
  transitionsOf(diagram: Bdd): Map<number, Bdd> {
    const known = new Map<Bdd, Map<number, Bdd>>([[FALSE, new Map()]]);
    const below = (node: Bdd): Map<number, Bdd> => {
      let letters = known.get(node);
      if (letters) return letters;
      known.set(node, (letters = new Map()));
      if (this.isEnd(node)) return letters.set(this.indexOf(node), TRUE);
      const level = this.level(node);
      const [low, high] = [below(this.low(node, level)), below(this.high(node, level))];
      for (const [target, f] of low) letters.set(target, this.node(level, f, high.get(target) ?? FALSE));
      for (const [target, f] of high) if (!low.has(target)) letters.set(target, this.node(level, FALSE, f));
      this.monitor.tick(2 + letters.size);
      return letters;
    };
    return below(diagram);
  }

  /** No letter may lead to two targets. */
  diagramOf(transitions: Iterable<readonly [number, Bdd]>): Bdd {
    return this.orAll(Array.from(transitions, ([target, letters]) => this.and(letters, this.target(target))));
  }

  /** "If the variable then `high` else `low`", neither of which may depend on it. */
  select(level: number, low: Bdd, high: Bdd): Bdd {
    const top = Math.min(this.level(low), this.level(high));
    if (top > level || low === high) return this.node(level, low, high);
    const operation = SELECT + 32 * level;
    const known = this.lookUp(operation, low, high);
    if (known >= 0) return known;
    const first = this.select(level, this.low(low, top), this.low(high, top));
    const second = this.select(level, this.high(low, top), this.high(high, top));
    return this.remember(operation, low, high, this.node(top, first, second));
  }

  /** `f` where the literals of a cube hold. */
  restrict(f: Bdd, cube: Bdd): Bdd {
    while (cube !== TRUE && f > TRUE && this.level(cube) <= this.level(f)) {
      const level = this.level(cube);
      const set = this.low(cube, level) === FALSE;
      f = set ? this.high(f, level) : this.low(f, level);
      cube = set ? this.high(cube, level) : this.low(cube, level);
    }
    if (cube === TRUE || f <= TRUE) return f;
    const known = this.lookUp(RESTRICT, f, cube);
    if (known >= 0) return known;
    const level = this.level(f);
    const low = this.restrict(this.low(f, level), cube);
    return this.remember(RESTRICT, f, cube, this.node(level, low, this.restrict(this.high(f, level), cube)));
  }

  /** The cube of the signals that a diagram depends on. */
  signalsOf(diagram: Bdd): Bdd {
    if (this.isEnd(diagram)) return TRUE;
    const known = this.lookUp(SUPPORT, diagram, 0);
    if (known >= 0) return known;
    const level = this.level(diagram);
    const below = this.and(this.signalsOf(this.low(diagram, level)), this.signalsOf(this.high(diagram, level)));
    return this.remember(SUPPORT, diagram, 0, this.node(level, FALSE, below));
  }

  private map(diagram: Bdd, id: number, ofTarget: (index: number) => Bdd): Bdd {
    if (diagram === FALSE) return FALSE;
    const known = this.lookUp(MAP, diagram, id);
    if (known >= 0) return known;
    const level = this.level(diagram);
    if (level >= TARGET_LEVEL) return this.remember(MAP, diagram, id, ofTarget(level - TARGET_LEVEL));
    const low = this.map(this.low(diagram, level), id, ofTarget);
    return this.remember(MAP, diagram, id, this.node(level, low, this.map(this.high(diagram, level), id, ofTarget)));
  }
}
