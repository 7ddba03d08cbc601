import type { Board } from '../board.js';
import { type Int, type Ints, newInts } from '../platform.js';
import { type Layout, LIMB_BOUND } from './layout.js';
import type { Profiles } from './profiles.js';
import { FAN_BITS, FANOUT, LEAF_BITS, LEAF_LIMBS, TreePool } from './tree-pool.js';

// A vertex's cells. The first four are roots of trees.
const VALUE: Int = 0;
const NEXT: Int = 1;
/** The value without the vertex itself. It is the very tree of the successor, so a tight edge mostly shows at once. */
const REST: Int = 2;
const NEXT_REST: Int = 3;
/** The tree last compared with REST, or -1, and the outcome. A round asks about the same edge several times. */
const COMPARED: Int = 4;
const SIGN: Int = 5;
/** Half a cache line. */
const CELLS: Int = 8;

/**
 * Profiles as persistent trees over the limbs. A vertex's profile is its successor's with one limb changed,
 * so it costs one path from the root, and comparisons skip every subtree that the two sides share.
 */
export class TreeProfiles implements Profiles {
  private readonly roots: Ints;
  private readonly pool: TreePool = new TreePool();
  private vertices: Ints = newInts(0);
  private length: Int = 0;
  /** Levels of inner nodes above the leaves. */
  private height: Int = 0;

  constructor(
    board: Board,
    private readonly layout: Layout,
  ) {
    this.roots = newInts(CELLS * board.graph.size);
  }

  open(vertices: Ints, length: Int): void {
    this.vertices = vertices;
    this.length = length;
    for (let i = 0; i < length; i++) {
      for (let cell = 0; cell < CELLS; cell++) this.roots[CELLS * vertices[i] + cell] = 0;
    }
    this.height = 0;
    while (LEAF_LIMBS << (FAN_BITS * this.height) < this.layout.width) this.height++;
  }

  cost(): Int {
    return 4 + 2 * this.height;
  }

  ordersGains(): boolean {
    return true;
  }

  isTight(v: Int, w: Int): boolean {
    return this.slack(v, w) === 0;
  }

  escape(v: Int): void {
    this.continueWith(v, 0);
  }

  extend(v: Int, w: Int): void {
    this.continueWith(v, this.roots[CELLS * w + NEXT]);
  }

  commit(v: Int): void {
    const roots = this.roots;
    roots[CELLS * v + VALUE] = roots[CELLS * v + NEXT];
    roots[CELLS * v + REST] = roots[CELLS * v + NEXT_REST];
    roots[CELLS * v + COMPARED] = -1;
  }

  slack(v: Int, w: Int): number {
    const roots = this.roots;
    const offered = roots[CELLS * w + VALUE];
    if (offered === roots[CELLS * v + REST]) return 0;
    if (offered !== roots[CELLS * v + COMPARED]) {
      const difference = this.compare(offered, roots[CELLS * v + REST], this.height);
      roots[CELLS * v + COMPARED] = offered;
      roots[CELLS * v + SIGN] = difference > 0 ? 1 : difference < 0 ? -1 : 0;
    }
    return roots[CELLS * v + SIGN];
  }

  compareNext(v: Int, w: Int): number {
    return this.compare(this.roots[CELLS * v + NEXT], this.roots[CELLS * w + NEXT], this.height);
  }

  roughGain(v: Int): number {
    return this.leadingDifference(this.roots[CELLS * v + NEXT_REST], this.roots[CELLS * v + REST], this.height, 0);
  }

  compareGains(v: Int, w: Int): number {
    const roots = this.roots;
    const a = CELLS * v;
    const b = CELLS * w;
    return this.compareDifferences(
      roots[a + NEXT_REST],
      roots[a + REST],
      roots[b + NEXT_REST],
      roots[b + REST],
      this.height,
    );
  }

  private continueWith(v: Int, rest: Int): void {
    if (!this.pool.hasRoom(this.height)) this.collect();
    this.roots[CELLS * v + NEXT_REST] = rest;
    this.roots[CELLS * v + NEXT] = this.withVertex(rest, v);
  }

  private collect(): void {
    this.pool.unmark();
    for (let i = 0; i < this.length; i++) {
      const first = CELLS * this.vertices[i];
      for (let root = VALUE; root <= NEXT_REST; root++) this.pool.mark(this.roots[first + root], this.height);
      // That tree's number may now be given to another.
      this.roots[first + COMPARED] = -1;
    }
    this.pool.makeRoom(this.length, this.height);
  }

  /** A copy of the tree at `root` with ℘(v) added. */
  private withVertex(root: Int, v: Int): Int {
    const pool = this.pool;
    const height = this.height;
    const nodes = pool.nodes;
    const leaves = pool.leaves;
    const colour = this.layout.colours[v];
    if (this.layout.weights[colour] === 0) return root;
    const limb = this.layout.limbs[colour];
    let result = 0;
    let link = -1;
    let old = root;
    for (let level = height; level >= 0; level--) {
      const copy = level > 0 ? pool.nodeSlots.take() : pool.leafSlots.take();
      if (link < 0) result = copy;
      else nodes[link] = copy;
      if (level > 0) {
        for (let i = 0; i < FANOUT; i++) nodes[copy * FANOUT + i] = nodes[old * FANOUT + i];
        link = copy * FANOUT + branchOf(limb, level);
        old = nodes[link];
      } else {
        for (let i = 0; i < LEAF_LIMBS; i++) leaves[copy * LEAF_LIMBS + i] = leaves[old * LEAF_LIMBS + i];
        leaves[copy * LEAF_LIMBS + (limb & (LEAF_LIMBS - 1))] += this.layout.weights[colour];
      }
    }
    return result;
  }

  /** The highest limb in which a, the greater, differs from b, and by how much, as one number. 0 if they are equal. */
  private leadingDifference(a: Int, b: Int, level: Int, prefix: Int): number {
    const nodes = this.pool.nodes;
    const leaves = this.pool.leaves;
    if (level === 0) {
      for (let i = LEAF_LIMBS - 1; i >= 0; i--) {
        const difference = leaves[a * LEAF_LIMBS + i] - leaves[b * LEAF_LIMBS + i];
        if (difference !== 0) return LIMB_BOUND * (prefix * LEAF_LIMBS + i) + difference;
      }
      return 0;
    }
    for (let i = FANOUT - 1; i >= 0; i--) {
      const x = nodes[a * FANOUT + i];
      const y = nodes[b * FANOUT + i];
      const found = x === y ? 0.0 : this.leadingDifference(x, y, level - 1, prefix * FANOUT + i);
      if (found !== 0) return found;
    }
    return 0;
  }

  /** The sign of a - b. */
  private compare(a: Int, b: Int, level: Int): number {
    const nodes = this.pool.nodes;
    const leaves = this.pool.leaves;
    if (level === 0) {
      for (let i = LEAF_LIMBS - 1; i >= 0; i--) {
        const difference = leaves[a * LEAF_LIMBS + i] - leaves[b * LEAF_LIMBS + i];
        if (difference !== 0) return difference;
      }
      return 0;
    }
    for (let i = FANOUT - 1; i >= 0; i--) {
      const x = nodes[a * FANOUT + i];
      const y = nodes[b * FANOUT + i];
      const sign = x === y ? 0.0 : this.compare(x, y, level - 1);
      if (sign !== 0) return sign;
    }
    return 0;
  }

  /** The sign of (a - b) - (c - d). */
  private compareDifferences(a: Int, b: Int, c: Int, d: Int, level: Int): number {
    const nodes = this.pool.nodes;
    const leaves = this.pool.leaves;
    if (level === 0) {
      for (let i = LEAF_LIMBS - 1; i >= 0; i--) {
        const first = leaves[a * LEAF_LIMBS + i] - leaves[b * LEAF_LIMBS + i];
        const second = leaves[c * LEAF_LIMBS + i] - leaves[d * LEAF_LIMBS + i];
        if (first !== second) return first - second;
      }
      return 0;
    }
    for (let i = FANOUT - 1; i >= 0; i--) {
      const p = nodes[a * FANOUT + i];
      const q = nodes[b * FANOUT + i];
      const r = nodes[c * FANOUT + i];
      const s = nodes[d * FANOUT + i];
      if ((p === q && r === s) || (p === r && q === s)) continue;
      const sign = this.compareDifferences(p, q, r, s, level - 1);
      if (sign !== 0) return sign;
    }
    return 0;
  }
}

function branchOf(limb: Int, level: Int): Int {
  return (limb >> (LEAF_BITS + FAN_BITS * (level - 1))) & (FANOUT - 1);
}
