import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { test } from 'node:test';
import { gzipSync } from 'node:zlib';
import { InputError } from 'leeway';
import { readAutomaton } from 'leeway/node';
import { formatBinaryAiger, synthesize, verifyController, verifyCounterStrategy } from 'leeway/synthesis';
import { corpusPath, corpusTable, example, leeway, needsCorpus, scratch } from './support/cli.js';

const { file } = scratch();
const arbiter = example('arbiter.ehoa');
const PREDICT =
  'HOA: v1 Start: 0 AP: 2 "i" "o" controllable-AP: 1 Acceptance: 0 t --BODY-- State: 0 [1] 1 [!1] 2 State: 1 [0] 0 State: 2 [!0] 0 --END--';
const hasAbc = spawnSync('berkeley-abc', ['-c', 'quit']).status === 0;

test('a realizable specification gives status 10 and a circuit with named pins', () => {
  const { status, stdout, stderr } = leeway(['synth', '--verify'], { input: gzipSync(readFileSync(arbiter)) });
  assert.deepEqual([status, stderr], [10, 'Verified: the controller meets the specification\n']);
  assert.match(stdout, /^REALIZABLE\naag \d+ 2 \d 2 \d+\n[\d \n]+i0 r0\ni1 r1\no0 g0\no1 g1\n$/);
  assert.equal(leeway(['synth', arbiter, '--realizability', '--verify']).stdout, 'REALIZABLE\n');
});

test('-o picks the format by extension, and --game writes the game', () => {
  for (const [name, start] of [
    ['c.aag', 'aag '],
    ['c.aig', 'aig '],
    ['c.hoa', 'HOA: v1'],
  ]) {
    assert.equal(leeway(['synth', arbiter, '-o', file(name), '--game', file('g.pg')]).stdout, 'REALIZABLE\n');
    assert.ok(readFileSync(file(name), 'latin1').startsWith(start));
  }
  assert.match(leeway(['solve', file('g.pg')]).stdout, /Even wins the start vertex/);
  assert.deepEqual([leeway(['synth', arbiter, '-o', file('c.vhd')]).status, existsSync(file('c.vhd'))], [2, false]);
});

test('an unrealizable one gives status 20, no controller, and a counter-strategy if asked', () => {
  const args = ['synth', '--verify', '-o', file('none.aag'), '--counter-strategy', file('env.aag')];
  const { status, stdout } = leeway(args, { input: PREDICT });
  assert.deepEqual([status, stdout, existsSync(file('none.aag'))], [20, 'UNREALIZABLE\n', false]);
  assert.match(readFileSync(file('env.aag'), 'utf8'), /\ni0 o\no0 i\n$/);
});

test('a name cannot break the symbol table, and a timeout gives status 3', () => {
  const input = readFileSync(arbiter, 'utf8').replace('"r0"', '"r\no0 x"');
  assert.match(leeway(['synth'], { input }).stdout, /\ni0 r\\u000ao0 x\ni1 r1\n/);
  assert.equal(leeway(['synth', arbiter, '--timeout', '1e-6']).status, 3);
});

const abc = (script) => spawnSync('berkeley-abc', ['-c', script], { encoding: 'utf8' }).stdout;

test(
  'ABC reads the binary file as the circuit that the ASCII file describes',
  { skip: !hasAbc && 'berkeley-abc is not installed' },
  () => {
    const [, header, ...rows] = leeway(['synth', arbiter]).stdout.split('\n');
    const [inputs, latches, outputs, gates] = header.split(' ').slice(2).map(Number);
    const numbers = rows.map((row) => row.split(' ').map(Number));
    const table = (name, literals) =>
      `.names ${literals.map((x) => `n${x >> 1}`).join(' ')} ${name}\n${literals.map((x) => 1 - (x & 1)).join('')} 1`;
    const blif = [
      '.model arbiter\n.inputs r0 r1\n.outputs g0 g1\n.names n0\n.names r0 n1\n1 1\n.names r1 n2\n1 1',
      ...numbers
        .slice(inputs, inputs + latches)
        .map(([own, next]) => `.latch d${own} n${own >> 1} 0\n${table(`d${own}`, [next])}`),
      ...numbers.slice(inputs + latches, inputs + latches + outputs).map((literal, i) => table(`g${i}`, literal)),
      ...numbers
        .slice(inputs + latches + outputs)
        .slice(0, gates)
        .map(([own, ...operands]) => table(`n${own >> 1}`, operands)),
    ];
    leeway(['synth', arbiter, '-o', file('a.aig')]);
    assert.match(
      abc(`dsec ${file('a.blif', `${blif.join('\n')}\n.end\n`)} ${file('a.aig')}`),
      /Networks are equivalent/,
    );
  },
);

test('every specification gets its verdict or its refusal, with a checked and small circuit', needsCorpus, async () => {
  const logRatios = [];
  for (const { file: name, verdict, knor_best_size: rival } of corpusTable('specs')) {
    const reading = readAutomaton(corpusPath('specs', name));
    if (verdict.startsWith('refuse')) {
      const cause = /alternating|initial states|controllable-AP|not deterministic|contradicts/.exec(verdict)[0];
      await assert.rejects(
        reading,
        (error) => error instanceof InputError && error.line > 0 && error.reason.includes(cause),
        name,
      );
      continue;
    }
    const automaton = await reading;
    const { realizable, controller, counterStrategy } = synthesize(automaton, { counterStrategy: true });
    assert.equal(realizable, verdict === 'REALIZABLE', name);
    assert.deepEqual(
      realizable ? verifyController(automaton, controller) : verifyCounterStrategy(automaton, counterStrategy),
      { ok: true },
      name,
    );
    if (rival !== '-')
      logRatios.push(Math.log((controller.latches.length + controller.gates.length + 1) / (Number(rival) + 1)));
    if (!realizable || !hasAbc) continue;
    writeFileSync(file('spec.aig'), formatBinaryAiger(controller));
    // ABC's older reader aborts on any circuit without a pin.
    const script =
      automaton.inputs.length + automaton.outputs.length > 0 ? 'read FILE; print_stats; print_io' : '&r FILE; &ps';
    const report = abc(script.replace('FILE', file('spec.aig')));
    const counts = /i\/o = *(\d+)\/ *(\d+)(?: +lat = *(\d+))?/
      .exec(report)
      ?.slice(1)
      .map((count) => Number(count ?? 0));
    assert.deepEqual(counts, [automaton.inputs.length, automaton.outputs.length, controller.latches.length], name);
    for (const pins of [automaton.inputs, automaton.outputs])
      pins.forEach((pin, i) => assert.ok(report.includes(`${i}=${pin}`), name));
  }
  assert.ok(Math.exp(logRatios.reduce((sum, value) => sum + value) / logRatios.length) <= 0.8);
});

test('the moves in a --game file name the signals, those too that need no thought', () => {
  const labels = (...args) => {
    leeway(['synth', ...args, '--realizability', '--game', file('named.pg')]);
    return Array.from(readFileSync(file('named.pg'), 'utf8').matchAll(/"(.*)";/g), ([, label]) => label);
  };
  const copy = labels('-f', 'G(r <-> g)', '--outs', 'g');
  for (const label of ['state 0', 'r', '!r', 'g', '!g']) assert.ok(copy.includes(label), `${label} in ${copy}`);
  assert.deepEqual(labels('-f', 'G(r -> F g) & G(c -> !g)', '--outs', 'g'), ['state 0', 'r & c', '!g']);
  assert.match(labels(arbiter).join(), /!g_?0 & !?g_?1/);
});
