import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { test } from 'node:test';
import { parseGame, solve } from 'leeway';
import { drawDot, drawSvg } from 'leeway/draw';
import { cliqueGame, ladderGame } from 'leeway/generate';
import { example, leeway, scratch } from './support/cli.js';
import { arbitraryRows, build, forAll } from './support/games.js';

const { file } = scratch();
const LABEL = '<b>&amp; "q" \\N \\l ]]>\\';
const ESCAPED = '&lt;b&gt;&amp;amp; &quot;q&quot; \\N \\l ]]&gt;\\';
const labelled = build([{ priority: 2, owner: 0, successors: [0], label: LABEL }]);
const count = (text, pattern) => text.match(new RegExp(pattern, 'g'))?.length ?? 0;

test('the shape shows the owner, colour the winner, and bold the strategy', () => {
  forAll(
    arbitraryRows({ vertices: 12 }),
    (rows) => {
      const game = build(rows, { start: 0 });
      const solution = solve(game);
      const [svg, dot] = [drawSvg(game, { solution }), drawDot(game, { solution })];
      rows.forEach(({ owner, priority, successors }, v) => {
        assert.match(
          svg,
          new RegExp(
            `data-id="${v}".*<${owner ? 'rect' : 'polygon'} [^>]*won-${solution.winner(v)}.*>${priority}</text>`,
          ),
        );
        assert.match(
          dot,
          new RegExp(
            `^  ${v} \\[shape=${owner ? 'box' : 'diamond'}.*${solution.winner(v) ? '#f7c065' : '#1463ad'}`,
            'm',
          ),
        );
        for (const w of successors) {
          assert.ok(
            svg.includes(`"edge ${solution.move(v) === w ? 'move' : 'plain'}" data-from="${v}" data-to="${w}"`),
          );
          assert.ok(dot.includes(`  ${v} -> ${w}${solution.move(v) === w ? ' [style=bold' : ';'}`));
        }
      });
      assert.deepEqual(
        [count(svg, '>start<'), count(svg, 'NaN|undefined|Infinity'), count(svg, 'class="legend"')],
        [1, 0, 1],
      );
    },
    100,
  );
});

test('a label stays text in SVG', () => {
  assert.ok(drawSvg(labelled).includes(`>0: ${ESCAPED}</text>`));
  assert.ok(drawSvg(parseGame('0 0 0 0 "a\x01b";')).includes('a\\u0001b'));
});

test(
  'Graphviz shows a label as typed',
  { skip: spawnSync('dot', ['-V']).status !== 0 && 'Graphviz is not installed' },
  () => {
    const { stdout, stderr } = spawnSync('dot', ['-Tjson'], {
      input: drawDot(labelled, { solution: solve(labelled) }),
      encoding: 'utf8',
    });
    assert.equal(stderr, '');
    assert.ok(
      JSON.parse(stdout)
        .objects.find(({ name }) => name === '0')
        ._ldraw_.some(({ text }) => text === `0: ${LABEL}`),
    );
  },
);

test('a neighbourhood stops at its depth and marks the cut', () => {
  const svg = drawSvg(ladderGame({ size: 5000 }), { from: 10, depth: 1 });
  assert.deepEqual(
    [...svg.matchAll(/data-id="(\d+)"/g)].map((match) => match[1]),
    ['10', '11', '12'],
  );
  assert.match(svg, /data-id="11".*\+1 not shown.*\n.*data-id="12".*\+2 not shown/);
});

test('a dense game is drawn too', () => assert.equal(count(drawSvg(cliqueGame({ size: 32 })), 'data-from'), 32 * 31));

test('leeway draw writes by extension, with its options', () => {
  const bold = (...flags) => {
    assert.equal(leeway(['draw', example('arbiter.pg'), '-o', file('a.dot'), ...flags]).status, 0);
    return count(readFileSync(file('a.dot'), 'utf8'), 'style=bold');
  };
  assert.deepEqual([bold('--unsolved'), bold(), bold('--permissive')], [0, 4, 5]);
  assert.equal(leeway(['draw', example('arbiter.pg'), '-o', file('a.png')]).status, 2);
  assert.equal(leeway(['draw', example('arbiter.pg'), '--from', '99']).status, 2);
});

test('a game too large to draw whole points to --from', () => {
  const { status, stderr } = leeway(['draw', '-o', file('large.svg')], {
    input: leeway(['generate', 'ladder', '--size', '1000']).stdout,
  });
  assert.deepEqual([status, existsSync(file('large.svg'))], [3, false]);
  assert.match(stderr, /--from 0 --depth 2/);
});
