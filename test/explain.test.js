import assert from 'node:assert/strict';
import { test } from 'node:test';
import { InputError } from 'leeway';
import { explain, parseLtl, parseTlsf, synthesize, verifyController, verifyCounterStrategy } from 'leeway/synthesis';
import { corpusPath, example, leeway, needsCorpus, scratch } from './support/cli.js';
import { randomBelow } from './support/games.js';
import { randomText } from './support/ltl.js';

const RUNS = Number(process.env.LEEWAY_RUNS ?? 150);
const { file } = scratch();
const sides = { inputs: ['a', 'b'], outputs: ['x', 'y'] };
const joined = (parts) => (parts.length > 0 ? parts.join(' &\n') : 'true');
const specificationOf = (assumed, promised) => parseLtl(`${joined(assumed)} ->\n${joined(promised)}`, sides);
const realizable = (assumed, promised) =>
  synthesize(specificationOf(assumed, promised), { controller: false }).realizable;
const json = (...args) => JSON.parse(leeway(['synth', '--json', ...args]).stdout);

test('conflicts and weak assumptions are minimal, and suggestions mend', () => {
  const below = randomBelow(1);
  const part = (names) => `${['G', 'G', 'G F'][below(3)]} ${randomText(below, names, 2).text}`;
  const seen = { conflict: 0, suggestion: 0, warning: 0 };
  for (let run = 0; run < RUNS; run++) {
    const assumed = Array.from({ length: 1 + below(2) }, () => part(['a', 'b', 'a', 'b', 'a', 'x']));
    const parts = Array.from({ length: 4 + below(4) }, () => part(['a', 'b', 'x', 'y', 'x']));
    const promised = parts.filter((one) => run % 4 === 0 || realizable(assumed, [one]));
    const all = [...assumed, ...promised];
    const result = explain(specificationOf(assumed, promised));
    assert.ok(result.complete, joined(all));
    assert.equal(result.realizable, realizable(assumed, promised));
    const conflict = result.conflict.map(({ line, formula }) => (assert.equal(formula, all[line - 1]), formula));
    assert.equal(realizable(assumed, conflict), result.realizable, joined(all));
    for (const i of conflict.keys()) assert.ok(realizable(assumed, conflict.toSpliced(i, 1)), joined(all));
    for (const suggestion of result.suggestions) {
      assert.ok(
        realizable([...assumed, suggestion], promised) && !realizable([...assumed, suggestion], ['false']),
        suggestion,
      );
    }
    const warning = result.warnings.find(({ kind }) => /assumption/.test(kind));
    const isAtOnce = warning !== undefined && !warning.steps;
    assert.equal(isAtOnce, realizable(assumed, ['false']), joined(all));
    const weak = warning?.lines.map((line) => all[line - 1]) ?? [];
    const isWeak = (some) =>
      warning.kind === 'breaks-assumption'
        ? realizable(some, ['false'])
        : !synthesize(parseLtl(joined(some), { inputs: [] })).realizable;
    if (isAtOnce) assert.ok(isWeak(weak) && !weak.some((_, i) => isWeak(weak.toSpliced(i, 1))), joined(all));
    seen.conflict += +(conflict.length > 1);
    seen.suggestion += +(result.suggestions.length > 0);
    seen.warning += +(warning !== undefined);
  }
  assert.ok(Math.min(...Object.values(seen)) > RUNS / 15, JSON.stringify(seen));
});

test('an explanation tells a contradiction from a lost game, and shows the signals that matter', () => {
  const textOf = (formula) => explain(parseLtl(formula, sides)).text;
  assert.match(
    textOf('G x & G(b -> y) & F !x'),
    /line 1: G x\n {2}line 1: F !x\nNo run at all meets them[^]*No simple assumption/,
  );
  assert.match(textOf('G a -> G(a -> x) & F !x'), /No run that keeps the assumptions/);
  const lost = textOf('G(a -> !x) & G(b -> y) /* idle */ & G F x');
  assert.match(
    lost,
    /the environment can prevent it[^]*breaks line 1, `G F x`[^]* a +\| 1\n +x +\| 0\n[^]*\n {2}G F !a$/m,
  );
  assert.doesNotMatch(lost, /^ +[by] +\|/m);
  assert.throws(() => explain('G a'), InputError);
});

test('a guarantee whose condition never arises is named', () => {
  const { warnings } = explain(specificationOf(['G !(a & b)'], ['G(a -> x)', 'G(a & b -> y)', 'G(a & !x -> X y)']));
  assert.deepEqual(
    warnings.map(({ kind, lines }) => [kind, ...lines]),
    [
      ['never-triggered', 3],
      ['never-triggered', 4],
    ],
  );
});

test('conditions that never arise are those that a question for each finds', () => {
  const below = randomBelow(2);
  const pick = (names) => `${below(2) ? '!' : ''}${names[below(names.length)]}`;
  const wide = { inputs: ['a', 'b'], outputs: ['x', 'y', 'z'] };
  const hasRun = (parts) => synthesize(parseLtl(joined(parts), { inputs: [] }), { controller: false }).realizable;
  let seen = 0;
  for (let run = 0; run < RUNS; run++) {
    const assumed = `G(${pick('ab')} | ${pick('abx')})`;
    const rules = Array.from({ length: 3 + below(4) }, () => {
      const own = 'xyz'[below(3)];
      const condition = `${pick('ab')} & ${pick(['a', 'b', own, own, 'y'])}`;
      return { condition, text: `G(${condition} -> ${['', 'X ', 'F '][below(3)]}${pick(own)})` };
    });
    const text = `${assumed} ->\n${joined(rules.map((rule) => rule.text))}`;
    const { warnings, conflict } = explain(parseLtl(text, wide));
    const kept = rules.filter((_, i) => !conflict.some(({ line }) => line === i + 2)).map((rule) => rule.text);
    const runs = hasRun([assumed, ...kept]) ? [assumed, ...kept] : [assumed];
    const lines = rules.flatMap(({ condition }, i) => (hasRun([...runs, `F(${condition})`]) ? [] : [i + 2]));
    const idle = warnings.filter(({ kind }) => kind === 'never-triggered').flatMap((warning) => warning.lines);
    assert.deepEqual(idle, lines, text);
    seen += +(lines.length > 0);
  }
  assert.ok(seen > RUNS / 10, `${seen}`);
});

test('a conflict is found wherever it lies among a thousand requirements', () => {
  const others = Array.from({ length: 1000 }, (_, i) => `G(r${i} <-> X g${i})`);
  const parts = ['G(r -> X g)', ...others, 'G(g -> X F !g)'];
  const inputs = ['a', 'r', ...others.map((_, i) => `r${i}`)];
  const { conflict, suggestions, complete } = explain(parseLtl(`G F a -> ${joined(parts)}`, { inputs }));
  assert.deepEqual([conflict.map(({ line }) => line), suggestions[0], complete], [[1, 1002], 'G F !r', true]);
});

test('suggestions are in the notation of their specification', () => {
  const text = (assumption) => `INFO { TITLE: "" DESCRIPTION: "" SEMANTICS: Mealy TARGET: Mealy }
    MAIN { INPUTS { stop[2]; } OUTPUTS { go; } ASSUME { ${assumption} } ASSERT { (stop[1] // comment
      -> !go); F go } }`;
  const { conflict, suggestions } = explain(parseTlsf(text('')));
  assert.deepEqual(conflict, [
    { line: 2, formula: '(stop[1] -> !go)' },
    { line: 3, formula: 'F go' },
  ]);
  assert.deepEqual([suggestions[0], synthesize(parseTlsf(text(suggestions[0]))).realizable], ['G F !stop[1]', true]);
  assert.equal(explain(parseLtl('G F "v > \\"2"', { outputs: [] })).suggestions[0], 'G F "v > \\"2"');
});

test('a failed check names the requirement and the step', () => {
  const constant = (names, value) => ({
    inputs: [],
    latches: [],
    gates: [],
    outputs: names.map((name) => ({ name, literal: value })),
  });
  const specification = specificationOf(['G F a'], ['G F y', 'G(Y Y true -> !x)']);
  assert.match(
    verifyController(specification, constant(['x', 'y'], 1)).message,
    /line 3, `G\(Y Y true -> !x\)`, at step 2$/,
  );
  assert.match(verifyCounterStrategy(specification, constant(['a', 'b'], 0)).message, /it breaks line 1, `G F a`/);
});

test('explanations go to standard error, and --json has them for scripts', () => {
  const flags = ['--ins', 'a', '-f'];
  const [plain, full] = [[], ['--explain']].map((more) => leeway(['synth', ...more, ...flags, 'G F (a & x)']));
  assert.deepEqual(
    [plain.status, plain.stdout, full.status, full.stdout],
    [20, 'UNREALIZABLE\n', 20, 'UNREALIZABLE\n'],
  );
  assert.match(plain.stderr, /Add --explain/);
  const { conflict, suggestions, latches } = json('--explain', ...flags, 'G F (a & x)');
  assert.deepEqual([conflict, suggestions[0], latches], [[{ line: 1, formula: 'G F (a & x)' }], 'G F a', null]);
  const useless = json('--verify', '-o', file('useless.aag'), ...flags, 'G F a &\nG F x -> G(a <-> X x)');
  assert.deepEqual(
    [useless.verified, useless.warnings[0].kind, useless.warnings[0].lines],
    [true, 'breaks-assumption', [2]],
  );
  assert.match(leeway(['synth', example('arbiter.ehoa'), '--explain']).stderr, /no requirements/);
  assert.equal(leeway(['synth', '--json', '-o', '-', ...flags, 'a']).status, 2);
});

test('out of time, the smallest conflict so far is given as such', () => {
  const formula = `G(b <-> X[900] y) & ${Array.from({ length: 3000 }, (_, i) => `G(b -> F z${i})`).join(' & ')} & G a`;
  const { realizable, conflict, complete, text } = explain(parseLtl(formula, { inputs: ['a', 'b'] }), { timeout: 1 });
  assert.deepEqual([realizable, complete, conflict.at(-1).formula], [false, false, 'G a']);
  assert.match(text, /for lack of time/);
});

test('each mistake of the corpus gets its diagnosis', needsCorpus, () => {
  const of = (name, ...flags) => json(corpusPath('mistakes', `${name}.tlsf`), '--realizability', ...flags);
  const lines = (name) => of(name, '--explain').conflict.map(({ line }) => line);
  assert.ok(lines('bus-contradiction').includes(17) && lines('traffic-deadline-too-short').includes(18));
  assert.ok(of('lift-no-fairness', '--explain').suggestions.includes('G F !blocked'));
  const kinds = (name, ...flags) => of(name, ...flags).warnings.map(({ kind, lines }) => `${kind} ${lines}`);
  assert.deepEqual(kinds('lift-falsifiable-assumption'), ['breaks-assumption 8']);
  assert.deepEqual(kinds('bus-unsatisfiable-assumptions'), ['unsatisfiable-assumptions 11']);
  for (const name of ['bus', 'lift', 'lift-lamps', 'traffic', 'past']) {
    const { realizable, warnings, complete } = of(name, '--explain');
    assert.deepEqual([realizable, warnings, complete], [true, [], true], name);
  }
});
