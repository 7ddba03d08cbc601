// Corners of mCRL2's data, with the meaning that they have in mCRL2 202607.0.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { check } from 'leeway/check';
import { assertVerdicts, modelOf } from './support/checking.js';

const loop = modelOf('0 a 0');
const holding = (...conditions) => conditions.map((condition) => [`val(${condition})`, true]);

test('a user’s own equality counts wherever values are compared', () => {
  const data = `sort S; P = struct p(S, Bool); cons c: Nat -> S; var m, n: Nat; eqn c(m) == c(n) = m mod 2 == n mod 2;
                act a: S; b: List(S);`;
  assertVerdicts(
    modelOf('0 a(c(1)) 1; 0 b([c(2)]) 1'),
    [
      ['[a(c(3))] false', false],
      ['[a(c(2))] false', true],
      ['forall n: Nat. val(n == 3) => [a(c(n))] false', false],
      ['<b([c(4)])> true', true],
      ['forall s: S. [a(s)] val(s == c(5))', true],
      ...holding('c(1) in [c(0), c(3)]', '[c(1)] == [c(3)]', 'p(c(0), true) == p(c(2), true)', '[c(1)] != [c(2)]'),
    ],
    { data },
  );
});

test('a user’s own order counts inside lists and structs', () => {
  const data = `sort S; P = struct p(S); cons c: Nat -> S; var m, n: Nat;
                eqn c(m) == c(n) = m == n; c(m) < c(n) = m > n; c(m) <= c(n) = m >= n;`;
  assertVerdicts(loop, holding('c(2) < c(1)', '[c(2)] < [c(1)]', 'p(c(2)) < p(c(1))', '!(p(c(1)) <= p(c(2)))'), {
    data,
  });
});

test('an overload is chosen by the sort that is wanted', () => {
  const data = `map f: Nat -> Nat; f: Int -> Int; g: Set(Pos) -> Nat; g: FSet(Pos) -> Nat;
                var n: Nat; i: Int; s: Set(Pos); t: FSet(Pos); eqn f(n) = 1; f(i) = 2; g(s) = 1; g(t) = 2; act a: Int; b: Nat;`;
  assertVerdicts(
    modelOf('0 a(2) 0; 0 b(1) 0'),
    [
      ['forall k: Nat. val(k == 1) => <a(f(k))> true', true],
      ['forall k: Nat. val(k == 1) => <b(f(k))> true', true],
    ],
    { data },
  );
});

test('constructors of one name keep their own recognisers and projections', () => {
  const data = 'sort S = struct c(n: Nat)?isNumber | c(b: Bool)?isFlag;';
  assertVerdicts(loop, holding('isNumber(c(1))', '!isFlag(c(1))', 'isFlag(c(true))', 'n(c(2)) == 2'), { data });
});

test('whr binds more loosely than a binder', () => {
  assertVerdicts(loop, holding('exists n: Nat. n == k && n == 3 whr k = n + 2 end whr n = 1 end'));
});

test('equations between constructors leave a sort no further values', () => {
  const data = 'sort Z = struct p | q | r; eqn p = q;';
  assertVerdicts(loop, [['forall x: Z. val(x == q || x == r)', true], ...holding('!exists x: Z. x != q && x != r')], {
    data,
  });
});

test('equations that overlap with different results get a warning with both lines', () => {
  const warningsFor = (equations) =>
    check(loop, 'val(stop(red) || stop(green))', {
      data: `sort C = struct red | green; map stop: C -> Bool; var c: C;\neqn ${equations.join(';\n')};`,
    }).warnings;
  assert.match(
    warningsFor(['stop(red) = true', 'stop(c) = false'])[0],
    /apply to stop\(red\): 'stop\(c\) = false' on line 3 .* 'stop\(red\) = true' on line 2/,
  );
  assert.deepEqual(warningsFor(['stop(red) = true', 'c != red -> stop(c) = false']), []);
  assert.deepEqual(warningsFor(['stop(red) = true', 'stop(c) = c == red']), []);
});

test('a label that cannot be read or told apart makes no safety formula true', () => {
  assertVerdicts(modelOf('0 a @ 1 1; 1 b(2) @ 5 / 2 1'), [
    ['[true* . a] false', /time stamp/],
    ['[true* . b(2)] false', /time stamp/],
    ['[true*] <true> true', true],
  ]);
  assertVerdicts(modelOf('0 keep({ n: Pos | n <= 3 && 1 < n }) 0'), [['[keep({2, 3})] false', false]]);
  assertVerdicts(modelOf('0 a([]) 0'), [['forall l: List(Nat). [a(l)] false', /List\(Nat\) or List\(Bool\)/]], {
    data: 'act a: List(Nat); a: List(Bool);',
  });
  assertVerdicts(
    modelOf('0 s({ y: E | @and_(lambda x: E. !(x == e1), lambda x: E. !(x == e2))(y) }) 0'),
    [['forall z: Set(E). [s(z)] val(!(e3 in z))', false]],
    { data: 'sort E = struct e1 | e2 | e3; act s: Set(E);' },
  );
});

test('a built-in is a value, a user’s if-then-else is lazy, and constants may be declared to differ', () => {
  const data = `sort D; map twice: (Int -> Int) # Int -> Int; ite: Bool # Nat # Nat -> Nat; down: Nat -> Nat; A, B: D; M, N: Nat;
                var f: Int -> Int; i: Int; m, n: Nat;
                eqn twice(f, i) = f(f(i)); ite(true, m, n) = m; ite(false, m, n) = n;
                    down(n) = ite(n == 0, 0, 2 + down(Int2Nat(n - 1))); A == B = false; B == A = false; M == N = false;`;
  assertVerdicts(loop, holding('twice(succ, 1) == 3', 'down(3) == 6', 'A != B', '!(A in [B])', 'M != N'), { data });
});
