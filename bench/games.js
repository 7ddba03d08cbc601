import { rmSync } from 'node:fs';
import { GameBuilder } from 'leeway';
import { readGame, writeGame } from 'leeway/node';
import { nameOf, scratchFile, unpacked, unpackedFolder } from './corpus.js';
import { geometricMean, leeway, peakMemory, runOnce, sideBySide } from './measure.js';
import { memory, ratio, table, time } from './report.js';

const { OINK } = process.env;
const OINK_SOLVERS = ['--tl', '--zlk', '--npp'];

const solvingTime = (run) => JSON.parse(run.stdout).seconds.solve;

/** The default solver beside the fastest of Oink's three on that game. */
function againstBest(file, limit) {
  const ours = leeway('solve', file, '--json');
  const rivals = OINK ? OINK_SOLVERS.map((solver) => [OINK, solver, file]) : [];
  const [own, ...others] = sideBySide([ours, ...rivals], { limit });
  const best = others.findIndex((run) => run.seconds === Math.min(...others.map(({ seconds }) => seconds)));
  const oinkSolving = others.map((run) => Number(/total solving time: ([\d.]+)/.exec(run.stdout)?.[1] ?? Infinity));
  return {
    name: nameOf(file),
    solver: OINK_SOLVERS[best] ?? '',
    seconds: [own.seconds, others[best]?.seconds],
    solving: [solvingTime(own), OINK ? Math.min(...oinkSolving) : undefined],
    memory: [peakMemory(ours), OINK ? peakMemory(rivals[best]) : undefined],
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
    againstBest(file, 60),
  );
  compare("Whole process, beside Oink's best", results, 'seconds', time);
  compare('Solving alone', results, 'solving', time);
  compare('Peak memory', results, 'memory', memory);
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
    const files = [unpacked('inputs/accept/plain.pg'), file, await writeDual(file)];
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

function generated(options) {
  runOnce(leeway('generate', 'random', ...options.split(' '), '-o', scratchFile('generated.pg')));
  return scratchFile('generated.pg');
}

export function unique() {
  const file = unpacked('games/random/unique-100k.pg.gz');
  const seeded = (seed) => ({
    ...againstBest(generated(`--size 100000 --max-degree 2 --seed ${seed}`), 6),
    name: `generated, seed ${seed}`,
  });
  compare(
    "Very many priorities, beside Oink's best",
    [againstBest(file, 6), ...[1, 2, 3, 4].map(seeded)],
    'seconds',
    time,
  );
  const command = leeway('solve', file, '--solver', 'nsi');
  table(
    'The same with `--solver nsi`',
    ['game', 'time', 'memory'],
    [[nameOf(file), time(runOnce(command).seconds), memory(peakMemory(command))]],
  );
}

export function million() {
  const rows = [1, 2, 3].map((seed) => {
    const command = leeway('solve', generated(`--size 1000000 --max-degree 2 --seed ${seed}`), '--verify');
    return [seed, time(runOnce(command).seconds), memory(peakMemory(command))];
  });
  table('A million vertices and priorities, two moves each, solved and verified', ['seed', 'time', 'memory'], rows);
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
