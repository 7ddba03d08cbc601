// Usage: npm run bench [-- SUITE...]. docs/performance.md describes the suites and the method.
import { cpus } from 'node:os';
import { rewriting, semantics } from './agreement.js';
import { circuits } from './circuits.js';
import { competition, lamps } from './competition.js';
import { CORPUS, hasCorpus } from './corpus.js';
import { explaining } from './explaining.js';
import * as games from './games.js';
import { lazy } from './lazy.js';
import { declarations, growth, models } from './models.js';
import * as processes from './processes.js';
import { grids, maximal, shields, templates } from './shields.js';
import { spectra, washers } from './spectra.js';
import * as strategies from './strategies.js';
import { synth } from './synthesis.js';
import * as tough from './tough.js';

const SUITES = {
  ...games,
  ...tough,
  ...strategies,
  competition,
  lamps,
  spectra,
  washers,
  explaining,
  shields,
  grids,
  maximal,
  templates,
  lazy,
  synth,
  models,
  declarations,
  growth,
  ...processes,
  rewriting,
  semantics,
  circuits,
};
const WITHOUT_CORPUS = ['start', 'million', 'scale', 'sweep', 'shapes', 'growth', 'dining', 'rewriting', 'semantics'];

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(SUITES);
const unknown = names.find((name) => !Object.hasOwn(SUITES, name));
if (unknown) {
  console.error(`unknown suite '${unknown}'; choose from ${Object.keys(SUITES).join(', ')}`);
  process.exit(2);
}

console.log(`${cpus().length} × ${cpus()[0]?.model}, Node ${process.version}`);
for (const rival of ['OINK', 'KNOR', 'LTLSYNT', 'MCRL2', 'PESTEL', 'SLUGS', 'OTHER_LEEWAY'])
  if (!process.env[rival]) console.log(`${rival} is not set: its columns stay empty.`);
for (const name of names) {
  if (hasCorpus || WITHOUT_CORPUS.includes(name)) await SUITES[name]();
  else console.log(`\nSkipped ${name}: no corpus at ${CORPUS}; set LEEWAY_CORPUS.`);
}
