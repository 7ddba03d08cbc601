import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { LimitError, TimeoutError, solve, verify } from 'leeway';
import { parseLtl, parseTlsf, synthesize, verifyController, verifyCounterStrategy } from 'leeway/synthesis';
import { Monitor } from '../dist/lib/base/monitor.js';
import { Formulas } from '../dist/lib/synthesis/spec/formula.js';
import { synthesizeWithin } from '../dist/lib/synthesis/synthesize.js';
import { corpusPath, corpusTable, example, leeway, needsCorpus, scratch } from './support/cli.js';
import { randomBelow } from './support/games.js';
import { ENDLESS, randomFormula, specificationOf } from './support/ltl.js';

/** Either circuit proves its verdict, since the checker shares nothing with the synthesis. */
function proven(specification, message) {
  const { synthesis, answer } = synthesizeWithin(specification, { counterStrategy: true }, new Monitor());
  const { realizable, controller, counterStrategy, game } = synthesis;
  const verdict = realizable
    ? verifyController(specification, controller)
    : verifyCounterStrategy(specification, counterStrategy);
  assert.deepEqual(verdict, { ok: true }, message);
  if (answer.solved) assert.deepEqual(verify(answer.solved.game, answer.solved.solution), { ok: true }, message);
  assert.equal(solve(game).winner(game.start), realizable ? 0 : 1, message);
  return synthesis;
}

const all = (count, part) => Array.from({ length: count }, (_, i) => `(${part(i)})`).join(' & ');
const names = (prefix, count) => Array.from({ length: count }, (_, i) => prefix + i);

test('random formulas get a circuit that passes the check, under Mealy and Moore semantics', () => {
  const below = randomBelow(11);
  const [inputs, outputs] = [
    ['a', 'b'],
    ['x', 'y'],
  ];
  const verdicts = [0, 0];
  for (let run = 0; run < Number(process.env.LEEWAY_RUNS ?? 400); run++) {
    const formulas = new Formulas();
    const part = (signals) => randomFormula(below, signals, 2 + below(3), formulas);
    // Parts over few signals have both polarities, and some fall apart.
    const formula =
      run % 3
        ? part([...inputs, ...outputs])
        : formulas.implies(part(inputs), formulas.and([part(['a', 'x']), part(['b', 'y'])]));
    verdicts[+proven(specificationOf({ formula, inputs, outputs, moore: run % 4 === 0 }), `run ${run}`).realizable]++;
  }
  assert.ok(Math.min(...verdicts) > 50, String(verdicts));
});

test('known verdicts', () => {
  const cases = [
    ['G(i <-> o)', true, false],
    ['G(i <-> X o)', true, true],
    ['G(o <-> X i)', false, false],
    ['GF i <-> GF o', true, true],
    ['FG i <-> GF o', false, false],
    ['F i <-> o', false, false],
    ['G(i -> F o) & G(o -> X !o)', true, true],
    ['G(i -> F G o) & GF !o', false, false],
    ['G(i -> X !i) -> G(o -> !i) & GF o', true, false],
    ['true', true, true],
    ['false', false, false],
    ['G i', false, false],
  ];
  for (const [text, ...expected] of cases) {
    const verdicts = [false, true].map(
      (moore) => proven(parseLtl(text, { inputs: ['i'], outputs: ['o'], moore }), text).realizable,
    );
    assert.deepEqual(verdicts, expected, text);
  }
});

test('rewiring a circuit never closes a loop of gates', () => {
  proven(parseLtl('(G(!a -> ((c <-> !a) W G !c)) & FG a) <-> FG x', { outputs: ['x'], moore: true }));
  proven(
    parseLtl('((!c <-> b) W (!c | (!a R c))) <-> (F G(!x) xor G(!y))', {
      inputs: ['a', 'b', 'c'],
      outputs: ['x', 'y', 'z'],
    }),
  );
});

test('buses that are compared bit by bit are interleaved, and the widest formula fits the stack', () => {
  const compared = `G(o <-> (${names('a', 40).join(' | ')}) & ${all(40, (i) => `a${i} <-> b${i}`)})`;
  assert.ok(synthesize(parseLtl(compared, { outputs: ['o'] }), { timeout: 60 }).controller.gates.length < 400);
  assert.equal(
    synthesize(parseLtl(`G(o <-> ${names('i', 2990).join(' | ')})`, { outputs: ['o'] })).controller.gates.length,
    2989,
  );
});

test('unused signals are pins all the same', () => {
  const { controller } = proven(parseLtl('G(b <-> y)', { inputs: ['a', 'b'], outputs: ['x', 'y'] }));
  assert.deepEqual(
    [controller.inputs, controller.outputs.map(({ name }) => name)],
    [
      ['a', 'b'],
      ['x', 'y'],
    ],
  );
});

test('wide specifications stay small: independent outputs, and many recurrences', () => {
  const copies = proven(parseLtl(`G(${all(100, (i) => `i${i} <-> X o${i}`)})`, { outputs: names('o', 100) }));
  assert.deepEqual([copies.controller.latches.length, copies.controller.gates.length], [100, 0]);
  const detector = synthesize(parseLtl(`${all(40, (i) => `GF i${i}`)} <-> GF o`, { outputs: ['o'] }), {
    controller: false,
  });
  assert.ok(detector.realizable && detector.game.vertexCount < 2000);
});

test('a quick defeat is found without building the whole game', () => {
  const text = `${all(3, (i) => `G(i${i} <-> X[12] o${i})`)} & G(!o0 | !o1 | !o2 | !i0) & G(i1 -> X o0) & G(i2 -> X !o0)`;
  const { realizable, game } = proven(parseLtl(text, { outputs: names('o', 3) }));
  assert.ok(!realizable && game.vertexCount < 5000);
});

test('limits and timeouts end a run with a typed error', () => {
  assert.throws(() => synthesize(parseLtl(ENDLESS.text, ENDLESS), { timeout: 0.2 }), TimeoutError);
  assert.throws(() => synthesize(parseLtl(`G(o <-> ${all(4000, (i) => `i${i}`)})`, { outputs: ['o'] })), LimitError);
  assert.ok(
    synthesize(parseLtl('G(i -> X[990] o) & G(o -> X[5] o) & !o', { outputs: ['o'] }), { controller: false })
      .realizable,
  );
});

test(
  'the quick specifications of the corpus get their verdict, and a circuit that passes the check',
  needsCorpus,
  () => {
    const ratios = [];
    for (const { file, verdict, ltlsynt_seconds: seconds, ltlsynt_size: rival } of corpusTable('ltl')) {
      if (!(Number(seconds) <= 0.1)) continue;
      const { realizable, controller } = proven(parseTlsf(readFileSync(corpusPath('ltl', file))), file);
      assert.equal(realizable, verdict === 'REALIZABLE', file);
      if (controller && rival !== '-')
        ratios.push(Math.log((controller.latches.length + controller.gates.length + 1) / (Number(rival) + 1)));
    }
    assert.ok(ratios.length > 200);
    assert.ok(Math.exp(ratios.reduce((sum, ratio) => sum + ratio) / ratios.length) <= 0.5);
  },
);

test('the command line takes formulas and TLSF, and writes each kind of file', () => {
  const { file } = scratch();
  const arbiter = leeway([
    'synth',
    '-f',
    'G(r0 -> F g0) & G(r1 -> F g1) & G !(g0 & g1)',
    '--outs',
    'g0,g1',
    '--verify',
  ]);
  assert.equal(arbiter.status, 10);
  assert.match(arbiter.stdout, /^REALIZABLE\naag \d+ 2 1 2 0\n/);
  assert.match(arbiter.stderr, /^Verified/);

  assert.match(leeway(['synth', '-f', 'G(r <-> g)', '--outs', 'h']).stderr, /warning: .* none of the outputs/);
  const three = [example('arbiter.tlsf'), '--param', 'n=3'];
  assert.equal(leeway(['synth', ...three, '-o', file('c.aig'), '--game', file('g.pg')]).stdout, 'REALIZABLE\n');
  assert.equal(leeway(['verify', ...three, file('c.aig')]).status, 0);
  assert.equal(JSON.parse(leeway(['solve', file('g.pg'), '--json', '--verify']).stdout).start.winner, 0);

  const moore = ['-f', 'G(i <-> o)', '--ins', 'i', '--moore'];
  assert.equal(leeway(['synth', ...moore, '--counter-strategy', file('e.aag')]).status, 20);
  assert.equal(leeway(['verify', ...moore, file('e.aag')]).status, 0);
  assert.equal(leeway(['synth', ...moore, '--realizability', '--verify']).stdout, 'UNREALIZABLE\n');
  assert.equal(leeway(['synth', '-f', ENDLESS.text, '--outs', '/^o/', '--timeout', '0.2']).status, 3);
});
