import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { InputError, LimitError } from 'leeway';
import {
  drawMealyDot,
  drawMealySvg,
  formatMealyMachine,
  parseAutomaton,
  parseLtl,
  synthesize,
  verifyController,
} from 'leeway/synthesis';
import { labelledDot } from '../dist/lib/draw/labelled-dot.js';
import { arrangeLabelled } from '../dist/lib/draw/labelled-layout.js';
import { labelledSvg } from '../dist/lib/draw/labelled-svg.js';
import { BIN, leeway, scratch } from './support/cli.js';
import { randomBelow } from './support/games.js';

const { file } = scratch();
const range = (length) => [...Array(length).keys()];
const DELAY = parseLtl('!g & G(X g <-> r)', { outputs: ['g'] });

/** Each output shows its input one step later, or without `delayed` at once. */
function wires(inputs, outputs, delayed) {
  const latches = delayed ? inputs.map((_, i) => 2 * (i + 1)) : [];
  const circuit = {
    inputs,
    latches,
    gates: [],
    outputs: outputs.map((name, i) => ({ name, literal: 2 * (i + 1 + latches.length) })),
  };
  return [parseLtl('true', { inputs, outputs }), circuit];
}

test('an edge shows its condition, and the outputs that are true', () => {
  const { controller } = synthesize(DELAY);
  assert.deepEqual(drawMealyDot(DELAY, controller).match(/\d -> \d \[label=".*"/g), [
    '0 -> 0 [label="!r / –"',
    '0 -> 1 [label="r / –"',
    '1 -> 0 [label="!r / g"',
    '1 -> 1 [label="r / g"',
  ]);
  const svg = drawMealySvg(DELAY, controller);
  assert.deepEqual(svg.match(/(?<=>)[^<>]{1,2} \/ .(?=<)/g), ['!r / –', 'r / –', '!r / g', 'r / g']);
  assert.match(svg, />start</);
});

test('a formula’s controller in HOA is a specification that gives the same controller back', () => {
  const specification = parseLtl('G(r0 -> F g0) & G(g0 -> X(!g0 W r0)) & G(g1 <-> r0 & r1)', { outputs: ['g0', 'g1'] });
  const { controller } = synthesize(specification);
  const machine = parseAutomaton(formatMealyMachine(specification, controller));
  assert.ok(verifyController(machine, controller).ok);
  assert.ok(verifyController(specification, synthesize(machine).controller).ok);
});

test('a counter-strategy is drawn with its own pins, and a stranger’s circuit refused', () => {
  const specification = parseLtl('G(g <-> X r)', { outputs: ['g'] });
  const { counterStrategy } = synthesize(specification, { counterStrategy: true });
  assert.match(drawMealyDot(specification, counterStrategy), /label="!?g \/ /);
  for (const write of [drawMealySvg, drawMealyDot, formatMealyMachine]) {
    assert.throws(() => write(specification, wires(['r'], ['other'], false)[1]), InputError);
    assert.throws(() => write(specification, undefined), InputError);
  }
});

test('markup in a name stays text', () => {
  const pair = wires(['<script>&amp;'], ['"\\N]]>'], false);
  assert.ok(drawMealySvg(...pair).includes('&quot;&lt;script&gt;&amp;amp;&quot; / &quot;\\&quot;\\\\N]]&gt;&quot;'));
  assert.ok(drawMealyDot(...pair).includes(String.raw`\"<script>&amp;amp;\" / \"\\\"\\\\N]]>\"`));
});

test('too many states, edges or lines meet a limit that names another format', () => {
  const wide = (count, delayed) => wires(...['i', 'o'].map((prefix) => range(count).map((i) => prefix + i)), delayed);
  const limit = (pattern) => (error) => error instanceof LimitError && pattern.test(error.message);
  for (const pair of [wide(4, true), wide(6, true), wide(10, false)])
    assert.throws(() => drawMealySvg(...pair), limit(/40 states.*write it as \.dot/));
  assert.match(drawMealyDot(...wide(4, true)), /15 -> 15/);
  assert.throws(() => drawMealyDot(...wide(7, true)), limit(/1000 states.*write it as \.hoa/));
});

function randomGraph(below) {
  const nodes = range(1 + below(7)).map((i) => ({ text: 'n'.repeat(below(12)) + i, emphasised: below(3) === 0 }));
  const edges = range(below(16)).map(() => ({
    from: below(nodes.length),
    to: below(nodes.length),
    lines: range(below(4)).map(() => 'x'.repeat(1 + below(30))),
    emphasised: below(3) === 0,
  }));
  return { nodes, edges, start: below(nodes.length), legend: [] };
}

/** A path through all nodes, which may end in a loop. */
function randomRun(below) {
  const nodes = range(5 + below(20)).map((i) => ({ text: String(i) }));
  const edges = nodes.map((_, from) => ({
    from,
    to: from + 1 < nodes.length ? from + 1 : below(nodes.length),
    lines: range(1 + below(3)).map(() => 'x'.repeat(1 + below(30))),
  }));
  return { nodes, edges: edges.slice(0, below(4) ? undefined : -1), start: 0, legend: [] };
}

test('a long run makes no thin strip', () => {
  const below = randomBelow(3);
  for (let run = 0; run < 100; run++) {
    const { nodes } = arrangeLabelled(randomRun(below), false);
    assert.ok(new Set(nodes.map(({ x }) => x)).size <= 5);
  }
});

test('with loops and parallel edges, no label or node overlaps another or leaves the picture', () => {
  const below = randomBelow(1);
  for (let run = 0; run < 300; run++) {
    const graph = run < 100 ? randomGraph(below) : randomRun(below);
    const { width, height, nodes, edges } = arrangeLabelled(graph, run % 2 === 1);
    const boxes = [...nodes, ...edges.map(({ label }) => label)];
    boxes.forEach((a, i) => {
      assert.ok(a.x > a.width / 2 && a.x + a.width / 2 < width && a.y > a.height / 2 && a.y + a.height / 2 < height);
      for (const b of boxes.slice(0, i))
        assert.ok(2 * Math.abs(a.x - b.x) >= a.width + b.width || 2 * Math.abs(a.y - b.y) >= a.height + b.height);
    });
    const svg = labelledSvg(graph, run % 2 === 1);
    assert.doesNotMatch(svg, /NaN|undefined/);
    assert.equal(svg.split('class="edge move"').length - 1, graph.edges.filter((edge) => edge.emphasised).length);
  }
});

test(
  'Graphviz reads the drawing, long labels too',
  { skip: spawnSync('dot', ['-V']).status !== 0 && 'Graphviz is not installed' },
  () => {
    const graph = randomGraph(randomBelow(2));
    graph.edges.push({ from: 0, to: 0, lines: range(600).map((i) => `"a" & \\N & a long condition & ${i} / b`) });
    const { status, stderr } = spawnSync('dot', ['-Tplain'], { input: labelledDot(graph), encoding: 'utf8' });
    assert.deepEqual([status, stderr], [0, '']);
  },
);

test('the command line draws by the extension, and loads the layout only for an image', () => {
  const args = (name) => ['synth', '-f', '!g & G(X g <-> r)', '--outs', 'g', '-o', file(name)];
  const { controller } = synthesize(DELAY);
  for (const [name, write] of [
    ['m.svg', drawMealySvg],
    ['m.DOT', drawMealyDot],
    ['m.hoa', formatMealyMachine],
  ]) {
    assert.equal(leeway(args(name)).status, 10);
    assert.equal(readFileSync(file(name), 'utf8'), write(DELAY, controller));
  }
  const probe = file('probe.cjs', "process.on('exit', () => console.error(Object.keys(require.cache).join()));");
  const loadsLayout = (name) => /dagre/.test(spawnSync(process.execPath, ['-r', probe, BIN, ...args(name)]).stderr);
  assert.deepEqual(['p.aag', 'p.svg'].map(loadsLayout), [false, true]);
});

test('a long label is wrapped, and what is past its box goes to the tooltip', () => {
  const line = `${range(12)
    .map((i) => `long_signal_${i}`)
    .join(' & ')} / <out>`;
  const drawn = (lines) =>
    labelledSvg({ nodes: [{ text: '0' }], edges: [{ from: 0, to: 0, lines }], start: 0, legend: [] });
  const rows = (svg) => Array.from(svg.matchAll(/class="caption"[^>]*>([^<]*)/g), ([, row]) => row);
  const escaped = rows(drawn([line])).join(' ');
  assert.match(escaped, /^long_signal_0 .*long_signal_11 \/ /);
  const svg = drawn(Array(20).fill(line));
  assert.ok(Number(/width="(\d+)"/.exec(svg)[1]) < 400);
  assert.equal(rows(svg).length, 8);
  assert.ok(svg.includes(`<title>${Array(20).fill(escaped).join('\n')}</title>`));
});
