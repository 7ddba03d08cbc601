// Not a matter of time: where Leeway and mCRL2 disagree on random input.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { check, parseModel, parseSystem, statesOf } from '../dist/lib/check/index.js';
import { LeewayError } from '../dist/lib/index.js';
import { areBisimilar } from './bisimulation.js';
import { scratchFile } from './corpus.js';
import { runOnce } from './measure.js';
import { RandomDeclarations } from './random-declarations.js';
import { RandomSystem } from './random-systems.js';
import { table } from './report.js';

const { MCRL2, BENCH_CASES = 500, BENCH_SEED = 1, BENCH_VERBOSE } = process.env;
const [FORMULAS, MOST_TRANSITIONS] = [8, 20_000];

/** What one of mCRL2's tools prints, or undefined if it fails or takes long. */
function mcrl2(tool, ...args) {
  const { status, stdout } = runOnce([join(MCRL2, tool), ...args], { limit: 2, expected: 'any' });
  return status === 0 ? stdout : undefined;
}

function ourAnswer(aut, formula, data) {
  try {
    const { holds, warnings } = check(parseModel(aut), formula, { data, timeout: 5 });
    // These two tell of a slip in the formula, and excuse no other verdict.
    return { holds, remarks: warnings.filter((warning) => !/no (transition|label) has/.test(warning)) };
  } catch (error) {
    if (error instanceof LeewayError) return { remarks: [error.message] };
    throw error;
  }
}

function outcomeOf({ holds, remarks }, theirs) {
  if (theirs === undefined) return holds === undefined ? 'neither answers' : 'only Leeway answers';
  if (holds === undefined) return 'only mCRL2 answers';
  if (holds === theirs) return 'the same verdict';
  return remarks.length > 0 ? 'another verdict, with a warning' : 'another verdict, and no warning';
}

/** Verdicts under random declarations, overloads and equations. */
export function rewriting() {
  if (!MCRL2) return;
  const [source, lps, aut, mcf, pbes] = ['mcrl2', 'lps', 'aut', 'mcf', 'pbes'].map((type) => scratchFile(`a.${type}`));
  const counts = new Map();
  for (let seed = Number(BENCH_SEED); seed < Number(BENCH_SEED) + Number(BENCH_CASES); seed++) {
    const declarations = new RandomDeclarations(seed);
    writeFileSync(source, declarations.text);
    if (mcrl2('mcrl22lps', source, lps) === undefined || mcrl2('lps2lts', lps, aut) === undefined) continue;
    for (let i = 0; i < FORMULAS; i++) {
      const formula = declarations.formula();
      writeFileSync(mcf, formula);
      const printed = mcrl2('lts2pbes', '-m', source, '-f', mcf, aut, pbes) === undefined || mcrl2('pbessolve', pbes);
      const theirs = { true: true, false: false }[printed === true ? '' : printed?.trim()];
      const ours = ourAnswer(readFileSync(aut), formula, declarations.text);
      const outcome = outcomeOf(ours, theirs);
      counts.set(outcome, (counts.get(outcome) ?? 0) + 1);
      if (outcome.endsWith('no warning') || (BENCH_VERBOSE && /another|only mCRL2/.test(outcome)))
        console.log(`seed ${seed}, ${outcome}: ${formula} is ${theirs} in mCRL2. ${ours.remarks.join(' ')}`);
    }
  }
  table('Random declarations and formulas', ['outcome', 'checks'], [...counts].sort());
}

/** mCRL2 writes the actions of one name in a multi-action in no fixed order. */
const sortedSteps = (model) =>
  Array.from(model.transitions(), (step) => ({ ...step, label: step.label.split('|').sort().join('|') }));

/** The states of random systems. */
export function semantics() {
  if (!MCRL2) return;
  const [source, lps, aut] = ['mcrl2', 'lps', 'aut'].map((type) => scratchFile(`a.${type}`));
  const counts = new Map();
  for (let seed = Number(BENCH_SEED); seed < Number(BENCH_SEED) + Number(BENCH_CASES); seed++) {
    const { text } = new RandomSystem(seed, true);
    const ours = statesOf(parseSystem(text));
    if (ours.transitionCount > MOST_TRANSITIONS) continue;
    writeFileSync(source, text);
    // The default method does not end on a third of them.
    const answers =
      mcrl2('mcrl22lps', '-lstack', source, lps) !== undefined && mcrl2('lps2lts', lps, aut) !== undefined;
    const isSame = answers && areBisimilar(sortedSteps(ours), sortedSteps(parseModel(readFileSync(aut))));
    const outcome = !answers ? 'only Leeway answers' : isSame ? 'bisimilar' : 'not bisimilar';
    counts.set(outcome, (counts.get(outcome) ?? 0) + 1);
    if (answers ? !isSame : BENCH_VERBOSE) console.log(`seed ${seed}: ${outcome}`);
  }
  table('Random systems', ['outcome', 'systems'], [...counts].sort());
}
