import { readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { parseTlsf } from 'leeway/synthesis';
import { LimitError, TimeoutError } from '../dist/lib/base/errors.js';
import { Monitor } from '../dist/lib/base/monitor.js';
import { Part } from '../dist/lib/synthesis/explicit/formula/part.js';
import { dataOfLtl } from '../dist/lib/synthesis/read/ltl/specification.js';
import { partsOf } from '../dist/lib/synthesis/translation/parts.js';
import { Rewriter } from '../dist/lib/synthesis/translation/rewriter.js';
import { CORPUS, scratchFile } from './corpus.js';
import { geometricMean, leeway, runOnce, sum } from './measure.js';
import { ratio, table, time } from './report.js';

const { LTLSYNT } = process.env;
const LIMIT = 10;

const rowsOf = (name) =>
  readFileSync(join(CORPUS, 'ltl', name), 'utf8')
    .trim()
    .split('\n')
    .slice(1)
    .map((line) => line.split('\t'));

/**
 * ltlsynt needs syfco to read TLSF, so it gets the expanded formula. Under Moore semantics it sees the inputs a step
 * late. It puts its lists of signals into lower case, so the formula must follow.
 */
function ltlsynt(file, [, inputs, outputs, formula]) {
  const late = new Set(parseTlsf(readFileSync(file)).moore ? inputs.split(',') : []);
  const named = formula.replace(/[\w@']+/g, (word) =>
    /^(true|false|[XFGUWR])$/.test(word)
      ? word
      : late.has(word)
        ? `(X "${word.toLowerCase()}")`
        : `"${word.toLowerCase()}"`,
  );
  writeFileSync(scratchFile('formula.ltl'), named);
  const command = [LTLSYNT, '--aiger', `--ins=${inputs}`, `--outs=${outputs}`, '-F', scratchFile('formula.ltl')];
  return runOnce(command, { limit: LIMIT, expected: 'any' });
}

/** Every specification of the corpus, with its circuit, which is then model-checked outside the timed run. */
export function ltl() {
  const formulas = new Map(rowsOf('formulas.tsv').map((row) => [row[0], row]));
  const results = rowsOf('expected.tsv').map(([path, verdict, , , rivalSize, smallest]) => {
    const file = join(CORPUS, 'ltl', path);
    const own = runOnce(leeway('synth', file), { limit: LIMIT, expected: [verdict === 'REALIZABLE' ? 10 : 20, 3] });
    const rival = LTLSYNT && ltlsynt(file, formulas.get(path));
    const [, , latches, , gates] = /^aag (.*)/m.exec(own.stdout)?.[1].split(' ').map(Number) ?? [];
    writeFileSync(scratchFile('controller.aag'), own.stdout);
    const check =
      gates >= 0 && runOnce(leeway('verify', file, scratchFile('controller.aag')), { limit: LIMIT, expected: [0, 3] });
    const secondsOf = (run) => (run?.stdout.startsWith(`${verdict}\n`) ? run.seconds : undefined);
    const against = (size) => (latches + gates + 1) / (Number(size) + 1);
    return {
      name: basename(path, '.tlsf'),
      seconds: [secondsOf(own), secondsOf(rival)],
      sizes: [against(rivalSize), against(smallest)],
      rivalFailed: rival && rival.seconds < LIMIT && secondsOf(rival) === undefined,
      checked: check ? check.status === 0 : undefined,
    };
  });
  const finishedBy = (...tools) => results.filter(({ seconds }) => tools.every((tool) => seconds[tool] !== undefined));
  const total = (list, tool) => time(sum(list.map(({ seconds }) => seconds[tool] ?? LIMIT)));
  const row = (name, tool) => [
    name,
    finishedBy(tool).length,
    total(finishedBy(tool), tool),
    total(finishedBy(0, 1), tool),
    total(results, tool),
  ];
  table(
    `${results.length} specifications in TLSF, circuit included; both are stopped after ${LIMIT} s`,
    [
      'tool',
      'finished',
      'time on those',
      `on the ${finishedBy(0, 1).length} that both finish`,
      `on all, at ${LIMIT} s for a miss`,
    ],
    [row('Leeway', 0), ...(LTLSYNT ? [row('ltlsynt', 1)] : [])],
  );
  const names = (list) => list.map(({ name }) => name).join(', ') || 'none';
  console.log(`\nOnly ltlsynt finishes: ${names(finishedBy(1).filter(({ seconds }) => seconds[0] === undefined))}`);
  console.log(`ltlsynt ends without the verdict on: ${names(results.filter(({ rivalFailed }) => rivalFailed))}`);
  console.log(`Circuits that pass the check: ${results.filter(({ checked }) => checked).length}`);
  console.log(`Not checked within ${LIMIT} s: ${names(results.filter(({ checked }) => checked === false))}`);
  table(
    'Latches and gates, with one added to each side',
    ['against', 'circuits', 'geometric mean'],
    ['ltlsynt', 'the smallest known'].map((name, i) => {
      const ratios = results.map(({ sizes }) => sizes[i]).filter((size) => !Number.isNaN(size));
      return [name, ratios.length, ratio(geometricMean(ratios))];
    }),
  );
}

/** Games that are wholly expanded only up to this many states. */
const MOST_STATES = 100_000;

/** Searches the parts of a specification in this process; undefined past the time limit. */
function searched(specification, settings, timeout) {
  const monitor = new Monitor({ timeout });
  const rewriter = new Rewriter(monitor);
  const { formulas } = partsOf(specification, rewriter);
  const started = performance.now();
  try {
    const searches = formulas.map(
      (formula) => new Part(formula, specification, rewriter, { items: 0 }, settings).search,
    );
    for (const search of searches) search.run();
    const seconds = (performance.now() - started) / 1000;
    return {
      searches,
      seconds,
      rounds: monitor.rounds,
      expanded: sum(searches.map(({ graph }) => graph.expandedCount)),
    };
  } catch (error) {
    if (error instanceof TimeoutError || error instanceof LimitError) return undefined;
    throw error;
  }
}

/** What going on from the last valuation buys, on the specifications with 300 to 2,000 states to expand. */
export function lazy() {
  const results = [];
  for (const [path] of rowsOf('expected.tsv')) {
    const specification = dataOfLtl(parseTlsf(readFileSync(join(CORPUS, 'ltl', path))));
    const counted = searched(specification, { maxStates: 2000 }, Infinity);
    if (!counted || counted.expanded < 300 || counted.expanded >= 2000) continue;
    const { searches } = searched(specification, {}, Infinity);
    const reachable = () => sum(searches.map(({ graph }) => graph.gates.length));
    for (const search of searches) search.expandInOrder(() => reachable() < MOST_STATES);
    const variants = [{}, { fromScratch: true }, { eager: true }, { eager: true, fromScratch: true }];
    results.push({
      share: counted.expanded / reachable(),
      runs: variants.map((settings) => searched(specification, settings, 60)),
    });
  }
  const shares = results.map(({ share }) => share);
  table(
    `States expanded against states reachable, which are counted up to ${MOST_STATES}`,
    ['specifications', 'geometric mean', 'least', 'greatest'],
    [
      [
        results.length,
        ...[geometricMean(shares), Math.min(...shares), Math.max(...shares)].map(
          (share) => `${(100 * share).toFixed(1)}%`,
        ),
      ],
    ],
  );
  const finished = results.filter(({ runs }) => runs.every(Boolean));
  const total = (variant, key) => sum(finished.map(({ runs }) => runs[variant][key]));
  table(
    `Translating and solving ${finished.length} of them`,
    ['solving after each', 'from', 'time', 'against the default', 'rounds'],
    [0, 1, 2, 3].map((i) => [
      i < 2 ? 'batch' : 'expansion',
      i % 2 ? 'scratch' : 'the last valuation',
      time(total(i, 'seconds')),
      ratio(total(i, 'seconds') / total(0, 'seconds')),
      total(i, 'rounds'),
    ]),
  );
}
