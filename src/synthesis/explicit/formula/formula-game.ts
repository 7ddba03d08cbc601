import { Column } from '../../../base/column.js';
import { LimitError } from '../../../base/errors.js';
import type { Player } from '../../../game/game.js';
import type { Expansion } from '../../../solve/lazy/gated-graph.js';
import type { Memory } from '../../translation/zielonka-tree.js';
import { type Bdd, FALSE, TRUE } from '../../../bdd/bdd.js';
import type { FormulaAutomaton, Place } from '../../translation/formula-automaton.js';
import { NodeTable } from '../../translation/node-table.js';
import { Trueness } from './trueness.js';

/**
 * For all parts of a specification together. A move is one item, a vertex ten, and a node of the diagrams half of one.
 * This many keep a run within 4 GiB, with the other engine's diagrams.
 */
const MAX_ITEMS = 20_000_000;
const ITEMS_A_VERTEX = 10;

/** What the games of one specification have spent. */
export interface Account {
  items: number;
}

// Kinds of vertex, in the order in which a play meets them.
/** A state of the automaton. The first player sets her signals. */
const POSITION = 0;
/** A node of the position's diagram, at which the second player sets hers. */
const ANSWER = 1;
/** Carries the priority of a transition. One of priority 0 is left out. */
const STEP = 2;

/** The vertices that share one memory of the acceptance condition. */
interface Layer {
  /** Some place with that memory. Its term has the skeleton that all have. */
  readonly place: Place;
  readonly positions: Map<Bdd, number>;
  /** By node or terminal of a diagram. */
  readonly choices: Map<Bdd, number>;
  /** By position and priority. */
  readonly steps: Map<number, number>;
}

/** The parity game on a formula's automaton, for a lazy search. Even is the controller, and vertex 0 the start. */
export class FormulaGame {
  private readonly kinds = new Column();
  /** A position's term, an answer's node, or the position to which a step leads. */
  private readonly subjects = new Column();
  private readonly priorities = new Column();
  private readonly layerOfVertex: Layer[] = [];
  private readonly layers = new Map<Memory, Layer>();
  private readonly trueness: Trueness;
  private readonly seen = new NodeTable();
  private searches = 0;
  private nodes = 0;

  /** The signals of `first` have the levels above `secondLevel`. */
  constructor(
    readonly automaton: FormulaAutomaton,
    readonly first: Player,
    readonly secondLevel: number,
    private readonly account: Account,
  ) {
    this.trueness = new Trueness(automaton, first === 1);
    this.positionAt(automaton.start);
  }

  expand(vertex: number): Expansion<number> {
    const [kind, subject, layer] = [this.kinds.data[vertex], this.subjects.data[vertex], this.layerOfVertex[vertex]];
    const { first } = this;
    if (kind === STEP) return { owner: 0, priority: this.priorities.data[vertex], successors: [subject] };
    if (kind === POSITION) this.automaton.bdd.monitor.done++;
    const owner = kind === POSITION ? first : ((1 - first) as Player);
    const successors =
      kind === POSITION ? this.firstMoves(layer, this.diagramAt(vertex)) : this.answers(layer, subject);
    this.spend(successors.length);
    return { owner, priority: 0, successors };
  }

  isPosition(vertex: number): boolean {
    return this.kinds.data[vertex] === POSITION;
  }

  termAt(position: number): Bdd {
    return this.subjects.data[position];
  }

  /** The position's transitions. */
  diagramAt(position: number): Bdd {
    return this.automaton.successors({
      term: this.termAt(position),
      memory: this.layerOfVertex[position].place.memory,
    });
  }

  /** The vertex for a node or terminal of the position's diagram, if the search has met it. */
  findChoice(position: number, node: Bdd): number | undefined {
    return this.layerOfVertex[position].choices.get(node);
  }

  /** The position to which a terminal's vertex leads. */
  targetOf(vertex: number): number {
    return this.kinds.data[vertex] === STEP ? this.subjects.data[vertex] : vertex;
  }

  /** The topmost nodes of a diagram at or below a level, those that false signals lead to first. */
  cut(diagram: Bdd, level: number): Bdd[] {
    const { seen } = this;
    const { bdd } = this.automaton;
    const search = ++this.searches;
    const found: Bdd[] = [];
    for (const pending = [diagram]; pending.length > 0;) {
      const node = pending.pop()!;
      if (seen.get(node) === search) continue;
      seen.set(node, search);
      bdd.monitor.tick(0.5);
      const top = bdd.level(node);
      if (top >= level || bdd.isTerm(node)) found.push(node);
      else pending.push(bdd.high(node, top), bdd.low(node, top));
    }
    return found;
  }

  private firstMoves(layer: Layer, diagram: Bdd): number[] {
    const sign = this.first === 0 ? -1 : 1;
    const nodes = worthwhile(this.cut(diagram, this.secondLevel), this.first);
    return nodes
      .map((node) => ({ vertex: this.choiceAt(layer, node), key: sign * this.trueness.afterAnswer(node) }))
      .sort((a, b) => a.key - b.key)
      .map(({ vertex }) => vertex);
  }

  private answers(layer: Layer, node: Bdd): number[] {
    const sign = this.first === 0 ? 1 : -1;
    return worthwhile(this.cut(node, Infinity), 1 - this.first)
      .map((terminal) => {
        const vertex = this.choiceAt(layer, terminal);
        return { vertex, key: sign * this.trueness.ofStep(terminal, this.priorities.data[vertex]) };
      })
      .sort((a, b) => a.key - b.key)
      .map(({ vertex }) => vertex);
  }

  private choiceAt(layer: Layer, node: Bdd): number {
    let vertex = layer.choices.get(node);
    if (vertex === undefined) {
      vertex = this.automaton.bdd.isTerm(node) ? this.stepTo(layer, node) : this.addVertex(ANSWER, node, layer);
      layer.choices.set(node, vertex);
      this.spend(2);
    }
    return vertex;
  }

  private stepTo(from: Layer, terminal: Bdd): number {
    const step = this.automaton.step(from.place, terminal);
    const position = this.positionAt(step);
    if (step.priority === 0) return position;
    const layer = this.layerOfVertex[position];
    const key = step.priority * MAX_ITEMS + position;
    if (!layer.steps.has(key)) layer.steps.set(key, this.addVertex(STEP, position, layer, step.priority));
    return layer.steps.get(key)!;
  }

  private positionAt(place: Place): number {
    let layer = this.layers.get(place.memory);
    if (!layer) {
      this.layers.set(place.memory, (layer = { place, positions: new Map(), choices: new Map(), steps: new Map() }));
      this.spend(4 * ITEMS_A_VERTEX);
    }
    if (!layer.positions.has(place.term)) layer.positions.set(place.term, this.addVertex(POSITION, place.term, layer));
    return layer.positions.get(place.term)!;
  }

  private addVertex(kind: number, subject: number, layer: Layer, priority = 0): number {
    this.kinds.push(kind);
    this.subjects.push(subject);
    this.priorities.push(priority);
    this.spend(ITEMS_A_VERTEX);
    return this.layerOfVertex.push(layer) - 1;
  }

  private spend(items: number): void {
    const {
      account,
      automaton: { bdd },
    } = this;
    account.items += items + (bdd.size - this.nodes) / 2;
    this.nodes = bdd.size;
    bdd.monitor.tick(items);
    if (account.items > MAX_ITEMS) throw new LimitError(`the game needs more than ${MAX_ITEMS} items, the limit`);
  }
}

/**
 * A player who can win at once needs no other move, and none that loses at once while she has another. That saves 5% of
 * the work on generated specifications.
 */
function worthwhile(nodes: Bdd[], player: number): Bdd[] {
  const [won, lost] = player === 0 ? [TRUE, FALSE] : [FALSE, TRUE];
  if (nodes.includes(won)) return [won];
  return nodes.length > 1 ? nodes.filter((node) => node !== lost) : nodes;
}
