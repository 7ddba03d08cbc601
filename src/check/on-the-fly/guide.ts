import { Column } from '../../base/column.js';
import type { Monitor } from '../../base/monitor.js';
import { Trie } from '../../base/trie.js';
import type { Expansion } from '../../solve/lazy/gated-graph.js';
import { Search } from '../../solve/lazy/search.js';
import { Claims } from '../game/claims.js';
import { Hints } from '../game/hints.js';
import { type Node, Plans } from '../game/plans.js';
import type { Exploration } from '../process/exploration.js';
import type { Question } from '../question.js';

/**
 * Solves a formula's game by the paper's iteration while it grows, and so has the states explored that the players'
 * strategies lead to. Its verdict is only a sign that a check of the explored part is going to settle the formula.
 */
export class Guide {
  /** Whether it has a verdict. */
  isOver = false;
  private readonly plans: Plans;
  private readonly stuck: Node[];
  /** The vertices are its nodes, less one. */
  private readonly vertices = new Trie();
  private readonly nodeIndices = new Column();
  private readonly states = new Column();
  private readonly settings = { maxStates: 0 };
  private readonly search: Search;

  constructor(
    { typed, alphabet, evaluator, formula }: Question,
    private readonly exploration: Exploration,
    private readonly monitor: Monitor,
  ) {
    const claims = new Claims(typed, alphabet, evaluator, new Hints(), false);
    this.plans = new Plans(monitor);
    this.stuck = claims.stuck.map((claim) => this.plans.nodeOf(claim));
    this.vertexAt(this.plans.nodeOf(claims.of(formula.positive, undefined)), 0);
    this.search = new Search((vertex) => this.expand(vertex), monitor, this.settings);
  }

  /** Goes on until it has spent about this much more work, that of exploring included. */
  proceed(work: number): void {
    const { monitor, search, settings } = this;
    for (const end = monitor.work + work; !this.isOver && monitor.work < end;) {
      settings.maxStates = 16 + 1.25 * search.graph.expandedCount;
      this.isOver = search.run() !== undefined;
    }
  }

  private expand(vertex: number): Expansion<number> {
    const { plans, exploration } = this;
    const [node, state] = [plans.nodes[this.nodeIndices.data[vertex]], this.states.data[vertex]];
    const { owner, locals, after } = plans.planOf(node);
    const successors = locals.map((local) => this.vertexAt(local, state));
    if (after) {
      exploration.visit(state, this.monitor);
      const { starts, ends, targets, labelIndices } = exploration;
      for (let t = starts.data[state]; t < ends.data[state]; t++)
        for (const body of after(labelIndices.data[t])) successors.push(this.vertexAt(body, targets.data[t]));
    }
    if (successors.length === 0) successors.push(this.vertexAt(this.stuck[owner], state));
    this.monitor.tick(40 + 20 * successors.length);
    return { owner, priority: node.claim.priority, successors };
  }

  private vertexAt({ index, claim }: Node, state: number): number {
    const vertex = this.vertices.child(index, claim.truth === undefined ? state : 0) - 1;
    if (vertex === this.states.length) {
      this.nodeIndices.push(index);
      this.states.push(state);
    }
    return vertex;
  }
}
