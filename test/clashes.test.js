// Generated code against the tools that are stricter than its language.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { test } from 'node:test';
import { formatC } from 'leeway/synthesis';
import { writeC } from '../dist/lib/synthesis/export/code/c.js';
import { writeVerilog } from '../dist/lib/synthesis/export/code/verilog.js';
import { randomCircuit } from './support/circuits.js';
import { example, leeway } from './support/cli.js';
import { randomBelow } from './support/games.js';
import { file, folder, needs, run } from './support/programs.js';

const passing = (input) => ({ inputs: [input], latches: [], gates: [], outputs: [{ name: 'out', literal: 2 }] });
const accepts = (tool, ...args) => spawnSync(tool, args, { cwd: folder }).status === 0;

test("Verilator passes every example's controller and shield", needs('verilator'), () => {
  const specifications = readdirSync(example('')).filter((name) => /\.(tlsf|ehoa|spectra)$/.test(name));
  assert.ok(specifications.length >= 5);
  for (const name of specifications) {
    for (const flags of name.endsWith('.tlsf') ? [[], ['--shield']] : [[]]) {
      const files = [
        '-o',
        file('controller.v'),
        ...(flags.length > 0 ? [] : ['--counter-strategy', file('environment.v')]),
      ];
      const { status, stderr } = leeway(['synth', example(name), ...flags, ...files]);
      assert.ok([10, 20].includes(status) && !stderr.includes('Verilator'), stderr);
      run('verilator', '--lint-only', status === 10 ? 'controller.v' : 'environment.v');
    }
  }
});

test('a clash is a warning that names the tool, and the names stay', () => {
  const pump = [example('pump.tlsf')];
  const pins = ['-f', 'G(HIGH <-> SP)', '--outs', 'SP'];
  for (const [specification, name, warning, kept] of [
    [pump, 'pump.v', /Verilator .*'pump'/, /^module pump \([^]*wire pump\b/m],
    [pins, 'pins.h', /Arduino\.h .*'HIGH', 'SP'/, /bool HIGH;[^]*bool SP;/],
  ]) {
    const { status, stdout, stderr } = leeway(['synth', ...specification, '-o', file(name), '--json']);
    const [{ kind, message }, ...more] = JSON.parse(stdout).warnings;
    assert.deepEqual([status, kind, more], [10, 'name-clash', []]);
    assert.match(message, warning);
    assert.equal(stderr, `leeway: warning: ${file(name)}: ${message}\n`);
    const text = readFileSync(file(name), 'utf8');
    assert.match(text, kept);
    assert.ok(text.includes(`// Warning: ${message}.`));
  }
  assert.equal(leeway(['synth', ...pump, '-o', file('pump.h')]).stderr, '');
  assert.equal(leeway(['synth', ...pins, '-o', file('pins.v')]).stderr, '');
});

test('a name gets a warning just where Verilator refuses it', needs('verilator'), () => {
  const ports = 'pump Pump process mailbox semaphore this super set switch abort int wire low clk state0'.split(' ');
  const pairs = [
    ...ports.map((port) => ['pump', port]),
    ['clk', 'a'],
    ['rst', 'a'],
    ['a b', 'a_b'],
    ['a.b', 'a.b'],
    ['set', 'a'],
  ];
  for (const [name, port] of pairs) {
    const { text, clashes } = writeVerilog(passing(port), { name });
    assert.equal(clashes.length === 0, accepts('verilator', '--lint-only', file('top.v', text)), `${name} ${port}`);
  }
  for (const port of ['eval', 'name', 'final', 'Vcontroller'])
    assert.match(writeVerilog(passing(port), {}).clashes[0].message, /^Verilator writes C\+\+ that does not compile/);
});

const ARDUINO = '/usr/share/arduino/hardware/arduino/avr';

test(
  'each macro of Arduino.h is renamed or gets a warning, and ordinary names compile without one',
  existsSync(ARDUINO) ? needs('avr-g++') : { skip: "Arduino's core is not installed" },
  () => {
    const inputs = 'low high ON OFF LED A0 B2 SDA MOTOR START STOP RESET min max bit byte Serial delay'.split(' ');
    const ordinary = writeC({ ...passing(), inputs }, {});
    assert.deepEqual(ordinary.clashes, []);
    for (const [chip, board] of Object.entries({ atmega328p: 'standard', atmega2560: 'mega' })) {
      const flags = [
        `-mmcu=${chip}`,
        '-Os',
        '-DF_CPU=16000000L',
        `-I${ARDUINO}/cores/arduino`,
        `-I${ARDUINO}/variants/${board}`,
      ];
      const compile = (code, ...more) =>
        run('avr-g++', ...flags, ...more, file('sketch.cpp', `#include <Arduino.h>\n${code}`));
      compile(ordinary.text, '-fsyntax-only', '-Wall', '-Werror');
      const macros = Array.from(compile('', '-dM', '-E').matchAll(/^#define (\w+) (?!\1$)/gm), ([, name]) => name);
      assert.ok(macros.includes('HIGH') && macros.includes('SP'));
      const missed = macros.filter((name) => {
        const { text, clashes } = writeC(passing(name), {});
        return clashes.length === 0 && text.includes(`bool ${name};`);
      });
      assert.deepEqual(missed, []);
    }
  },
);

test('C for 20,000 gates has no branch, which would slow the compiler, and no warning', needs('gcc'), () => {
  const outputs = Array.from({ length: 20_000 }, (_, i) => `o${i}`);
  const text = formatC(randomCircuit(randomBelow(1), ['a', 'b'], outputs, { latches: 50, gates: 20_000 }));
  assert.doesNotMatch(text, /&&|\|\||\?/);
  run('gcc', '-Wall', '-Wextra', '-Werror', '-fsyntax-only', file('large.c', text));
});
