import assert from 'node:assert/strict';
import { test } from 'node:test';
import { parseGame, solve, verify } from 'leeway';
import { randomGame } from 'leeway/generate';
import { bundled } from './support/bundled.js';
import { randomBelow } from './support/games.js';

const { continuePlay } = await bundled('src/explorer/game/play.ts');
const { GameSession } = await bundled('src/explorer/game/index.ts');

test('a play is lost only outside the winning region, and ticked moves win it after any slip', () => {
  const below = randomBelow(1);
  let slips = 0;
  for (let seed = 0; seed < 400; seed++) {
    const game = randomGame({ size: 3 + below(8), priorities: 5, maxDegree: 3, seed });
    const [solution, person] = [solve(game), below(2)];
    const maximal = seed % 2 === 0 ? solve(game, { maximal: true }) : undefined;
    assert.deepEqual(verify(game, maximal ?? solution), { ok: true });
    let play = continuePlay(game, solution, maximal, [0], person);
    for (let turn = 0; !play.outcome; turn++) {
      assert.ok(turn < 200, `seed ${seed}: the play does not end`);
      const choices = turn >= 4 && play.advised.length > 0 ? play.advised : play.options.map(({ id }) => id);
      const to = choices[below(choices.length)];
      const isAdvised = play.advised.includes(to);
      play = continuePlay(game, solution, maximal, [...play.path, to], person);
      if (isAdvised) assert.ok(play.favourites[1] === person && play.outcome?.winner !== 1 - person, `seed ${seed}`);
      if (!play.slip) continue;
      slips++;
      assert.ok(
        game.owner(play.slip.from) === person && !(maximal ?? solution).moves(play.slip.from).includes(play.slip.to),
      );
    }
    assert.equal(play.outcome.winner, play.favourites[1], `seed ${seed}`);
  }
  assert.ok(slips > 30, String(slips));
});

test('the search finds what decoding every label finds', async () => {
  const below = randomBelow(2);
  const word = (length) => Array.from({ length }, () => 'aAb[{@`1éÉ'[below(10)]).join('');
  const text = Array.from(
    { length: 300 },
    (_, v) => `${1000 - v} 0 0 1000${v % 9 ? ` "${word(1 + below(4))}"` : ''};`,
  ).join('\n');
  const [game, session] = [parseGame(text), new GameSession(() => undefined)];
  await session.read({ text });
  session.solve({ minParity: false, solver: 'auto', permissive: false });
  for (let i = 0; i < 200; i++) {
    const query = word(1 + below(3));
    const [wanted, labelOf] = [query.toLowerCase(), (id) => game.label(id)?.toLowerCase() ?? ''];
    const all = [...game.vertices()].filter((id) => labelOf(id).includes(wanted));
    const expected = all.sort((a, b) => (labelOf(b) === wanted) - (labelOf(a) === wanted)).slice(0, 12);
    assert.deepEqual(
      session.search(query).map(({ id }) => id),
      expected,
      query,
    );
  }
  assert.deepEqual(session.search('1000'), [{ id: 1000, label: undefined }]);
  assert.deepEqual(session.search('"1000"'), []);
});
