import assert from 'node:assert/strict';
import { test } from 'node:test';
import { explain, parseSpectra, parseLtl, synthesize } from 'leeway/synthesis';
import { Monitor } from '../dist/lib/base/monitor.js';
import { dataOfLtl } from '../dist/lib/synthesis/spec/ltl.js';
import { stepsIntoTrap } from '../dist/lib/synthesis/symbolic/trap.js';
import { leeway } from './support/cli.js';
import { randomBelow } from './support/games.js';
import { randomText } from './support/ltl.js';

const RUNS = Number(process.env.LEEWAY_RUNS ?? 120);
const UNREALIZABLE = 'G(req -> F done) & G(blocked -> !done)';
const outputs = ['grant', 'done'];
const realizable = (text, options) => synthesize(parseLtl(text, options), { controller: false }).realizable;
const broken = ({ warnings }) => warnings.find(({ kind }) => kind === 'breaks-assumption');
/** What the command says unasked. */
const warningFor = (formula) =>
  broken(JSON.parse(leeway(['synth', '--json', '--outs', outputs.join(), '-f', formula]).stdout));

/** By the definition, for the input `a` and the output `x`. */
function isTrap(assumption, steps, moore) {
  const [inputs, answers] = ['a', 'x'].map((name) =>
    steps.map((step, i) => (name in step ? `${'X '.repeat(i)}${step[name] ? '' : '!'}${name}` : 'true')).join(' & '),
  );
  return (
    realizable(`${inputs} & ${answers} & (${assumption})`, { inputs: [] }) &&
    realizable(`${answers} & (${inputs} -> !(${assumption}))`, { outputs: ['x'], moore })
  );
}

/** All that end with a move of the environment. */
const playsOf = (length, moore) =>
  Array.from({ length: 2 ** (2 * length - !moore) }, (_, code) =>
    Array.from({ length }, (_, i) => ({
      a: Boolean((code >> (2 * i)) & 1),
      ...((moore || i < length - 1) && { x: Boolean((code >> (2 * i + 1)) & 1) }),
    })),
  );

test('the steps into a trap are the fewest that trying all short plays finds', () => {
  const below = randomBelow(3);
  const part = (names, depth) => randomText(below, names, depth).text;
  const seen = { none: 0, short: 0, long: 0, warned: 0 };
  for (let run = 0; run < RUNS; run++) {
    const assumption = `G(${['a', 'Y a', 'X a', 'a & Y !a', 'x'][below(5)]} & ${part(['a', 'a', 'x'], 1)} -> ${part(['a', 'x'], 2)})`;
    const options = { inputs: ['a'], outputs: ['x', 'y'], moore: run % 3 === 0 };
    const { moore } = options;
    const problem = dataOfLtl(parseLtl(`!${assumption}`, options));
    const steps = stepsIntoTrap(problem, dataOfLtl(parseLtl(assumption, options)).formula, new Monitor());
    const label = JSON.stringify({ assumption, moore, steps });
    if (steps) assert.ok(isTrap(assumption, steps, moore), label);
    for (let length = 1; length < (steps?.length ?? 3); length++)
      assert.ok(!playsOf(length, moore).some((play) => isTrap(assumption, play, moore)), label);
    seen[!steps ? 'none' : steps.length > 1 ? 'long' : 'short']++;

    const warning = broken(explain(parseLtl(`${assumption} -> G F y`, options)));
    assert.equal(warning !== undefined, steps !== undefined, label);
    if (warning?.steps) assert.ok(isTrap(assumption, warning.steps, moore), label);
    seen.warned += +Boolean(warning?.steps);
  }
  assert.ok(Math.min(...Object.values(seen)) > RUNS / 15, JSON.stringify(seen));
});

test('an assumption that a controller can break after some steps is named, with those steps', () => {
  const { lines, steps, message } = warningFor(`G F idle &\nG(req -> F grant) -> ${UNREALIZABLE}`);
  assert.deepEqual([lines, steps], [[2], [{ req: true }]]);
  assert.match(message, /line 2, `G\(req -> F grant\)`.*step 0: req$/);
  assert.match(
    warningFor(`!req & X !req & G(req -> X grant) -> ${UNREALIZABLE}`).message,
    /steps 0 to 1: !req, !grant; step 2: req$/,
  );
});

test('it is named among many others, and where it takes two', () => {
  const others = Array.from({ length: 200 }, (_, i) => `G F idle${i}`).join(' & ');
  assert.deepEqual(warningFor(`${others} &\nG(req -> F grant) -> ${UNREALIZABLE}`).lines, [2]);
  const assumed = 'G(req -> F ack) &\nG F idle &\nG(ack -> Y grant)';
  assert.deepEqual(warningFor(`${assumed} -> ${UNREALIZABLE}`).lines, [1, 3]);
  // It would be honest to grant, but only a controller that does not can meet the whole.
  assert.deepEqual(warningFor(`${assumed} -> G(req -> X grant) & ${UNREALIZABLE}`).lines, [1, 3]);
});

test('a handshake is not held against a controller that has to keep its side of it', () => {
  const assumed = '!ack & G(!grant & !ack -> X !ack) & G(grant -> F ack)';
  const promised = 'G(req -> F done) & G(done -> ack) & G(req -> F grant)';
  for (const holds of [
    'G(grant & !ack -> X grant)',
    'G(grant -> grant U ack)',
    'G !(grant & (!ack U (!ack & !grant)))',
  ])
    assert.equal(warningFor(`${assumed} -> ${holds} & ${promised}`), undefined, holds);
  assert.ok(warningFor(`${assumed} -> ${promised}`).steps);
});

test('no suggestion lets a controller break the assumptions after some steps', () => {
  const below = randomBelow(4);
  const pick = (names) => `${below(2) ? '!' : ''}${names[below(names.length)]}`;
  const options = { inputs: ['a', 'b'], outputs: ['x', 'y'] };
  let seen = 0;
  for (let run = 0; run < RUNS / 2; run++) {
    const assumed = `G(${pick('ab')} & ${pick('x')} -> ${['X', 'F'][below(2)]} ${pick('ab')})`;
    const promised = `G(${pick('ab')} -> F y) & G(${pick('ab')} -> !y)`;
    for (const suggestion of explain(parseLtl(`${assumed} -> ${promised}`, options)).suggestions) {
      const amended = `${assumed} & ${suggestion} -> ${promised}`;
      assert.equal(broken(explain(parseLtl(amended, options))), undefined, amended);
      seen++;
    }
  }
  assert.ok(seen > RUNS / 10, `${seen}`);
});

test('an assumption about the past of the inputs is none that a controller can break', () => {
  const kindsFor = (lines) =>
    explain(parseSpectra(`spec S env boolean a; sys boolean x; gar alw x = a; ${lines}`)).warnings.map(
      ({ kind }) => kind,
    );
  const monitor = 'monitor boolean was { ini !was; alw next(was) = a; }';
  for (const lines of ['asm alw PREV(a) -> !a;', 'asm alw H(a);', `${monitor} asm alw was -> !a;`])
    assert.deepEqual(kindsFor(lines), [], lines);
  assert.deepEqual(kindsFor('sys boolean y; asm alw PREV(a) -> y;'), ['breaks-assumption']);
});
