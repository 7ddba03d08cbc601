import assert from 'node:assert/strict';
import { test } from 'node:test';
import { InputError, LeewayError, LimitError } from 'leeway';
import { check, formatModel, parseModel } from 'leeway/check';
import { assertVerdicts, checked, modelOf } from './support/checking.js';
import { DECLARATIONS as data, randomData, THEORY } from './support/data.js';
import { randomBelow } from './support/games.js';
import { autText, randomModel, randomMuFormula } from './support/mu.js';

const RUNS = Number(process.env.LEEWAY_RUNS ?? 600);
const loop = modelOf('0 a 0');

test('data expressions have the values that a plain evaluator gives them', () => {
  const below = randomBelow(1);
  for (let run = 0; run < 2 * RUNS; run++) {
    const { text, of } = randomData(below, 'Bool', 2 + below(4));
    assert.equal(checked(loop, `val(${text})`, { data }).holds, of({}), text);
  }
});

test('formulas over declared sorts have the verdicts of the definition, on the evidence too', () => {
  const below = randomBelow(2);
  for (let run = 0; run < RUNS; run++) {
    const [plain, formula] = [randomModel(below, 4, THEORY.labels), randomMuFormula(below, 3 + below(3), true, THEORY)];
    const result = checked(parseModel(autText(plain)), formula.text, { data });
    assert.equal(result.holds, formula.holds(plain), `${autText(plain)}${formula.text}`);
    assert.equal(check(parseModel(formatModel(result.evidence().model)), formula.text, { data }).holds, result.holds);
  }
});

test('declarations settle what the labels leave to a guess', () => {
  assertVerdicts(
    modelOf('0 put(red) 1; 0 put(small) 2; 0 n(0) 2; 0 n(1) 1; 1 a 1; 1 put(green) 1; 2 Terminate 2'),
    [
      ['forall c: Colour. [put(c)] <a> true', true],
      ['forall i: Id. [n(i)] <a> true', true],
      ['[true* . put(danger)] false', false],
      ['forall c: Colour. val(c != blue) => <true* . put(c)> true', true],
      ['forall i: Nat. val(i < N) => <n(i)> true', true],
      ['map M: Nat; eqn M = N + 1; form forall i: Nat. val(i < M) => <n(i)> true;', false],
      ['exists l: List(Nat). val(total(l) == 3 && #l == 2)', true],
      ['forall s: Set(Size). exists f: Size -> Bool. val(s == {z: Size | f(z)})', true],
      ['forall x: Real. val(x > 1 => 2 * x > 2)', true],
      ['val({k: Nat | k < 2} == {0, 1} && !{1} + {1} == !{})', true],
      ['nu X(s: Set(Nat) = !{}). forall i: Nat. [n(i)] (val(i in s) && X(s - {i})) && [a] X(s + {1})', true],
    ],
    { data },
  );
  assertVerdicts(loop, [['sort D = struct d1 | d2; map f: D -> D; eqn f(d1) = d2; form val(f(d1) != d1);', true]]);
});

test('labels may hold functions, sets, fractions and stuck terms', () => {
  const options = {
    data: `sort D; cons d, e: D; map zero: Nat -> Nat; var n: Nat; eqn zero(n) = 0; d < e = true;
           act f: Nat -> Nat; s: Set(Nat); r: Real; g: Bag(D); show: Nat; proc P = sum n: Nat. (n < 2) -> show(n) . P; init P;`,
  };
  const model = modelOf(
    '0 f(zero[1 -> 2]) 0; 0 s({ x: Nat | x > 2 }) 0; 0 r(-1 / 2) 0; 0 g({e: 1, d: 2}) 0; 0 show(Int2Nat(-1)) 0',
  );
  assert.deepEqual(check(model, 'true', options).warnings, []);
  assertVerdicts(
    model,
    [
      ['exists h: Nat -> Nat. <f(h)> val(h(1) == 2 && h(5) == 0)', true],
      ['<f(lambda k: Nat. if(k == 1, 2, 0))> true && [f(zero)] false', true],
      ['<s(!{0, 1, 2}) . r(1 / 2 - 1) . g({d: 2, e: 1})> val(d < e)', true],
      ['forall k: Nat. [show(k)] false', false],
      ['<show(0)> true', /stuck at Int2Nat\(-1\)/],
    ],
    options,
  );
});

test('what is ill-typed, undeclared or stuck is refused with its place', () => {
  assertVerdicts(
    loop,
    [
      ['[true*]\n<shp(empty)> true', /^line 2: column 2: the action 'shp' is not declared; the nearest is 'ship'/],
      ['<put(rde)> true', /column 6: 'rde' is not declared; the nearest is 'red'/],
      ['forall c: Color. true', /column 11: the sort 'Color' is not declared; the nearest is 'Colour'/],
      ['<put(1)> true', /the action 'put' takes Colour or Size, but has Pos/],
      ['<n(N - 1)> true', /takes Nat, but has Int/],
      ['val(weight(big) == 1)', /'weight' takes Colour, but has Size/],
      ['val(red == small)', /ill-typed/],
      ['val(N)', /is of sort Nat, not Bool/],
      ['val(load(empty) == 1)', /column 5: .* gets stuck at load\(empty\)/],
      ['val(load(empty) == 1) || <a> true', true],
    ],
    { data },
  );
  for (const [text, fault] of [
    ['sort A = B; B = List(A);', /data:1: .* defined by itself/],
    ['map f: Nat -> Bool;\neqn f(1) = 2;', /data:2: .* of sorts Bool and Pos/],
    ['map f: Nat; var n: Nat; eqn f = n;', /'n' must occur on the left/],
    ['act a: Foo;', /the sort 'Foo' is not declared/],
    ['act a', /expected ';'/],
    [7, /the text of an .mcrl2 file/],
  ])
    assert.throws(
      () => check(loop, 'true', { data: text }),
      (error) => error instanceof InputError && fault.test(error.message),
    );
});

test('deep rewriting ends, and endless rewriting meets a limit', () => {
  const options = {
    data: 'act a; map sum, up: Nat -> Nat; var n: Nat; eqn sum(n) = if(n == 0, 0, n + sum(Int2Nat(n - 1))); up(n) = up(n + 1);',
  };
  assert.ok(checked(loop, 'val(sum(20000) == 200010000)', options).holds);
  assert.ok(checked(loop, 'val(true) || val(up(0) == 1)', options).holds);
  assert.throws(
    () => check(loop, 'val(up(0) == 1)', options),
    (error) => error instanceof LimitError && /line 1: .* may never end: .* 100000, the limit/.test(error.message),
  );
});

test('declarations that the labels do not fit are left out, with a warning', () => {
  for (const label of ['put(purple)', 'n(-1)', 'other', 'a b']) {
    const { holds, warnings } = check(modelOf(`0 ${label} 0; 0 a 0`), '[unknown] false', { data });
    assert.ok(holds);
    assert.match(warnings[0], /^data: the label .* does not fit: .* not used/);
  }
});

test('mutated declarations give a result or a typed error', () => {
  const below = randomBelow(3);
  let results = 0;
  for (let run = 0; run < RUNS; run++) {
    const [at, from] = [below(data.length), below(data.length)];
    const mutated = data.slice(0, at) + data.slice(from, from + below(8)) + data.slice(at + below(8));
    try {
      results += +checked(loop, `val(${randomData(below, 'Bool', 3).text}) || true`, { data: mutated }).holds;
    } catch (error) {
      if (!(error instanceof LeewayError)) throw error;
    }
  }
  assert.ok(results > 0);
});
