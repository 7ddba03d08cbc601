import assert from 'node:assert/strict';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import ts from 'typescript';
import { InputError } from 'leeway';
import {
  formatC,
  formatJavaScript,
  formatPython,
  formatTypeScript,
  formatVerilog,
  parseSpectra,
  runCircuit,
} from 'leeway/synthesis';
import { randomCircuit } from './support/circuits.js';
import { example, leeway } from './support/cli.js';
import { randomBelow } from './support/games.js';
import { file, needs, run } from './support/programs.js';

const range = (low, high) => ({
  text: `Int(${low}..${high})`,
  pick: (below) => low + below(high - low + 1),
  has: (n) => n >= low && n <= high,
});
const names = (...all) => ({
  text: `{${all}}`,
  names: all,
  pick: (below) => all[below(all.length)],
  has: (name) => all.includes(name),
});
const TYPES = [
  { text: 'boolean', pick: (below) => below(2) === 0, has: (value) => typeof value === 'boolean' },
  ...[range(0, 1), range(3, 9), range(-5, 2), range(0, 300), range(-70_000, 70_000)],
  ...[names('IDLE', 'RUN', 'STOP'), names('STOP', 'UP', 'DOWN', 'IDLE', 'wire')],
];

const below = randomBelow(4);
const valueOf = ({ pick }, [size, ...inner]) =>
  size ? Array.from({ length: size }, () => valueOf({ pick }, inner)) : pick(below);
const indicesOf = ([size, ...inner]) =>
  size ? Array.from({ length: size }, (_, i) => indicesOf(inner).map((rest) => [i, ...rest])).flat() : [[]];

/** Random circuits on random variables. Each line is a step's outputs, element by element. */
const cases = Array.from({ length: 16 }, (_, i) => {
  const side = (stem) =>
    Array.from({ length: 1 + below(3) }, (_, k) => ({
      name: stem + k,
      type: TYPES[k ? below(8) : (i + (i >> 3) * stem.length) % 8],
      sizes: [[], [], [2], [2, 2]][below(4)],
    }));
  const [inputs, outputs] = [side('i'), side('out')];
  const declared = (word, all) =>
    all
      .map(({ name, type, sizes }) => `${word} ${type.text}${sizes.map((size) => `[${size}]`).join('')} ${name};`)
      .join(' ');
  const specification = parseSpectra(`spec T ${declared('env', inputs)} ${declared('sys', outputs)}`);
  const circuit = randomCircuit(below, specification.inputs, specification.outputs, { latches: 3, gates: 40 });
  const steps = Array.from({ length: 8 }, () =>
    Object.fromEntries(inputs.map(({ name, type, sizes }) => [name, valueOf(type, sizes)])),
  );
  const elementsOf = (all) =>
    all.flatMap((variable) => indicesOf(variable.sizes).map((indices) => ({ ...variable, indices })));
  const running = runCircuit(circuit, { specification });
  return {
    name: `t${i}`,
    specification,
    circuit,
    steps,
    read: elementsOf(inputs),
    written: elementsOf(outputs),
    expected: steps.map((step) => running.step(step)),
  };
});
const at = (step, { name, indices }) => indices.reduce((list, i) => list[i], step[name]);
const expected = cases.flatMap((one) => one.expected);
const lines = cases.flatMap(({ written, expected: all }) =>
  all.map((step) =>
    written
      .map((element) => at(step, element))
      .map((value) => (typeof value === 'boolean' ? +value : value))
      .join(' '),
  ),
);
const write = (format, ending, { name, circuit, specification }) =>
  file(name + ending, format(circuit, { name, specification }));
const linesOf = (text) =>
  text
    .trim()
    .split('\n')
    .map((line) => line.trim());

test('runCircuit keeps its outputs within their types, and refuses inputs outside theirs', () => {
  for (const { written, expected: all } of cases)
    for (const step of all) for (const element of written) assert.ok(element.type.has(at(step, element)));
  assert.ok(new Set(lines).size > 50);
});

const strict = parseSpectra('spec T env Int(1..5) n; env {A, B}[2] e; sys boolean o;');
const idle = { inputs: strict.inputs, latches: [], gates: [], outputs: [{ name: 'o', literal: 0 }] };
const WRONG = [
  { n: 0 },
  { n: 6 },
  { n: 1.5 },
  { n: '2' },
  { n: true },
  { n: null },
  { e: ['A'] },
  { e: 'AB' },
  { e: ['A', 'C'] },
  { e: [0, 1] },
].map((fault) => ({ n: 1, e: ['A', 'B'], ...fault }));

test('JavaScript agrees with runCircuit, and both refuse a value outside its type', async () => {
  const found = [];
  for (const one of cases) {
    const controller = new (await import(pathToFileURL(write(formatJavaScript, '.mjs', one)))).Controller();
    found.push(...one.steps.map((step) => controller.step(step)));
  }
  assert.deepEqual(found, expected);
  const { Controller } = await import(
    pathToFileURL(write(formatJavaScript, '.mjs', { name: 'strict', circuit: idle, specification: strict }))
  );
  for (const step of WRONG) {
    assert.throws(() => new Controller().step(step), /the input "[ne].* must be/);
    assert.throws(() => runCircuit(idle, { specification: strict }).step(step), InputError);
  }
});

test('TypeScript takes the values, and refuses a name of no enumeration', () => {
  const uses = cases.map((one) => {
    write(formatTypeScript, '.ts', one);
    return `import * as ${one.name} from './${one.name}.js'; export const ${one.name}Out: ${one.name}.Outputs[] = [new ${one.name}.Controller().step(${JSON.stringify(one.steps[0])}), ${JSON.stringify(one.expected[0])}];`;
  });
  write(formatTypeScript, '.ts', { name: 'strict', circuit: idle, specification: strict });
  uses.push(
    "import { Controller } from './strict.js';",
    '// @ts-expect-error',
    "new Controller().step({ n: 1, e: ['A', 'C'] });",
  );
  const options = {
    strict: true,
    noUncheckedIndexedAccess: true,
    noUnusedLocals: true,
    noUnusedParameters: true,
    types: [],
    target: ts.ScriptTarget.ES2020,
    module: ts.ModuleKind.NodeNext,
  };
  assert.equal(
    ts.formatDiagnostics(
      ts.getPreEmitDiagnostics(ts.createProgram([file('uses.ts', uses.join('\n'))], options)),
      ts.createCompilerHost(options),
    ),
    '',
  );
});

test('Python agrees, and refuses the same', needs('python3'), () => {
  for (const one of [...cases, { name: 'strict', circuit: idle, specification: strict }])
    write(formatPython, '.py', one);
  file('steps.json', JSON.stringify([...cases.map(({ name, steps }) => [name, steps]), ['strict', WRONG]]));
  const program = `import json
for name, steps in json.load(open("steps.json")):
    controller = __import__(name).Controller()
    for step in steps:
        try: print(json.dumps(controller.step(step)))
        except ValueError: print("null")`;
  assert.deepEqual(linesOf(run('python3', file('main.py', program))).map(JSON.parse), [
    ...expected,
    ...WRONG.map(() => null),
  ]);
});

test('C agrees', needs('gcc'), () => {
  const blocks = cases.map((one) => {
    const { name, steps, read, written } = one;
    write(formatC, '.h', one);
    const field = ({ name: own, indices }) => own + indices.map((i) => `[${i}]`).join('');
    const shown = (element) =>
      element.type.names
        ? `printf("%s ", ${element.type.names.map((value) => `out.${field(element)} == ${name}_${value} ? "${value}" : `).join('')}"?");`
        : `printf("%ld ", (long)out.${field(element)});`;
    const calls = steps.map((step) => {
      const given = read.map(
        (element) => `in.${field(element)} = ${element.type.names ? `${name}_` : ''}${at(step, element)};`,
      );
      return `${given.join(' ')} ${name}_step(&state, &in, &out); ${written.map(shown).join(' ')} puts("");`;
    });
    return `{ ${name}_state state; ${name}_inputs in; ${name}_outputs out; ${name}_reset(&state);\n${calls.join('\n')} }`;
  });
  file(
    'typed.c',
    `#include <stdio.h>\n${cases.map(({ name }) => `#include "${name}.h"\n`).join('')}int main(void) {\n${blocks.join('\n')}\nreturn 0; }\n`,
  );
  run('gcc', '-std=c99', '-pedantic', '-Wall', '-Wextra', '-Werror', 'typed.c', '-o', 'typed');
  assert.deepEqual(linesOf(run(file('typed'))), lines);
});

test('Verilog agrees', needs('iverilog'), () => {
  const found = cases.flatMap((one) => {
    const { name, steps, read, written } = one;
    const port = ({ name: own, indices }) => [own, ...indices].join('_');
    const numberOf = (element, value) => element.type.names?.indexOf(value) ?? +value;
    const text = `module bench; reg clk = 0; ${read.map((element) => `reg [31:0] ${port(element)};`).join(' ')}
      ${name} unit (.clk(clk), .rst(1'b0), ${read.map((element) => `.${port(element)}(${port(element)})`).join(', ')});
      initial begin ${steps
        .map(
          (step) => `${read.map((element) => `${port(element)} = ${numberOf(element, at(step, element))};`).join(' ')}
        #1 $display("${written.map(() => '%0d').join(' ')}", ${written.map((element) => `unit.${port(element)}`).join(', ')}); clk = 1; #1 clk = 0;`,
        )
        .join('\n')} end endmodule`;
    run('iverilog', '-o', 'bench', write(formatVerilog, '.v', one), file('bench.v', text));
    return linesOf(run('vvp', '-n', 'bench')).map((line) =>
      line
        .split(' ')
        .map((number, i) => written[i].type.names?.[number] ?? number)
        .join(' '),
    );
  });
  assert.deepEqual(found, lines);
});

test('a typed module goes through yosys and back into the checker', needs('yosys'), () => {
  assert.equal(leeway(['synth', example('lift.spectra'), '-o', file('lift.v')]).status, 10);
  const script = "delete -port lift/rst; connect -set rst 1'b0; synth -top lift; dffunmap; aigmap; opt_clean";
  run('yosys', '-q', '-p', `read_verilog lift.v; proc; ${script}; write_aiger -ascii -symbols -zinit back.aag`);
  const { status, stdout, stderr } = leeway(['verify', example('lift.spectra'), file('back.aag')]);
  assert.equal(status, 0, stdout + stderr);
});
