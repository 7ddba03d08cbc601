import { solve, TimeoutError } from 'leeway';
import { readGame } from 'leeway/node';
import { nameOf, unpacked, unpackedFolder } from './corpus.js';
import { sum } from './measure.js';
import { ratio, table } from './report.js';

const readAll = (files) => Promise.all(files.map((file) => readGame(file, { labels: false })));

/** Rounds do not depend on the machine, so these run in this process. */
export async function rounds() {
  const algorithms = [{ solver: 'nsi' }, { solver: 'bsv' }, { solver: 'bsv', switch: 'random' }, { solver: 'jv' }];
  const count = (games, options) => {
    try {
      return sum(games.map((game) => solve(game, { ...options, reduce: false, timeout: 60 }).stats.rounds));
    } catch (error) {
      if (error instanceof TimeoutError) return 'over 60 s';
      throw error;
    }
  };
  const rows = [];
  for (const folder of ['small', 'synthesis', 'verification']) {
    const games = (await readAll(unpackedFolder(`games/${folder}`))).filter((game) => game.vertexCount <= 2000);
    rows.push([`${folder}, ${games.length} games`, ...algorithms.map((options) => count(games, options))]);
  }
  for (const name of ['dull-200', 'switchallexp-24', 'symsi-24', 'zadehexp-10']) {
    const file = unpacked(`games/hard/${name}.pg`);
    const games = await readAll([file]);
    rows.push([nameOf(file), ...algorithms.map((options) => count(games, options))]);
  }
  table('Rounds without reductions', ['games', 'nsi', 'bsv all', 'bsv random', 'jv'], rows);
}

export async function permissive() {
  const games = await readAll(unpackedFolder('games/synthesis'));
  const timed = (options) => {
    const started = performance.now();
    return { solutions: games.map((game) => solve(game, options)), milliseconds: performance.now() - started };
  };
  const percent = (share) => `${(100 * share).toFixed(1)}%`;
  timed({ permissive: true });
  const rows = ['auto', 'nsi'].map((solver) => {
    const [plain, wide] = [timed({ solver }), timed({ solver, permissive: true })];
    const counts = games.map((game, i) => {
      const solution = wide.solutions[i];
      const own = [...game.vertices()].filter((v) => game.owner(v) === solution.winner(v));
      const inside = sum(own.map((v) => game.successors(v).filter((w) => solution.winner(w) === game.owner(v)).length));
      return { single: own.length, allowed: sum(own.map((v) => solution.moves(v).length)), inside };
    });
    const total = (key) => sum(counts.map((count) => count[key]));
    const mean = sum(counts.map(({ allowed, inside }) => (inside > 0 ? allowed / inside : 1))) / counts.length;
    const shares = [total('single') / total('inside'), total('allowed') / total('inside'), mean].map(percent);
    return [solver, ...shares, ratio(wide.milliseconds / plain.milliseconds)];
  });
  const header = [
    'solver',
    'one move a vertex',
    'permissive',
    'permissive, mean of games',
    'time against plain solving',
  ];
  table('Share of the moves within the winning regions that is allowed, on the synthesis games', header, rows);
}
