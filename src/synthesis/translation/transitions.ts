import type { TreeMemory } from './zielonka-tree.js';
import { type Bdd, TRUE } from '../../bdd/bdd.js';
import type { Leaves } from './leaves.js';
import { NodeTable } from './node-table.js';
import type { Term, TermDiagrams } from './terms.js';

/**
 * The product of the leaves' transitions. A stateless leaf only hands out its mark, and n of them would multiply the
 * terminals by 2^n. So each is ignored while the memory does not await its mark. Some files of `competition`
 * take over four times the work without this.
 */
export class Transitions {
  /** For the terms that have no leaf to ignore. */
  private readonly shared = new NodeTable();
  private readonly varying = new NodeTable();
  private readonly byMemory = new Map<TreeMemory, (term: Term) => Bdd>();
  private readonly byMarks = new Map<string, (term: Term) => Bdd>();

  constructor(
    private readonly bdd: TermDiagrams,
    private readonly leaves: Leaves,
  ) {}

  of(term: Term, memory: TreeMemory): Bdd {
    const { leaves, byMemory, byMarks } = this;
    if (leaves.stateless.size === 0) return this.bdd.substitute(term, (index) => leaves.successors(index), this.shared);
    if (!byMemory.has(memory)) {
      const awaited = memory.awaited().filter((mark) => leaves.stateless.has(mark));
      const key = awaited.sort((a, b) => a - b).join();
      if (!byMarks.has(key)) byMarks.set(key, this.awaiting(new Set(awaited)));
      byMemory.set(memory, byMarks.get(key)!);
    }
    return byMemory.get(memory)!(term);
  }

  private awaiting(marks: ReadonlySet<number>): (term: Term) => Bdd {
    const { bdd, leaves, shared } = this;
    const own = new Map<Term, Bdd>();
    const table = {
      get: (term: Term): Bdd => (this.varies(term) ? (own.get(term) ?? -1) : shared.get(term)),
      set: (term: Term, diagram: Bdd): unknown => (this.varies(term) ? own : shared).set(term, diagram),
    };
    const ofLeaf = (index: number): Bdd => {
      const { mark } = leaves.states[index >> 1];
      return leaves.stateless.has(mark) && !marks.has(mark) ? bdd.leaf(index) : leaves.successors(index);
    };
    return (term) => bdd.substitute(term, ofLeaf, table);
  }

  private varies(term: Term): boolean {
    if (term <= TRUE) return false;
    const { bdd, leaves, varying } = this;
    if (varying.get(term) < 0) {
      const index = bdd.leafIndex(term);
      varying.set(
        term,
        +(index >= 0
          ? leaves.stateless.has(leaves.states[index >> 1].mark)
          : this.varies(bdd.first(term)) || this.varies(bdd.second(term))),
      );
    }
    return varying.get(term) === 1;
  }
}
