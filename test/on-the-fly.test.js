import assert from 'node:assert/strict';
import { test } from 'node:test';
import { verify } from 'leeway';
import { check, parseFormula, parseSystem, statesOf } from 'leeway/check';
import { RandomSystem } from '../bench/random-systems.js';
import { Monitor } from '../dist/lib/base/monitor.js';
import { findEvidence } from '../dist/lib/check/checker.js';
import { dataOfFormula } from '../dist/lib/check/formula/formula.js';
import { SystemChecker } from '../dist/lib/check/on-the-fly/system-checker.js';
import { dataOfSystem } from '../dist/lib/check/process/system.js';
import { checked } from './support/checking.js';
import { example, leeway, scratch } from './support/cli.js';

const RUNS = Number(process.env.LEEWAY_RUNS ?? 60);
const { file } = scratch();

const FORMULAS = [
  '[true*] <true> true',
  '[true* . d] false',
  '[true* . c(1) . !a* . b] false',
  '<true* . Terminate> true',
  'nu X. <true* . a> X',
  '[true* . a] mu X. ([!b] X && <true> true)',
  'nu X. mu Y. ([a] X && [!a] Y)',
  'forall n: Nat. [true* . s(n)] <true* . c(n)> true',
  'exists n: Nat. val(n > 1) && <true* . r(n)> true',
  'nu X(k: Nat = 0). val(k < 3) && [a] X(k + 1) && [!a] X(k)',
];

test('a verdict from a part of a system is that of the whole, and its trace is as short', () => {
  const seen = { true: 0, false: 0, traces: 0 };
  for (let seed = 1; seed <= RUNS; seed++) {
    const { text } = new RandomSystem(seed, true);
    const model = statesOf(parseSystem(text));
    if (model.stateCount < 10 || model.transitionCount > 5000) continue;
    for (const formula of FORMULAS) {
      const [monitor, whole] = [new Monitor(), check(model, formula, { data: text })];
      const checker = new SystemChecker(dataOfSystem(parseSystem(text)), {}, monitor, 30);
      const solved = checker.check(dataOfFormula(parseFormula(formula)), monitor, { onWarning() {} });
      const label = `seed ${seed}: ${formula}`;
      assert.equal(solved.holds, whole.holds, label);
      assert.deepEqual(verify(solved.product.game, solved.solution), { ok: true });
      const evidence = findEvidence(solved, monitor);
      assert.equal(check(evidence.model, formula, { data: text }).holds, whole.holds, label);
      if (!solved.product.model.unexplored) continue;
      seen[solved.holds]++;
      if (solved.holds || evidence.kind !== 'trace') continue;
      assert.deepEqual([evidence.isShortest, evidence.stem.length], [true, whole.evidence().stem.length], label);
      seen.traces++;
    }
  }
  assert.ok(Math.min(...Object.values(seen)) > RUNS / 6, JSON.stringify(seen));
});

const COUNTER = `act up, down, seen: Nat; alarm;
  proc Counter(n: Nat) = up(n) . Counter(n + 1) + (n > 0) -> down(n) . Counter(Int2Nat(n - 1)) + (n == 40) -> alarm . delta;
  init Counter(0);`;

test('safety and liveness are settled on a system with infinitely many states', () => {
  const system = parseSystem(COUNTER);
  const unsafe = checked(system, '[true* . alarm] false');
  assert.deepEqual([unsafe.holds, unsafe.evidence().stem.length], [false, 41]);
  assert.deepEqual(unsafe.evidence().model.describe(unsafe.evidence().stem.at(-1).from), ['Counter(n = 40)']);
  const starving = checked(system, 'mu X. [!alarm] X');
  assert.deepEqual([starving.holds, starving.evidence().kind], [false, 'lasso']);
  assert.equal(checked(system, 'nu X. <true* . down(7)> X').holds, true);
  assert.throws(() => check(system, '[true*] <true*> true', { timeout: 0.5 }), /states, the parameter 'n' of Counter/);
});

test('a loop is found deep in a system that is too wide to search level by level', () => {
  const switches = Array.from({ length: 30 }, (_, i) => `Switch(${i})`).join(' || ');
  const system = parseSystem(`act on, off, step: Nat; spin;
    proc Switch(i: Nat) = on(i) . off(i) . Switch(i); Walker(n: Nat) = (n < 60) -> step(n) . Walker(n + 1) <> spin . Walker(n);
    init allow({on, off, step, spin}, Walker(0) || ${switches});`);
  const result = checked(system, '[(exists n: Nat. step(n))*] mu X. [spin] X', { timeout: 60 });
  assert.deepEqual([result.holds, result.evidence().stem.length], [false, 60]);
});

test('an action that a formula names but that cannot occur gets a warning with the reason', () => {
  const text = 'act a, b, c, d, e;\ninit hide({b},\nallow({a, b, e}, a . b . c + false -> e));';
  const warningsFor = (action, system = text) =>
    check(parseSystem(system), `[true* . ${action}] false`).warnings.join();
  assert.match(warningsFor('b'), /no transition has the action 'b', since the 'hide' on line 2 hides it/);
  assert.match(warningsFor('c'), /since the 'allow' on line 3 does not let it pass/);
  assert.match(warningsFor('d'), /since no process does it/);
  assert.match(warningsFor('e'), /no transition has the action 'e'/);
  assert.equal(warningsFor('a'), '');
  assert.match(warningsFor('(alarm || seen(1))', COUNTER), /^[^,]*'seen', since no process does it$/);
});

test('the command takes several formulas, writes evidence, verifies, and shows the components', () => {
  const [model, formula] = [example('protocol.mcrl2'), example('no-duplicate.mcf')];
  const lines = leeway(['check', model, formula, '-f', '[true*] <true> true', '--json', '--verify'])
    .stdout.trim()
    .split('\n');
  const { states } = JSON.parse(leeway(['states', model, '--json']).stdout);
  assert.deepEqual(
    lines.map((line) => JSON.parse(line)).map((line) => [line.holds, line.states, line.verified]),
    [
      [false, states, true],
      [true, states, true],
    ],
  );
  const shown = leeway(['check', model, formula, '--show-states', '--evidence', file('why.aut')]);
  assert.match(shown.stdout, /send\(red\) +-> 1\n +1: Sending\(m = red\)\n/);
  assert.equal(leeway(['check', file('why.aut'), formula, '--data', model]).status, 1);
  assert.equal(leeway(['check', example('protocol.aut'), formula, '--show-states']).status, 2);
  assert.equal(leeway(['check', model, formula, '--data', model]).status, 2);
});

test('an action that can never happen is named once, also where the exploring does not end', () => {
  const warningsOf = (model, action) =>
    leeway(['check', example(model), '-f', `[true* . ${action}] false`, '--timeout', '1']).stderr.match(/warning: .*/g);
  assert.match(warningsOf('queue.mcrl2', 'put(0)').join('\n'), /^[^\n]*the 'allow' on line 14 does not let it pass$/);
  assert.equal(warningsOf('protocol.mcrl2', 'ring').length, 1);
});
