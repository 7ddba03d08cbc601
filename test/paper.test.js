// The claims of Luttenberger's paper, in its order.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import fc from 'fast-check';
import { parseGame } from '../dist/lib/index.js';
import { INFINITE } from '../dist/lib/solve/kernel/nsi/arena.js';
import { escapeStrategy, evenEdges, movesUnder, oddCycle, sinkOf } from '../dist/lib/solve/reference/arena.js';
import {
  deterministic,
  improvements,
  literalImprovements,
  strictImprovements,
  tightMoves,
} from '../dist/lib/solve/reference/improvement.js';
import { cycleIteration, valuateCycles } from '../dist/lib/solve/reference/jv.js';
import { nondeterministicIteration } from '../dist/lib/solve/reference/nsi.js';
import { add, compare, greatest, INFINITY, zero } from '../dist/lib/solve/reference/profile.js';
import { applyOperator, sinkValuation, valuate } from '../dist/lib/solve/reference/valuation.js';
import { trace } from '../dist/lib/solve/iteration/index.js';
import {
  arbitraryStrategy,
  arenaRows,
  atMost,
  bestPlay,
  escapeArena,
  profileOf,
  valuationByDefinition,
  within,
} from './support/arenas.js';
import { bruteForceWinners, choices } from './support/brute-force.js';
import { example } from './support/cli.js';
import { arbitraryLargerRows, arbitraryRows, build, dual, forAll, rowsOf, solveVerified } from './support/games.js';
import { engineFor } from './support/kernel.js';

const none = (moves) => moves.every((targets) => targets.length === 0);
const smallStrategy = arbitraryStrategy({ vertices: 6 });
const largerStrategy = arbitraryStrategy({ vertices: 14, priorities: 9 });
const deterministicStrategies = (arena) =>
  [...choices(evenEdges(arena).map((targets) => (targets.length > 0 ? targets.map((t) => [t]) : [[]])))].filter(
    (σ) => !oddCycle(arena, σ),
  );

test('every vertex is won by one player, with a deterministic strategy', () => {
  forAll(arbitraryRows(), (rows) =>
    assert.deepEqual(
      bruteForceWinners(rows),
      bruteForceWinners(dual(rows)).map((winner) => 1 - winner),
    ),
  );
});

test('a cycle’s profile is positive if its highest colour is even, and negative if it is odd', () => {
  forAll(fc.array(fc.nat(7), { minLength: 1 }), (colours) => {
    const profile = profileOf({ colours, colourCount: 8 }, [...colours.keys()]);
    assert.equal(Math.sign(compare(profile, zero(8))), Math.max(...colours) % 2 === 0 ? 1 : -1);
  });
});

test('the escape arena keeps the winners', () => {
  forAll(arbitraryRows({ vertices: 5 }), (rows) => {
    const arena = escapeArena(rows);
    // Against each reply of Odd's, Even plays as well as she can with all her edges and the sink.
    const best = valuationByDefinition(arena, evenEdges(arena));
    assert.deepEqual(
      arena.vertices.map((s) => (best[s] === INFINITY ? 0 : 1)),
      bruteForceWinners(arenaRows(arena)),
    );
    assert.equal(
      best.filter((value) => value === INFINITY).length,
      bruteForceWinners(rows).filter((winner) => winner === 0).length,
    );
  });
});

test('once Odd’s own odd cycles are removed, always escaping is reasonable', () => {
  forAll(largerStrategy, ({ arena }) => assert.equal(oddCycle(arena, escapeStrategy(arena)), undefined));
});

test('no vertex of Odd’s region is worth more than the best path without a cycle', () => {
  forAll(smallStrategy, ({ arena, σ }) => {
    const acyclic = (path) => [
      ...(arena.owners[path.at(-1)] === 0 ? [profileOf(arena, path)] : []),
      ...arena.successors[path.at(-1)].filter((t) => !path.includes(t)).flatMap((t) => acyclic([...path, t])),
    ];
    const V = valuate(arena, σ);
    bruteForceWinners(arenaRows(arena)).forEach((winner, s) => {
      if (winner === 1) assert.ok(compare(V[s], greatest(acyclic([s]), compare)) <= 0);
    });
  });
});

test('Bellman-Ford ends within |V| steps, at the valuation that the definition gives', () => {
  forAll(smallStrategy, ({ arena, σ }) => {
    const V = arena.vertices.reduce((before) => applyOperator(arena, σ, before), sinkValuation(arena));
    assert.deepEqual(V, valuationByDefinition(arena, σ));
    assert.deepEqual(V, applyOperator(arena, σ, V));
    assert.deepEqual(V, valuate(arena, σ));
  });
});

test('no edge under a direct improvement loses value', () => {
  forAll(largerStrategy, ({ arena, σ, below }) => {
    const V = valuate(arena, σ);
    const next = within(improvements(arena, σ, V), below);
    for (const s of arena.vertices) {
      for (const t of movesUnder(arena, next, s)) assert.ok(compare(V[s], add(arena.colours[s], V[t])) <= 0);
    }
  });
});

test('direct improvements stay reasonable', () => {
  forAll(largerStrategy, ({ arena, σ, below }) => {
    assert.equal(oddCycle(arena, within(improvements(arena, σ, valuate(arena, σ)), below)), undefined);
  });
});

test('direct improvements never lower a value, and a strict one raises it', () => {
  forAll(largerStrategy, ({ arena, σ, below }) => {
    const V = valuate(arena, σ);
    const next = within(improvements(arena, σ, V), below);
    const W = valuate(arena, next);
    assert.ok(atMost(V, W));
    strictImprovements(arena, V).forEach((strict, s) => {
      if (strict.some((t) => next[s].includes(t))) assert.ok(compare(V[s], W[s]) < 0);
    });
  });
});

test('while a vertex that Even wins has a finite value, there is a strict improvement', () => {
  forAll(smallStrategy, ({ arena, σ }) => {
    const V = valuate(arena, σ);
    const missed = bruteForceWinners(arenaRows(arena)).some((winner, s) => winner === 0 && V[s] !== INFINITY);
    assert.ok(!missed || !none(strictImprovements(arena, V)));
  });
});

test('no strict improvement means optimal, and only that does', () => {
  forAll(arbitraryStrategy({ vertices: 5 }), ({ arena, σ }) => {
    const V = valuate(arena, σ);
    assert.equal(
      none(strictImprovements(arena, V)),
      deterministicStrategies(arena).every((other) => atMost(valuate(arena, other), V)),
    );
  });
});

test('two reasonable strategies have a common upper bound', () => {
  forAll(largerStrategy, ({ arena, σ, below }) => {
    const other = within(improvements(arena, escapeStrategy(arena), valuate(arena, escapeStrategy(arena))), below);
    const [V, W] = [valuate(arena, σ), valuate(arena, other)];
    const upper = V.map((profile, s) => greatest([profile, W[s]], compare));
    const both = improvements(
      arena,
      σ.map((moves, s) =>
        V[s] === INFINITY ? moves.filter((t) => V[t] === INFINITY) : other[s].filter((t) => W[t] === INFINITY),
      ),
      upper,
    );
    assert.equal(oddCycle(arena, both), undefined);
    assert.ok(atMost(upper, valuate(arena, both)));
  });
});

test('a deterministic strategy with the same valuation can be extracted', () => {
  forAll(largerStrategy, ({ arena, σ, below }) => {
    const all = improvements(arena, σ, valuate(arena, σ));
    const V = valuate(arena, all);
    assert.deepEqual(valuate(arena, within(tightMoves(arena, all, V), below, true)), V);
    assert.deepEqual(valuate(arena, deterministic(arena, all, V)), V);
  });
});

test('any run of strict direct improvements ends optimal, within |V|·(|V|/d + 1)^d rounds', () => {
  forAll(smallStrategy, ({ arena, σ, below }) => {
    const [n, d] = [arena.vertices.length, new Set(arena.colours).size];
    let V = valuate(arena, σ);
    for (let rounds = 1; !none(strictImprovements(arena, V)); rounds++) {
      const strict = strictImprovements(arena, V);
      const s = strict.findIndex((targets) => targets.length > 0);
      σ = within(improvements(arena, σ, V), below).with(s, strict[s].slice(-1));
      V = valuate(arena, σ);
      assert.ok(rounds <= n * (n / d + 1) ** d);
    }
    assert.deepEqual(
      arena.vertices.map((s) => (V[s] === INFINITY ? 0 : 1)),
      bruteForceWinners(arenaRows(arena)),
    );
  });
});

test('the operator is monotone, and allowing more moves never lowers a value', () => {
  forAll(largerStrategy, ({ arena, σ, below }) => {
    const fewer = within(σ, below);
    const [low, high] = [valuate(arena, fewer), valuate(arena, σ)];
    assert.ok(atMost(low, high));
    assert.ok(atMost(applyOperator(arena, σ, low), applyOperator(arena, σ, high)));
    assert.ok(atMost(applyOperator(arena, fewer, high), applyOperator(arena, σ, high)));
  });
});

test('I_σ is at least as good as any direct improvement', () => {
  forAll(largerStrategy, fc.boolean(), ({ arena, σ, below }, single) => {
    const all = improvements(arena, σ, valuate(arena, σ));
    assert.ok(atMost(valuate(arena, within(all, below, single)), valuate(arena, all)));
  });
});

for (const [name, widestPacked] of [
  ['packed', Infinity],
  ['tree', 0],
]) {
  test(`Dijkstra equals Bellman-Ford in every round, with ${name} profiles`, () => {
    forAll(
      arbitraryLargerRows(250),
      (rows) => {
        const plain = escapeArena(rows);
        if (plain.vertices.length === 0) return;
        const { kernel, board, parts } = engineFor(build(arenaRows(plain)));
        const stage = Object.assign(kernel.newIteration(board, 0, false), { widestPacked });
        stage.open(parts);
        const rounds = stage.trees ?? stage.packed ?? stage.small;
        const { escaping, changes, profiles } = rounds;
        escaping.proceed(Infinity);
        changes.findStrictImprovements();
        for (const step of nondeterministicIteration(plain)) {
          // The slack of every edge fixes the values: each finite one has a chain of tight edges to the sink.
          const V = plain.vertices.map((s) => step.value(s).profile);
          for (const s of plain.vertices) {
            assert.equal(stage.arena.status[s] === INFINITE, V[s] === INFINITY);
            for (const t of plain.successors[s].filter((t) => V[s] !== INFINITY && V[t] !== INFINITY)) {
              assert.equal(Math.sign(profiles.slack(s, t)), Math.sign(compare(add(plain.colours[s], V[t]), V[s])));
            }
          }
          assert.equal(changes.size, step.strict.filter((targets) => targets.length > 0).length);
          rounds.advance(Infinity);
          changes.findNextStrictImprovements();
        }
      },
      120,
    );
  });
}

/** The arena with a looping sink of the least odd colour; the other colours move up by two to make room. */
function withLoopingSink(arena, σ) {
  const sink = sinkOf(arena);
  const looping = {
    ...arena,
    vertices: [...arena.vertices, sink],
    successors: [...arena.vertices.map((s) => movesUnder(arena, evenEdges(arena), s)), [sink]],
    owners: [...arena.owners, 0],
    colours: [...arena.colours.map((colour) => colour + 2), 1],
    colourCount: arena.colourCount + 2,
  };
  return [looping, [...σ, [sink]]];
}

test('a looping sink keeps the winners', () => {
  forAll(smallStrategy, ({ arena, σ }) => {
    assert.deepEqual(bruteForceWinners(arenaRows(withLoopingSink(arena, σ)[0])), [
      ...bruteForceWinners(arenaRows(arena)),
      1,
    ]);
  });
});

const singleStrategy = arbitraryStrategy({ vertices: 14, priorities: 9, single: true });

test('the Vöge–Jurdziński valuation coincides with V_σ on the arena with a looping sink', () => {
  forAll(singleStrategy, ({ arena, σ }) => {
    const Ω = valuateCycles(...withLoopingSink(arena, σ));
    assert.deepEqual(
      Ω.map(({ profile }) => (profile === INFINITY ? profile : profile.slice(2))),
      valuate(arena, σ),
    );
    assert.ok(Ω.every(({ cycle, profile }) => profile === INFINITY || cycle === sinkOf(arena)));
  });
});

test('a Vöge–Jurdziński step lies within I_σ, and is never better', () => {
  forAll(singleStrategy, ({ arena, σ }) => {
    const [first, second = first] = cycleIteration(...withLoopingSink(arena, σ));
    const next = second.strategy.slice(0, -1);
    const all = improvements(arena, σ, valuate(arena, σ));
    assert.ok(next.every((targets, s) => targets.every((t) => all[s].includes(t))));
    assert.ok(atMost(valuate(arena, next), valuate(arena, all)));
  });
});

test('where Even has at most two moves, the iteration takes at most 3·1.724^|V0| rounds', () => {
  forAll(
    arbitraryRows({ vertices: 12, priorities: 12, degree: 2 }),
    (rows) => {
      const { rounds } = solveVerified(build(rows), { solver: 'nsi', reduce: false }).stats;
      assert.ok(rounds <= 3 * 1.724 ** rows.filter(({ owner }) => owner === 0).length);
    },
    1000,
  );
});

test('a strategy that takes no strict improvement of another is no better than it', () => {
  forAll(largerStrategy, ({ arena, σ, below }) => {
    const V = valuate(arena, σ);
    const strict = strictImprovements(arena, V);
    const other = within(
      evenEdges(arena).map((targets, s) => targets.filter((t) => !strict[s].includes(t))),
      below,
    );
    assert.ok(oddCycle(arena, other) || atMost(valuate(arena, other), V));
  });
});

test('with two moves a vertex, the sink included, no set of improvable vertices comes twice', () => {
  forAll(arbitraryRows({ vertices: 14, priorities: 12 }), (rows) => {
    const arena = escapeArena(
      rows.map((row) => (row.owner === 0 ? { ...row, successors: row.successors.slice(0, 1) } : row)),
    );
    const sets = Array.from(nondeterministicIteration(arena), ({ strict }) =>
      strict.map((targets) => targets.length).join(),
    );
    assert.equal(new Set(sets).size, sets.length);
  });
});

test('taken literally, I_σ closes an odd cycle between vertices of value ∞; the repair does not', () => {
  const arena = escapeArena(rowsOf(parseGame('0 2 0 0,1; 1 3 0 0;')));
  const σ = [[0], [0]];
  const V = valuate(arena, σ);
  assert.deepEqual(V.slice(0, 2), [INFINITY, INFINITY]);
  assert.deepEqual(oddCycle(arena, literalImprovements(arena, V)), [1, 0]);
  assert.deepEqual(improvements(arena, σ, V), σ);
  assert.deepEqual(
    bestPlay(arena, (s) => σ[s], [1]),
    [INFINITY],
  );
});

test('on the bundled example one non-deterministic round is optimal, and the deterministic round is not', () => {
  const game = parseGame(readFileSync(example('one-round.pg')));
  const [nsi, bsv] = ['nsi', 'bsv'].map((solver) => trace(game, { solver }));
  assert.deepEqual([nsi.rounds, bsv.rounds], [1, 2]);
  assert.deepEqual(nsi.steps[0], bsv.steps[0]);
  assert.equal(nsi.steps[1].vertices[0].value, 'infinity');
  assert.notEqual(bsv.steps[1].vertices[0].value, 'infinity');
});

test('nsi-reference and nsi take equal rounds without reductions', () => {
  forAll(arbitraryLargerRows(), (rows) => {
    const [plain, tuned] = ['nsi-reference', 'nsi'].map(
      (solver) => solveVerified(build(rows), { solver, reduce: false }).stats.rounds,
    );
    assert.equal(plain, tuned);
  });
});
