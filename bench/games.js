import { nameOf, unpackedFolder } from './corpus.js';
import { geometricMean, leeway, peakMemory, sideBySide } from './measure.js';
import { memory, ratio, table, time } from './report.js';

const { OINK } = process.env;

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
