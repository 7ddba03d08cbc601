import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { CORPUS, rowsOf } from './corpus.js';
import { leeway, peakMemory, runOnce, runTimed, sum } from './measure.js';
import { table, time } from './report.js';

const LIMIT = 10;
const library = (path) => JSON.stringify(new URL(`../dist/lib/${path}.js`, import.meta.url));

/** Takes the steps of the command in a fresh process, and prints the seconds of the last one. */
const TIMED_WARNINGS = `
  import { readFileSync } from 'node:fs';
  import { Monitor } from ${library('base/monitor')};
  import { quickWarnings } from ${library('synthesis/explain/diagnosis')};
  import { unusedPins } from ${library('synthesis/explain/unused-pins')};
  import { dataOfLtl } from ${library('synthesis/spec/ltl')};
  import { parseTlsf } from ${library('synthesis/read/tlsf/reader')};
  import { synthesizeWithin } from ${library('synthesis/synthesize')};
  const [specification, monitor] = [parseTlsf(readFileSync(process.argv[1])), new Monitor()];
  const { controller } = synthesizeWithin(specification, {}, monitor).synthesis;
  const [started, work] = [performance.now(), monitor.work];
  quickWarnings(dataOfLtl(specification), work, monitor);
  unusedPins(specification, controller, false, work, monitor);
  console.log((performance.now() - started) / 1000);`;

export function explaining() {
  const folder = mkdtempSync(join(tmpdir(), 'leeway-bench-'));
  try {
    manyRequirements(folder);
    manyConjuncts(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
  wholeCorpus();
}

/** The file as it is, and with the lines of its conflict moved among the others. */
function manyRequirements(folder) {
  const file = join(folder, 'requirements.tlsf');
  const explained = (lines) => {
    writeFileSync(file, lines.join('\n'));
    const run = runTimed(leeway('synth', file, '--explain', '--json'), { expected: [20] });
    return { ...JSON.parse(run.stdout), ...run };
  };
  const lines = readFileSync(join(CORPUS, 'traps', 'thousand-requirements.tlsf'), 'utf8').split('\n');
  const written = explained(lines);
  const [one, ...more] = written.conflict.map(({ line }) => lines[line - 1]);
  const rest = lines.filter((_, i) => !written.conflict.some(({ line }) => line === i + 1));
  const isRequirement = (line) => line.startsWith('G(');
  const [first, end] = [rest.findIndex(isRequirement), rest.findLastIndex(isRequirement) + 1];
  const placed = (before, after) => explained(rest.toSpliced(end, 0, ...after).toSpliced(first, 0, ...before));
  const runs = {
    'as written': written,
    first: placed([one, ...more], []),
    last: placed([], [one, ...more]),
    'at both ends': placed([one], more),
  };
  table(
    '--explain on thousand-requirements.tlsf',
    ['place of the conflict', 'time', 'processor time', 'guarantees named', 'nothing given up'],
    Object.entries(runs).map(([place, { seconds, processor, conflict, complete }]) => [
      place,
      time(seconds),
      time(processor),
      String(conflict.length),
      complete ? 'yes' : 'no',
    ]),
  );
}

function manyConjuncts(folder) {
  const text = readFileSync(join(CORPUS, 'traps', 'independent.tlsf'), 'utf8');
  const [few, many] = [2000, 20_000].map((count) => {
    const file = join(folder, `independent-${count}.tlsf`);
    writeFileSync(file, text.replace(/\bn = \d+/, `n = ${count}`));
    const [command, options] = [leeway('synth', file), { expected: [10] }];
    return { count, ...runTimed(command, options), memory: peakMemory(command, options) };
  });
  table(
    'A controller for independent.tlsf',
    ['conjuncts', 'time', 'processor time', 'memory'],
    [
      ...[few, many].map(({ count, seconds, processor, memory }) => [
        String(count),
        time(seconds),
        time(processor),
        `${memory.toFixed(0)} MiB`,
      ]),
      ['ratio', ...['seconds', 'processor', 'memory'].map((figure) => (many[figure] / few[figure]).toFixed(1))],
    ],
  );
}

/** Conflicts for the unrealizable specifications, and what the default warnings cost on the others. */
function wholeCorpus() {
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
