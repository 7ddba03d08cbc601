// Walks over the nodes of functions. A visited node has MARKED in its level, until it is unmarked.
import type { Int, Ints } from '../../solve/kernel/platform.js';
import { type Nodes, UNUSED } from './nodes.js';
import { forgetUnused } from './operations.js';

const MARKED: Int = 1 << 28;

/** Returns how many nodes were not yet marked. */
export function mark(table: Nodes, f: Int): Int {
  const at = (f >> 1) << 2;
  if (at === 0 || table.nodes[at] >= MARKED) return 0;
  table.nodes[at] += MARKED;
  return 1 + mark(table, table.nodes[at + 1]) + mark(table, table.nodes[at + 2]);
}

/** Sets `levels` to 1 wherever it finds a node. */
export function unmark(table: Nodes, f: Int, levels: Ints): void {
  const at = (f >> 1) << 2;
  if (at === 0 || table.nodes[at] < MARKED) return;
  table.nodes[at] -= MARKED;
  levels[table.nodes[at]] = 1;
  unmark(table, table.nodes[at + 1], levels);
  unmark(table, table.nodes[at + 2], levels);
}

/** Frees all nodes that are not marked, and unmarks the others. */
export function sweep(table: Nodes): void {
  const nodes = table.nodes;
  for (let at = 4; at < 4 * table.end; at += 4) nodes[at] = nodes[at] >= MARKED ? nodes[at] - MARKED : UNUSED;
  table.rehash();
  forgetUnused(table);
}
