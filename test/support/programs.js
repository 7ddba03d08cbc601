// Runs generated code with each language's own tools. A runner takes circuits with their steps, and gives their outputs.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { pathToFileURL } from 'node:url';
import { formatC, formatJavaScript, formatPython, formatTypeScript, formatVerilog } from 'leeway/synthesis';
import ts from 'typescript';
import { scratch } from './cli.js';

export const { folder, file } = scratch();

export const needs = (...tools) => {
  const missing = tools.find((tool) => spawnSync(tool, ['--version']).error);
  return { skip: missing ? `${missing} is not installed` : false };
};

export function run(tool, ...args) {
  const { status, stdout, stderr } = spawnSync(tool, args, { cwd: folder, encoding: 'utf8', maxBuffer: 2 ** 28 });
  assert.equal(status, 0, stdout + stderr);
  return stdout;
}

const linesOf = (text) => text.split('\n').slice(0, -1);
const named = (circuit, step) => step && Object.fromEntries(circuit.inputs.map((name, i) => [name, step[i]]));

async function stepModules(cases, files) {
  const lines = [];
  for (const [i, { circuit, steps }] of cases.entries()) {
    const controller = new (await import(pathToFileURL(files[i]))).Controller();
    for (const step of steps) {
      const outputs = step ? controller.step(named(circuit, step)) : controller.reset();
      if (step) lines.push(circuit.outputs.map(({ name }) => +outputs[name]).join(''));
    }
  }
  return lines;
}

/** A step is a list of Booleans, or null for a reset. Each step gives a line of digits. */
export const RUNNERS = {
  JavaScript: {
    tools: [],
    run: (cases) =>
      stepModules(
        cases,
        cases.map(({ circuit }, i) => file(`m${i}.mjs`, formatJavaScript(circuit))),
      ),
  },
  TypeScript: {
    tools: [],
    run(cases) {
      const files = cases.map(({ circuit }, i) => file(`t${i}.mts`, formatTypeScript(circuit)));
      const checks = { strict: true, noUnusedLocals: true, noUnusedParameters: true, noUncheckedIndexedAccess: true };
      const program = ts.createProgram(files, { ...checks, target: 9, module: 199, types: [], lib: ['lib.es5.d.ts'] });
      assert.deepEqual(
        ts.getPreEmitDiagnostics(program).map(({ messageText }) => messageText),
        [],
      );
      program.emit();
      return stepModules(
        cases,
        files.map((name) => name.replace(/mts$/, 'mjs')),
      );
    },
  },
  Python: {
    tools: ['python3'],
    run(cases) {
      cases.forEach(({ circuit }, i) => file(`p${i}.py`, formatPython(circuit)));
      const jobs = cases.map(({ circuit, steps }) => [
        circuit.outputs.map(({ name }) => name),
        steps.map((step) => named(circuit, step)),
      ]);
      file('jobs.json', JSON.stringify(jobs));
      const driver = `import json
for i, (names, steps) in enumerate(json.load(open('jobs.json', encoding='utf8'))):
    controller = __import__('p%d' % i).Controller()
    for step in steps:
        outputs = controller.reset() if step is None else controller.step(step)
        if step is not None: print(''.join(str(int(outputs[name])) for name in names))`;
      return linesOf(run('python3', '-W', 'error::SyntaxWarning', '-B', '-c', driver));
    },
  },
  C: {
    tools: ['gcc'],
    run(cases) {
      const bodies = cases.map(({ circuit, steps }, i) => {
        file(`c${i}.h`, formatC(circuit, { name: `c${i}` }));
        const calls = steps.map((step) =>
          step
            ? `c${i}_step(&s, &(c${i}_inputs){${step.join() || 0}}, &o); show(&o, ${circuit.outputs.length});`
            : `c${i}_reset(&s);`,
        );
        return `{ c${i}_state s; c${i}_outputs o; c${i}_reset(&s); ${calls.join('\n')} }`;
      });
      const includes = cases.map((_, i) => `#include "c${i}.h"\n#include "c${i}.h"\n`).join('');
      const show =
        'static void show(void *o, int n) { for (int i = 0; i < n; i++) printf("%d", ((bool *)o)[i]); puts(""); }';
      file(
        'main.c',
        `#include <errno.h>\n#include <stdio.h>\n${includes}${show}\nint main(void) { ${bodies.join('\n')} }\n`,
      );
      run('gcc', '-std=c99', '-pedantic', '-Wall', '-Wextra', '-Werror', 'main.c', '-o', 'main');
      return linesOf(run(file('main')));
    },
  },
  Verilog: {
    tools: ['iverilog'],
    run(cases) {
      const files = cases.map(({ circuit }, i) => file(`v${i}.v`, formatVerilog(circuit, { name: `v${i}` })));
      const parts = cases.map(({ circuit: { inputs, outputs }, steps }, i) => {
        const [read, written] = [inputs.map((_, k) => `i${i}_${k}`), outputs.map((_, k) => `o${i}_${k}`)];
        const tick = '#1 clk = 1; #1 clk = 0;';
        const calls = [null, ...steps].map((step) =>
          step
            ? `${read.map((pin, k) => `${pin} = ${+step[k]};`).join(' ')} #1 $display(${[`"${'%b'.repeat(written.length)}"`, ...written]}); ${tick}`
            : `rst = 1; ${tick} rst = 0;`,
        );
        const declared = [...read.map((pin) => `reg ${pin};`), ...written.map((pin) => `wire ${pin};`)];
        return [`${declared.join(' ')} v${i} u${i}(${['clk', 'rst', ...read, ...written]});`, calls.join('\n')];
      });
      const [declarations, calls] = [0, 1].map((k) => parts.map((part) => part[k]).join('\n'));
      file('bench.v', `module bench; reg clk = 0, rst = 0; ${declarations} initial begin ${calls} end endmodule\n`);
      run('iverilog', '-g2001', '-o', 'bench', 'bench.v', ...files);
      run('iverilog', '-g2012', '-o', 'later', ...files);
      return linesOf(run('vvp', 'bench'));
    },
  },
};
