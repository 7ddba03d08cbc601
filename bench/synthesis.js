import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { CORPUS, nameOf, unpacked } from './corpus.js';
import { geometricMean, leeway, peakMemory, runOnce, sum } from './measure.js';
import { memory, ratio, table, time } from './report.js';

const { KNOR } = process.env;
const LIMIT = Number(process.env.BENCH_LIMIT ?? 20);

export function synth() {
  const rows = readFileSync(join(CORPUS, 'specs/expected.tsv'), 'utf8')
    .trim()
    .split('\n')
    .slice(1)
    .map((line) => line.split('\t'));
  const results = rows
    .filter(([, verdict]) => !verdict.startsWith('refuse'))
    .map(([path, verdict, , rivalSize]) => {
      const file = unpacked(join('specs', path));
      const status = verdict === 'REALIZABLE' ? 10 : 20;
      const own = runOnce(leeway('synth', file), { expected: [status] });
      const knor =
        KNOR && runOnce([KNOR, '--sym', '--bisim', '--onehot', '-a', file], { limit: LIMIT, expected: 'any' });
      const [, , latches, , gates] = /^aag (.*)/m.exec(own.stdout)?.[1].split(' ').map(Number) ?? [];
      const size = (latches + gates + 1) / (Number(rivalSize) + 1);
      return { file, own: own.seconds, knor: knor?.status === status ? knor.seconds : undefined, size };
    });
  const both = results.filter(({ knor }) => knor !== undefined);
  const slow = both.filter(({ knor }) => knor > 1);
  const row = (name, own, knor) => [name, time(own), time(knor), ratio(own / knor)];
  const total = (list, key) => sum(list.map((result) => result[key]));
  table(
    `Synthesis, one process each; Knor is stopped after ${LIMIT} s`,
    ['specifications', 'Leeway', 'Knor', 'ratio'],
    [
      row(`all ${results.length}`, total(results, 'own')),
      ...(KNOR ? [row(`the ${both.length} that both solve`, total(both, 'own'), total(both, 'knor'))] : []),
      ...slow.map(({ file, own, knor }) => row(nameOf(file), own, knor)),
      [
        'geometric mean where Knor takes over 1 s',
        '',
        '',
        ratio(geometricMean(slow.map(({ own, knor }) => own / knor))),
      ],
    ],
  );
  const sizes = results.map(({ size }) => size).filter((size) => !Number.isNaN(size));
  const largest = results.find(({ file }) => nameOf(file) === 'amba_decomposed_arbiter_10');
  table(
    'Circuits and memory',
    ['figure', 'value'],
    [
      [`latches and gates against Knor's best, geometric mean of ${sizes.length}`, ratio(geometricMean(sizes))],
      ["circuits larger than Knor's", sizes.filter((size) => size > 1).length],
      ['the worst of them', ratio(Math.max(...sizes))],
      [`peak memory on ${nameOf(largest.file)}`, memory(peakMemory(leeway('synth', largest.file), { expected: [10] }))],
    ],
  );
}
