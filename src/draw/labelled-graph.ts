import type { Player } from '../game/game.js';
import type { Capacity } from './scene.js';

/** A graph with text on its nodes and edges, such as a machine or a part of a transition system. */
export interface LabelledGraph {
  readonly nodes: readonly LabelledNode[];
  /** There may be loops, and several edges between two nodes. */
  readonly edges: readonly LabelledEdge[];
  /** The index of the node that gets the start arrow. */
  readonly start: number;
  /** Lines under the drawing that tell how to read it. */
  readonly legend: readonly string[];
}

export interface LabelledNode {
  readonly text: string;
  readonly emphasised?: boolean;
  /** Fills it with this player's colour. */
  readonly winner?: Player;
}

export interface LabelledEdge {
  /** Indices of nodes. */
  readonly from: number;
  readonly to: number;
  readonly lines: readonly string[];
  readonly emphasised?: boolean;
}

/** Callers keep to these, since only they can tell the user what to do instead. */
export const LABELLED_SVG_CAPACITY: Capacity = { vertices: 40, edges: 150 };
export const LABELLED_DOT_CAPACITY: Capacity = { vertices: 1000, edges: 5000 };
