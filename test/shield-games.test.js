import assert from 'node:assert/strict';
import { test } from 'node:test';
import { GameBuilder, InputError, parseGame, parseSolution, solve, verify } from 'leeway';
import { solveLazily } from 'leeway/lazy';
import { Shield } from 'leeway/shield';
import { leeway, scratch } from './support/cli.js';
import { randomBelow } from './support/games.js';

const RUNS = Number(process.env.LEEWAY_RUNS ?? 300);

function randomGame(below, most, minParity = false, priorities = 6) {
  const size = 2 + below(most);
  const rows = Array.from({ length: size }, () => ({
    priority: below(priorities),
    owner: below(2),
    successors: [...new Set(Array.from({ length: 1 + below(4) }, () => below(size)))],
  }));
  const builder = new GameBuilder();
  rows.forEach((row, id) => builder.addVertex(id, row));
  return { rows, game: builder.build({ minParity }) };
}

/** Whether some cycle's highest rank is one that `isBad`. Nodes have a `rank` and `next` nodes. */
function hasLostCycle(nodes, isBad) {
  return nodes.filter(isBad).some((top) => {
    const seen = new Set(top.next.filter(({ rank }) => rank <= top.rank));
    for (const node of seen) for (const next of node.next) if (next.rank <= top.rank) seen.add(next);
    return seen.has(top);
  });
}

test('a shield allows no lost play, and overrules a winning move only when the patience is used up', () => {
  const below = randomBelow(1);
  let overruled = 0;
  for (let run = 0; run < RUNS; run++) {
    const [player, patience, minParity] = [below(2), below(3), run % 3 === 0];
    const { rows, game } = randomGame(below, 6, minParity);
    const rankOf = (vertex) => (minParity ? 6 - rows[vertex].priority : rows[vertex].priority);
    const [shield, region] = [new Shield(game, { player, patience }), solve(game).region(player)];
    for (const start of rows.keys()) if (!region.includes(start)) assert.throws(() => shield.start(start), InputError);
    const nodes = new Map();
    const nodeOf = (path) => {
      const counts = [0, 1, 2, 3, 4, 5, 6].map((rank) => {
        const since = path.slice(path.findLastIndex((vertex) => rankOf(vertex) > rank) + 1);
        return rank % 2 === player
          ? 0
          : Math.min(patience + 1, since.filter((vertex) => rankOf(vertex) === rank).length);
      });
      const key = `${path.at(-1)} ${counts}`;
      return nodes.get(key) ?? nodes.set(key, { path, counts, rank: rankOf(path.at(-1)) }).get(key);
    };
    region.forEach((start) => nodeOf([start]));
    for (const node of nodes.values()) {
      const play = shield.start(node.path[0]);
      node.path.slice(1).forEach((vertex) => play.move(vertex));
      const [allowed, { successors, owner }] = [play.allowed(), rows[play.vertex]];
      const isFree = owner !== player || Math.max(...node.counts) <= patience;
      const winning = successors.filter((target) => owner !== player || region.includes(target));
      if (isFree) assert.deepEqual(allowed.toSorted(), winning.toSorted());
      overruled += +(allowed.length < winning.length);
      for (const target of rows.keys())
        if (!allowed.includes(target)) assert.throws(() => play.move(target), InputError);
      assert.ok(allowed.length > 0 && play.vertex === node.path.at(-1));
      node.next = allowed.map((target) => nodeOf([...node.path, target]));
    }
    assert.ok(!hasLostCycle([...nodes.values()], ({ rank }) => rank % 2 !== player), `run ${run}`);
  }
  assert.ok(overruled > RUNS / 4);
  assert.throws(() => new Shield(parseGame('0 0 0 0;'), { patience: -1 }), InputError);
});

test('maximal sets win, and each move that they leave out fails the verifier when added', () => {
  const below = randomBelow(2);
  let gains = 0;
  for (let run = 0; run < 2 * RUNS; run++) {
    const { rows, game } = randomGame(below, run % 10 < 2 ? 90 : 9, run % 3 === 0, run % 10 === 0 ? 200 : 6);
    const [solution, permissive] = [solve(game, { maximal: true }), solve(game, { permissive: true })];
    const withMove = (from, to) => {
      const lines = rows.map(
        (_, id) => `${id} ${solution.winner(id)} ${[...solution.moves(id), ...(id === from ? [to] : [])]};`,
      );
      return parseSolution(game, `paritysol ${rows.length};\n${lines.join('\n')}`);
    };
    assert.deepEqual(verify(game, withMove()), { ok: true });
    rows.forEach(({ owner, successors }, id) => {
      const left = owner === solution.winner(id) ? successors.filter((to) => !solution.moves(id).includes(to)) : [];
      for (const to of left) assert.equal(verify(game, withMove(id, to)).ok, false, `run ${run}: ${id} -> ${to}`);
      gains += solution.moves(id).length - permissive.moves(id).length;
    });
  }
  assert.ok(gains > RUNS / 20);
});

test('solve --maximal writes sets that leeway verify accepts', () => {
  const { file } = scratch();
  const game = file('fork.pg', '0 1 0 1,2; 1 1 0 0,2; 2 2 0 2;');
  assert.equal(leeway(['solve', game, '--maximal', '--verify', '-o', file('fork.sol')]).status, 0);
  assert.equal(leeway(['verify', game, file('fork.sol')]).status, 0);
  assert.equal(leeway(['solve', game, '--maximal', '-o', '-']).stdout.match(/,/g).length, 1);
});

test('the moves of a lazy result win however they are mixed', () => {
  const below = randomBelow(3);
  let choices = 0;
  for (let run = 0; run < RUNS; run++) {
    const { rows } = randomGame(below, 12);
    const { winner, move, moves } = solveLazily({ start: 0, expand: (state) => rows[state] });
    const nodes = new Map();
    const nodeOf = (state) => nodes.get(state) ?? nodes.set(state, { state, rank: rows[state].priority }).get(state);
    nodeOf(0);
    for (const node of nodes.values()) {
      const { owner, successors } = rows[node.state];
      assert.ok(owner === winner ? moves(node.state).includes(move(node.state)) : moves(node.state).length === 0);
      node.next = (owner === winner ? moves(node.state) : successors).map(nodeOf);
      choices += +(moves(node.state).length > 1);
    }
    assert.ok(!hasLostCycle([...nodes.values()], ({ rank }) => rank % 2 !== winner));
  }
  assert.ok(choices > RUNS / 10);
});
