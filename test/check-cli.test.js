import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { test } from 'node:test';
import { BIN, corpusPath, corpusTable, example, leeway, needsCorpus, scratch } from './support/cli.js';

const { file } = scratch();
const protocol = example('protocol.aut');
const [duplicate, delivery] = [example('no-duplicate.mcf'), example('delivery.mcf')];
const jsonLines = ({ stdout }) => stdout.trim().split('\n').map(JSON.parse);
const actionsIn = (text) =>
  Array.from(text.matchAll(/^ {2}(\S+) +-> \d+$/gm), ([, action]) => action.replace(/\(.*/, '')).join(' ');

test('one formula gets its verdict, and a false one its evidence', () => {
  const safe = leeway(['check', protocol, '-f', '[true*] <true> true', '--verify']);
  assert.deepEqual([safe.status, safe.stdout], [0, 'true\n']);
  assert.match(safe.stderr, /^Verified/);
  const twice = leeway(['check', protocol, duplicate]);
  assert.deepEqual([twice.status, twice.stdout.split('\n')[0], twice.stderr], [1, 'false', '']);
  assert.equal(actionsIn(twice.stdout), 'send transmit deliver acknowledge lose_ack timeout transmit deliver');
  const [stem, loop] = leeway(['check', protocol, delivery]).stdout.split('a loop of');
  assert.deepEqual([actionsIn(stem), actionsIn(loop)], ['send', 'transmit lose_frame timeout']);
  assert.match(
    leeway(['check', protocol, '-f', '<true*>[true]false']).stdout,
    /branches; the evidence has 11 states and 16 transitions/,
  );
});

test('several formulas get a line each, and the highest status', () => {
  const two = leeway(['check', '-', duplicate, '-f', '<true>true'], { input: readFileSync(protocol) });
  assert.deepEqual([two.status, two.stdout], [1, `false  ${duplicate}\ntrue   <true>true\n`]);
  const run = leeway(['check', protocol, file('bad.mcf', '\nmu X.!X'), delivery, '--json', '--verify']);
  const [bad, good] = jsonLines(run);
  assert.equal(run.status, 2);
  assert.match(bad.error, /bad\.mcf:2: column 7: .* not monotone/);
  assert.deepEqual(
    [good.formula, good.holds, good.states, good.transitions, good.verified],
    [delivery, false, 11, 16, true],
  );
  assert.deepEqual(Object.keys(good.seconds), ['read', 'build', 'solve']);
});

test('evidence and game are written, for true verdicts too', () => {
  const reach = ['-f', '<true* . confirm> true'];
  assert.equal(leeway(['check', protocol, ...reach, '--evidence', file('e.aut'), '--game', file('g.pg')]).status, 0);
  assert.match(readFileSync(file('e.aut'), 'utf8'), /^des \(0,5,5\)/);
  assert.equal(leeway(['check', file('e.aut'), ...reach]).status, 0);
  assert.match(readFileSync(file('g.pg'), 'utf8'), /"state 0: <true\*/);
  assert.equal(jsonLines(leeway(['solve', file('g.pg'), '--json', '--verify']))[0].start.winner, 0);
  for (const [name, start] of [
    ['e.svg', /<svg/],
    ['e.dot', /digraph/],
  ]) {
    assert.equal(leeway(['check', protocol, duplicate, '--evidence', file(name)]).status, 1);
    assert.match(readFileSync(file(name), 'utf8'), start);
  }
});

test("a sort's values come from --sort, or from the model's source beside it", () => {
  const args = ['check', file('m.aut', 'des (0,1,1)\n(0,"a(d1)",0)\n'), '-f', 'forall d: D. <a(d)> true'];
  assert.deepEqual(
    [[], ['--sort', 'D=d1'], ['--sort', 'D=d1,d2']].map((flags) => leeway([...args, ...flags]).status),
    [2, 0, 1],
  );
  const withSource = (values) => (file('m.mcrl2', `sort D = struct ${values};`), leeway(args));
  assert.deepEqual(
    ['d1', 'd1 | d2', 'e1'].map((values) => withSource(values).status),
    [0, 1, 2],
  );
  assert.equal(withSource('d1').stderr, '');
  assert.match(withSource('e1').stderr, /warning: .*m\.mcrl2: the label 'a\(d1\)' does not fit/);
  assert.match(withSource('d1 |').stderr, /warning: .*m\.mcrl2:1: .* not used/);
  const named = (text) => leeway([...args, '--data', file('other.mcrl2', text)]).status;
  assert.deepEqual(['sort D = struct d1; act a: D;', 'sort D = struct d1 |;'].map(named), [0, 2]);
  assert.match(leeway(['check', file('m.mcrl2', 'act a;'), '-f', 'true']).stderr, /no 'init'/);
});

test("a formula that outgrows the process's memory ends with status 3", { skip: process.platform !== 'linux' }, () => {
  const rows = Array.from({ length: 3000 }, (_, i) => `(0,"r(${i})",0)\n`);
  const model = file('wide.aut', `des (0,${rows.length},1)\n${rows.join('')}`);
  const formula = 'forall n, m: Nat. <r(n) . r(m)> true || <r(m) . r(n)> true';
  const command = ['-c', 'ulimit -d 800000 && exec "$@"', 'sh', process.execPath, BIN, 'check', model, '-f', formula];
  const { status, stderr } = spawnSync('sh', command, { encoding: 'utf8' });
  assert.equal(status, 3, stderr);
  assert.match(stderr, /out of memory/);
});

test('slips get a message, and nothing is written', () => {
  const cases = [
    [['check', protocol], /expected a model and a formula/],
    [['check', duplicate, protocol], /model comes first/],
    [['check', protocol, duplicate, delivery, '--evidence', file('none.aut')], /for one formula/],
    [['check', protocol, duplicate, '--evidence', file('none.png')], /must end in/],
    [['check', protocol, duplicate, '--evidence', protocol], /this is the input/],
    [['check', protocol, duplicate, '--sort', 'D'], /NAME=V1,V2/],
    ...['solve', 'synth'].flatMap((name) => [protocol, duplicate].map((input) => [[name, input], /use `leeway check/])),
  ];
  for (const [args, message] of cases) {
    const { status, stdout, stderr } = leeway(args);
    assert.deepEqual([status, stdout], [2, ''], args.join(' '));
    assert.match(stderr, message);
  }
  assert.ok(!existsSync(file('none.aut')));
  const misspelt = (model) => leeway(['check', model, '-f', '[true*.timeuot]false']).stderr;
  assert.match(misspelt(protocol), /'timeuot' is not declared; the nearest is 'timeout'/);
  assert.match(misspelt(file('bare.aut', readFileSync(protocol))), /warning: .*the nearest is 'timeout'/);
  assert.ok(
    !leeway(['check', file('esc.aut', 'des (0,1,1)\n(0,"\x1b[2J",0)'), '-f', '[true]false']).stdout.includes('\x1b'),
  );
});

test("every check of the corpus gets mCRL2's verdict, from the states and from the text", needsCorpus, () => {
  const rows = corpusTable('models');
  for (const model of new Set(rows.map((row) => row.model))) {
    const checks = rows.filter((row) => row.model === model);
    for (const from of [model, model.replace(/\.aut.*/, '.mcrl2')]) {
      const files = [from, ...checks.map(({ formula }) => formula)].map((name) => corpusPath('models', name));
      const run = leeway(['check', ...files, '--json', '--verify']);
      assert.ok(run.status <= 2, run.stderr);
      const lines = jsonLines(run);
      checks.forEach(({ formula, holds }, i) => {
        assert.equal(lines[i].error ?? String(lines[i].holds), holds, `${from}: ${formula}`);
      });
    }
  }
});
