import { search } from '../../base/column.js';
import type { Monitor } from '../../base/monitor.js';
import { type Condition, hasInf, holdsWithAll, marksOf, negate } from '../spec/condition.js';
import { leastOmissions, omit, type Omission } from '../spec/omissions.js';

/** What a run has to remember so that priorities can tell whether it is accepted. */
export interface Memory {
  /** The max-parity priority of an edge with these marks, ascending, and the memory after it. */
  step(marks: readonly number[]): { priority: number; next: Memory };
}

export interface TreeMemory extends Memory {
  step(marks: readonly number[]): { priority: number; next: TreeMemory };
  /** The marks that the next priority depends on. Leaving others out of a step only makes children wait their turn. */
  awaited(): number[];
}

/** A set of marks in the tree. */
export interface Subtree {
  /** The marks of its parent that it lacks. */
  readonly omitted: ReadonlySet<number>;
  /** Even if a run with just its marks is accepted. */
  readonly priority: number;
  child(index: number): Subtree | undefined;
}

/**
 * The first memory for a condition: the root of its Zielonka tree (Zielonka 1998; Casares, Colcombet and Fijalkow
 * 2021 for its use as an automaton). Nodes are made only when a run gets to them.
 */
export function zielonkaTree(condition: Condition, monitor: Monitor): TreeMemory & Subtree {
  const accepts = holdsWithAll(condition);
  const depthBound = marksOf(condition, monitor).size;
  const priority = depthBound + ((depthBound + (accepts ? 0 : 1)) & 1);
  return new TreeNode(undefined, 0, [], priority, () => (accepts ? negate(condition, monitor) : condition), monitor);
}

/**
 * A set of marks. Its children are its greatest subsets that get the opposite verdict. As a memory, a node stands
 * for the branch that goes on through first children.
 */
class TreeNode implements TreeMemory, Subtree {
  readonly omitted: ReadonlySet<number>;
  /** The highest node that stands for the same branch. */
  private readonly memory: TreeNode;
  private readonly children: TreeNode[] = [];
  private search: { overturn: Condition; found: Iterator<Omission, undefined> } | undefined;

  /** `overturn` gives the condition under which a subset of its marks gets the opposite verdict. */
  constructor(
    private readonly parent: TreeNode | undefined,
    private readonly index: number,
    omission: Omission,
    readonly priority: number,
    private readonly overturn: () => Condition,
    private readonly monitor: Monitor,
  ) {
    this.omitted = new Set(omission);
    this.memory = parent && index === 0 ? parent.memory : this;
    monitor.tick(20 + omission.length);
  }

  awaited(): number[] {
    const branch: TreeNode[] = [this];
    for (let above = this.parent; above; above = above.parent) branch.push(above);
    for (let below = this.child(0); below; below = below.child(0)) branch.push(below);
    return branch.flatMap(({ omitted }) => [...omitted]);
  }

  step(marks: readonly number[]): { priority: number; next: TreeMemory } {
    const branch: TreeNode[] = [this];
    for (let above = this.parent; above; above = above.parent) branch.push(above);
    for (let node = branch.pop()!; ;) {
      const child = branch.pop() ?? node.child(0);
      if (!child) return { priority: node.priority, next: this };
      if (!child.has(marks)) return { priority: node.priority, next: node.childAfter(child, marks).memory };
      node = child;
    }
  }

  /**
   * Children take turns, so a run whose marks all lie in one of them ends up there. One that lacks the present
   * marks cannot be that child, and is passed over.
   */
  private childAfter({ index }: TreeNode, marks: readonly number[]): TreeNode {
    for (let i = index + 1, child; (child = this.child(i)); i++) if (child.has(marks)) return child;
    return this.children.find((child) => child.has(marks)) ?? this.children[0];
  }

  /** For marks that its parent has. */
  private has(marks: readonly number[]): boolean {
    const { omitted } = this;
    this.monitor.tick(1 + Math.min(marks.length, omitted.size));
    if (marks.length <= omitted.size) return !marks.some((mark) => omitted.has(mark));
    for (const mark of omitted) if (search(marks, mark) >= 0) return false;
    return true;
  }

  child(index: number): TreeNode | undefined {
    const { children, monitor } = this;
    if (index < children.length) return children[index];
    if (!this.search) {
      const overturn = this.overturn();
      this.search = { overturn, found: leastOmissions(overturn, monitor) };
    }
    const { overturn, found } = this.search;
    const omission = found.next().value;
    if (!omission) return undefined;
    // Without an Inf, omitting more changes nothing. Knowing that spares a pass over the condition for each leaf.
    const below = (): Condition => hasInf(overturn) && negate(omit(overturn, omission, monitor), monitor);
    return (children[index] = new TreeNode(this, index, omission, this.priority - 1, below, monitor));
  }
}
