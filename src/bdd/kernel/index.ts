// What `Diagrams` may call. Only numbers cross into WebAssembly, so to a caller an object or a list is a handle.
import { type Host, type Int, type Ints, newInts } from '../../solve/kernel/platform.js';
import { Nodes } from './nodes.js';
import { Sifting } from './sifting.js';

export { mark, sweep, unmark } from './marks.js';
export { and, choose, cofactor, compose, disjoint, exists, product, restrict, shifted } from './operations.js';

/** With room for `capacity` nodes, of which the caller fills in the first `end` and then sweeps. */
export function newTable(host: Host, capacity: Int, end: Int): Nodes {
  const table = new Nodes(host);
  if (capacity > table.capacity) table.resize(capacity);
  table.end = end;
  return table;
}

export function nodesOf(table: Nodes): Ints {
  return table.nodes;
}

export function cacheOf(table: Nodes): Ints {
  return table.cache;
}

export function cacheLengthOf(table: Nodes): Int {
  return table.cacheLength;
}

export function capacityOf(table: Nodes): Int {
  return table.capacity;
}

export function sizeOf(table: Nodes): Int {
  return table.size;
}

export function grow(table: Nodes): void {
  table.grow();
}

export function forget(table: Nodes): void {
  table.forget();
}

export function charge(table: Nodes, steps: Int): void {
  table.charge(steps);
}

export function report(table: Nodes): void {
  table.report();
}

export function node(table: Nodes, level: Int, low: Int, high: Int): Int {
  return table.node(level, low, high);
}

export function levelOf(table: Nodes, f: Int): Int {
  return table.level(f);
}

export function childOf(table: Nodes, f: Int, isHigh: boolean): Int {
  return isHigh ? table.high(f, table.level(f)) : table.low(f, table.level(f));
}

export function newList(length: Int): Ints {
  return newInts(length);
}

export function newSifting(table: Nodes, levels: Int): Sifting {
  return new Sifting(table, levels);
}

export function hold(sifting: Sifting, f: Int): void {
  sifting.hold(f);
}

/** Returns the steps that it took, and 0 once nothing is left. */
export function siftNext(sifting: Sifting): number {
  sifting.work = 1;
  return sifting.siftNext() ? sifting.work : 0;
}

export function finishSifting(sifting: Sifting): void {
  sifting.finish();
}
