import { Column } from '../../base/column.js';
import { checkSize } from '../../base/limits.js';
import type { Monitor } from '../../base/monitor.js';
import { dataOf, type Game, gameOf } from '../../game/game.js';
import { Labels } from '../../game/labels.js';
import type { Positive } from '../formula/parts.js';
import { type ModelData, stateId } from '../model/model.js';
import type { Claim, Claims, Moves } from './claims.js';
import { type Node, Plans } from './plans.js';

/** A claim's table of vertices has pages of 2^6 states, so one that few states meet takes little room. */
const PAGE_BITS = 6;
const PAGE = 1 << PAGE_BITS;
/** A game this large, with a fixpoint that has this many instances, counts as having no bound. */
const RUNAWAY = { vertices: 20_000_000, instances: 256 };

/** The model-checking game, as far as it can be reached from the initial state. Even wins where the claim holds. */
export class Product {
  game: Game;
  /** By vertex. */
  readonly states = new Column();
  private readonly nodeIndices = new Column();
  readonly plans: Plans;
  /** Stands for all that may follow an unexplored state. Even loses there, until `assumeUnexploredHolds`. */
  private readonly unexplored: Node;
  /** The pages: a vertex plus one for each state, or 0. */
  private readonly pool = new Column();
  private readonly stuck: Node[];

  constructor(
    readonly model: ModelData,
    private readonly claims: Claims,
    root: Positive,
    monitor: Monitor,
  ) {
    const plans = (this.plans = new Plans(monitor));
    this.pool.reserve(2 * PAGE);
    this.pool.length = PAGE;
    this.stuck = claims.stuck.map((claim) => plans.nodeOf(claim));
    const moves = (): Moves => ({ owner: 0, locals: [this.unexplored.claim], steps: [] });
    this.unexplored = plans.nodeOf({ priority: 1, moves, text: () => 'not explored' });
    this.vertexAt(plans.nodeOf(claims.of(root, undefined)), model.initial);
    this.game = this.build();
  }

  /** The vertex for what is not explored; -1 if no play gets there. */
  get frontier(): number {
    return this.unexplored.pages ? this.vertexAt(this.unexplored, 0) : -1;
  }

  assumeUnexploredHolds(): void {
    const data = dataOf(this.game);
    this.game = gameOf({ ...data, priorities: data.priorities.with(this.frontier, 0) });
  }

  claimAt(vertex: number): Claim {
    return this.plans.nodes[this.nodeIndices.data[vertex]].claim;
  }

  /** Calls `visit` with the target and the transition of each move; -1 is no transition. Those without one come first. */
  eachMove(vertex: number, visit: (target: number, transition: number) => void): void {
    const { plans } = this;
    const { owner, locals, after } = plans.planOf(plans.nodes[this.nodeIndices.data[vertex]]);
    const { offsets, targets, labelIndices, unexplored } = this.model;
    const state = this.states.data[vertex];
    let moved = locals.length > 0;
    for (let i = 0; i < locals.length; i++) visit(this.vertexAt(locals[i], state), -1);
    for (let t = offsets[state], end = after ? offsets[state + 1] : 0; t < end; t++) {
      const bodies = after!(labelIndices[t]);
      for (let i = 0; i < bodies.length; i++) visit(this.vertexAt(bodies[i], targets[t]), t);
      moved ||= bodies.length > 0;
    }
    if (after && unexplored?.[state]) visit(this.vertexAt(this.unexplored, state), -1);
    else if (!moved) visit(this.vertexAt(this.stuck[owner], state), -1);
    plans.monitor.tick(2 + locals.length + (after ? offsets[state + 1] - offsets[state] : 0));
  }

  private build(): Game {
    const { states, nodeIndices } = this;
    const { nodes, monitor } = this.plans;
    const [offsets, targets] = [new Column(), new Column()];
    const edges = new EdgeList(targets);
    const add = (target: number): void => edges.add(target);
    offsets.push(0);
    for (let vertex = 0; vertex < states.length; vertex++) {
      this.eachMove(vertex, add);
      edges.endVertex();
      offsets.push(targets.length);
      checkSize(states.length, targets.length);
      if (vertex > RUNAWAY.vertices) this.refuseRunaway();
    }
    const size = states.length;
    const [owners, priorities] = [new Uint8Array(size), new Int32Array(size)];
    for (let vertex = 0; vertex < size; vertex++) {
      const { plan, claim } = nodes[nodeIndices.data[vertex]];
      owners[vertex] = plan!.owner;
      priorities[vertex] = claim.priority;
    }
    monitor.tick(size);
    const labels = new ComputedLabels((vertex) => {
      const claim = this.claimAt(vertex);
      return claim.truth === undefined && claim !== this.unexplored.claim
        ? `state ${stateId(this.model, states.data[vertex])}: ${claim.text()}`
        : claim.text();
    });
    return gameOf({
      size,
      offsets: offsets.ints(),
      targets: targets.ints(),
      owners,
      priorities,
      ids: undefined,
      labels,
      start: 0,
      first: 0,
      minParity: false,
    });
  }

  private refuseRunaway(): void {
    const { widest } = this.claims;
    if (widest && widest.count > RUNAWAY.instances)
      throw this.claims.tooManyArguments(widest.binder, `${RUNAWAY.instances} in a game this large`);
  }

  /** `true`, `false` and what is not explored have one vertex each. */
  private vertexAt(node: Node, given: number): number {
    const { pool } = this;
    const state = node.index < 3 ? 0 : given;
    const pages = (node.pages ??= new Int32Array((this.model.size >> PAGE_BITS) + 1));
    const at = (pages[state >> PAGE_BITS] ||= this.newPage()) + (state & (PAGE - 1));
    if (pool.data[at] === 0) {
      this.states.push(state);
      this.nodeIndices.push(node.index);
      pool.data[at] = this.states.length;
    }
    return pool.data[at] - 1;
  }

  private newPage(): number {
    const { pool } = this;
    if (pool.length + PAGE > pool.data.length) {
      checkSize(pool.length / 8, 0);
      pool.reserve(2 * pool.length);
    }
    return (pool.length += PAGE) - PAGE;
  }
}

/** Edges of a vertex that are scanned for a repeat before a set takes over. It saves a tenth of the time on large models. */
const SCANNED_EDGES = 24;

/** Adds each of a vertex's edges once. */
class EdgeList {
  private first = 0;
  private readonly many = new Set<number>();

  constructor(private readonly targets: Column) {}

  add(target: number): void {
    const { targets, many, first } = this;
    const { data, length } = targets;
    for (let e = first, end = Math.min(length, first + SCANNED_EDGES); e < end; e++) if (data[e] === target) return;
    if (length - first >= SCANNED_EDGES) {
      if (many.has(target)) return;
      many.add(target);
    }
    targets.push(target);
  }

  endVertex(): void {
    if (this.targets.length - this.first > SCANNED_EDGES) this.many.clear();
    this.first = this.targets.length;
  }
}

/** Labels that are written only when asked for. */
class ComputedLabels extends Labels {
  constructor(private readonly labelOf: (vertex: number) => string) {
    super();
  }

  override get(vertex: number): string {
    return this.labelOf(vertex);
  }
}
