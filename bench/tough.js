// Games on which the paper's algorithm is the quickest that we know.
import { existsSync } from 'node:fs';
import { nameOf, scratchFile, unpackedFolder } from './corpus.js';
import { geometricMean, leeway, otherLeeway, peakMemory, runOnce, sideBySide, sum } from './measure.js';
import { contenders } from './oink.js';
import { memory, ratio, table, time } from './report.js';
import { generated, sixVertices, TOUGH_SHAPES, writeShape } from './shapes.js';

const ONE_CORE = existsSync('/usr/bin/taskset') ? ['/usr/bin/taskset', '-c', '0'] : undefined;
const OINK_LIMIT = 25;

/** The times of the default on all cores and on one, of `nsi`, and of further commands. The answers are verified apart. */
function measured(file, further = []) {
  const own = [
    leeway('solve', file),
    ONE_CORE && [...ONE_CORE, ...leeway('solve', file)],
    leeway('solve', file, '--solver', 'nsi'),
  ];
  for (const command of [own[0], own[2]]) runOnce([...command, '--verify']);
  const runs = sideBySide([leeway('solve', sixVertices()), ...own, ...further], { runs: 3 });
  const [tiny, two, one, nsi, ...others] = runs.map(({ seconds }) => seconds);
  return { two, nsi, others, against: [two, one].map((seconds) => seconds / (nsi + tiny)) };
}

export function tough() {
  const files = unpackedFolder('tough').filter((file) => file.endsWith('.pg'));
  const rows = files.map((file) => {
    const { two, nsi, others, against } = measured(file, [otherLeeway('solve', file, '--solver', 'nsi')]);
    const [oink] = contenders(file, OINK_LIMIT);
    return [nameOf(file), time(nsi), ratio(nsi / others[0]), time(two), ...against.map(ratio), time(oink?.seconds)];
  });
  table(
    `The default against \`nsi\` plus six vertices; Oink is stopped after ${OINK_LIMIT} s`,
    ['game', 'nsi', 'against OTHER_LEEWAY', 'default', 'on two cores', 'on one', "Oink's best"],
    rows,
  );
}

export function shapes() {
  const size = 120_000;
  const results = TOUGH_SHAPES.flatMap((shape) =>
    [40, 1000, size].flatMap((priorities) =>
      [1, 2].map((seed) => ({
        name: `${shape}, ${priorities} priorities, seed ${seed}`,
        ...measured(writeShape(scratchFile('shape.pg'), shape, size, priorities, seed)),
      })),
    ),
  );
  const summary = (name, combine) => [
    name,
    '',
    '',
    ...[0, 1].map((i) => ratio(combine(results.map(({ against }) => against[i])))),
  ];
  table(
    'Generated games of 120,000 vertices: the default against `nsi` plus six vertices',
    ['game', 'nsi', 'default', 'on two cores', 'on one'],
    [
      ...results.map(({ name, nsi, two, against }) => [name, time(nsi), time(two), ...against.map(ratio)]),
      summary('geometric mean', geometricMean),
      summary('worst', (ratios) => Math.max(...ratios)),
    ],
  );
}

export function million() {
  const results = [1, 2, 3].map((seed) => {
    const args = ['solve', generated(`--size 1000000 --max-degree 2 --seed ${seed}`), '--verify'];
    const [own, other] = sideBySide([leeway(...args), otherLeeway(...args)], { runs: 1 }).map(({ seconds }) => seconds);
    return { seed, own, other, peak: peakMemory(leeway(...args)) };
  });
  const total = { seed: 'all', own: sum(results.map(({ own }) => own)), other: sum(results.map(({ other }) => other)) };
  table(
    'A million vertices and priorities, two moves each, solved and verified',
    ['seed', 'time', 'memory', 'against OTHER_LEEWAY'],
    [...results, total].map(({ seed, own, other, peak }) => [seed, time(own), memory(peak), ratio(own / other)]),
  );
}
