import { rmSync } from 'node:fs';
import { GameBuilder } from 'leeway';
import { readGame, writeGame } from 'leeway/node';
import { nameOf, scratchFile, unpacked, unpackedFolder } from './corpus.js';
import { geometricMean, leeway, otherLeeway, peakMemory, sideBySide } from './measure.js';
import { contenders, OINK } from './oink.js';
import { memory, ratio, table, time } from './report.js';
import { generated, ORDINARY_SHAPES, sixVertices, writeShape } from './shapes.js';

const solvingTime = (run) => (run.stdout ? JSON.parse(run.stdout).seconds.solve : Infinity);

/** Leeway beside the fastest of Oink's solvers on that game, and beside a game of six vertices. */
function againstBest(file, limit, { flags = [], runs, withMemory = false } = {}) {
  const ours = leeway('solve', file, '--json', ...flags);
  const solvers = contenders(file, limit).map(({ solver }) => solver);
  const rivals = solvers.map((solver) => [OINK, solver, file]);
  const [own, tiny, ...others] = sideBySide([ours, leeway('solve', sixVertices()), ...rivals], { limit: 60, runs });
  const best = others.findIndex((run) => run.seconds === Math.min(...others.map(({ seconds }) => seconds)));
  const oinkSolving = others.map((run) => Number(/total solving time: ([\d.]+)/.exec(run.stdout)?.[1] ?? Infinity));
  return {
    name: nameOf(file),
    solver: solvers[best] ?? '',
    seconds: [own.seconds, others[best]?.seconds],
    solving: [solvingTime(own), best < 0 ? undefined : Math.min(...oinkSolving)],
    tiny: tiny.seconds,
    memory: withMemory && [peakMemory(ours), best < 0 ? undefined : peakMemory(rivals[best])],
  };
}

function compare(title, results, key, show) {
  const ratios = results.map((result) => result[key][0] / result[key][1]);
  const solver = (result) => (key === 'solving' ? '' : ` ${result.solver}`);
  const rows = results.map((result, i) => [
    result.name,
    show(result[key][0]),
    show(result[key][1]) + solver(result),
    ratio(ratios[i]),
  ]);
  table(
    title,
    ['game', 'Leeway', 'Oink', 'ratio'],
    [...rows, ['geometric mean', '', '', ratio(geometricMean(ratios))]],
  );
}

export function large() {
  const results = [...unpackedFolder('games/large'), unpacked('games/random/low-1m.pg.gz')].map((file) =>
    againstBest(file, 60, { withMemory: true }),
  );
  compare("Whole process, beside Oink's best", results, 'seconds', time);
  compare('Solving alone', results, 'solving', time);
  compare('Peak memory', results, 'memory', memory);
}

/** Starting Node is no stall, so a run on six vertices is added to Oink's time. */
function stallTable(title, results) {
  const rows = results.map(({ name, seconds: [own, oink], solver, tiny }) => [
    name,
    time(own),
    `${time(oink)} ${solver}`,
    ratio(own / (oink + tiny)),
  ]);
  table(title, ['game', 'Leeway', 'Oink', 'against Oink and six vertices'], rows);
}

export function stalls() {
  const files = unpackedFolder('stalls').filter((file) => file.endsWith('.pg'));
  stallTable(
    'Games that are slow for some stage',
    files.map((file) => againstBest(file, 4, { runs: 3 })),
  );
}

export function sweep() {
  const size = 100_000;
  const results = ORDINARY_SHAPES.flatMap((shape) =>
    [10, 1000, size].flatMap((priorities) =>
      [1, 2, 3].map((seed) => ({
        ...againstBest(writeShape(scratchFile('shape.pg'), shape, size, priorities, seed), 1.5, { runs: 3 }),
        name: `${shape}, ${priorities} priorities, seed ${seed}`,
      })),
    ),
  );
  stallTable('Generated games of 100,000 vertices; Oink is stopped after 1.5 s', results);
  const ratios = results.map(({ seconds: [own, oink], tiny }) => own / (oink + tiny)).filter((value) => value > 0);
  const summary = [ratios.length, ratio(geometricMean(ratios)), ratio(Math.max(...ratios))];
  table('Of those that Oink finishes', ['games', 'geometric mean', 'worst'], [summary]);
}

export function nsi() {
  const ratios = [];
  const rows = unpackedFolder('games/large').map((file) => {
    const ours = leeway('solve', file, '--solver', 'nsi');
    const [own, oink] = sideBySide(OINK ? [ours, [OINK, file]] : [ours]);
    ratios.push(own.seconds / oink?.seconds);
    return [nameOf(file), time(own.seconds), time(oink?.seconds), ratio(ratios.at(-1)), memory(peakMemory(ours))];
  });
  rows.push(['geometric mean', '', '', ratio(geometricMean(ratios))]);
  table("`--solver nsi` beside Oink's default", ['game', 'Leeway', 'Oink', 'ratio', 'memory'], rows);
}

async function writeDual(file) {
  const game = await readGame(file);
  const builder = new GameBuilder();
  for (const id of game.vertices()) {
    builder.addVertex(id, {
      priority: game.priority(id) + 1,
      owner: 1 - game.owner(id),
      successors: game.successors(id),
      label: game.label(id),
    });
  }
  await writeGame(scratchFile('dual.pg'), builder.build());
  return scratchFile('dual.pg');
}

export async function hard() {
  const rows = [];
  for (const file of unpackedFolder('games/hard')) {
    const files = [sixVertices(), file, await writeDual(file)];
    const [tiny, primal, dual] = sideBySide(files.map((path) => leeway('solve', path)));
    rows.push([
      nameOf(file),
      time(tiny.seconds),
      ratio(primal.seconds / tiny.seconds),
      ratio(dual.seconds / tiny.seconds),
    ]);
  }
  table('Worst-case families, against a game of six vertices', ['game', 'six vertices', 'the game', 'its dual'], rows);
}

export function unique() {
  const file = unpacked('games/random/unique-100k.pg.gz');
  const seeded = (seed) => ({
    ...againstBest(generated(`--size 100000 --max-degree 2 --seed ${seed}`), 4, { runs: 3 }),
    name: `generated, seed ${seed}`,
  });
  compare(
    "Very many priorities, beside Oink's best",
    [againstBest(file, 4), ...[1, 2, 3, 4].map(seeded)],
    'seconds',
    time,
  );
  const paper = againstBest(file, 4, { flags: ['--solver', 'nsi'], withMemory: true });
  compare('The same with `--solver nsi`', [paper], 'seconds', time);
  compare('Its peak memory', [paper], 'memory', memory);
}

export function batch() {
  const files = [...unpackedFolder('games/synthesis'), ...unpackedFolder('games/verification')];
  const commands = {
    'Leeway, one command': leeway('solve', ...files),
    'Leeway, `--jobs 2`': leeway('solve', '--jobs', '2', ...files),
    ...(OINK && { 'Oink, once a file': ['sh', '-c', 'for file; do "$0" "$file" || exit; done', OINK, ...files] }),
  };
  const runs = sideBySide(Object.values(commands));
  const rows = Object.keys(commands).map((name, i) => [
    name,
    time(runs[i].seconds),
    ratio(runs[i].seconds / runs[2]?.seconds),
  ]);
  table(`${files.length} synthesis and verification games`, ['run', 'time', 'against Oink'], rows);
}

export function scale() {
  const rows = [1e6, 3e6, 1e7].map((size) => {
    const file = generated(`--size ${size} --priorities 8 --min-degree 2 --max-degree 5`);
    const command = leeway('solve', file, '--json');
    const [run] = sideBySide([command], { runs: 3 });
    const { edges } = JSON.parse(run.stdout);
    const bytes = peakMemory(command) * 2 ** 20;
    rmSync(file);
    return [size, time(run.seconds), ((run.seconds * 1e9) / edges).toFixed(0), (bytes / edges).toFixed(1)];
  });
  table('Random games with 8 priorities and 2 to 5 moves', ['vertices', 'time', 'ns an edge', 'bytes an edge'], rows);
}

/** The shortest run, beside another build of Leeway. */
export function start() {
  const commands = [leeway, otherLeeway].map((build) => build('solve', sixVertices()));
  const [own, theirs] = sideBySide(commands, { runs: 501 }).map(({ seconds }) => seconds);
  table(
    'Solving six vertices',
    ['this build', 'OTHER_LEEWAY', 'ratio'],
    [[time(own), time(theirs), ratio(own / theirs)]],
  );
}
