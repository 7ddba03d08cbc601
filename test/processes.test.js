import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { InputError, LimitError, TimeoutError } from 'leeway';
import { parseModel, parseSystem, statesOf } from 'leeway/check';
import { areBisimilar, reducedSize } from '../bench/bisimulation.js';
import { RandomSystem } from '../bench/random-systems.js';
import { Monitor } from '../dist/lib/base/monitor.js';
import { dataOfSystem } from '../dist/lib/check/process/system.js';
import { modelOf } from './support/checking.js';
import { corpusPath, corpusTable, example, leeway, needsCorpus, scratch } from './support/cli.js';
import { plainTransitions } from './support/operational.js';

const RUNS = Number(process.env.LEEWAY_RUNS ?? 120);
const ACTIONS = 'act a, b, c, d; r, s, t: Nat; u, v, w: Int # Int;';
const transitionsOf = (text) => [...statesOf(parseSystem(text)).transitions()];

function assertStates(cases) {
  for (const [text, expected] of cases) {
    const found = transitionsOf(`${ACTIONS} ${text};`);
    assert.ok(areBisimilar(found, [...modelOf(expected).transitions()]), `${text}: ${JSON.stringify(found)}`);
  }
}

function assertRefused(cases, Kind = InputError) {
  for (const [text, message] of cases)
    assert.throws(
      () => statesOf(parseSystem(`${ACTIONS}\n${text};`), { timeout: Kind === TimeoutError ? 0.5 : 60 }),
      (error) => (assert.match(error.message, message), error instanceof Kind),
      text,
    );
}

test('random systems have the states that the operational rules give, whether sums are listed early or left open', () => {
  const seen = { compared: 0, large: 0, received: 0, ended: 0 };
  for (let seed = 1; seed <= RUNS; seed++) {
    const random = new RandomSystem(seed);
    const expected = plainTransitions(random, 1500);
    if (!expected) continue;
    for (const listsEarly of [true, false]) {
      const system = parseSystem(random.text);
      dataOfSystem(system).exploration(new Monitor()).context.listsEarly = listsEarly;
      assert.ok(areBisimilar([...statesOf(system).transitions()], expected), `seed ${seed}: ${random.text}`);
    }
    seen.compared++;
    seen.large += +(expected.length > 50);
    seen.received += +expected.some(({ label }) => label.includes('c('));
    seen.ended += +expected.some(({ label }) => label === 'Terminate');
  }
  assert.ok(seen.compared > RUNS / 2 && Math.min(...Object.values(seen)) > RUNS / 50, JSON.stringify(seen));
});

test('operators bind as in mCRL2', () => {
  assertStates([
    ['init a . b + c . delta', '0 a 1; 1 b 2; 2 Terminate 3; 0 c 3'],
    ['init (false -> a + b <> c) . delta', '0 c 1'],
    ['init (false -> a + true -> b <> c) . delta', '0 b 1'],
    ['init (true -> false -> a <> b) . delta', '0 b 1'],
    ['init (sum n: Nat. (n < 1) -> r(n) + a) . delta', '0 r(0) 1; 0 a 1'],
    ['init a | b . c . delta', '0 a|b 1; 1 c 2'],
    ['init !false -> a . !(1 < 2) -> b <> c . delta', '0 a 1; 1 c 2'],
    ['init (a ||_ b) . delta', '0 a 1; 1 b 2'],
    ['init true -> sum f: Bool -> Bool. f(true) -> a . delta <> b', '0 a 1; 0 b 2; 2 Terminate 1'],
  ]);
});

test('processes have overloads, assignments and global variables', () => {
  assertStates([
    ['proc P(m, n: Nat) = r(m) . (m < 1) -> P(m = n) <> s(n) . P(); init P(0, 5)', '0 r(0) 1; 1 r(5) 2; 2 s(5) 1'],
    ['proc P = P(true); P(x: Bool) = a . P(1); P(n: Nat) = r(n) . P; init P', '0 a 1; 1 r(1) 0'],
    ['proc P(n: Nat) = r(n) . sum n: Nat. (n == 2) -> P(); init P(0)', '0 r(0) 1; 1 r(2) 1'],
    [
      'proc P(n: Nat) = sum x: Nat. (x < 2) -> r(n) . (s(x) . delta + sum y: Nat. (y == x) -> P(x + y)); init P(0)',
      '0 r(0) 1; 0 r(0) 2; 1 s(0) 3; 1 r(0) 1; 1 r(0) 2; 2 s(1) 3; 2 r(2) 1; 2 r(2) 2',
    ],
    ['glob g: Nat; init r(g) . delta', '0 r(0) 1'],
    ['proc P = a . P . b; init P', '0 a 0'],
  ]);
});

test('a sum over an infinite sort is bounded by its conditions, by a partner, or by both', () => {
  const joined = (rule, ...parts) =>
    `init allow({${rule.at(-1)}}, comm({${rule}}, ${parts.map((part) => `(${part})`).join(' || ')})) . delta`;
  assertStates([
    ['init sum n: Nat. (n * n < 3 && n != 0) -> r(n) . delta', '0 r(1) 1'],
    [
      `map rises: List(Bool) -> Bool; var x, y: Bool; l: List(Bool);
       eqn rises([]) = true; rises([x]) = true; rises(x |> y |> l) = x < y && rises(y |> l);
       init sum l: List(Bool). rises(l) -> r(#l) . delta`,
      '0 r(0) 1; 0 r(1) 1; 0 r(2) 1',
    ],
    [
      'map ok: Nat -> Bool; var n: Nat; eqn ok(n) = n < 2; init sum n: Nat. ok(n) -> r(n) . delta',
      '0 r(0) 1; 0 r(1) 1',
    ],
    ['init sum n: Nat. (n in [7, 9] && n > 8) -> r(n) . delta', '0 r(9) 1'],
    ['init sum l: List(Nat). (l == [1] || l == []) -> r(#l) . delta', '0 r(0) 1; 0 r(1) 1'],
    ['init hide({r}, sum m, n: Nat. r(n) . delta)', '0 tau 1'],
    [joined('r|s -> t', 'sum n: Nat. r(n + 1)', 's(4)'), '0 t(4) 1'],
    [
      'init allow({s|t}, comm({r|s -> t}, (sum n: Nat. r(n) . delta) || s(1) . delta || s(2) . delta))',
      '0 s(1)|t(2) 1; 0 s(2)|t(1) 1',
    ],
    [joined('r|s -> t', 'sum n: Pos. r(n)', 's(0) + s(1)'), '0 t(1) 1'],
    [joined('u|v -> w', 'sum x: Int. u(x, 2)', 'sum y: Int. v(1, y)'), '0 w(1, 2) 1'],
    [joined('u|v -> w', 'sum x: Int. u(x, x - 5)', 'sum y: Int. v(1, y)'), '0 w(1, -4) 1'],
    [joined('u|v -> w', 'sum x: Int. (x < 2) -> u(x, 0)', 'sum y: Int. (y > 0) -> v(y, 0)'), '0 w(1, 0) 1'],
    [`proc R(n: Nat) = r(n); ${joined('r|s -> t', 'sum n: Nat. R(2 * n)', '(s(3) + s(4))')}`, '0 t(4) 1'],
    [
      `sort M = struct m(Nat, Bool) | none; act p, q, o: M; ${joined('p|q -> o', 'sum n: Nat. p(m(n, true))', '(q(none) + q(m(3, true)) + q(m(4, false)))')}`,
      '0 o(m(3, true)) 1',
    ],
  ]);
});

test('labels are spelled as in mCRL2', () => {
  const text = `sort E = struct e1 | e2; act x: Real; y: List(E) # Set(E) # Bag(E);
    init x(-1 / 2) . y([e2, e1], !{e1}, {e2: 2}) . y([], {}, {:}) | x(2);`;
  assert.deepEqual(
    transitionsOf(text).map(({ label }) => label),
    ['x(-1 / 2)', 'y([e2, e1], !{e1}, {e2: 2})', 'x(2)|y([], {}, {:})', 'Terminate'],
  );
});

test('compiled data keeps the evaluator’s meaning where it recurses deeply or needs an argument late', () => {
  const data = `map ite: Bool # Nat # Nat -> Nat; down, total: Nat -> Nat; var m, n: Nat;
    eqn ite(true, m, n) = m; ite(false, m, n) = n; down(n) = ite(n > 2, 0, 1 + down(n + 1));
        total(n) = if(n == 0, 0, n + total(Int2Nat(n - 1)));`;
  assertStates([[`${data} init r(down(0)) . r(total(5000)) . delta`, '0 r(3) 1; 1 r(12502500) 2']]);
});

test('a stuck term is an error only where a step of the whole system depends on it', () => {
  const stuck = 'head(tail([1]))';
  assertStates([
    [`proc P(n: Nat) = a . P(${stuck}); init P(0)`, '0 a 0'],
    [`init block({b}, a . delta + (${stuck} == 1) -> b)`, '0 a 1'],
    [
      `sort D = struct d1; act p, q, o: D; init allow({o}, comm({p|q -> o}, p(head(tail([d1]))) . delta || sum x: D. q(x)))`,
      '0 o(head([])) 1',
    ],
  ]);
  assertRefused([
    [
      'proc P(l: List(Nat)) = (head(l) > 0) -> r(#l) . P(tail(l));\ninit P([5, 6])',
      /^line 2: .*'\(head\(l\) > 0\)' is neither .* l = \[\]: .*stuck at head\(\[\]\).* P\(l = \[\]\), after 2 steps: r\(2\) \. r\(1\)$/,
    ],
  ]);
  assert.match(
    statesOf(parseSystem(`${ACTIONS} init a . r(${stuck});`)).warnings[0],
    /stuck at head\(\[\]\).*after 1 step: a/,
  );
});

test('what has no meaning here is refused with its place and cause', () => {
  assertRefused([
    ['init a @ 1', /^line 2: column 8: time/],
    ['init a << b', /time/],
    ['init dist x: Bool[1/2]. a', /^line 2: column 6: probability/],
    ['proc Sender = a; init Sendr', /'Sendr' is not declared .* nearest is 'Sender'/],
    ['init allow({rr}, a)', /'rr' is not declared; the nearest is 'r'/],
    ['init r(true)', /the action 'r' takes Nat, but has Bool/],
    ['proc P(n: Nat) = a . P(n - 1); init P(1)', /the process 'P' takes Nat, but has Int/],
    ['proc P(n: Nat) = a . P(m = 1); init P(1)', /no parameter 'm'/],
    ['proc P(n: Nat) = a; init P()', /'n' of 'P' gets no value/],
    ['proc P = a + Q; Q = true -> P; init P', /unguarded recursion/],
    ['proc P(n: Nat) = n < 3 -> a; init P(0)', /needs parentheses/],
    ['init comm({a|b -> c, a|d -> c}, a)', /'a' is on the left of two/],
    ['init comm({a|r -> c}, a)', /do not take the same sorts/],
    ['proc P = a', /no 'init'/],
    ['init a . sum n: Nat. r(n) . s(n)', /^line 2: column 14: nothing bounds the sum over n: Nat.*after 1 step: a$/],
    ['init allow({t}, comm({r|s -> t}, sum n: Nat. r(n) || sum n: Nat. s(n)))', /nothing bounds/],
  ]);
});

test('at a limit, the error tells how many states there were and what grows', () => {
  assertRefused(
    [
      [
        'proc P(k, n: Nat) = r(k) . P((k + 1) mod 9, n + 1); init P(0, 0) || a',
        /After [\d,]+ states, the parameter 'n' of P/,
      ],
      ['proc P = a . P . b + c; init P', /states, recursion seems to grow/],
    ],
    TimeoutError,
  );
  assertRefused([['proc P(n: Pos) = a . P(n * n); init P(2)', /grows too large.* the parameter 'n' of P/]], LimitError);
});

test('an allow that stops the result of a comm gets a warning', () => {
  const warningsFor = (outer) =>
    parseSystem(`${ACTIONS} init ${outer.replace('…', 'comm({a|b -> c}, a || b)')};`).warnings;
  assert.match(warningsFor('allow({d}, …)')[0], /'allow' on line 1 does not let 'c' pass, so a \| b never happens/);
  assert.equal(warningsFor('allow({c}, rename({c -> d}, …) || c)').length, 1);
  for (const outer of [
    'allow({c|d}, … || d)',
    'allow({}, hide({c}, …))',
    'allow({d}, rename({c -> d}, …))',
    'block({c}, …)',
  ])
    assert.deepEqual(warningsFor(outer), [], outer);
});

test('leeway states counts, writes and draws, and leaves no file after an error', () => {
  const { file } = scratch();
  const model = example('protocol.mcrl2');
  const line = JSON.parse(leeway(['states', model, '--json', '-o', file('p.aut')]).stdout);
  const written = parseModel(readFileSync(file('p.aut')));
  assert.deepEqual([line.states, line.transitions, line.deadlocks], [written.stateCount, written.transitionCount, 0]);
  assert.ok(
    areBisimilar([...written.transitions()], [...parseModel(readFileSync(example('protocol.aut'))).transitions()]),
  );
  for (const [name, start] of [
    ['p.svg', /^<svg/],
    ['p.dot', /^digraph/],
  ]) {
    assert.equal(leeway(['states', model, '-o', file(name)]).status, 0);
    assert.match(readFileSync(file(name), 'utf8'), start);
  }
  assert.match(leeway(['states', model, '-o', file('p.lts')]).stderr, /must end in \.aut/);
  assert.equal(
    leeway(['states', file('bad.mcrl2', 'act r: Nat; init sum n: Nat. r(n);'), '-o', file('bad.aut')]).status,
    2,
  );
  assert.throws(() => readFileSync(file('bad.aut')), { code: 'ENOENT' });
});

test('every model of the corpus has mCRL2’s states', needsCorpus, () => {
  for (const { file, reduced } of corpusTable('processes').filter((row) => row.reduced !== '-'))
    assert.equal(reducedSize(transitionsOf(readFileSync(corpusPath('processes', file)))).join(' '), reduced, file);
});
