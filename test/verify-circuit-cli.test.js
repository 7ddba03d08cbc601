import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { test } from 'node:test';
import { gzipSync } from 'node:zlib';
import {
  formatBinaryAiger,
  parseAiger,
  parseLtl,
  parseTlsf,
  verifyController,
  verifyCounterStrategy,
} from 'leeway/synthesis';
import { dataOfLtl } from '../dist/lib/synthesis/spec/ltl.js';
import { replay } from './support/circuits.js';
import { corpusPath, corpusTable, example, leeway, needsCorpus, scratch } from './support/cli.js';
import { holdsOn } from './support/ltl.js';

const { file } = scratch();
const DELAY = 'aag 2 1 1 1 0\n2\n4 2\n4\ni0 r\no0 g\n';
const delay = file('delay.aag', DELAY);
const echo = file('echo.aag', 'aag 1 1 0 1 0\n2\n2\ni0 r\no0 g\n');
const tlsf = (semantics) => `// Each request is granted.
  INFO { TITLE: "t" DESCRIPTION: "d" SEMANTICS: ${semantics} TARGET: ${semantics} }
  MAIN { INPUTS { r; } OUTPUTS { g; } GUARANTEE { G (r -> F g); } }`;
const spec = file('spec.tlsf', tlsf('Mealy'));

function expect(args, status, pattern, input = '') {
  const run = leeway(['verify', ...args], { input });
  assert.equal(run.status, status, run.stdout + run.stderr);
  assert.match(status < 2 ? run.stderr + run.stdout : run.stderr, pattern);
}

test('a specification is told from a game by its content, in a file or on standard input', () => {
  const correct = /: correct: the controller meets the specification/;
  expect([spec, delay], 0, /delay.aag: correct: .* \(1 latch, 0 gates\)\n$/);
  expect(
    [file('spec.pg', tlsf('Mealy')), file('delay.sol', gzipSync(formatBinaryAiger(parseAiger(DELAY))))],
    0,
    correct,
  );
  expect(['-', file('delay', DELAY)], 0, correct, gzipSync(`${' '.repeat(200_000)}${tlsf('Mealy')}`));
  expect([example('arbiter.ehoa'), '-'], 0, correct, leeway(['synth', example('arbiter.ehoa')]).stdout);
  expect(['-F', file('f.ltl', 'G(r -> X g)'), '--ins', 'r', delay], 0, correct);
  expect([file('f.ltl'), delay, '--outs', 'g'], 0, correct);
  expect(
    [example('arbiter.pg'), file('solution.aag', leeway(['solve', example('arbiter.pg'), '-o', '-']).stdout)],
    0,
    /Even wins/,
  );
});

test('a wrong circuit gets status 1 and a run', () => {
  const { status, stdout } = leeway(['verify', '-f', 'F(!r & !g) | F(!r & g)', '--outs', 'g', delay]);
  assert.equal(status, 1);
  assert.match(
    stdout,
    /delay.aag: wrong: .* violates the specification: it breaks line 1, .*\n\n +\| stem +\| loop\n {2}step \| 0 .*\n {2}r {4}\| 1 .*\n {2}g {4}\| 0 .*\n$/,
  );
  expect([file('moore.tlsf', tlsf('Moore')), echo], 1, /inputs of the same step.*'g'/);
  expect([file('moore.tlsf'), delay], 0, /correct/);
});

test('swapped pins mean the environment, which moves first unless the semantics is Moore', () => {
  expect(['-f', 'G(r <-> !X g)', '--ins', 'g', delay], 0, /the counter-strategy defeats every controller/);
  expect(['-f', 'G(r <-> X g)', '--ins', 'g', delay], 1, /wrong as a counter-strategy: .* meets the specification/);
  expect(['-f', 'G(r <-> !g)', '--ins', 'g', echo], 1, /controller's outputs of the same step/);
  expect(['-f', 'G(r <-> !g)', '--ins', 'g', '--moore', echo], 0, /defeats/);
});

test('a pin that is not matched by its exact name is announced', () => {
  expect([spec, '-'], 0, /<stdin>: taking the outputs \[G\] for \[g\]/, DELAY.replace('o0 g', 'o0 G'));
  expect([spec, '-'], 0, /the inputs have no names; taking them for \[r\]/, DELAY.replace('i0 r\n', ''));
});

test('mistakes get status 2 and one message; a long check gets 3', () => {
  expect(
    [spec, '-'],
    2,
    /^leeway: <stdin>: the circuit's inputs must be \[r\], not \[x\].*\n$/,
    DELAY.replace('i0 r', 'i0 x'),
  );
  expect([spec, '-'], 2, /^leeway: <stdin>:1: no circuit follows/, 'UNREALIZABLE\n');
  expect([spec, file('absent.aag')], 2, /absent.aag: cannot read/);
  expect([delay, spec], 2, /delay.aag:1: this is a circuit/);
  expect([file('g.ltl', 'G(r -> X g)'), delay], 2, /needs --ins or --outs/);
  expect(['-f', 'G r', '--ins', 'r', spec, delay], 2, /expected one file/);
  expect(['-F', '-', '--ins', 'r', '-'], 2, /only once/);
  expect([spec, delay, '--min-parity'], 2, /applies to a game/);
  // A shift register with feedback, which takes 2^31 - 1 steps to repeat.
  const shifts = Array.from({ length: 30 }, (_, i) => `${4 + 2 * i} ${2 + 2 * i}\n`).join('');
  const slow = `aag 34 0 31 1 3\n2 68\n${shifts}2\n64 62 57\n66 63 56\n68 65 67\no0 g\n`;
  expect(['-f', 'G F g', '--outs', 'g', '-', '--timeout', '0.5'], 3, /^leeway: .*out of time/, slow);
});

test('the small circuits of the corpus pass, and each failure of a broken copy is real', needsCorpus, () => {
  let [checked, rejected] = [0, 0];
  for (const row of corpusTable('ltl')) {
    const path = corpusPath('ltl', row.file.replace(/^specs(.*)tlsf$/, 'circuits$1aag'));
    if (!existsSync(path) || !(Number(row.smallest_known) <= 60 && Number(row.ltlsynt_seconds) <= 1)) continue;
    const [specification, circuit] = [
      parseTlsf(readFileSync(corpusPath('ltl', row.file))),
      parseAiger(readFileSync(path)),
    ];
    const realizable = row.verdict === 'REALIZABLE';
    const verify = realizable ? verifyController : verifyCounterStrategy;
    assert.deepEqual(verify(specification, circuit, { timeout: 10 }), { ok: true }, row.file);
    const flipped = checked++ % circuit.outputs.length;
    const outputs = circuit.outputs.map(({ name, literal }, i) => ({ name, literal: literal ^ Number(i === flipped) }));
    const broken = { ...circuit, outputs };
    const { ok, run } = verify(specification, broken, { timeout: 10 });
    if (ok) continue;
    assert.equal(holdsOn(dataOfLtl(specification).formula, replay(broken, run)), !realizable, row.file);
    rejected++;
  }
  assert.ok(rejected > checked / 2, `${rejected} of ${checked}`);
});

test('a first line or --side settles whose circuit it is', () => {
  const unfair = ['-f', 'G F r & G(r -> F g)', '--ins', 'r', '-'];
  const swapped = 'aag 1 1 0 1 0\n2\n0\ni0 g\no0 r\n';
  expect(unfair, 0, /taking it for the environment's[^]*defeats every controller/, swapped);
  expect(
    unfair,
    1,
    /wrong: its first line says REALIZABLE, but it has the pins of the environment's/,
    `REALIZABLE\n${swapped}`,
  );
  expect([spec, '-'], 1, /says UNREALIZABLE, but it has the pins of a controller/, `UNREALIZABLE\n${DELAY}`);
  expect([...unfair, '--side', 'controller'], 2, /as the controller, the circuit's outputs must be \[g\]/, swapped);
  expect([...unfair, '--side', 'controller'], 2, /says UNREALIZABLE, but --side/, `UNREALIZABLE\n${swapped}`);
  const unnamed = 'aag 1 1 0 1 0\n2\n0\n';
  expect(unfair, 1, /violates/, unnamed);
  expect(unfair, 0, /defeats/, `UNREALIZABLE\n${unnamed}`);
  expect([...unfair, '--side', 'environment'], 0, /defeats/, unnamed);
});

/** `G(r <-> X g)`, and with `start` 3 also `!g`. */
const delayAutomaton = (start) =>
  `HOA: v1 Start: ${start} AP: 2 "r" "g" controllable-AP: 1 Acceptance: 0 t --BODY--
  State: 0 [0] 1 [!0] 3 State: 1 [0&1] 1 [!0&1] 3 State: 3 [0&!1] 1 [!0&!1] 3 --END--`;

test('latches without a start value and further inputs take every value, and further outputs are ignored', () => {
  const open = DELAY.replace('4 2', '4 2 4');
  const withReset = (next) => `aag 4 2 1 2 1\n2\n4\n6 ${next}\n6\n4\n8 2 5\ni0 r\ni1 rst\no0 g\no1 led\n`;
  for (const [loose, strict] of [
    ['G(r <-> X g)', '!g & G(r <-> X g)'].map((formula) => ['-f', formula, '--outs', 'g']),
    [0, 3].map((start) => [file(`delay-${start}.hoa`, delayAutomaton(start))]),
  ]) {
    expect([...loose, '--moore', '-'], 0, /from every start value of its latches \(1 latch, 0 gates\)/, open);
    expect([...strict, '-'], 1, /start of latch 0 is 1/, open);
    expect([...loose, '-'], 0, /ignoring the further outputs \[led\][^]*correct/, withReset(2));
    expect([...loose, '-'], 1, /letting the further inputs \[rst\] take any value[^]*\n {2}rst +\|.*1/, withReset(8));
  }
  assert.equal(verifyController(parseLtl('!g', { outputs: ['g'] }), parseAiger('aag 1 0 1 1 0\n2 0 2\n2\n')).ok, false);
});

test('Mealy machines in HOA are checked, with every choice that they leave open', () => {
  const machine = (body, names = '2 "r" "g" controllable-AP: 1') =>
    `REALIZABLE\nHOA: v1 Start: 0 AP: ${names} Acceptance: 0 t\n--BODY-- ${body} --END--`;
  const check = (formula, ...rest) => expect(['-f', formula, '--ins', 'r', '-'], ...rest);
  const lenient = machine('State: 0 [0&1 | !0] 0');
  check('G(r -> g)', 0, /correct: .*\(1 state\)/, lenient);
  check('G(r <-> g)', 1, /violates/, lenient);
  check('G g', 1, /violates/, lenient);
  check('G(r -> g) & G !h', 1, /\[h\], which it does not name/, lenient);
  check('G(r -> g)', 0, /correct/, machine('State: 0 [1] 0', '2 "r" "g"'));
  const branching = machine('State: 0 [1] 0 [1] 1 State: 1 [!1] 0');
  check('G F g', 0, /correct/, branching);
  check('G g', 1, /violates/, branching);
  check('F !g', 1, /violates/, branching);
  check(
    'G g',
    2,
    /<stdin>:3: state 0 of the machine has no transition for the inputs \{r\}/,
    machine('State: 0 [!0&1] 0'),
  );
  check('G g', 2, /acceptance condition/, lenient.replace('0 t', '1 Inf(0)'));
  for (const args of [
    [example('arbiter.tlsf'), '--param', 'n=3'],
    [example('arbiter.ehoa')],
    ['-f', 'G(g <-> X r)', '--ins', 'r'],
  ]) {
    leeway(['synth', ...args, '-o', file('own.hoa'), '--counter-strategy', file('own.hoa')]);
    expect([...args, file('own.hoa')], 0, /correct/);
  }
});
