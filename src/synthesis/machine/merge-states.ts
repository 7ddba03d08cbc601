import { cubeOfPins } from '../spec/automaton.js';
import { type Bdd, type BddManager, FALSE, not, TRUE } from '../../bdd/bdd.js';
import type { MachineDiagrams } from './machine-diagrams.js';
import { determinised, type Machine, redirected } from './machine.js';

/** A chain of n states takes n refinements; past this much work the machine stays as it is. */
const REFINING = 3_000_000;

/** The letters allowed towards each next state. */
type Transitions = ReadonlyMap<number, Bdd>;

function allow(bdd: BddManager, transitions: Map<number, Bdd>, target: number, letters: Bdd): void {
  if (letters !== FALSE) transitions.set(target, bdd.or(transitions.get(target) ?? FALSE, letters));
}

/** Merges states that allow the same letters towards the same classes. This costs no freedom. */
export function mergeEquivalent(machine: Machine): Machine {
  const { bdd, states } = machine;
  const limit = bdd.monitor.work + REFINING;
  // A class is known by its first member.
  let classes = states.map(() => 0);
  for (let count = 1; count < states.length && bdd.monitor.work < limit;) {
    const coarser = classes;
    const towardsClasses = bdd.mapping((target) => bdd.target(coarser[target]));
    const firsts = new Map<Bdd, number>();
    classes = states.map((diagram, state) => {
      const signature = towardsClasses(diagram);
      if (!firsts.has(signature)) firsts.set(signature, state);
      return firsts.get(signature)!;
    });
    bdd.monitor.tick(states.length);
    if (firsts.size === count)
      return redirected(
        machine,
        (state) => states[state],
        (state) => classes[state],
      );
    count = firsts.size;
  }
  return machine;
}

/**
 * Spends the machine's freedom on having few states. It keeps a set of states that it has settled on; while their
 * transitions among themselves leave some input unanswered, it takes a state that answers it, and either folds
 * that into a settled one or settles on it too. After `budget` units of work it folds no more, and settles on
 * all that a state needs at once.
 */
export function mergeCompatible(machine: Machine, budget: number): Machine {
  return new Folding(machine, machine.bdd.monitor.work + budget).run();
}

class Folding {
  private readonly bdd: MachineDiagrams;
  private readonly writes: Bdd;
  /** A union-find forest. A root holds the transitions that suit all its members. */
  private readonly parents: number[];
  /** Listed when they are first needed, since that takes much more than a diagram does. */
  private readonly transitions: (Transitions | undefined)[];
  /** The roots whose transitions are no longer those of their diagram. */
  private readonly changed = new Set<number>();
  /** All letters of a root's transitions. */
  private readonly letters: Bdd[];
  private readonly settled = new Set([0]);
  /** Settled states that may have an unanswered input. */
  private readonly unchecked = new Set([0]);

  constructor(
    private readonly machine: Machine,
    private readonly limit: number,
  ) {
    this.bdd = machine.bdd;
    this.writes = cubeOfPins(machine.bdd, machine.writes);
    this.parents = machine.states.map((_, state) => state);
    this.transitions = machine.states.map(() => undefined);
    this.letters = machine.states.map(this.bdd.lettersOf);
  }

  run(): Machine {
    const { bdd, settled, unchecked, limit } = this;
    for (const state of unchecked) {
      unchecked.delete(state);
      if (bdd.monitor.work >= limit) {
        this.neededAtOnceBy(state).forEach((needed) => this.settle(needed));
        continue;
      }
      const needed = this.neededBy(state);
      if (needed === undefined) continue;
      unchecked.add(state);
      let folded = false;
      for (const into of settled) if (bdd.monitor.work >= limit || (folded = this.fold(into, needed))) break;
      if (!folded) this.settle(needed);
    }
    return redirected(
      this.machine,
      (state) => this.diagramOf(state),
      (state) => (settled.has(this.root(state)) ? this.root(state) : -1),
    );
  }

  private settle(state: number): void {
    this.settled.add(state);
    this.unchecked.add(state);
  }

  private diagramOf(state: number): Bdd {
    return this.changed.has(state) ? this.bdd.diagramOf(this.transitions[state]!) : this.machine.states[state];
  }

  private listed(state: number): Transitions {
    return (this.transitions[state] ??= this.bdd.transitionsOf(this.machine.states[state]));
  }

  /** States that together answer all inputs which no settled one does. */
  private neededAtOnceBy(state: number): number[] {
    const { bdd, settled } = this;
    if (settled.size === this.parents.length) return [];
    const diagram = this.diagramOf(state);
    const open = not(this.answered(bdd.mapping((target) => (settled.has(this.root(target)) ? TRUE : FALSE))(diagram)));
    return bdd.targetsOf(determinised(this.machine, bdd.and(diagram, open))).map((target) => this.root(target));
  }

  private root(state: number): number {
    for (; this.parents[state] !== state; this.bdd.monitor.tick(1)) state = this.parents[state];
    return state;
  }

  private answered(letters: Bdd): Bdd {
    return this.bdd.exists(letters, this.writes);
  }

  private towardsRoots(state: number): Map<number, Bdd> {
    const transitions = new Map<number, Bdd>();
    for (const [target, letters] of this.listed(state)) allow(this.bdd, transitions, this.root(target), letters);
    this.bdd.monitor.tick(2 * this.listed(state).size);
    return transitions;
  }

  /** A state that answers an input which no settled one does: one that answers all such, if there is one. */
  private neededBy(state: number): number | undefined {
    const { bdd } = this;
    const transitions = [...this.towardsRoots(state)];
    const open = not(
      bdd.orAll(transitions.map(([target, letters]) => (this.settled.has(target) ? this.answered(letters) : FALSE))),
    );
    if (open === FALSE) return undefined;
    const complete = transitions.find(([, letters]) => bdd.disjoint(open, not(this.answered(letters))));
    return (complete ?? transitions.find(([, letters]) => !bdd.disjoint(open, letters)))![0];
  }

  private mayMerge(a: number, b: number): boolean {
    if (this.settled.has(a) && this.settled.has(b)) return false;
    this.bdd.monitor.tick(2);
    return this.answered(this.bdd.and(this.letters[a], this.letters[b])) === TRUE;
  }

  /** Merges the two, and the successors that this forces together. Changes nothing if some pair cannot be merged. */
  private fold(into: number, state: number): boolean {
    const undo: { kept: number; gone: number; transitions: Transitions; letters: Bdd }[] = [];
    const pending = [[into, state]];
    for (const pair of pending) {
      const [kept, gone] = pair
        .map((member) => this.root(member))
        .sort((a, b) => +this.settled.has(b) - +this.settled.has(a));
      if (kept === gone) continue;
      if (this.bdd.monitor.work < this.limit && this.mayMerge(kept, gone)) {
        undo.push({ kept, gone, transitions: this.listed(kept), letters: this.letters[kept] });
        this.parents[gone] = kept;
        if (this.intersect(kept, gone, pending)) continue;
      }
      for (const entry of undo.reverse()) {
        this.parents[entry.gone] = entry.gone;
        this.transitions[entry.kept] = entry.transitions;
        this.letters[entry.kept] = entry.letters;
      }
      return false;
    }
    for (const { kept } of undo) {
      this.changed.add(kept);
      if (this.settled.has(kept)) this.unchecked.add(kept);
    }
    return true;
  }

  /** Gives `kept` the transitions that suit both. Where those with a common target fall short, targets must merge too. */
  private intersect(kept: number, gone: number, pending: number[][]): boolean {
    const { bdd } = this;
    const [first, second] = [this.towardsRoots(kept), this.towardsRoots(gone)];
    const common = new Map<number, Bdd>();
    for (const [target, letters] of first) allow(bdd, common, target, bdd.and(letters, second.get(target) ?? FALSE));
    let open = not(this.answered(bdd.orAll([...common.values()])));
    for (const [a, lettersToA] of first) {
      if (open === FALSE || bdd.monitor.work >= this.limit) break;
      bdd.monitor.tick(1);
      const useful = bdd.and(lettersToA, this.letters[gone]);
      if (bdd.disjoint(useful, open)) continue;
      bdd.monitor.tick(second.size >> 1);
      for (const [b, lettersToB] of second) {
        const both = bdd.disjoint(useful, lettersToB) ? FALSE : bdd.and(useful, lettersToB);
        if (bdd.disjoint(both, open) || !this.mayMerge(a, b)) continue;
        pending.push([a, b]);
        allow(bdd, common, a, both);
        open = bdd.and(open, not(this.answered(both)));
      }
    }
    this.transitions[kept] = common;
    this.letters[kept] = bdd.orAll([...common.values()]);
    return open === FALSE;
  }
}
