import { join } from 'node:path';
import { CORPUS, rowsOf } from './corpus.js';
import { leeway, runOnce, sum } from './measure.js';
import { table, time } from './report.js';

const LIMIT = 10;
const library = (path) => JSON.stringify(new URL(`../dist/lib/${path}.js`, import.meta.url));

/** Takes the steps of the command in a fresh process, and prints the seconds of the last one. */
const TIMED_WARNINGS = `
  import { readFileSync } from 'node:fs';
  import { Monitor } from ${library('base/monitor')};
  import { quickWarnings } from ${library('synthesis/explain/diagnosis')};
  import { dataOfLtl } from ${library('synthesis/read/ltl/specification')};
  import { parseTlsf } from ${library('synthesis/read/tlsf/reader')};
  import { synthesizeWithin } from ${library('synthesis/synthesize')};
  const [specification, monitor] = [parseTlsf(readFileSync(process.argv[1])), new Monitor()];
  synthesizeWithin(specification, {}, monitor);
  const started = performance.now();
  quickWarnings(dataOfLtl(specification), monitor.work, monitor);
  console.log((performance.now() - started) / 1000);`;

/** Conflicts for the unrealizable specifications, and what the default warnings cost on the others. */
export function explaining() {
  const [conflicts, totals, warnings] = [[], [], []];
  for (const [path, verdict] of rowsOf('ltl')) {
    const file = join(CORPUS, 'ltl', path);
    const { seconds } = runOnce(leeway('synth', file), { limit: 1, expected: [10, 20, 3] });
    if (seconds === Infinity) continue;
    totals.push(seconds);
    if (verdict === 'REALIZABLE')
      warnings.push(Number(runOnce([process.execPath, '--input-type=module', '-e', TIMED_WARNINGS, file]).stdout));
    else {
      const run = runOnce(leeway('synth', file, '--explain', '--json', '--timeout', String(LIMIT)), { expected: [20] });
      conflicts.push({ ...JSON.parse(run.stdout), isMinimal: !run.stderr.includes('Gave up making the conflict') });
    }
  }
  const count = (test) => `${conflicts.filter(test).length} of ${conflicts.length}`;
  table(
    `The ${totals.length} specifications of the corpus that are decided within 1 s`,
    ['figure', 'value'],
    [
      [`minimal conflicts within ${LIMIT} s`, count(({ isMinimal }) => isMinimal)],
      ['with a suggestion', count(({ suggestions }) => suggestions.length > 0)],
      ['with nothing given up', count(({ complete }) => complete)],
      ['time of all without --explain', time(sum(totals))],
      ['added by the default warnings', `${((100 * sum(warnings)) / (sum(totals) - sum(warnings))).toFixed(1)}%`],
    ],
  );
}
