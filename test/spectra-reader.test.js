import assert from 'node:assert/strict';
import { mkdirSync, readFileSync } from 'node:fs';
import { test } from 'node:test';
import { InputError, LimitError } from 'leeway';
import {
  drawMealyDot,
  explain,
  parseLtl,
  parseSpectra,
  parseTlsf,
  synthesize,
  verifyController,
} from 'leeway/synthesis';
import { example, leeway, scratch } from './support/cli.js';

const HEAD = 'spec Test\nenv Int(0..16) level; env boolean[2] on; sys {IDLE, WASH} mode;\n';
const { file } = scratch();

test('what has no meaning is refused with its place and cause', () => {
  const cases = {
    'weight cost: 3 on[0];': /^line 3: column 1: the weight 'cost'/,
    'gar reach: GE mode = WASH;': /^line 3: column 1: the existential guarantee 'reach'/,
    'gar alw level;': /^line 3: column 9: expected a Boolean, but 'level' is a number/,
    'gar alw mode = 3;': /types in 'mode = 3' do not fit/,
    'gar alw mode + 1 = 2;': /expected a number, but 'mode' is one of {IDLE, WASH}/,
    'type T = {OFF}; gar alw mode = OFF;': /do not fit/,
    'gar alw mode = WASJ;': /'WASJ' is not declared; did you mean 'WASH'/,
    'gar alw on[2];': /the index in 'on\[2\]' is 2, out of the range from 0 to 1/,
    'gar alw on[level];': /can be 16, out of the range/,
    'gar alw 3 / level = 1;': /must be positive, but can be 0/,
    'gar next(mode) = IDLE;': /start it with 'alw'/,
    'gar alw next(next(on[0]));': /within another next/,
    'gar alw on[0] && on[1];': /Spectra writes '&'/,
    'gar alw on[0] -> F on[1];': /write trig/,
    'gar trig [next(on[0])] |=> [on[1]];': /cannot have next/,
    'define d := !d; gar d;': /'d' is defined by itself/,
    'predicate p(boolean b): p(b); gar p(true);': /'p' is defined by itself/,
    'predicate p(boolean b): b; gar p(3);': /expected a Boolean, but '3' is a number/,
    'predicate p(boolean b): b; gar p();': /takes 1 argument, but has 0/,
    'sys boolean level;': /'level' is declared twice, first on line 2/,
    'sys Int(3..1) n;': /is empty/,
    'sys int n;': /Int\(0\.\.7\)/,
    'sys Int(0..level) n;': /must be a constant/,
    'guarante alw true;': /did you mean 'guarantee'/,
    'gar alw on[0]': /expected ';'/,
    '/* open': /never closed/,
  };
  for (const [text, message] of Object.entries(cases))
    assert.throws(
      () => parseSpectra(HEAD + text),
      (error) => (assert.match(error.message, message), error instanceof InputError),
      text,
    );
  for (const text of [`gar ${'('.repeat(9999)}`, `gar ${'!'.repeat(9999)}true;`, `gar 0${' - 1'.repeat(9999)} = 0;`])
    assert.throws(() => parseSpectra(HEAD + text), LimitError);
});

test('doubtful constraints get a warning, and plain ones none', () => {
  const cases = {
    'gar alw level = 17 -> mode = WASH;': /^line 3: 'level = 17' can never hold/,
    'counter c (0..3) { c = 0; inc: on[0]; }': /counter 'c' has no next value where .*c = 3/,
    'counter c (0..3) { c = 0; inc: on[0]; reset: on[1]; overflow: keep; }': /no next value where on\[\d\] & on\[\d\]/,
    'monitor boolean m { !m; G on[0] -> next(m); }': /monitor 'm' has no one next value where !on\[0\]/,
    'counter c (0..3) { inc: on[0]; overflow: keep; }': /no one first value/,
    'asm alw next(mode) = WASH -> next(level) > 0;': /reads the next value of 'mode'/,
    'asm mode = IDLE;': /reads the first value of 'mode'/,
    'asm on[0] -> next(on[0]);': /binds nobody/,
    'gar trig [on[0]] | [on[1]][true] |=> [true];': /add parentheses/,
  };
  for (const [text, message] of Object.entries(cases))
    assert.match(parseSpectra(HEAD + text).warnings.join('\n'), message, text);
  for (const text of [
    'gar alw forall i in Int(0..20) . level = i -> next(level) >= 0;',
    'asm alw !(on[0] & on[1]); counter c (0..3) { c = 0; inc: on[0]; reset: on[1]; overflow: keep; }',
    'asm alw mode = WASH -> level > 0;',
    'env boolean exists; gar G exists | !exists; -- as older files have it',
  ])
    assert.deepEqual(parseSpectra(HEAD + text).warnings, [], text);
  for (const name of ['pump', 'lift', 'washer'])
    assert.deepEqual(explain(parseSpectra(readFileSync(example(`${name}.spectra`)))).warnings, [], name);
});

test('imports are found from the folder of the file that names them', () => {
  mkdirSync(file('lib'));
  file('lib/a.spectra', 'import "b.spectra" spec A predicate same(boolean x, boolean y): !differ(x, y);');
  file('lib/b.spectra', 'spec B predicate differ(boolean x, boolean y): x xor y;');
  const main = (path) =>
    file('main.spectra', `import "${path}"\nspec M env boolean a; sys boolean o; gar alw same(a, o);`);
  assert.equal(leeway(['synth', main('lib/a.spectra'), '-o', file('main.aag')]).status, 10);
  assert.equal(leeway(['verify', file('main.spectra'), file('main.aag')]).status, 0);
  const refusal = (path) => {
    const { status, stderr } = leeway(['synth', main(path)]);
    return (assert.equal(status, 2), stderr);
  };
  assert.match(refusal('lib/none.spectra'), /main\.spectra:1: column 1: cannot import 'lib\/none\.spectra'/);
  file('lib/b.spectra', 'import "../main.spectra" spec B');
  assert.match(
    refusal('lib/a.spectra'),
    /b\.spectra:1: .*circle: \S*main\.spectra -> \S*a\.spectra -> \S*b\.spectra -> \S*main\.spectra/,
  );
  const asked = [];
  parseSpectra('import "./x" spec M', { imports: (path) => (asked.push(path), 'spec X') });
  assert.deepEqual(asked, ['./x']);
  assert.throws(() => parseSpectra('import "x" spec M'), /cannot import 'x'/);
});

test('a conflict names its constraints, and each suggestion mends the file when it is added', () => {
  const text = `${HEAD}gar stops: alw level = 16 -> mode = IDLE;\ngar washes: alwEv mode = WASH;\ngar other: alw true;\n`;
  const { conflict, suggestions, text: told } = explain(parseSpectra(text, { file: 'w.spectra' }));
  assert.deepEqual(
    conflict.map(({ file: name, line, name: own }) => [name, line, own]),
    [
      ['w.spectra', 3, 'stops'],
      ['w.spectra', 4, 'washes'],
    ],
  );
  assert.match(told, /w\.spectra:3: gar stops[^]*level = 16, mode = IDLE/);
  assert.equal(suggestions[0], 'asm alwEv level < 16;');
  for (const suggestion of suggestions) assert.ok(synthesize(parseSpectra(text + suggestion)).realizable, suggestion);
});

test('a suggested bound on a number is the loosest that will do', () => {
  for (const [range, need, bound] of [
    ['0..16', 'x >= 4', 'x > 3'],
    ['3..100', 'x <= 41', 'x < 42'],
    ['-9..9', 'x > -3', 'x > -3'],
    ['-9..9', 'x < -4', 'x < -4'],
    ['-9..-2', 'x > -4', 'x > -4'],
  ]) {
    const { suggestions } = explain(parseSpectra(`spec S env Int(${range}) x; sys boolean o; gar alwEv ${need} & o;`));
    assert.equal(suggestions[0], `asm alwEv ${bound};`);
  }
});

test('failing runs and drawings have numbers and names', () => {
  const lax = parseSpectra(`${HEAD}gar alw mode = WASH <-> level >= 3;`);
  const stricter = `${HEAD}gar dry: alw level = 3 -> mode = IDLE;`;
  const { controller } = synthesize(lax);
  const { message, values } = verifyController(parseSpectra(stricter), controller);
  assert.match(message, /gar dry/);
  assert.ok([...values.stem, ...values.loop].some(({ level, mode }) => level === 3 && mode === 'WASH'));
  assert.match(drawMealyDot(lax, controller), /level in \{3-16\} \/ mode = WASH/);
  assert.equal(leeway(['synth', file('lax.spectra', `${HEAD}gar alw mode = WASH;`), '-o', file('lax.aag')]).status, 10);
  assert.match(leeway(['verify', file('dry.spectra', stricter), file('lax.aag')]).stdout, /level = 3, .*mode = WASH/);

  const tlsf = `INFO { TITLE: "" DESCRIPTION: "" SEMANTICS: Mealy TARGET: Mealy } GLOBAL { DEFINITIONS { enum M = OFF: 00 ON: 1*; } }
    MAIN { INPUTS { M m; } OUTPUTS { o; } GUARANTEE { G F (m == OFF && o); } }`;
  assert.match(explain(parseTlsf(tlsf)).text, /m +\| +ON/);
});

test('a controller needs no pins for its monitors, and a shield has wishes for its own variables alone', () => {
  const specification = parseSpectra(readFileSync(example('lift.spectra')));
  assert.deepEqual(specification.outputs, ['floor[0]', 'floor[1]', 'door']);
  const { controller } = synthesize(specification, { shield: { patience: 3 } });
  assert.deepEqual(
    controller.inputs.filter((name) => name.startsWith('wish')),
    ['wish_floor[0]', 'wish_floor[1]', 'wish_door'],
  );
  assert.ok(verifyController(specification, controller).ok);
});

test('LTL points to Spectra for numbers and long timers', () => {
  for (const text of ['G (level = 0)', 'G (a -> X[2000] b)', 'G (a -> F[0:2000000] b)'])
    assert.throws(() => parseLtl(text, { outputs: ['b'] }), /Spectra/, text);
});
