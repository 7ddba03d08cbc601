import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { InputError } from 'leeway';
import { parseLtl, parseSpectra, parseTlsf, runCircuit, synthesize, verifyController } from 'leeway/synthesis';
import { corpusPath, example, leeway, needsCorpus } from './support/cli.js';
import { randomBelow } from './support/games.js';
import { randomText } from './support/ltl.js';
import { file } from './support/programs.js';

const RUNS = Number(process.env.LEEWAY_RUNS ?? 200);
const [inputs, outputs] = [
  ['a', 'b'],
  ['x', 'y', 'z'],
];

function calm(specification) {
  const { controller } = synthesize(specification, { calm: true });
  if (controller) assert.deepEqual(verifyController(specification, controller), { ok: true });
  return controller && runCircuit(controller, { specification });
}

test('a calm controller passes the checker', () => {
  const below = randomBelow(1);
  let built = 0;
  for (let run = 0; run < RUNS; run++) {
    const part = (depth) => randomText(below, ['a', 'b', 'x', 'y', 'x'], depth).text;
    const text = run % 2 ? part(4) : `G F ${part(1)} -> G F ${part(2)} & G F ${part(1)} & G ${part(2)}`;
    built += +(calm(parseLtl(text, { inputs, outputs, moore: run % 3 === 0 })) !== undefined);
  }
  assert.ok(built > RUNS / 4);
});

test('it stays at rest while nothing is asked of it, and comes back to rest', () => {
  const below = randomBelow(2);
  let acted = 0;
  for (let run = 0; run < RUNS; run++) {
    const [asked, output] = [() => inputs[below(2)], () => outputs[below(3)]];
    const guarantees = Array.from({ length: 2 + below(3) }, () =>
      [
        `G(${asked()} -> F ${output()})`,
        `G(${asked()} -> X ${output()})`,
        `G(${asked()} -> F[0:3] ${output()})`,
        `G(${asked()} -> F(${output()} & X ${output()}))`,
        `(G F ${asked()} -> G F ${output()})`,
        'G !(x & y)',
        'G(z -> Y x)',
      ].at(below(7)),
    );
    const text = `${run % 3 ? '' : 'G !(a & b) -> '}${guarantees.join(' & ')}`;
    const running = calm(parseLtl(text, { inputs, outputs }));
    const acts = (a, b) => Object.values(running.step({ a, b })).includes(true);
    for (let step = 0; running && step < 40; step++) {
      const isAsking = step >= 5 && step < 10;
      const isActing = acts(isAsking && step % 2 === 0, isAsking && step % 2 === 1);
      if (step < 5 || step >= 30) assert.ok(!isActing, `${text}, step ${step}`);
      acted += +isActing;
    }
  }
  assert.ok(acted > RUNS);
});

test('it serves a lone request at once, whichever goal has its turn', () => {
  const clients = [0, 1, 2, 3];
  const apart = clients.flatMap((i) => clients.slice(i + 1).map((k) => `G !(g${i} & g${k})`));
  const text = [...clients.map((i) => `G(r${i} -> F g${i})`), ...apart].join(' & ');
  const running = calm(parseLtl(text, { outputs: clients.map((i) => `g${i}`) }));
  const granted = (client) => {
    const grants = running.step(Object.fromEntries(clients.map((i) => [`r${i}`, i === client])));
    return clients.filter((i) => grants[`g${i}`]);
  };
  for (const client of [2, 2, 0, 3, 1, 1, 3])
    assert.deepEqual([granted(client), granted(), granted()].flat(), [client]);
  for (const client of [3, 1, 0, 2]) assert.deepEqual([granted(client), granted()].flat(), [client]);
});

test('it does not wait for fairness that a request does not need', () => {
  const firstSteps = (specification) => {
    const running = calm(specification);
    const steps = [0, 1, 2, 3, 4, 5].map((step) => running.step({ call: step === 1, closed: step === 4, idle: false }));
    return ['lamp', 'motor'].map((name) => steps.findIndex((outputs) => outputs[name]));
  };
  const formula = 'G F closed & G F idle -> G(motor -> closed) & G(call -> F motor) & G(call -> F(lamp & X lamp))';
  assert.deepEqual(firstSteps(parseLtl(formula, { outputs: ['lamp', 'motor'] })), [2, 4]);
  const text = `spec S env boolean call; env boolean closed; env boolean idle; sys boolean lamp; sys boolean motor;
    asm alwEv closed; asm alwEv idle; gar alw motor -> closed;
    gar trig [true]*[call] |=> [true]*[lamp]; gar trig [true]*[call] |=> [true]*[motor];`;
  assert.deepEqual(firstSteps(parseSpectra(text)), [2, 4]);
});

test('rest is the number nearest to 0, and the first name', () => {
  const running = calm(
    parseSpectra(`spec S env boolean go; sys Int(3..9) up; sys Int(-9..-2) down; sys Int(-4..4) free; sys {B, A} mode;
      gar alw go -> up > 5 & mode = A;`),
  );
  assert.deepEqual(running.step({ go: false }), { up: 3, down: -2, free: 0, mode: 'B' });
  assert.deepEqual(running.step({ go: true }), { up: 6, down: -2, free: 0, mode: 'A' });
  const tlsf = `INFO { TITLE: "" DESCRIPTION: "" SEMANTICS: Mealy TARGET: Mealy }
    GLOBAL { DEFINITIONS { enum M = IDLE: 01 ON: 00 OFF: 10; } }
    MAIN { INPUTS { go; } OUTPUTS { M m; } ASSERT { go -> F(m == ON); } }`;
  assert.deepEqual(calm(parseTlsf(tlsf)).step({ go: false }), { m_0: false, m_1: true });
});

test('--calm takes every kind of specification and every format, but no shield', () => {
  for (const name of ['arbiter.ehoa', 'arbiter.tlsf', 'lift.spectra', 'washer.spectra'])
    assert.equal(leeway(['synth', example(name), '--calm', '--verify', '-o', file('calm.aag')]).status, 10, name);
  for (const ending of ['aig', 'hoa', 'dot', 'svg', 'v', 'h', 'py', 'ts', 'js'])
    assert.equal(leeway(['synth', example('pump.spectra'), '--calm', '-o', file(`calm.${ending}`)]).status, 10, ending);
  for (const flag of ['--shield', '--realizability'])
    assert.equal(leeway(['synth', example('pump.spectra'), '--calm', flag]).status, 2);
  assert.throws(() => synthesize(parseLtl('x', { outputs }), { calm: true, shield: {} }), InputError);
});

test('calm lights stay red until a car comes, and are green in the next step', needsCorpus, () => {
  const running = calm(parseTlsf(readFileSync(corpusPath('machines', 'junction.tlsf'))));
  for (const car of ['carA', 'carB']) {
    for (const wait of [1, 2, 3, 4]) {
      running.reset();
      const step = (isThere) => running.step({ carA: false, carB: false, button: false, [car]: isThere });
      for (let i = 0; i < wait; i++) assert.ok(!Object.values(step(false)).includes(true));
      step(true);
      assert.ok(step(false)[car === 'carA' ? 'a_0' : 'b_0']);
    }
  }
});

const warningsOf = (...args) =>
  JSON.parse(leeway(['synth', ...args, '--json']).stdout).warnings.map(({ kind, message }) => `${kind}: ${message}`);

test('a controller that ignores an input or leaves a value unused gets a warning', () => {
  const arbiter = ['-f', 'G(r0 -> F g0) & G(r1 -> F g1) & G !(g0 & g1)', '--outs', 'g0,g1'];
  assert.match(
    warningsOf(...arbiter).join('\n'),
    /^unread-input: the controller never reads 'r0', 'r1'; try --calm, [^\n]*$/,
  );
  for (const flag of ['--calm', '--shield', '--realizability']) assert.deepEqual(warningsOf(...arbiter, flag), []);
  assert.deepEqual(warningsOf('-f', 'G(r <-> g) & G !h', '--ins', 'r,s', '--outs', 'g,h').slice(-2), [
    "unread-input: the controller never reads 's'",
    "constant-output: in every run of the controller, 'h' stays false",
  ]);
  assert.doesNotMatch(warningsOf('-f', 'G(r -> !g)', '--outs', 'g').join(), /--calm/);
  // Only a search of all states shows that 40 is given, and 41 is not.
  const counting = `spec S env boolean up; sys Int(0..50) n; sys {LOW, HIGH, OVER} mode; gar ini n = 0;
    gar alw up & n < 40 -> next(n) = n + 1; gar alw !up | n >= 40 -> next(n) = 0;
    gar alw n < 40 <-> mode = LOW; gar alw n > 40 <-> mode = OVER;`;
  assert.deepEqual(warningsOf(file('counting.spectra', counting)), [
    "constant-output: in every run of the controller, 'n' is never 41 to 50; 'mode' is never OVER",
  ]);
});

test('the queue that comes out with depth 1 says so', needsCorpus, () => {
  assert.match(
    warningsOf(corpusPath('machines', 'fifo.tlsf')).join('\n'),
    /constant-output: .*'level\[1\]', .*'level\[4\]' stay false; try --calm/,
  );
});
