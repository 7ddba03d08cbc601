import assert from 'node:assert/strict';
import { copyFileSync, readFileSync } from 'node:fs';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { InputError } from 'leeway';
import { formatC, formatVerilog, runCircuit } from 'leeway/synthesis';
import { randomCircuit, stepOf } from './support/circuits.js';
import { example, leeway } from './support/cli.js';
import { randomBelow } from './support/games.js';
import { file, needs, run, RUNNERS } from './support/programs.js';

const NAMES = [
  ...'a clk rst clk_ wire logic int class true None self state state0 gate0 _gate0 inputs given before unused'.split(
    ' ',
  ),
  ...'__proto__ constructor errno EOF linux r[0] r_0 r.0 2x _ __LINE__ é 😀 $display ${x} `define %s'.split(' '),
  ...['a b', 'a_b', '"', "'", '\\', '*/', '/*', '//', '??/', '# coding: x', '"""', 'line\nbreak', '\u2028', 'end\\'],
];

const below = randomBelow(1);
const cases = Array.from({ length: 40 }, (_, i) => {
  const names = [...new Set(Array.from({ length: i === 0 ? 999 : i % 12 }, () => NAMES[below(NAMES.length)]))];
  const inputs = names.splice(0, below(names.length + 1));
  const circuit = randomCircuit(below, inputs, names, { latches: below(4), gates: below(12) });
  return {
    circuit,
    steps: Array.from({ length: 14 }, (_, time) => (time === 8 ? null : inputs.map(() => below(2) === 0))),
  };
});
const expected = cases.flatMap(({ circuit, steps }) => {
  const start = circuit.latches.map(() => false);
  let state = start;
  return steps.flatMap((step) => {
    const next = step && stepOf(circuit, state, new Set(circuit.inputs.filter((_, i) => step[i])));
    state = next?.state ?? start;
    return next ? [circuit.outputs.map(({ name }) => +next.written.includes(name)).join('')] : [];
  });
});

for (const [language, { tools, run }] of Object.entries(RUNNERS)) {
  test(`${language} agrees with its circuit step by step, whatever the names`, needs(...tools), async () => {
    assert.deepEqual(await run(cases), expected);
  });
}

test('runCircuit does too, and takes no step on a missing input', () => {
  const lines = cases.flatMap(({ circuit, steps }) => {
    const running = runCircuit(circuit);
    return steps.flatMap((step) => {
      if (circuit.inputs.length > 0) assert.throws(() => running.step({}), InputError);
      const outputs = step
        ? running.step(Object.fromEntries(circuit.inputs.map((name, i) => [name, step[i]])))
        : running.reset();
      return step ? [circuit.outputs.map(({ name }) => +outputs[name]).join('')] : [];
    });
  });
  assert.deepEqual(lines, expected);
});

test('a name keeps its spelling where the language allows, and the file tells of the others', () => {
  const circuit = { inputs: ['clk', 'a b', 'a_b'], latches: [], gates: [], outputs: [{ name: 'if', literal: 2 }] };
  assert.match(
    formatVerilog(circuit),
    /"clk" is the port clk_\.\n.*"a b" is the port a_b_\.[^]*wire a_b,\n.*wire \\if /,
  );
  assert.match(
    formatC(circuit, { name: '2-way' }),
    /bool clk;\n {2}bool a_b_; \/\/ The signal "a b"[^]*bool if_;[^]*s2_way_step/,
  );
  assert.throws(() => formatC({ ...circuit, inputs: ['if', '', ''] }), InputError);
});

test('-o picks the language, and names the module for its file', async () => {
  for (const name of ['turns.v', 'turns.h', 'turns.py', 'turns.js', 'turns.mjs', 'turns.ts'])
    assert.equal(leeway(['synth', example('arbiter.tlsf'), '-o', file(name)]).status, 10, name);
  assert.match(
    readFileSync(file('turns.v'), 'utf8'),
    /module turns \(\n.*clk,\n.*rst,\n {2}input wire \[1:0\] r,\n {2}output wire \[1:0\] g\n/,
  );
  assert.match(
    readFileSync(file('turns.h'), 'utf8'),
    /turns_step\(turns_state \*state, const turns_inputs \*inputs, turns_outputs \*outputs\)/,
  );
  const controller = new (await import(pathToFileURL(file('turns.mjs')))).Controller();
  assert.deepEqual(controller.step({ r_0: false, r_1: false }), { g_0: false, g_1: false });
  assert.throws(() => controller.step({ r_0: true }), /"r_1" must be true or false/);
});

test('a Verilog controller goes through yosys and back into the checker', needs('yosys'), () => {
  const specification = [example('arbiter.tlsf'), '--param', 'n=3'];
  assert.equal(leeway(['synth', ...specification, '-o', file('arbiter.v')]).status, 10);
  const script = "delete -port arbiter/rst; connect -set rst 1'b0; synth -top arbiter; dffunmap; aigmap; opt_clean";
  run('yosys', '-q', '-p', `read_verilog arbiter.v; proc; ${script}; write_aiger -ascii -symbols -zinit back.aag`);
  const { status, stdout, stderr } = leeway(['verify', ...specification, file('back.aag')]);
  assert.equal(status, 0, stdout + stderr);
});

test("the tutorial's C program builds, and prints what the page shows", needs('gcc'), () => {
  assert.equal(leeway(['synth', example('pump.spectra'), '--calm', '-o', file('pump.h')]).status, 10);
  copyFileSync(example('pump.c'), file('pump.c'));
  run('gcc', '-Wall', '-Wextra', '-Werror', 'pump.c', '-o', 'pump');
  const page = readFileSync(example('../docs/tutorial.md'), 'utf8');
  assert.ok(
    page.includes(`\`\`\`text\n${run(file('pump'))}\`\`\``) && page.includes(readFileSync(example('pump.c'), 'utf8')),
  );
});
