import assert from 'node:assert/strict';
import fc from 'fast-check';
import { GameBuilder, solve, verify } from '../../dist/lib/index.js';

/** A game as plain rows `{ priority, owner, successors }`, whose ids are their positions. */
export function arbitraryRows({ vertices = 7, priorities = 6, degree = 3 } = {}) {
  return fc.integer({ min: 1, max: vertices }).chain((size) =>
    fc.array(
      fc.record({
        priority: fc.nat(priorities - 1),
        owner: fc.nat(1),
        successors: fc.uniqueArray(fc.nat(size - 1), { minLength: 1, maxLength: Math.min(degree, size) }),
      }),
      { minLength: size, maxLength: size },
    ),
  );
}

/** A seeded source of whole numbers below a bound. */
export function randomBelow(seed) {
  let state = seed >>> 0;
  return (bound) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * bound);
  };
}

/** Larger, evenly random games; with `reach`, edges stay near their source, which makes many components. */
export function arbitraryLargerRows(vertices = 150) {
  return fc
    .record({
      seed: fc.noBias(fc.nat()),
      size: fc.noBias(fc.integer({ min: 2, max: vertices })),
      priorities: fc.constantFrom(2, 4, 10, vertices),
      reach: fc.constantFrom(3, vertices),
      degree: fc.constantFrom(2, 2, 3, 14),
      alternate: fc.boolean(),
    })
    .map(({ seed, size, priorities, reach, degree, alternate }) => {
      const below = randomBelow(seed);
      const near = (v) => Math.abs(v + (1 + below(reach)) * (below(2) ? 1 : -1)) % size;
      return Array.from({ length: size }, (_, v) => {
        const priority = below(priorities);
        const successors = [...new Set(Array.from({ length: 1 + below(degree) + below(2) }, () => near(v)))];
        // Owners who dislike their own priority leave little for the reductions.
        return { priority, owner: alternate ? 1 - (priority % 2) : below(2), successors };
      });
    });
}

/** Checks a property on a fixed seed. The last argument may be the number of runs. */
export function forAll(...args) {
  const numRuns = typeof args.at(-1) === 'number' ? args.pop() : 300;
  const body = args.pop();
  const property = fc.property(...args, (...values) => void body(...values));
  fc.assert(property, { seed: 20080617, numRuns });
}

export function build(rows, options) {
  const builder = new GameBuilder();
  rows.forEach((row, id) => builder.addVertex(id, row));
  return builder.build(options);
}

export function rowsOf(game) {
  return Array.from(game.vertices(), (id) => ({
    id,
    priority: game.priority(id),
    owner: game.owner(id),
    successors: game.successors(id),
    label: game.label(id),
  }));
}

export function dual(rows) {
  return rows.map((row) => ({ ...row, owner: 1 - row.owner, priority: row.priority + 1 }));
}

export function winnersOf(game, solution) {
  return Array.from(game.vertices(), (id) => solution.winner(id));
}

export function solveVerified(game, options) {
  const solution = solve(game, options);
  assert.deepEqual(verify(game, solution), { ok: true });
  return solution;
}
