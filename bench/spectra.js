// Specifications in Spectra, beside slugs on the same games in bits.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { gunzipSync } from 'node:zlib';
import { CORPUS, rowsOf, scratchFile } from './corpus.js';
import { leeway, runTimed, sum } from './measure.js';
import { ratio, table, time } from './report.js';

const { SLUGS, BENCH_ONLY = '', BENCH_LOG } = process.env;
const LIMIT = 10;

function slugs(file) {
  const packed = file.replace(/spectra$/, 'slugsin.gz');
  if (!existsSync(packed)) return undefined;
  writeFileSync(scratchFile('game.slugsin'), gunzipSync(readFileSync(packed)));
  const { stderr, seconds } = runTimed([SLUGS, scratchFile('game.slugsin')], { limit: LIMIT, expected: 'any' });
  return /RESULT/.test(stderr) ? seconds : undefined;
}

function measured([path, verdict, rivalSeconds]) {
  const file = join(CORPUS, 'spectra', path);
  const statuses = { REALIZABLE: [10], UNREALIZABLE: [20], '-': [10, 20] }[verdict];
  const own = (flag) => {
    const { status, seconds } = runTimed(leeway('synth', file, flag), { limit: LIMIT, expected: [...statuses, 3] });
    return statuses.includes(status) ? seconds : undefined;
  };
  const decided = own('--realizability');
  // The corpus's table tells where slugs does not finish, and waiting for it there would take most of the run.
  const rival = SLUGS && rivalSeconds < LIMIT ? slugs(file) : undefined;
  const result = { name: basename(path, '.spectra'), decided, verified: decided && own('--verify'), rival };
  if (BENCH_LOG) console.error(JSON.stringify(result));
  return result;
}

export function spectra() {
  const rows = rowsOf('spectra').filter(
    ([path, verdict]) => verdict !== 'weights' && new RegExp(BENCH_ONLY).test(path),
  );
  const results = rows.map(measured);
  const having = (...keys) => results.filter((result) => keys.every((key) => result[key]));
  const [own, theirs] = ['decided', 'rival'].map((key) => sum(having('decided', 'rival').map((result) => result[key])));
  table(
    `${results.length} specifications, each stopped after ${LIMIT} s`,
    [
      'tool',
      'decided',
      'verified',
      `time of the ${having('decided', 'rival').length} verdicts that both give`,
      'ratio',
    ],
    [
      ['Leeway', having('decided').length, having('verified').length, time(own), ratio(own / theirs)],
      ...(SLUGS ? [['slugs', having('rival').length, '', time(theirs), '']] : []),
    ],
  );
  const missed = results.filter(({ decided }) => !decided);
  console.log(
    `\nNot decided by Leeway: ${missed.map(({ name, rival }) => name + (rival ? ` (slugs ${time(rival)})` : '')).join(', ') || 'none'}`,
  );
}

/** Long timers, in TLSF and in Spectra, with the proofs of their controllers. */
export function washers() {
  const timers = ['TW=300', 'TS=120', 'TF=60'].flatMap((setting) => ['--param', setting]);
  const rows = [
    [join(CORPUS, 'machines/washer.tlsf'), ...timers],
    [fileURLToPath(new URL('../examples/washer.spectra', import.meta.url))],
  ].map((args) => {
    const { stdout, seconds } = runTimed(leeway('synth', ...args, '--verify', '--json'), { expected: [10] });
    return [basename(args[0]), time(seconds), JSON.parse(stdout).latches];
  });
  table('Washers, verified', ['file', 'time', 'latches'], rows);
}
