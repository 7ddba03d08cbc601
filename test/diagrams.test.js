import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Monitor } from '../dist/lib/base/monitor.js';
import { FALSE, TRUE } from '../dist/lib/bdd/bdd.js';
import { Diagrams } from '../dist/lib/bdd/diagrams.js';
import { randomBelow } from './support/games.js';

const VARIABLES = 10;
const ROWS = Array.from({ length: 2 ** VARIABLES }, (_, row) => row);

function tableOf(bdd, f) {
  return ROWS.map((row) => {
    let node = f;
    while (node > TRUE) node = bdd.branch(node, ((row >> bdd.top(node)) & 1) === 1);
    return node === TRUE;
  });
}

/** Random operations on diagrams and on truth tables, while all but a few results are let go of. */
function exercise(mayUseWebAssembly) {
  const [bdd, below] = [new Diagrams(VARIABLES / 2, new Monitor(), mayUseWebAssembly), randomBelow(1)];
  const variable = (v) => [bdd.variable(v), ROWS.map((row) => ((row >> v) & 1) === 1)];
  const kept = Array.from({ length: 12 }, (_, i) => variable(i % VARIABLES));
  const { scope } = bdd;
  let largest = 0;
  for (let step = 0; step < 6000; step++) {
    const [[f, F], [g, G], [h, H]] = [kept[below(12)], kept[below(12)], variable(below(VARIABLES))];
    const v = below(VARIABLES);
    const either = (value) => ROWS.map((row) => value(row | (1 << v)) || value(row & ~(1 << v)));
    const made = [
      () => [bdd.choose(h, f, g ^ 1), ROWS.map((row) => (H[row] ? F[row] : !G[row]))],
      () => [bdd.equivalent(f, bdd.and(g, h)), ROWS.map((row) => F[row] === (G[row] && H[row]))],
      () => [bdd.equivalent(f, bdd.or(g, h)), ROWS.map((row) => F[row] === (G[row] || H[row]))],
      () => [bdd.product(f, g, bdd.cube([2 * v])), either((row) => F[row] && G[row])],
      () => [bdd.and(g, bdd.restrict(f, g === FALSE ? TRUE : g)), ROWS.map((row) => F[row] && G[row])],
    ][below(5)]();
    kept[below(12)] = made;
    bdd.keep(
      scope,
      kept.map(([root]) => root),
    );
    if (step % 500 === 0) bdd.reorder(100_000);
    if (step % 50 === 0) for (const [root, table] of kept) assert.deepEqual(tableOf(bdd, root), table, `step ${step}`);
    largest = Math.max(largest, bdd.size);
  }
  return { spent: bdd.spent, largest, roots: kept.map(([root]) => root) };
}

test('functions stay what they are through collections and reorderings, and both targets take the same steps', () => {
  const [first, second] = [exercise(true), exercise(false)];
  assert.deepEqual(first, second);
  assert.ok(first.spent > 50 * first.largest, `${first.largest} nodes after ${first.spent} steps`);
});

test('a function that is exponential in the first order ends up small', () => {
  const bdd = new Diagrams(48, new Monitor());
  let equal = TRUE;
  for (let i = 0, { scope } = bdd; i < 24; i++)
    bdd.release(scope, (equal = bdd.and(equal, bdd.equivalent(bdd.variable(2 * i), bdd.variable(48 + 2 * i)))));
  assert.ok(bdd.sizeOf(equal) < 20_000, String(bdd.sizeOf(equal)));
  assert.equal(bdd.support(equal).length, 48);
});
