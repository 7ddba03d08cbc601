import { readFileSync, rmSync, writeFileSync, appendFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { Random } from '../dist/lib/base/random.js';
import { CORPUS, rowsOf, scratchFile, unpacked } from './corpus.js';
import { geometricMean, leeway, peakMemory, runOnce, sideBySide } from './measure.js';
import { memory, ratio, table, time } from './report.js';

const { MCRL2 } = process.env;

/** The corpus's small checks with declarations, quantifiers and many values. */
export function declarations() {
  const rows = rowsOf('declarations').map(([command, status]) => {
    const words = command.split(' ').map((word) => (word.includes('.') ? join(CORPUS, 'declarations', word) : word));
    return [command, time(sideBySide([leeway(...words)], { runs: 3, expected: [Number(status)] })[0].seconds)];
  });
  table('Whole process', ['command', 'time'], rows);
}

/** The corpus's checks on models of over 100,000 transitions. */
export function models() {
  const results = rowsOf('models')
    .filter(([, , , , , transitions]) => transitions > 100_000)
    .map(([path, name, holds]) => {
      const [model, source, formula] = [
        scratchFile('model.aut'),
        scratchFile('model.mcrl2'),
        join(CORPUS, 'models', name),
      ];
      writeFileSync(model, readFileSync(unpacked(join('models', path))));
      writeFileSync(source, readFileSync(join(CORPUS, 'models', dirname(path), 'model.mcrl2')));
      const ours = leeway('check', model, formula);
      const expected = [holds === 'true' ? 0 : 1];
      const [own] = sideBySide([ours], { expected });
      const pbes = scratchFile('model.pbes');
      const steps = MCRL2
        ? [
            [join(MCRL2, 'lts2pbes'), '-m', source, '-f', formula, model, pbes],
            [join(MCRL2, 'pbessolve'), pbes],
          ]
        : [];
      const runs = steps.map((step) => {
        const started = performance.now();
        return { peak: peakMemory(step), seconds: (performance.now() - started) / 1000 };
      });
      return {
        name: name.replace('.mcf', ''),
        seconds: [own.seconds, MCRL2 && runs[0].seconds + runs[1].seconds],
        peaks: [peakMemory(ours, { expected }), MCRL2 && Math.max(runs[0].peak, runs[1].peak)],
      };
    });
  const mean = (key) => ratio(geometricMean(results.map((result) => result[key][0] / result[key][1])));
  table(
    'Whole process, beside lts2pbes and pbessolve',
    ['check', 'Leeway', 'mCRL2', 'ratio', 'memory', 'mCRL2', 'ratio'],
    [
      ...results.map(({ name, seconds, peaks }) => [
        name,
        ...seconds.map(time),
        ratio(seconds[0] / seconds[1]),
        ...peaks.map(memory),
        ratio(peaks[0] / peaks[1]),
      ]),
      ['geometric mean', '', '', mean('seconds'), '', '', mean('peaks')],
    ],
  );
}

/** Four transitions a state: one along a ring, so that all are reached, and three to random states. */
function writeModel(file, transitions) {
  const states = transitions / 4;
  const random = new Random(1);
  writeFileSync(file, `des (0,${transitions},${states})\n`);
  for (let from = 0; from < states; from += 10_000) {
    const lines = [];
    for (let state = from; state < from + 10_000; state++) {
      for (let i = 0; i < 4; i++)
        lines.push(`(${state},"a${random.below(8)}",${i === 0 ? (state + 1) % states : random.below(states)})\n`);
    }
    appendFileSync(file, lines.join(''));
  }
}

const ALTERNATING = 'nu X. mu Y. (<a0>X || <!a0>Y) && [a1]X';

export function growth() {
  const rows = [1e6, 1e7].map((transitions) => {
    const file = scratchFile('generated.aut');
    writeModel(file, transitions);
    const command = leeway('check', file, '-f', ALTERNATING);
    const [run] = sideBySide([command], { runs: 3, expected: [0, 1] });
    const peak = peakMemory(command, { expected: [0, 1] });
    const { vertices } = JSON.parse(runOnce([...command, '--json'], { expected: [0, 1] }).stdout);
    rmSync(file);
    return [transitions, vertices, time(run.seconds), ((run.seconds * 1e9) / transitions).toFixed(0), memory(peak)];
  });
  table(`\`${ALTERNATING}\` on random models`, ['transitions', 'vertices', 'time', 'ns a transition', 'memory'], rows);
}
