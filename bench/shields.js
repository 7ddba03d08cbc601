import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { formatGame, parseGame, solve, verify } from 'leeway';
import { parseAiger, runCircuit } from 'leeway/synthesis';
import { Random } from '../dist/lib/base/random.js';
import { CORPUS, nameOf, rowsOf, scratchFile, unpackedFolder } from './corpus.js';
import { geometricMean, leeway, runOnce, sum } from './measure.js';
import { ratio, table, time } from './report.js';

const { PESTEL } = process.env;
const [LIMIT, STEPS] = [10, 1000];
const percent = (share) => `${(100 * share).toFixed(1)}%`;
const circuitIn = ({ stdout }) => parseAiger(stdout);

/** The share of steps in which the outputs are not the wishes. Inputs and wishes are random. */
function overruled(circuit, inputs) {
  const [running, random] = [runCircuit(circuit), new Random(1)];
  const names = [...inputs, ...circuit.outputs.map(({ name }) => `wish_${name}`)];
  let count = 0;
  for (let step = 0; step < STEPS; step++) {
    const values = Object.fromEntries(names.map((name) => [name, random.below(2) === 0]));
    count += +Object.entries(running.step(values)).some(([name, value]) => value !== values[`wish_${name}`]);
  }
  return count / STEPS;
}

/** For the realizable specifications that plain synthesis finishes within a second. */
export function shields() {
  const results = rowsOf('ltl').flatMap(([path, verdict]) => {
    const file = join(CORPUS, 'ltl', path);
    const plain = verdict === 'REALIZABLE' && runOnce(leeway('synth', file), { limit: 1, expected: [10] });
    if (!plain?.stdout) return [];
    const run = runOnce(leeway('synth', file, '--shield', '--verify'), { limit: LIMIT, expected: [10, 3] });
    const controller = circuitIn(plain);
    const shares =
      run.status === 10 && [circuitIn(run), controller].map((circuit) => overruled(circuit, controller.inputs));
    const calm = runOnce(leeway('synth', file, '--calm', '--verify'), { limit: LIMIT, expected: [10, 3] });
    return [{ name: nameOf(path), shares, isCalm: calm.status === 10 }];
  });
  const built = results.filter(({ shares }) => shares);
  const mean = (i) => percent(sum(built.map(({ shares }) => shares[i])) / built.length);
  table(
    'Shields for specifications, with the default patience',
    ['figure', 'value'],
    [
      [`built and verified within ${LIMIT} s`, `${built.length} of ${results.length}`],
      ['the same for calm controllers', `${results.filter(({ isCalm }) => isCalm).length} of ${results.length}`],
      ['steps in which random wishes are overruled, mean', mean(0)],
      ['the same by the plain controller', mean(1)],
    ],
  );
  console.log(
    `\nWithout a shield: ${results.flatMap(({ name, shares }) => (shares ? [] : name)).join(', ') || 'none'}`,
  );
  console.log(
    `Without a calm one: ${results.flatMap(({ name, isCalm }) => (isCalm ? [] : name)).join(', ') || 'none'}`,
  );
}

/** Prints the mean seconds of a step, with random inputs and wishes. */
const TIME_STEPS = `
import random, sys, time
sys.path.insert(0, sys.argv[1])
from grid_shield import Controller
shield, dice = Controller(), random.Random(1)
steps = [{name: dice.random() < 0.5 for name in Controller.INPUTS} for _ in range(${STEPS})]
started = time.perf_counter()
for inputs in steps: shield.step(inputs)
print((time.perf_counter() - started) / len(steps))`;

/** A robot among two roaming obstacles. */
export function grids() {
  const rows = [3, 4, 5].map((bits) => {
    const [size, code] = [2 ** bits, scratchFile('grid_shield.py')];
    const settings = [`N=${size}`, `B=${bits}`].flatMap((setting) => ['--param', setting]);
    const flags = ['--shield', '--verify', '--json', '-o', code];
    const { stdout, seconds } = runOnce(leeway('synth', join(CORPUS, 'machines/grid.tlsf'), ...settings, ...flags), {
      expected: [10],
    });
    const step = Number(runOnce(['python3', '-B', '-c', TIME_STEPS, dirname(code)]).stdout);
    return [`${size} by ${size}`, time(seconds), JSON.parse(stdout).gates, `${(1000 * step).toFixed(2)} ms`];
  });
  table('Shields for a grid with two obstacles', ['grid', 'built and verified', 'gates', 'a step in Python'], rows);
}

export function maximal() {
  const counts = unpackedFolder('games/synthesis').map((file) => {
    const { seconds } = runOnce(leeway('solve', file, '--maximal'));
    const game = parseGame(readFileSync(file));
    const [most, some] = [{ maximal: true }, { permissive: true }].map((options) => solve(game, options));
    if (!verify(game, most).ok) throw new Error(`${file}: the maximal sets are wrong`);
    const own = [0, 1].flatMap((player) => most.region(player).filter((id) => game.owner(id) === player));
    const moves = (of) => sum(own.map((id) => of(id).length));
    const within = moves((id) => game.successors(id).filter((target) => most.winner(target) === game.owner(id)));
    return { seconds, within, allowed: [most, some].map((solution) => moves((id) => solution.moves(id))) };
  });
  const share = (i) => percent(sum(counts.map(({ allowed }) => allowed[i])) / sum(counts.map(({ within }) => within)));
  table(
    `Moves within the winning regions that are allowed, on ${counts.length} games from synthesis`,
    ['--maximal', '--permissive', 'longest run of --maximal'],
    [[share(0), share(1), time(Math.max(...counts.map(({ seconds }) => seconds)))]],
  );
}

const BUILD_SHIELD = `
  import { readGame } from ${JSON.stringify(import.meta.resolve('leeway/node'))};
  import { Shield } from ${JSON.stringify(import.meta.resolve('leeway/shield'))};
  new Shield(await readGame(process.argv[1]));`;

/** PeSTel gets each game in Leeway's plain spelling, which has the header that it needs. */
export function templates() {
  const files = unpackedFolder('games/verification')
    .sort((a, b) => statSync(b).size - statSync(a).size)
    .slice(0, 20);
  const limit = Number(process.env.BENCH_LIMIT ?? 60);
  const rows = files.map((file) => {
    writeFileSync(scratchFile('plain.pg'), formatGame(parseGame(readFileSync(file))));
    const own = runOnce([process.execPath, '--input-type=module', '-e', BUILD_SHIELD, scratchFile('plain.pg')]);
    const rival =
      PESTEL &&
      runOnce(['sh', '-c', 'exec "$0" < "$1" > /dev/null', PESTEL, scratchFile('plain.pg')], {
        limit,
        expected: [0, 1],
      });
    return [nameOf(file), own.seconds, rival && Math.min(limit, rival.seconds)];
  });
  const totals = [1, 2].map((i) => sum(rows.map((row) => row[i])));
  table(
    `Building a Shield, whole processes; PeSTel is stopped after ${limit} s, and then counts with that`,
    ['game', 'Leeway', 'PeSTel', 'ratio'],
    [
      ...[...rows, ['all', ...totals]].map(([name, own, rival]) => [name, time(own), time(rival), ratio(own / rival)]),
      ['geometric mean', '', '', ratio(geometricMean(rows.map(([, own, rival]) => own / rival)))],
    ],
  );
}
