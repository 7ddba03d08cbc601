import assert from 'node:assert/strict';
import { test } from 'node:test';
import { InputError, LeewayError, LimitError, TimeoutError } from 'leeway';
import { check, drawEvidenceDot, drawEvidenceSvg, formatModel, parseFormula, parseModel } from 'leeway/check';
import { assertVerdicts, checked, modelOf } from './support/checking.js';
import { randomBelow } from './support/games.js';
import { autText, randomModel, randomMuFormula } from './support/mu.js';

const RUNS = Number(process.env.LEEWAY_RUNS ?? 1200);
const sorts = { D: ['d1', 'd2', 'd3'] };

test('verdicts are those of the definition, of the negation, and of the evidence alone', () => {
  const below = randomBelow(1);
  const kinds = new Set();
  for (let run = 0; run < RUNS; run++) {
    const [plain, formula] = [randomModel(below), randomMuFormula(below, 2 + below(5), run % 2 === 0)];
    const model = parseModel(autText(plain));
    const result = checked(model, formula.text, { sorts });
    assert.equal(result.holds, formula.holds(plain), formula.text);
    assert.equal(checked(model, `!${formula.text}`, { sorts }).holds, !result.holds, formula.text);

    const { kind, stem, loop, model: part } = result.evidence();
    kinds.add(`${result.holds} ${kind}`);
    assert.equal(check(parseModel(formatModel(part)), formula.text, { sorts }).holds, result.holds, formula.text);
    const [inModel, inPart] = [plain.transitions, [...part.transitions()]].map(
      (all) => new Set(all.map((step) => JSON.stringify(step))),
    );
    for (const step of inPart) assert.ok(inModel.has(step));
    let state = plain.initial;
    for (const step of [...stem, ...loop, ...loop]) {
      assert.ok(step.from === state && inPart.has(JSON.stringify(step)), formula.text);
      state = step.to;
    }
    assert.equal(loop.length > 0, kind === 'lasso');
  }
  assert.equal(kinds.size, 6);
});

test('without its sort, a verdict holds for any further values, or is refused', () => {
  const below = randomBelow(2);
  let [decided, refused] = [0, 0];
  for (let run = 0; run < RUNS; run++) {
    const [plain, formula] = [randomModel(below, 4), randomMuFormula(below, 3 + below(3), true)];
    if (!formula.text.includes(': D')) continue;
    try {
      const { holds } = checked(parseModel(autText(plain)), formula.text);
      for (const more of [[], ['d3'], ['d3', 'd4', 'd5']])
        assert.equal(holds, formula.holds(plain, ['d1', 'd2', ...more]), formula.text);
      decided++;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      assert.match(error.message, /--sort 'D=/);
      refused++;
    }
  }
  assert.ok(refused > 0 && decided > 10 * refused, `${decided} and ${refused}`);
});

test('a failed safety property gets a shortest trace', () => {
  const below = randomBelow(3);
  let traces = 0;
  for (let run = 0; run < 300; run++) {
    const plain = randomModel(below, 25);
    const distances = new Map([[plain.initial, 0]]);
    for (const [state, distance] of distances)
      for (const { from, to } of plain.transitions)
        if (from === state && !distances.has(to)) distances.set(to, distance + 1);
    const nearest = (isBad) =>
      Math.min(
        ...[...distances]
          .filter(([state]) => isBad(plain.transitions.filter(({ from }) => from === state)))
          .map(([, distance]) => distance),
      );
    const cases = [
      ['[true*] <true> true', nearest((steps) => steps.length === 0)],
      ['nu X. [true] X && (nu Y. nu Z. [a] false)', 1 + nearest((steps) => steps.some(({ label }) => label === 'a'))],
    ];
    for (const [formula, length] of cases) {
      const result = check(parseModel(autText(plain)), formula);
      assert.equal(result.holds, length === Infinity);
      if (!result.holds)
        assert.deepEqual([result.evidence().kind, result.evidence().stem.length, ++traces], ['trace', length, traces]);
    }
  }
  assert.ok(traces > 100);
});

test('a failed liveness property gets the nearest loop, and a reason that branches its way there', () => {
  const model = modelOf('0 req 1; 1 wait 2; 2 wait 3; 3 retry 2; 1 done 0; 3 quit 4; 4 x 4; 4 y 5; 5 x 4');
  const labels = (steps) => steps.map(({ label }) => label).join(' ');
  const lasso = check(model, '[true*.req] mu X. [!done && !quit] X').evidence();
  assert.deepEqual([lasso.kind, labels(lasso.stem), labels(lasso.loop)], ['lasso', 'req wait', 'wait retry']);
  const tree = check(model, '[true*.quit] <true*.done> true').evidence();
  assert.deepEqual([tree.kind, labels(tree.stem), tree.model.transitionCount], ['branching', 'req wait wait quit', 7]);
});

test('precedences are those of mCRL2', () => {
  assertVerdicts(modelOf('0 a 1; 1 b 2; 0 c 3'), [
    ['true || true && false', true],
    ['false => false => false', true],
    ['true || false => false', false],
    ['!true || true', true],
    ['[b] true && false', false],
    ['[b] mu X. true && false', true],
    ['<c + a . b> [true] false && <a . b + c . b> true', true],
    ['<a . b*> <b> true', true],
    ['<a+ . b+ + c++> true', true],
    ['<!a && !b*. b> true', false],
    ['<c || a && b> true', true],
    ['<(a || c) && !c . b> true', true],
    ['% a comment\nform <a % another\n> true;', true],
    ['val(1 + 2 * 3 == 7 && 7 - 2 - 1 == 4 && -7 div 2 == -4 && -7 mod 2 == 1)', true],
    ['val(1 |> [2] <| 3 == [1] ++ [2, 3] && #[4, 5] == 2 && [4, 5] . 1 == 5 && !(6 in tail([6, 7])))', true],
  ]);
});

test("a binder gets a warning exactly where mCRL2's later reading gives another verdict", () => {
  const model = modelOf('0 ask 1; 1 work 2; 0 grant 0; 0 p(d1) 0');
  const warning = (formula) => check(model, formula).warnings.find((text) => /add parentheses/.test(text));
  assert.match(
    warning('[ask] mu X. [!grant]X && <true>true'),
    /'\[ask\] mu X. \(\[!grant\]X && <true>true\)', which is false; .* '\[ask\] \(mu X. \[!grant\]X\) && <true>true', which is true/,
  );
  for (const formula of [
    '!mu X. false || <ask>true',
    'false && nu X. [ask]X || true',
    'val(true || exists b: Bool. b => false)',
    '[work] forall b: Bool. nu X. true && false',
    '<!exists x: D. p(x) && val(false)> true',
    'val(!exists b: Bool. b && false)',
  ])
    assert.ok(warning(formula), formula);
  for (const formula of [
    '[grant] nu X. [grant]X && <ask>true',
    '[ask] mu X. <true>true && [!grant]X',
    '[work] forall x: D. true && <p(x)> false',
    'mu X. [work]X && false',
    '[ask] mu X. ([!grant]X && <true>true)',
  ])
    assert.ok(!warning(formula), formula);
});

test('what only looks like a match is refused or reported', () => {
  const model = modelOf('0 l([1, 2]) 0; 0 a(1) 0; 0 a 2 0; 0 p(d1) 0; 0 G !+1 0');
  assertVerdicts(model, [
    ['[l(L)] false', /'L' is no variable/],
    ['exists n: Int. <G(n)> true', true],
  ]);
  assert.match(check(model, '[a(1)] false').warnings[0], /the label 'a 2' is no action with data/);
  assert.match(check(model, 'forall n: Nat. [p(n)] false').warnings[0], /the nearest is 'p\(d1\)'/);
});

test('numbers are known whole, and nothing about them is guessed', () => {
  assertVerdicts(modelOf('0 n(0) 0; 0 n(1) 0; 0 n(500) 1; 1 f(true) 0; 1 n(-2) 1'), [
    ['forall i: Nat. <n(i)> true', false],
    ['forall i: Nat. val(i <= 1) => <n(i)> true', true],
    ['forall i: Nat. val(i <= 2) => <n(i)> true', false],
    ['exists i: Pos. val(i > 499 && i < 501) && [n(i)] false', false],
    ['exists i: Pos. val(i > 499 && i < 9000) && [n(i)] false', true],
    ['exists i: Nat. val(i < 0)', false],
    ['exists i: Int. val(i < 0) && <true . n(i)> true', true],
    ['exists r: Real. val(r > 0 && r < 1)', true],
    ['exists i, j, k: Pos. val(i < 3 && j < 3 && k < 3 && i != j && j != k && i != k)', false],
    ['forall i, j: Nat. [n(i) . n(j)] val(i + j <= 501)', true],
    ['forall b: Bool. [true . f(b)] val(b)', true],
    ['forall b: Bool. <true . f(b)> true', false],
    ['exists i: Nat. <n(i + 499)> true', true],
    ['forall i: Nat. <n(i + 1)> true', false],
    ['exists i: Nat. <n(i + 1) . n(i + 1)> [true] false', false],
    ['forall i: Nat. exists j: Nat. val(i < j)', /column \d+: 'i < j' cannot be evaluated with i = /],
  ]);
});

test('fixpoints take parameters that stay bounded on the model', () => {
  const counter = (bound) => `nu X(n: Nat = 0). val(n <= ${bound}) && [up] X(n + 1) && [down] X(Int2Nat(n - 1))`;
  assertVerdicts(modelOf('0 up 1; 1 up 2; 2 down 1; 1 down 0'), [
    [counter(2), true],
    [counter(1), false],
    ['nu X(n: Nat = 0). [true] X(n + 1)', /column 1: the parameters of the fixpoint 'X' take too many values/],
  ]);
  assertVerdicts(modelOf('0 put(d1) 1; 1 put(d2) 2; 2 get(d1) 3; 3 get(d2) 0'), [
    ['nu X(q: List(D) = []). forall d: D. [put(d)] X(q <| d) && [get(d)] (val(head(q) == d) && X(tail(q)))', true],
    ['nu X(q: List(D) = []). forall d: D. [put(d)] X(d |> q) && [get(d)] (val(head(q) == d) && X(tail(q)))', false],
  ]);
});

test('what an .aut file cannot tell is refused, with its place and the construct', () => {
  assertVerdicts(modelOf('0 enter(0) 1; 1 put(box(d1)) 0'), [
    ['forall i: Nat.\n  [enter(other(i))] false', /^line 2: column 10: 'other\(i\)' needs the mapping 'other'/],
    ['forall i: Nat. [enter(i)] val(i < N)', /column 35: 'N' is no variable/],
    ['<enter(N)> true', /column 8: 'N' is no variable/],
    ['exists d: D. val(d == d9)', /'d9' is no variable/],
    ['<enter(0) @ 1> true', /column 11: time/],
    ['delay', /time/],
    ['sort D; [a] false', /expected the name of a sort/],
    ['act a; init a;', /an mCRL2 specification, not a formula/],
    ['[true] X', /column 8: the variable 'X' is free/],
    ['(mu X. true) && X', /'X' is free/],
    ['mu X. !X', /column 8: the fixpoint of 'X' is not monotone/],
    ['nu X. X => false', /not monotone/],
    ['nu X(b: Bool = true). X', /takes 1 argument, not 0/],
    ['<!(a . b)> true', /apply to actions/],
    ['[true true', /column 7: expected '\]'/],
    ['', /expected a formula/],
    ['val(3)', /neither true nor false/],
    ['forall d: D. <true . put(box(d))> true', /column 8: the verdict depends .* --sort 'D=d1'/],
    ['exists d: D. <true . put(box(d))> true', true],
    ['exists b: Box, d: D. val(b == box(d))', /cannot be evaluated/],
  ]);
  assert.equal(check(modelOf('0 a(d1) 0'), 'forall d: D. <a(d)> true', { sorts: { D: ['d1'] } }).holds, true);
  assert.throws(() => check(modelOf('0 a 0'), 'true', { sorts: { Nat: ['1'] } }), InputError);
});

test('a name that no transition has gets a warning with the nearest', () => {
  const model = modelOf('0 deliver(red) 0; 0 lock(1)|free(2) 0; 0 i 0; 0 GATE !1 !TRUE 0; 0 <odd> one 0');
  const cases = [
    ['[delivre(red)] false', /column 2: no transition has the action 'delivre'; the nearest is 'deliver'/],
    ['[deliver(rde)] false', /the constant 'rde'; the nearest is 'red'/],
    ['[deliver] false', /0 arguments for the action 'deliver'; the nearest is 'deliver\(red\)'/],
    ['[lock(1)] false', /the label 'lock\(1\)'; the nearest is/],
    ['[lock(1)|free(3)] false', /the nearest is 'lock\(1\)\|free\(2\)'/],
    ['[tau] false', /the label 'tau'; the nearest is 'i'.* --tau i/],
    ['["<odd> on"] false', /the nearest is '<odd> one'/],
  ];
  for (const [formula, warning] of cases) {
    const { holds, warnings } = check(model, formula);
    assert.deepEqual([holds, warnings.length], [true, 1], formula);
    assert.match(warnings[0], warning);
  }
  const fine = check(model, '<free(2)|lock(1) . GATE(1, true) . "<odd> one" . exists c: C. deliver(c)> true');
  assert.deepEqual([fine.holds, fine.warnings], [true, []]);
});

test('long formulas work, and deep ones meet a limit', () => {
  const model = modelOf('0 a 0');
  assert.ok(checked(model, `<${Array(20_000).fill('a').join('.')}> true`).holds);
  assert.ok(checked(model, Array(20_000).fill('<a> true').join(' && ')).holds);
  assert.ok(checked(model, `${'('.repeat(290)}<a>true${')'.repeat(290)}`).holds);
  for (const opening of ['(', '!', '[a]', 'mu X.', '<(', 'val(1+', 'forall b: Bool.'])
    assert.throws(() => parseFormula(opening.repeat(1e5)), LeewayError);
  assert.throws(() => parseFormula(`val(${'1+'.repeat(1e5)}1)`), LimitError);
  const names = Array.from({ length: 40 }, (_, i) => `b${i}`);
  assert.throws(
    () =>
      check(model, `val(forall ${names}: Bool. (${names.join(' == ')}) == (${names.toReversed().join(' == ')}))`, {
        timeout: 0.1,
      }),
    TimeoutError,
  );
});

test('mutated input gives a result or a typed error', () => {
  const below = randomBelow(4);
  const mutated = (text) => {
    const [at, from] = [below(text.length), below(text.length)];
    return (
      text.slice(0, at) +
      ['', text.slice(from, from + 1 + below(6)), '()[]<>.,:|*+!"@%\n-0'[below(19)]][below(3)] +
      text.slice(at + below(3))
    );
  };
  const withData =
    'nu X(n: Nat = 0, q: List(D) = [d1]). val(n < 3) => forall d: D. [r(d)] X(n + 1, d |> tail(q)) && <a|b> val(#q == 1)';
  let results = 0;
  for (let run = 0; run < 2 * RUNS; run++) {
    const [model, formula] = [
      autText(randomModel(below)),
      run % 4 < 2 ? randomMuFormula(below, 4, true).text : withData,
    ];
    try {
      checked(parseModel(run % 2 ? mutated(model) : model), run % 2 ? formula : mutated(formula), { sorts }).evidence();
      results++;
    } catch (error) {
      if (!(error instanceof LeewayError)) throw error;
    }
  }
  assert.ok(results > RUNS / 10);
});

test('drawings keep labels as text, and state their limit', () => {
  const model = modelOf('0 <script>"x" & y</script> 1; 0 b 2');
  const evidence = check(model, '[!b] false').evidence();
  for (const svg of [drawEvidenceSvg(evidence), drawEvidenceSvg(evidence, { on: model })]) {
    assert.ok(!svg.includes('<script>') && svg.includes('&lt;script&gt;'));
  }
  assert.deepEqual(
    [drawEvidenceDot(evidence), drawEvidenceDot(evidence, { on: model })].map((dot) => /"b\b/.test(dot)),
    [false, true],
  );
  const chain = modelOf(Array.from({ length: 50 }, (_, i) => `${i} a ${i + 1}`).join(';'));
  assert.throws(
    () => drawEvidenceSvg(check(chain, '[true*]<a>true').evidence()),
    /51 states .* write it as \.dot or \.aut/,
  );
});

test('hidden actions, nil, quotes and the values of CADP', () => {
  const model = modelOf('0 i 0; 0 a|h(1) 1; 0 G !PAIR (TRUE, 1.5E0) !-2.0 1; 0 say "hi" 1');
  assertVerdicts(model, [
    ['<tau> true', false],
    ['[nil] false', false],
    ['<nil . (nil + a) . i> true', true],
    ['<G(PAIR(true, 3 / 2), -2)> true', true],
    ['<"say ""hi"""> true', true],
  ]);
  assertVerdicts(model, [['<tau . a> true && [i + h(1)] false', true]], { tau: ['i', 'h'] });
  assertVerdicts(modelOf('0 a 1; 1 nil 1'), [['[nil] false && <a . nil> true', true]]);
  assert.match(check(model, 'true', { tau: ['j'] }).warnings[0], /no transition has the action 'j' that --tau names/);
  assert.throws(() => check(model, 'true', { tau: 'i' }), InputError);
});

test('a guess at a sort warns where the labels cast doubt on it', () => {
  const model = modelOf(
    '0 put(red) 0; 0 put([1]) 0; 0 n(0) 0; 0 m(1) 0; 0 m(true) 0; 0 get(red) 0; 0 show(Int2Nat(-1)) 0',
  );
  const cases = [
    ['forall c: Colour. [put(c)] true', /guessed to have both 'red' and '\[1\]'/],
    ['forall i: Id. [n(i)] true', /the sort Id is guessed to have 0/],
    ['forall i: Nat. [m(i)] true', /'i' is taken not to range over 'true'/],
    ['forall c: Colour, s: Size. [get(c) . get(s)] true', /Colour and Size both stand for argument 1 of 'get'/],
    [
      'forall c: Colour. [get(c)] true',
      /--sort gives the sort 'Color', .* the nearest is 'Colour'/,
      { Color: ['red'] },
    ],
  ];
  for (const [formula, warning, sorts] of cases)
    assert.match(check(model, formula, { sorts }).warnings.join(), warning);
  const { holds, warnings } = check(model, 'forall c: Colour. [get(c)] <m(Int2Nat(2 - 1))> true');
  assert.deepEqual([holds, warnings], [true, []]);
});

test('a quantifier costs no copy of the model for each value', () => {
  const values = Array.from({ length: 500 }, (_, i) => i);
  const model = modelOf(values.map((i) => `0 r(${i}) ${i + 1}; ${i + 1} s(${i}) 0`).join(';'));
  for (const formula of [
    'forall n: Nat. [true* . r(n)] <s(n)> true',
    '[true*] forall m, n: Nat. [r(n) . s(m)] val(n == m)',
    'forall n: Nat. val(n > 3) => nu X. [true] X && [r(n)] <s(n)> true',
  ]) {
    const { holds, game } = checked(model, formula);
    assert.ok(holds && game.vertexCount < 4 * model.stateCount, formula);
  }
});
