import assert from 'node:assert/strict';
import { copyFileSync, readFileSync } from 'node:fs';
import { test } from 'node:test';
import { corpusPath, example, leeway, needsCorpus } from './support/cli.js';
import { file, needs, run } from './support/programs.js';

/** The manual's own command, which reads design.v and writes design.aig. */
const yosys = () => run('sh', '-c', /^yosys .*/m.exec(readFileSync(example('../docs/verify.md'), 'utf8'))[0]);
const statusOf = (specification, ...flags) => leeway(['verify', ...specification, file('design.aig'), ...flags]).status;

test("Leeway's own Verilog passes with --reset, which a failure points to", needs('yosys'), () => {
  for (const name of ['arbiter.tlsf', 'lift.spectra']) {
    assert.equal(leeway(['synth', example(name), '-o', file('design.v')]).status, 10);
    yosys();
    const { status, stderr } = leeway(['verify', example(name), file('design.aig')]);
    assert.deepEqual([status, /add --reset rst/.test(stderr)], [1, true], stderr);
    assert.deepEqual(
      [statusOf([example(name)], '--reset', 'rst'), statusOf([example(name)], '--reset', '!rst')],
      [0, 1],
    );
  }
});

test('a queue written by hand meets its exact specification', { skip: needs('yosys').skip || needsCorpus.skip }, () => {
  copyFileSync(corpusPath('machines', 'fifo-by-hand.v'), file('design.v'));
  yosys();
  const specification = [corpusPath('machines', 'fifo-exact.tlsf')];
  assert.deepEqual([statusOf(specification), statusOf(specification, '--reset', 'rst')], [1, 0]);
  assert.equal(statusOf([...specification, '--param', 'D=15'], '--reset', 'rst'), 1);
});

test('a reset gives registers their first values, and only those that it sets', needs('yosys'), () => {
  const check = (body, formula) => {
    file('design.v', `module m(input clk, input rst_n, input r, output reg g); ${body} endmodule`);
    yosys();
    return statusOf(['-f', formula, '--ins', 'r', '--outs', 'g'], '--reset', '!rst_n');
  };
  const follows = 'G(r <-> X g)';
  for (const edge of ['', ' or negedge rst_n']) {
    const body = `always @(posedge clk${edge}) if (!rst_n) g <= 1; else g <= r;`;
    assert.deepEqual([check(body, `g & ${follows}`), check(body, `!g & ${follows}`)], [0, 1]);
  }
  for (const body of ['initial g = 0; always @(posedge clk) g <= r;', 'always @(posedge clk) if (rst_n) g <= r;'])
    assert.deepEqual(
      [follows, `g & ${follows}`, `!g & ${follows}`].map((formula) => check(body, formula)),
      [0, 1, 1],
    );
});

test('--reset must name a pin that is no signal', () => {
  const circuit = file('pins.aag', 'aag 2 2 0 1 0\n2\n4\n2\ni0 r\ni1 rst\no0 g\n');
  const refusal = (name) => leeway(['verify', '-f', 'G(r -> g)', '--outs', 'g', circuit, '--reset', name]);
  assert.match(refusal('rts').stderr, /'rts', which is no input of the circuit/);
  assert.match(refusal('r').stderr, /a signal of the specification/);
  assert.deepEqual(
    ['rts', 'r', '', 'rst'].map((name) => refusal(name).status),
    [2, 2, 2, 0],
  );
});
