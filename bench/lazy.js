import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseTlsf } from 'leeway/synthesis';
import { LimitError, TimeoutError } from '../dist/lib/base/errors.js';
import { Monitor } from '../dist/lib/base/monitor.js';
import { Part } from '../dist/lib/synthesis/explicit/formula/part.js';
import { dataOfLtl } from '../dist/lib/synthesis/spec/ltl.js';
import { partsOf } from '../dist/lib/synthesis/translation/parts.js';
import { Rewriter } from '../dist/lib/synthesis/translation/rewriter.js';
import { CORPUS, rowsOf } from './corpus.js';
import { geometricMean, sum } from './measure.js';
import { ratio, table, time } from './report.js';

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
  for (const [path] of rowsOf('ltl')) {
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
