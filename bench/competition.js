import { readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { CORPUS, rowsOf, scratchFile } from './corpus.js';
import { geometricMean, leeway, runTimed, sum } from './measure.js';
import { ratio, table, time } from './report.js';

const { LTLSYNT, BENCH_ONLY = '', BENCH_LOG } = process.env;
const [LIMIT, CHECK_LIMIT] = [10, Number(process.env.BENCH_CHECK ?? 60)];
const folder = join(CORPUS, 'competition');

function ltlsynt([, outputs, moore, formula]) {
  writeFileSync(scratchFile('formula.ltl'), formula);
  const semantics = moore === 'true' ? ['--semantics=moore'] : [];
  const command = [LTLSYNT, '--aiger', `--outs=${outputs}`, ...semantics, '-F', scratchFile('formula.ltl')];
  return runTimed(command, { limit: LIMIT, expected: 'any' });
}

function measured([path, verdict, rivalSeconds, rivalSize, , earlierSize, smallest], formulas) {
  const file = join(folder, path);
  const statuses = { REALIZABLE: [10], UNREALIZABLE: [20], '-': [10, 20] }[verdict];
  const own = runTimed(leeway('synth', file), { limit: LIMIT, expected: [...statuses, 3] });
  // The corpus's table tells where ltlsynt does not finish, and waiting for it there would take most of the run.
  const rival = LTLSYNT && rivalSeconds !== '-' && ltlsynt(formulas.get(path));
  const [, , latches, , gates] = /^aag (.*)/m.exec(own.stdout)?.[1].split(' ').map(Number) ?? [];
  writeFileSync(scratchFile('controller.aag'), own.stdout);
  const verify = leeway('verify', file, scratchFile('controller.aag'));
  const check = gates >= 0 && CHECK_LIMIT > 0 && runTimed(verify, { limit: CHECK_LIMIT, expected: [0, 3] });
  const finished = (run) => (/^(UN)?REALIZABLE\n/.test(run?.stdout ?? '') ? run : undefined);
  const result = {
    name: basename(path).replace(/\.tlsf.*/, ''),
    runs: [own, rival].map(finished).map((run) => run && { seconds: run.seconds, processor: run.processor }),
    size: latches + gates,
    against: [rivalSize, earlierSize, smallest].map((size) => (latches + gates + 1) / (Number(size) + 1)),
    checked: check ? check.status === 0 && check.seconds : undefined,
  };
  if (BENCH_LOG) console.error(JSON.stringify(result));
  return result;
}

/** Every specification of the sample, with its circuit, which is then model-checked outside the timed run. */
export function competition() {
  const lines = gunzipSync(readFileSync(join(folder, 'formulas.tsv.gz')))
    .toString()
    .trim()
    .split('\n');
  const formulas = new Map(lines.map((line) => line.split('\t')).map((row) => [row[0], row]));
  const rows = rowsOf('competition').filter(([path]) => new RegExp(BENCH_ONLY).test(path));
  const results = rows.map((row) => measured(row, formulas));
  const finishedBy = (...tools) => results.filter(({ runs }) => tools.every((tool) => runs[tool]));
  const both = finishedBy(0, 1);
  const total = (tool, clock) => sum(both.map(({ runs }) => runs[tool][clock]));
  const row = (name, tool) => [
    name,
    finishedBy(tool).length,
    time(total(tool, 'seconds')),
    time(total(tool, 'processor')),
  ];
  table(
    `${results.length} specifications, circuit included; both are stopped after ${LIMIT} s`,
    ['tool', 'finished', `time on the ${both.length} that both finish`, 'processor time on those'],
    [row('Leeway', 0), ...(LTLSYNT ? [row('ltlsynt', 1)] : [])],
  );
  const names = (test) =>
    results
      .filter(test)
      .map(({ name }) => name)
      .join(', ') || 'none';
  console.log(`\nNot finished by Leeway: ${names(({ runs }) => !runs[0])}`);
  console.log(`Of those, finished by ltlsynt: ${names(({ runs }) => !runs[0] && runs[1])}`);
  console.log(`Over three times the smallest known circuit: ${names(({ against }) => against[2] > 3)}`);
  console.log(`Circuits that pass the check: ${results.filter(({ checked }) => checked).length}`);
  console.log(`Not checked within ${CHECK_LIMIT} s: ${names(({ checked }) => checked === false)}`);
  table(
    'Latches and gates, with one added to each side',
    ['against', 'circuits', 'geometric mean'],
    ['ltlsynt', "Leeway's in the corpus's table", 'the smallest known'].map((name, i) => {
      const ratios = results.map(({ against }) => against[i]).filter((size) => !Number.isNaN(size));
      return [name, ratios.length, ratio(geometricMean(ratios))];
    }),
  );
}

/** A lift that the explicit search alone is slow on, with the proof of its controller. */
export function lamps() {
  const file = join(CORPUS, 'mistakes/lift-lamps.tlsf');
  const rows = [4, 6].map((n) => [
    n,
    time(runTimed(leeway('synth', file, '--param', `n=${n}`, '--verify'), { expected: [10] }).seconds),
  ]);
  table('lift-lamps.tlsf, verified', ['floors', 'time'], rows);
}
