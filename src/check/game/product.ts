import { Column } from '../../base/column.js';
import { checkSize } from '../../base/limits.js';
import type { Monitor } from '../../base/monitor.js';
import { type Game, gameOf, type Player } from '../../game/game.js';
import { Labels } from '../../game/labels.js';
import type { Positive } from '../formula/parts.js';
import { type ModelData, stateId } from '../model/model.js';
import type { Claim, Claims, Step } from './claims.js';

/** A claim's table of vertices has pages of 2^6 states, so one that few states meet takes little room. */
const PAGE_BITS = 6;
const PAGE = 1 << PAGE_BITS;
/** A game this large, with a fixpoint that has this many instances, counts as having no bound. */
const RUNAWAY = { vertices: 20_000_000, instances: 256 };

/** A claim as the game uses it. */
interface Node {
  readonly claim: Claim;
  readonly index: number;
  /** For each page of states, where it starts in the pool; 0 for none. */
  pages: Int32Array | undefined;
  plan: Plan | undefined;
}

interface Plan {
  readonly owner: Player;
  readonly locals: readonly Node[];
  /** The nodes to which a transition leads, by label. Undefined if the claim takes no transition. */
  readonly after: ((label: number) => readonly Node[]) | undefined;
}

const NOWHERE: readonly Node[] = [];

/** The model-checking game, as far as it can be reached from the initial state. Even wins where the claim holds. */
export class Product {
  readonly game: Game;
  /** By vertex. */
  readonly states = new Column();
  private readonly nodeIndices = new Column();
  private readonly nodes: Node[] = [];
  private readonly nodeOfClaim = new Map<Claim, Node>();
  /** The pages: a vertex plus one for each state, or 0. */
  private readonly pool = new Column();
  private readonly stuck: Node[];

  /** `monitor` is that of the call that is using the game. */
  constructor(
    readonly model: ModelData,
    private readonly claims: Claims,
    root: Positive,
    public monitor: Monitor,
  ) {
    this.pool.reserve(2 * PAGE);
    this.pool.length = PAGE;
    this.stuck = claims.stuck.map((claim) => this.nodeOf(claim));
    this.vertexAt(this.nodeOf(claims.of(root, undefined)), model.initial);
    this.game = this.build();
  }

  claimAt(vertex: number): Claim {
    return this.nodes[this.nodeIndices.data[vertex]].claim;
  }

  /** Calls `visit` with the target and the transition of each move; -1 is no transition. Those without one come first. */
  eachMove(vertex: number, visit: (target: number, transition: number) => void): void {
    const node = this.nodes[this.nodeIndices.data[vertex]];
    const { owner, locals, after } = (node.plan ??= this.plan(node.claim));
    const { offsets, targets, labelIndices } = this.model;
    const state = this.states.data[vertex];
    let moved = locals.length > 0;
    for (let i = 0; i < locals.length; i++) visit(this.vertexAt(locals[i], state), -1);
    for (let t = offsets[state], end = after ? offsets[state + 1] : 0; t < end; t++) {
      const bodies = after!(labelIndices[t]);
      for (let i = 0; i < bodies.length; i++) visit(this.vertexAt(bodies[i], targets[t]), t);
      moved ||= bodies.length > 0;
    }
    if (!moved) visit(this.vertexAt(this.stuck[owner], state), -1);
    this.monitor.tick(2 + locals.length + (after ? offsets[state + 1] - offsets[state] : 0));
  }

  private build(): Game {
    const { states, nodes, nodeIndices, monitor } = this;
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
      return claim.truth === undefined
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

  /** `true` and `false` have one vertex each. */
  private vertexAt(node: Node, given: number): number {
    const { pool } = this;
    const state = node.index < 2 ? 0 : given;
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

  private nodeOf(claim: Claim): Node {
    if (!this.nodeOfClaim.has(claim)) {
      const node = { claim, index: this.nodes.length, pages: undefined, plan: undefined };
      this.nodeOfClaim.set(claim, node);
      this.nodes.push(node);
    }
    return this.nodeOfClaim.get(claim)!;
  }

  private plan({ moves }: Claim): Plan {
    const { owner, locals, steps } = typeof moves === 'function' ? moves() : moves;
    const broad = steps.filter(({ labels }) => !labels);
    const narrow = new Map<number, Step[]>();
    for (const step of steps) {
      for (const label of step.labels ?? []) void (narrow.get(label)?.push(step) ?? narrow.set(label, [step]));
      this.monitor.tick(4 + 4 * (step.labels?.length ?? 0));
    }
    // Only the labels that the game meets are looked at. Among many labels, a list with holes becomes a table by itself.
    const table: (readonly Node[] | undefined)[] = [];
    const lookUp = (label: number): readonly Node[] => {
      if (broad.length === 0 && !narrow.has(label)) return NOWHERE;
      this.monitor.tick(10 + broad.length);
      const claims = [...broad, ...(narrow.get(label) ?? [])].flatMap((step) => step.after(label));
      return (table[label] = claims.map((claim) => this.nodeOf(claim)));
    };
    const after = steps.length === 0 ? undefined : (label: number) => table[label] ?? lookUp(label);
    return { owner, locals: locals.map((claim) => this.nodeOf(claim)), after };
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
