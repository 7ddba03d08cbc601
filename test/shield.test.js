import assert from 'node:assert/strict';
import { copyFileSync, readFileSync } from 'node:fs';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { InputError } from 'leeway';
import { parseAutomaton, parseLtl, runCircuit, synthesize, verifyController } from 'leeway/synthesis';
import { Monitor } from '../dist/lib/base/monitor.js';
import { wholeAutomaton } from '../dist/lib/synthesis/explicit/formula/whole-automaton.js';
import { dataOfLtl } from '../dist/lib/synthesis/spec/ltl.js';
import { shieldOn } from '../dist/lib/synthesis/shield/correction.js';
import { plainGame } from '../dist/lib/synthesis/shield/game.js';
import { wishedIn } from '../dist/lib/synthesis/shield/wishes.js';
import { sideBySide } from '../dist/lib/synthesis/shrink/join.js';
import { automatonArena } from '../dist/lib/synthesis/symbolic/automaton-arena.js';
import { Rewriter } from '../dist/lib/synthesis/translation/rewriter.js';
import { allLetters, stepOf } from './support/circuits.js';
import { example, leeway } from './support/cli.js';
import { randomBelow } from './support/games.js';
import { randomText } from './support/ltl.js';
import { file, needs, run } from './support/programs.js';

const RUNS = Number(process.env.LEEWAY_RUNS ?? 200);
const [inputs, outputs] = [
  ['a', 'b'],
  ['x', 'y', 'z'],
];
const shieldOf = (specification, patience) => synthesize(specification, { shield: { patience } }).controller;

test("every run of a shield meets its specification, from either engine's game", () => {
  const below = randomBelow(1);
  let shields = 0;
  for (let run = 0; run < 2 * RUNS; run++) {
    const part = (depth) => randomText(below, ['a', 'b', 'x', 'y', 'x'], depth).text;
    const text = [
      part(4),
      `G F ${part(1)} -> G F ${part(2)} & G F ${part(1)} & G ${part(2)}`,
      `(F G ${part(1)} | G F ${part(1)}) & (G F ${part(1)} -> G F ${part(1)})`,
      `${part(1)} & G ${part(2)} & ${part(2)} -> G F ${part(1)} & G ${part(2)} & ${part(2)}`,
    ][run % 4];
    const [specification, patience] = [parseLtl(text, { inputs, outputs, moore: run % 5 === 0 }), below(4)];
    const shield = shieldOf(specification, patience);
    if (!shield) continue;
    shields++;
    assert.deepEqual(shield.inputs, ['a', 'b', 'wish_x', 'wish_y', 'wish_z']);
    assert.deepEqual(verifyController(specification, shield), { ok: true }, text);
    if (/[YOHST]/.test(text)) continue;
    const [data, rewriter] = [dataOfLtl(specification), new Rewriter(new Monitor())];
    const arena = automatonArena(wholeAutomaton(rewriter.normalForm(data.formula), rewriter), new Monitor());
    const listed = shieldOn(plainGame(arena, data), { wished: wishedIn(specification, false), patience }).circuit;
    const whole = sideBySide([listed], shield.inputs, outputs, new Map());
    assert.deepEqual(verifyController(specification, whole), { ok: true }, text);
  }
  assert.ok(shields > RUNS / 2);
});

/** Invariants over this step and the next, as a formula and as an automaton that remembers the last letter. */
function randomSafety(below) {
  const names = [...inputs, ...outputs];
  const clauses = Array.from({ length: 2 + below(4) }, () =>
    Array.from({ length: 2 + below(2) }, (_, i) => ({
      name: i > 0 ? names[below(5)] : outputs[below(3)],
      value: below(2) === 0,
      isNext: below(2) === 0,
    })),
  );
  const literalText = ({ name, value, isNext }) => `${isNext ? 'X ' : ''}${value ? '' : '!'}${name}`;
  const follows = (last, letter) =>
    !last ||
    clauses.every((clause) => clause.some(({ name, value, isNext }) => (isNext ? letter : last).has(name) === value));
  const letters = allLetters(names);
  const edges = (last) =>
    letters.flatMap((letter, i) =>
      follows(last, letter) ? `[${names.map((name, k) => (letter.has(name) ? k : `!${k}`)).join('&')}] ${i + 1}` : [],
    );
  const body = [undefined, ...letters].map((last, i) => `State: ${i} ${edges(last).join(' ')}`).join('\n');
  return {
    letters,
    follows,
    formula: clauses.map((clause) => `G(${clause.map(literalText).join(' | ')})`).join(' & '),
    automaton: `HOA: v1 Start: 0 AP: 5 "${names.join('" "')}" controllable-AP: 2 3 4 Acceptance: 0 t --BODY-- ${body} --END--`,
  };
}

test('under safety, just the wishes that lose are overruled, and in as few outputs as can be', () => {
  const below = randomBelow(2);
  const seen = [0, 0, 0, 0];
  for (let run = 0; run < RUNS; run++) {
    const [{ letters, follows, formula, automaton }, moore] = [randomSafety(below), run % 3 === 0];
    const letterOf = (...parts) =>
      letters.find((letter) =>
        [...inputs, ...outputs].every((name) => letter.has(name) === parts.some((part) => part.has(name))),
      );
    let winning = new Set(letters);
    const isSafe = (last, given, answer) =>
      (moore ? allLetters(inputs) : [given]).every(
        (input) => follows(last, letterOf(input, answer)) && winning.has(letterOf(input, answer)),
      );
    const isWon = (last) =>
      allLetters(inputs).every((given) => allLetters(outputs).some((answer) => isSafe(last, given, answer)));
    for (let size = Infinity; winning.size < size; winning = new Set([...winning].filter(isWon))) size = winning.size;
    const shield = shieldOf(
      run % 2 ? parseLtl(formula, { inputs, outputs, moore }) : parseAutomaton(automaton, { moore }),
      below(2),
    );
    assert.equal(shield !== undefined, isWon(undefined), formula);
    let [last, state] = [undefined, shield?.latches.map(() => false)];
    for (let step = 0; shield && step < 30; step++) {
      const [given, wish] = [allLetters(inputs)[below(4)], allLetters(outputs)[below(8)]];
      const changes = (answer) => outputs.filter((name) => answer.has(name) !== wish.has(name)).length;
      const next = stepOf(shield, state, new Set([...given, ...[...wish].map((name) => `wish_${name}`)]));
      const [answer, fewest] = [
        new Set(next.written),
        Math.min(
          ...allLetters(outputs)
            .filter((other) => isSafe(last, given, other))
            .map(changes),
        ),
      ];
      assert.ok(isSafe(last, given, answer) && changes(answer) === fewest, formula);
      seen[fewest]++;
      [last, state] = [letterOf(given, answer), next.state];
    }
  }
  assert.ok(Math.min(...seen.slice(0, 3)) > RUNS / 4, String(seen));
});

test('a wish that keeps the game won passes for as long as the patience, which progress restores', () => {
  const grants = (formula, patience, wishes, a = true) => {
    const running = runCircuit(shieldOf(parseLtl(formula, { inputs: ['a'], outputs: ['x'] }), patience));
    return Array.from(wishes, (wish) => +running.step({ a, wish_x: wish === '1' }).x).join('');
  };
  assert.equal(grants('G F x', 3, '000000000'), '000100010');
  assert.equal(grants('G F x', 3, '001000100'), '001000100');
  assert.equal(grants('G F x', 0, '00'), '11');
  assert.equal(grants('F G x', 2, '01110010'), '01110111');
  assert.equal(grants('G(a -> F x)', 2, '00000000', false), '00000000');
  assert.match(grants('G(a -> F x)', 4, '00000000'), /^0{4,5}10/);
  assert.equal(grants('G F a -> G F x', 1, '00000000', false), '00000000');
  assert.equal(grants('G F x & G F !x', 2, '11111111'), '11101110');
});

test('a shield comes in every format, and its code tells whether a wish would pass', async () => {
  const specification = ['-f', 'G !(g & h) & G(r -> X !g) & G F h', '--ins', 'r'];
  for (const ending of ['aag', 'aig', 'hoa', 'dot', 'svg', 'v', 'h', 'py', 'ts', 'mjs'])
    assert.equal(
      leeway(['synth', ...specification, '--shield', '--patience', '2', '--verify', '-o', file(`guard.${ending}`)])
        .status,
      10,
      ending,
    );
  for (const ending of ['aag', 'hoa'])
    assert.equal(leeway(['verify', ...specification, file(`guard.${ending}`)]).status, 0, ending);
  const shield = new (await import(pathToFileURL(file('guard.mjs')))).Controller();
  const passing = () =>
    [0, 1, 2, 3].filter((wish) => shield.allows({ r: true, wish_g: (wish & 1) > 0, wish_h: wish > 1 }));
  const masks = [
    passing(),
    passing(),
    ...[0, 1].map(() => (shield.step({ r: true, wish_g: false, wish_h: false }), passing())),
  ];
  assert.deepEqual(masks, [[0, 1, 2], [0, 1, 2], [0, 2], [2]]);
  assert.equal(
    leeway(['synth', example('arbiter.ehoa'), '--shield', '--verify', '-o', file('arbiter.hoa')]).status,
    10,
  );
  assert.equal(leeway(['synth', ...specification, '--patience', '2']).status, 2);
  assert.throws(() => shieldOf(parseLtl('G(wish_g -> g)', { outputs: ['g'] }), 1), /needs the name 'wish_g'/);
  assert.throws(() => shieldOf(parseLtl('g', { outputs: ['g'] }), 0.5), InputError);
});

test('the robot breaks rules without its shield and none with it, and still learns', needs('python3'), () => {
  assert.equal(
    leeway(['synth', example('robot.spectra'), '--shield', '--patience', '20', '--verify', '-o', file('shield.py')])
      .status,
    10,
  );
  copyFileSync(example('robot.py'), file('robot.py'));
  const printed = run('python3', '-B', 'robot.py', 'curves.svg');
  const [alone, shielded] = printed
    .trim()
    .split('\n')
    .map((line) => line.match(/[\d.]+/g).map(Number));
  const [crashes, flat, first, last] = shielded;
  assert.ok(alone[0] > 0 && alone[1] > 0 && crashes === 0 && flat <= 2 && last > 3 * first + 10, printed);
  assert.ok(readFileSync(example('../docs/shields.md'), 'utf8').includes(printed));
  assert.equal(readFileSync(file('curves.svg'), 'utf8'), readFileSync(example('../docs/learning.svg'), 'utf8'));
});
