import assert from 'node:assert/strict';
import { Readable } from 'node:stream';
import { test } from 'node:test';
import { gzipSync } from 'node:zlib';
import { readSpecification } from 'leeway/node';
import { parseAutomaton } from 'leeway/synthesis';
import { leeway, scratch } from './support/cli.js';

const { file } = scratch();
const BARE = 'HOA: v1 Start: 0 AP: 2 "r" "g" Acceptance: 0 t --BODY-- State: 0 [t] 0 --END--';
const HOA = BARE.replace('Acceptance', 'controllable-AP: 1 Acceptance');
const TLSF =
  'INFO { SEMANTICS: Mealy } GLOBAL { PARAMETERS { m = 1; n = 1 } } MAIN { INPUTS { r[m] } OUTPUTS { g[n] } }';
const pinsOf = ({ inputs, outputs }) => `${inputs};${outputs}`;
const read = (text, options) => readSpecification(Readable.from([text]), options);

test('the content tells the kind, behind any comment and in any pieces', async () => {
  const comment = `/* HOA: /* INFO { */ ${'é'.repeat(3000)} */\n`;
  for (const [text, options, pins] of [
    [HOA, {}, 'r;g'],
    [`// x\n${TLSF}`, {}, 'r_0;g_0'],
    ['INFO -> F g', { outputs: ['g'] }, 'INFO;g'],
  ]) {
    for (const bytes of [
      Buffer.from(text),
      Buffer.from(comment + text),
      gzipSync(text),
      Buffer.from(`\ufeff${text}`, 'utf16le'),
    ]) {
      assert.equal(pinsOf(await readSpecification(file('spec', bytes), options)), pins);
      const pieces = Readable.from(Array.from(bytes, (byte) => Uint8Array.of(byte)));
      assert.equal(pinsOf(await readSpecification(pieces, options)), pins);
    }
  }
});

test('other files are pointed to their command', async () => {
  for (const [text, message] of [
    ['parity 1;\n0 1 0 0;', /leeway solve/],
    ['0 1 0 0;', /leeway solve/],
    ['aag 0 0 0 0 0\n', /leeway verify SPEC CIRCUIT/],
    ['des (0, 0, 1)\n', /leeway check/],
  ])
    for (const options of [{}, { outputs: ['g'] }]) await assert.rejects(read(text, options), message);
  await assert.rejects(read('G g'), /needs inputs or outputs/);
  await assert.rejects(read(' '), /empty/);
  for (const text of [TLSF, `// x\n${TLSF}`]) assert.match(leeway(['solve'], { input: text }).stderr, /leeway synth/);
});

test('a file for slugs or gr1c is called by its name', async () => {
  const comment = `# ${'a long remark '.repeat(200)}\r\n\r\n`;
  for (const [text, message] of [
    ["[INPUT]\nrain\n\n[OUTPUT]\nn:0...3\n\n[SYS_TRANS]\nrain -> n' = 0\n", /for slugs/],
    [`[OUTPUT] # ours\r\n${'g@0.0.3\r\n'.repeat(200)}[SYS_LIVENESS]\r\n! g@0.0.3\r\n`, /for slugs/],
    ['ENV: rain;\nSYS: n [0,3];\nSYSGOAL: []<>(n = 3);\n', /for gr1c/],
    ['SYS : g;', /for gr1c/],
  ]) {
    for (const whole of [text, comment + text])
      for (const options of [{}, { outputs: ['g'] }]) await assert.rejects(read(whole, options), message);
    const path = file('foreign.txt', comment + text);
    assert.match(leeway([path]).stderr, /did you mean 'leeway synth /);
    assert.match(leeway(['explore', path, '-o', file('page.html')]).stderr, message);
  }
  assert.match(leeway(['solve'], { input: '[INPUT]\nrain\n' }).stderr, /for slugs/);
  assert.match(leeway(['solve'], { input: 'ENV: rain;\n' }).stderr, /for gr1c/);
  await assert.rejects(read('[INPUT]\nfalse'), /mu-calculus/);
});

test('lists of signals stand in for controllable-AP, and must agree with it', () => {
  for (const text of [BARE, HOA])
    for (const sides of [{ outputs: ['g'] }, { inputs: ['r'] }, { inputs: ['r'], outputs: ['g'] }])
      assert.equal(pinsOf(parseAutomaton(text, sides)), 'r;g');
  assert.throws(() => parseAutomaton(HOA, { outputs: ['r'] }), /makes 'r' an input, but/);
  assert.throws(() => parseAutomaton(BARE, { outputs: ['gg'] }), /no proposition 'gg'; did you mean 'g'/);
  assert.throws(() => parseAutomaton(BARE, { inputs: [], outputs: ['g'] }), /'r' is neither/);
});

/** The pins of the circuit that `synth` prints. */
function load(...args) {
  const { status, stdout, stderr } = leeway(['synth', ...args]);
  assert.equal(status, 10, stderr);
  const names = (kind) => Array.from(stdout.matchAll(new RegExp(`^${kind}\\d+ (.*)`, 'gm')), ([, name]) => name);
  return pinsOf({ inputs: names('i'), outputs: names('o') });
}

test('the flags of the command line', () => {
  const [ltl, tlsf, hoa] = [file('a.ltl', 'G(r -> g)\n'), file('a.tlsf', TLSF), file('a.hoa', BARE)];
  assert.equal(load('-f', 'r -> g & "x,y"', '--outs', 'g, "x,y"', '--outs=h'), 'r;g,x,y,h');
  assert.equal(load('-F', ltl, '--ins', ''), ';r,g');
  assert.equal(load('-f', 'r -> g | r', '--outs='), 'r,g;');
  assert.equal(load(tlsf, '--param', 'm=2', '--param=n=0'), 'r_0,r_1;');
  assert.equal(load(hoa, '--outs', 'g'), 'r;g');
  for (const [args, message] of [
    [['-f', 'g'], /needs --ins or --outs/],
    [['-F', ltl], /needs --ins or --outs/],
    [['-f', 'g', tlsf], /one specification/],
    [['-f', 'g', '--outs', 'g h'], /with commas/],
    [['-f', 'g', '--outs', 'g', '--param', 'n=1'], /--param does not apply/],
    [[tlsf, '--outs', 'g_0'], /--outs does not apply to TLSF/],
    [[tlsf, '--moore'], /--moore does not apply/],
    [[tlsf, '--param', 'n'], /NAME=VALUE/],
    [[tlsf, '--param', 'n=1', '--param', 'n=2'], /twice/],
    [[tlsf, '--param', '__proto__=1'], /unknown parameter/],
  ]) {
    const { status, stderr } = leeway(['synth', ...args]);
    assert.equal(status, 2);
    assert.match(stderr, message);
  }
});
