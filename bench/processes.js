// From mCRL2's processes to their states, beside mCRL2's own tools.
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { CORPUS, rowsOf, scratchFile } from './corpus.js';
import { geometricMean, leeway, peakMemory, runOnce, sideBySide } from './measure.js';
import { memory, ratio, table, time } from './report.js';

const { MCRL2, BENCH_ONLY = '', BENCH_COMPILED } = process.env;
const LIMIT = 10;
const [lps, aut] = ['model.lps', 'model.aut'].map(scratchFile);
const tool = (name, ...args) => [join(MCRL2, name), ...args];
const nameOf = (path) => (basename(path) === 'model.mcrl2' ? basename(dirname(path)) : basename(path, '.mcrl2'));

const modelsWhere = (test) =>
  rowsOf('processes')
    .filter(([path, , seconds]) => new RegExp(BENCH_ONLY).test(path) && test(seconds))
    .map(([path]) => join(CORPUS, 'processes', path));

/** From the text to the `.aut` file, where the corpus's table has over a second for mCRL2. */
export function processes() {
  const results = modelsWhere((seconds) => seconds > 1).map((file) => {
    const linearising = MCRL2 && runOnce(tool('mcrl22lps', file, lps)).seconds;
    const exploring = (...flags) =>
      MCRL2 && linearising + runOnce(tool('lps2lts', ...flags, lps, aut), { limit: 120 }).seconds;
    const theirs = Math.min(exploring(), exploring('--cached'));
    const [own] = sideBySide([leeway('states', file, '-o', aut)], { runs: 3 });
    return {
      name: nameOf(file),
      own: own.seconds,
      theirs,
      compiled: BENCH_COMPILED && exploring('-rjittyc', '--cached'),
    };
  });
  const mean = (key) => ratio(geometricMean(results.map((result) => result.own / result[key])));
  table(
    'To the .aut file, beside mcrl22lps and the quicker of lps2lts and lps2lts --cached. BENCH_COMPILED adds -rjittyc',
    ['model', 'Leeway', 'mCRL2', 'ratio', 'with -rjittyc', 'ratio'],
    [
      ...results.map(({ name, own, theirs, compiled }) => [
        name,
        time(own),
        time(theirs),
        ratio(own / theirs),
        time(compiled),
        ratio(own / compiled),
      ]),
      ['geometric mean', '', '', mean('theirs'), '', mean('compiled')],
    ],
  );
}

/** States found in a second, until the end or the limit. mCRL2's time for linearising does not count. */
export function endless() {
  const numberIn = (text, pattern) => Number([...text.matchAll(pattern)].at(-1)?.[1].replaceAll(',', ''));
  const rows = modelsWhere((seconds) => seconds === '-').map((file) => {
    const run = runOnce(leeway('states', file, '--timeout', String(LIMIT)), { expected: [0, 3] });
    const own = numberIn(run.stdout + run.stderr, /([\d,]+) states?\b/g) / run.seconds;
    const rateWith = (...flags) => {
      const command = ['timeout', String(LIMIT), ...tool('lps2lts', '--verbose', ...flags, lps)];
      const { stderr, seconds } = runOnce(command, { expected: 'any' });
      return numberIn(stderr, /(\d+)(?:st, \d+tr, explored| states? and)/g) / seconds || 0;
    };
    const theirs = MCRL2 && runOnce(tool('mcrl22lps', file, lps)) && Math.max(rateWith(), rateWith('--cached'));
    return [nameOf(file), Math.round(own), theirs ? Math.round(theirs) : '', ratio(own / theirs)];
  });
  table(`States a second, over at most ${LIMIT} s`, ['model', 'Leeway', 'mCRL2', 'ratio'], rows);
}

function writeDining(count) {
  const seats = Array.from({ length: count }, (_, i) => `Fork(${i}) || Philosopher(${i}, ${(i + 1) % count})`);
  const text = `act take, give, taken, drop, back, dropped: Nat # Nat; eat: Nat;
    proc Philosopher(n, m: Nat) = take(n, n) . take(n, m) . eat(n) . drop(n, n) . drop(n, m) . Philosopher(n, m);
         Fork(n: Nat) = sum p: Nat. give(p, n) . back(p, n) . Fork(n);
    init allow({taken, dropped, eat}, comm({take | give -> taken, drop | back -> dropped}, ${seats.join(' || ')}));`;
  writeFileSync(scratchFile('dining.mcrl2'), text);
  return scratchFile('dining.mcrl2');
}

export function dining() {
  const rows = [12, 14].map((count) => {
    const started = performance.now();
    const peak = peakMemory(leeway('states', writeDining(count), '-o', aut));
    const seconds = (performance.now() - started) / 1000;
    const [, transitions, states] = runOnce(['head', '-n', '1', aut]).stdout.match(/\d+/g);
    rmSync(aut);
    return [count, states, transitions, time(seconds), ((1e9 * seconds) / transitions).toFixed(0), memory(peak)];
  });
  table(
    'Dining philosophers, to the .aut file',
    ['seats', 'states', 'transitions', 'time', 'ns a transition', 'memory'],
    rows,
  );
}

/** The corpus's checks on its larger models that explore all states, against two commands. */
export function direct() {
  const large = new Set(
    rowsOf('models').flatMap(([path, , , , , transitions]) => (transitions > 100_000 ? [dirname(path)] : [])),
  );
  const results = [...large].flatMap((name) => {
    const folder = join(CORPUS, 'models', name);
    const model = join(folder, 'model.mcrl2');
    writeFileSync(scratchFile('model.mcrl2'), readFileSync(model));
    const { states } = JSON.parse(runOnce(leeway('states', model, '--json')).stdout);
    return readdirSync(folder)
      .filter((file) => file.endsWith('.mcf'))
      .flatMap((file) => {
        const checking = (from) => leeway('check', from, join(folder, file), '--json');
        const runs = sideBySide([checking(model), leeway('states', model, '-o', aut), checking(aut)], {
          runs: 3,
          expected: [0, 1],
        });
        const [own, ...both] = runs.map(({ seconds }) => seconds);
        return JSON.parse(runs[0].stdout).states === states
          ? [{ name: `${name}/${file}`, own, two: both[0] + both[1] }]
          : [];
      });
  });
  table(
    'One command against `states` and then `check`',
    ['check', 'one command', 'two', 'ratio'],
    [
      ...results.map(({ name, own, two }) => [name, time(own), time(two), ratio(own / two)]),
      ['geometric mean', '', '', ratio(geometricMean(results.map(({ own, two }) => own / two)))],
    ],
  );
}
