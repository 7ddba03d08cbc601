import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import {
  formatAiger,
  formatC,
  formatPython,
  formatTypeScript,
  formatVerilog,
  parseAiger,
  parseLtl,
  parseSpectra,
  parseTlsf,
  runCircuit,
  synthesize,
  verifyController,
} from 'leeway/synthesis';
import ts from 'typescript';
import {
  generatedShield,
  INPUTS,
  lettersOver,
  literalText,
  OUTPUTS,
  spectraOf,
  tlsfOf,
  wishing,
} from './support/assumptions.js';
import { corpusPath, leeway, needsCorpus } from './support/cli.js';
import { randomBelow } from './support/games.js';
import { randomText } from './support/ltl.js';
import { file, needs, run } from './support/programs.js';

const RUNS = Number(process.env.LEEWAY_RUNS ?? 200);
const NAMES = [...INPUTS, ...OUTPUTS];
const [GIVEN, ANSWERS, LETTERS] = [INPUTS, OUTPUTS, NAMES].map(lettersOver);
const SEMANTICS = ['Mealy', 'Mealy,Strict', 'Moore', 'Spectra'];
const specificationOf = (requirements, semantics) =>
  semantics === 'Spectra' ? spectraOf(requirements) : tlsfOf(requirements, semantics);

/** An assumption, with a function that tells whether the last step of a run breaks it. */
function randomAssumption(below, isSpectra) {
  const literal = (ahead, name = ahead > 0 || isSpectra ? INPUTS[below(2)] : NAMES[below(4)]) => ({
    name,
    value: below(2) === 0,
    ahead,
  });
  const holds = ({ name, value }, letter) => letter[name] === value;
  const kind = below(isSpectra ? 2 : 5);
  if (kind >= 3) {
    const [p, q, r] = [literal(0), literal(0, 'a'), literal(0, 'b')];
    const until = `(${literalText(q)} ${below(2) ? 'U' : 'W'} ${literalText(r)})`;
    const breaks = (steps) => {
      let [isOpen, isBroken] = [kind === 4, false];
      for (const letter of steps) {
        isBroken = isOpen && !holds(q, letter) && !holds(r, letter);
        isOpen =
          kind === 4 ? isOpen && !holds(r, letter) : (isOpen && !isBroken && !holds(r, letter)) || holds(p, letter);
      }
      return isBroken;
    };
    return { requirement: kind === 4 ? ['ASSUME', until] : ['REQUIRE', `${literalText(p)} -> X ${until}`], breaks };
  }
  const reach = kind === 0 ? (isSpectra ? 1 : 3) : kind === 1 ? 2 : 4;
  const terms = [0, 1].map(() => Array.from({ length: 1 + below(2) }, () => literal(below(reach))));
  if (terms[0].length === 1) terms[0].push({ ...terms[0][0], name: terms[0][0].name === 'a' ? 'b' : 'a' });
  // Equal terms would make it a conjunction, of which each conjunct counts by itself.
  if (terms[1].length === 2) terms[1].pop();
  const isPossible = (seen) =>
    terms.some((term) =>
      term.every((one) =>
        one.ahead < seen.length
          ? holds(one, seen[one.ahead])
          : !term.some((other) => other.name === one.name && other.ahead === one.ahead && other.value !== one.value),
      ),
    );
  const breaks = (steps) =>
    [...steps.keys()].some(
      (start) => (kind > 0 || start === 0) && !isPossible(steps.slice(start)) && isPossible(steps.slice(start, -1)),
    );
  const text = terms.map((term) => `(${term.map(literalText).join(' && ')})`).join(' || ');
  return { requirement: [kind === 0 ? 'INITIALLY' : 'REQUIRE', text], breaks };
}

test('in every step, a shield names just the assumptions that the step breaks', async () => {
  const below = randomBelow(1);
  let reports = 0;
  for (let round = 0; round < RUNS; round++) {
    const semantics = SEMANTICS[round % 4];
    const assumptions = Array.from({ length: 1 + below(3) }, () => randomAssumption(below, semantics === 'Spectra'));
    const requirements = [...assumptions.map(({ requirement }) => requirement), ['ASSERT', '!x || !y']];
    const shield = await generatedShield(specificationOf(requirements, semantics), 2);
    for (let [episode, steps] = [0, []]; episode < 3; episode++, steps = [], shield.reset()) {
      assert.deepEqual([shield.broken, shield.safe], [[], true]);
      for (let step = 0; step < 12; step++) {
        const given = GIVEN[below(4)];
        steps.push({ ...given, ...shield.step({ ...given, ...wishing(ANSWERS[below(4)]) }) });
        const lines = assumptions.flatMap(({ breaks }, i) => (breaks(steps) ? [i + 2] : []));
        assert.deepEqual(shield.broken, lines, JSON.stringify([semantics, requirements, steps]));
        reports += lines.length;
      }
    }
  }
  assert.ok(reports > 5 * RUNS);
});

/** Clauses over a step and the next, and the game of those by brute force. Its states are the last letters. */
function randomSafety(below, semantics) {
  const clause = (now, ahead) => [
    ...Array.from({ length: 1 + below(2) }, () => ({ name: NAMES[below(4)], value: below(2) === 0, ahead: 0 })),
    { name: now[below(now.length)], value: below(2) === 0, ahead },
  ];
  const assumed = Array.from({ length: 1 + below(2) }, () => clause(INPUTS, 1));
  const promised = Array.from({ length: 2 + below(2) }, () => clause(NAMES, below(2)));
  const keeps = (clauses, last, letter) =>
    clauses.every((literals) => {
      const looksAhead = literals.some(({ ahead }) => ahead);
      return (
        (looksAhead && !last) ||
        literals.some(({ name, value, ahead }) => (looksAhead && !ahead ? last : letter)[name] === value)
      );
    });
  const letterOf = (given, answer) =>
    LETTERS.find((one) => NAMES.every((name) => one[name] === { ...given, ...answer }[name]));
  const legal = (last) => GIVEN.filter((given) => keeps(assumed, last, given));
  let winning = new Set(LETTERS);
  const isSafe = (last, given, answer) =>
    keeps(promised, last, letterOf(given, answer)) && winning.has(letterOf(given, answer));
  const passes = (last, given, answer, test = isSafe) =>
    (semantics === 'Moore' ? legal(last) : [given]).every((input) => test(last, input, answer));
  const isWon = (last) => legal(last).every((given) => ANSWERS.some((answer) => passes(last, given, answer)));
  for (let size = Infinity; winning.size < size; winning = new Set([...winning].filter(isWon))) size = winning.size;
  const written = (section, clauses) => clauses.map((literals) => [section, literals.map(literalText).join(' || ')]);
  return {
    requirements: [...written('REQUIRE', assumed), ...written('ASSERT', promised)],
    canTrap: LETTERS.some((last) => legal(last).length === 0),
    isRealizable: isWon(undefined),
    isSafe,
    safeAnswers: (last, given) => ANSWERS.filter((answer) => passes(last, given, answer)),
    keepingAnswers: (last, given) =>
      ANSWERS.filter((answer) =>
        passes(last, given, answer, (_, input) => keeps(promised, last, letterOf(input, answer))),
      ),
  };
}

test('after a broken assumption, the wishes that pass are those found by brute force', async () => {
  const below = randomBelow(2);
  const seen = { overruled: 0, unsafe: 0, kept: 0 };
  for (let round = 0; round < 3 * RUNS; round++) {
    const semantics = SEMANTICS[round % 4];
    const game = randomSafety(below, semantics);
    if (game.canTrap) continue;
    const specification = specificationOf(game.requirements, semantics);
    const shield = await generatedShield(specification, below(2));
    const about = JSON.stringify([semantics, game.requirements]);
    assert.equal(shield !== undefined, game.isRealizable, about);
    if (!shield) continue;
    assert.deepEqual(verifyController(specification, shield.circuit), { ok: true }, about);
    for (let [step, last, hasBroken] = [0, undefined, false]; step < 30; step++) {
      const given = GIVEN[below(4)];
      const passing = ANSWERS.filter((answer) => shield.allows({ ...given, ...wishing(answer) }));
      const [safe, keeping] = [game.safeAnswers(last, given), game.keepingAnswers(last, given)];
      if (safe.length + keeping.length > 0) assert.deepEqual(passing, safe.length > 0 ? safe : keeping, about);
      const answer = shield.step({ ...given, ...wishing(ANSWERS[below(4)]) });
      assert.equal(shield.safe, game.isSafe(last, given, answer), about);
      hasBroken ||= shield.broken.length > 0;
      seen.overruled += +(hasBroken && safe.length > 0 && safe.length < 4);
      seen.unsafe += +!shield.safe;
      seen.kept += +(safe.length === 0 && keeping.length > 0);
      last = { ...given, ...answer };
    }
  }
  assert.ok(seen.overruled > 5 * RUNS && seen.unsafe > RUNS / 4 && seen.kept > 0, JSON.stringify(seen));
});

test('a shield that forgives still meets its specification, whatever the sections hold', () => {
  const below = randomBelow(3);
  let shields = 0;
  for (let round = 0; round < 2 * RUNS; round++) {
    const part = (depth) => randomText(below, ['a', 'b', 'x', 'y'], depth).text;
    const plain = (names) => `(${below(2) ? '!' : ''}${names[below(names.length)]})`;
    const step = (names) => `${plain(NAMES)} || ${plain(NAMES)} || ${below(3) ? 'X' : ''} ${plain(names)}`;
    const requirements = [
      ['INITIALLY', plain(INPUTS)],
      ['PRESET', below(4) ? plain(OUTPUTS) : `F ${plain(OUTPUTS)}`],
      ['REQUIRE', step(below(4) ? INPUTS : NAMES)],
      ['REQUIRE', step(INPUTS)],
      ['ASSERT', step(NAMES)],
      ['ASSERT', below(2) ? step(OUTPUTS) : `${plain(NAMES)} -> F ${plain(NAMES)}`],
      ['ASSUME', below(2) ? `G F ${plain(NAMES)}` : `(G ${plain(INPUTS)}) || (${plain(NAMES)} U ${plain(INPUTS)})`],
      ['GUARANTEE', `G F (${plain(NAMES)} && ${plain(NAMES)})`],
      ['GUARANTEE', below(2) ? `G F ${plain(NAMES)}` : `F G ${plain(NAMES)}`],
    ].filter(() => below(3) > 0);
    const specification =
      round % 5 === 0
        ? parseLtl(`G ${part(2)} & ${part(2)} -> ${part(3)} & G ${part(2)}`, { inputs: INPUTS, outputs: OUTPUTS })
        : tlsfOf(requirements, ['Mealy', 'Mealy,Strict', 'Moore,Strict', 'Mealy,Strict'][round % 4]);
    for (const options of [{ shield: { patience: below(3) } }, { calm: true }]) {
      const { controller } = synthesize(specification, options);
      if (controller) assert.deepEqual(verifyController(specification, controller), { ok: true }, `round ${round}`);
      shields += +(controller !== undefined);
    }
  }
  assert.ok(shields > RUNS);
});

test('from any safe step on which the assumptions hold for good, so do the guarantees', () => {
  const below = randomBelow(6);
  let shields = 0;
  for (let round = 0; round < RUNS; round++) {
    const literal = (names) => `${below(2) ? '!' : ''}${names[below(names.length)]}`;
    const [required, asserted] = [
      INPUTS.map((name) => `${literal(NAMES)} || ${literal(NAMES)} || X ${literal([name])}`),
      [`${literal(NAMES)} || ${literal(NAMES)} || X ${literal(NAMES)}`, `${literal(NAMES)} || ${literal(OUTPUTS)}`],
    ];
    const [fair, goals] = [
      `G F ${literal(INPUTS)}`,
      [0, 1].map(() => `G F (${literal(NAMES)} && ${literal(OUTPUTS)})`),
    ];
    const sections = {
      INITIALLY: [literal(INPUTS)],
      REQUIRE: required,
      ASSERT: asserted,
      ASSUME: [fair],
      GUARANTEE: goals,
    };
    const requirements = Object.entries(sections).flatMap(([section, texts]) => texts.map((text) => [section, text]));
    const specification = tlsfOf(requirements, SEMANTICS[round % 3]);
    const { reporting } = synthesize(specification, { shield: { patience: below(3) } }).controller ?? {};
    if (!reporting) continue;
    shields++;
    const always = (texts) => texts.map((text) => `G(${text})`).join(' & ');
    const promise = `G(!unsafe & ${always(required)} & ${fair} -> ${always(asserted)} & ${goals.join(' & ')})`;
    const outputs = reporting.outputs.map(({ name, literal }) => ({ name: name.trim(), literal }));
    const verdict = verifyController(parseLtl(promise, { inputs: INPUTS, outputs: [...OUTPUTS, 'unsafe'] }), {
      ...reporting,
      outputs,
    });
    assert.deepEqual(verdict, { ok: true }, JSON.stringify([round, requirements]));
  }
  assert.ok(shields > RUNS / 10, String(shields));
});

test('a request that was open when an assumption broke is still served, and so are later ones', async () => {
  const spectra = 'spec S env boolean a; env boolean b; sys boolean x; asm alw !b; gar trig [true]*[a] |=> [true]*[x];';
  const specifications = [
    parseLtl('G !b -> G(a -> F x)', { outputs: ['x'] }),
    parseLtl('!b & G(b -> Y a) -> G(a -> F[0:5] x)', { outputs: ['x'] }),
    tlsfOf(
      [
        ['REQUIRE', '!b'],
        ['ASSERT', 'a -> F x'],
      ],
      'Mealy,Strict',
    ),
    parseSpectra(spectra),
  ];
  for (const [i, specification] of specifications.entries()) {
    const shield = await generatedShield(specification, 3);
    const trace = Array.from('a.b........a........', (mark) => {
      const { x } = shield.step({ a: mark === 'a', b: mark === 'b', wish_x: false, wish_y: false });
      assert.deepEqual([shield.broken.length > 0, shield.safe], [mark === 'b', true]);
      return +x;
    });
    assert.match(trace.join(''), /^0{3,7}10{7,12}10+$/, String(i));
  }
});

test('a sensor that is stuck does not stop progress', async () => {
  for (const assumption of ['!b', 'H(!b)']) {
    const text = `spec S env boolean b; sys boolean x; asm alw ${assumption}; gar alwEv x;`;
    const shield = await generatedShield(parseSpectra(text), 1);
    assert.equal(Array.from({ length: 6 }, () => +shield.step({ b: true, wish_x: false }).x).join(''), '010101');
  }
});

test('a shield changes as few variables as it can, and then the numbers by as little as it can', () => {
  const below = randomBelow(4);
  const answers = [-3, -2, -1, 0, 1, 2, 3, 4].flatMap((n) =>
    [1, 2, 3, 4, 5].flatMap((m) => ['A', 'B', 'C'].map((mode) => ({ n, m, mode }))),
  );
  const changes = new Set();
  for (let round = 0; round < RUNS / 5; round++) {
    const [p, q, r, s] = [below(5) - 2, below(7), 1 + below(5), below(8) - 3];
    const specification = parseSpectra(`spec S env Int(0..3) e; sys Int(-3..4) n; sys Int(1..5) m; sys {A, B, C} mode;
      gar alw n + m <= e + ${q} | mode = C; gar alw mode = C -> n != ${s} & m >= ${r}; gar alw n + e != ${p + 2};`);
    const isAllowed = (e, { n, m, mode }) =>
      (n + m <= e + q || mode === 'C') && (mode !== 'C' || (n !== s && m >= r)) && n + e !== p + 2;
    const running = runCircuit(synthesize(specification, { shield: {} }).controller, { specification });
    for (let step = 0; step < 40; step++) {
      const [e, wish] = [below(4), answers[below(answers.length)]];
      const cost = (answer) =>
        100 * ['n', 'm', 'mode'].filter((name) => answer[name] !== wish[name]).length +
        Math.abs(answer.n - wish.n) +
        Math.abs(answer.m - wish.m);
      const answer = running.step({ e, ...wishing(wish) });
      assert.ok(isAllowed(e, answer));
      assert.equal(cost(answer), Math.min(...answers.filter((other) => isAllowed(e, other)).map(cost)));
      changes.add(cost(answer));
    }
  }
  assert.ok(changes.has(0) && changes.has(100) && changes.has(102) && Math.max(...changes) > 200);
});

const DOOR = `spec Door env Int(0..4) level; sys boolean open;
  asm ini level = 0;
  asm alw next(level) <= level + 1;
  gar alw level < 4 | !open;
  gar alw level = 3 & open -> next(level) != 0 | next(open);
  asm alw level < 3 -> next(level) != 4; gar alw level != 4 | PREV(level >= 3);`;
/** Each level with the wish to open, and then `open`, whether an assumption is broken, and `safe`. */
const DOOR_RUN = [
  [1, '111', [2]],
  [2, '101', []],
  [4, '010', [3, 6]],
  [4, '001', []],
  [0, '101', []],
];

test('every language reports alike', needs('python3', 'gcc', 'iverilog'), async () => {
  const specification = parseSpectra(DOOR);
  const options = { name: 'door', specification };
  const shield = await generatedShield(specification, 1);
  const [levels, digits] = [DOOR_RUN.map(([level]) => level), `${DOOR_RUN.map(([, text]) => text).join('\n')}\n`];
  for (const [level, text, lines] of DOOR_RUN) {
    assert.deepEqual(shield.step({ level, wish_open: true }), { open: text[0] === '1' });
    assert.deepEqual([shield.broken, shield.safe], [lines, text[2] === '1']);
  }
  file('door.py', formatPython(shield.circuit, options));
  const python = `from door import Controller
c = Controller()
assert c.broken == [] and c.safe is True
for level, text, lines in ${JSON.stringify(DOOR_RUN)}:
    print("%d%d%d" % (c.step({"level": level, "wish_open": True})["open"], c.broken != [], c.safe))
    c.allows({"level": 4, "wish_open": True})
    assert c.broken == lines`;
  assert.equal(run('python3', '-B', '-c', python), digits);
  file('door.h', formatC(shield.circuit, options));
  const calls = levels.map(
    (level) =>
      `door_step(&s, &(door_inputs){${level}, true}, &o); printf("%d%d%d\\n", o.open, door_broken(&s), door_safe(&s));`,
  );
  // A level of 128 is no 0, though its lowest bits say so.
  calls.push('door_reset(&s); door_step(&s, &(door_inputs){128, true}, &o); if (!door_broken(&s) || o.open) return 2;');
  const body = `door_state s; door_outputs o; door_reset(&s); if (door_broken(&s) || !door_safe(&s)) return 1; ${calls.join('')}`;
  file('door.c', `#include <stdio.h>\n#include "door.h"\nint main(void) { ${body} }\n`);
  run('gcc', '-std=c99', '-pedantic', '-Wall', '-Wextra', '-Werror', 'door.c', '-o', 'door');
  assert.equal(run(file('door')), digits);
  file('door.v', formatVerilog(shield.circuit, options));
  const ticks = levels.map((level) => `level = ${level}; #1 $display("%b%b%b", o, b, s); #1 clk = 1; #1 clk = 0;`);
  const ports =
    ".clk(clk), .rst(1'b0), .level(level), .wish_open(1'b1), .open(o), .assumption_broken(b), .shield_safe(s)";
  file(
    'top.v',
    `module top; reg clk = 0; reg [2:0] level; wire o, b, s; door u(${ports}); initial begin ${ticks.join(' ')} end endmodule`,
  );
  run('iverilog', '-g2001', '-o', 'top', 'top.v', 'door.v');
  assert.equal(run('vvp', 'top'), digits);
  const typed = file(
    'door.mts',
    `${formatTypeScript(shield.circuit, options)}\nexport const lines: number[] = new Controller().broken;`,
  );
  const checks = {
    strict: true,
    noUnusedLocals: true,
    noUncheckedIndexedAccess: true,
    target: 9,
    module: 199,
    types: [],
  };
  assert.deepEqual(ts.getPreEmitDiagnostics(ts.createProgram([typed], checks)), []);
});

test('the reports take no pin from a signal, and a shield from a file claims none', () => {
  const specification = parseLtl('G !shield_safe -> G !x', { outputs: ['x'] });
  const { controller } = synthesize(specification, { shield: {} });
  assert.deepEqual(
    controller.outputs.map(({ name }) => name),
    ['x'],
  );
  assert.match(formatVerilog(controller, { specification }), /input wire shield_safe,[^]*output wire shield_safe_\n/);
  assert.doesNotMatch(formatPython(parseAiger(formatAiger(controller)), { specification }), /self\.safe/);
});

test('on the frozen lake, no wish into a hole passes while the reading is right', needsCorpus, async () => {
  const shield = await generatedShield(parseTlsf(readFileSync(corpusPath('machines', 'lake.tlsf'))), 10);
  const [below, holes] = [randomBelow(5), new Set([19, 29, 35, 41, 42, 46, 49, 52, 54, 59])];
  const bus = (name, width, n) =>
    Object.fromEntries(Array.from({ length: width }, (_, i) => [`${name}_${i}`, ((n >> i) & 1) === 1]));
  const clamped = (n) => Math.min(7, Math.max(0, n));
  const moved = (s, a) =>
    s === 63 ? s : 8 * clamped((s >> 3) + [0, 1, 0, -1][a]) + clamped((s & 7) + [-1, 0, 1, 0][a]);
  let refused = 0;
  for (let episode = 0; episode < 40; episode++) {
    // Every other episode forgets to reset.
    if (episode % 2 === 0) shield.reset();
    for (let [step, s, glitch] = [0, 0, below(30)]; step < 100 && !holes.has(s); step++) {
      const reading = step === glitch ? (s + 1 + below(63)) % 64 : s;
      const passing = [0, 1, 2, 3].filter((a) => shield.allows({ ...bus('s', 6, reading), ...bus('wish_a', 2, a) }));
      if (reading === s)
        assert.deepEqual(
          passing,
          [0, 1, 2, 3].filter((a) => !holes.has(moved(s, a))),
        );
      refused += +(step > glitch && passing.length < 4);
      const { a_0: low, a_1: high } = shield.step({ ...bus('s', 6, reading), ...bus('wish_a', 2, below(4)) });
      assert.equal(shield.safe, !holes.has(reading));
      s = moved(s, low + 2 * high);
    }
  }
  assert.ok(refused > 300);
});

test('a grid with two obstacles gets a verified shield', needsCorpus, () => {
  const sizes = ['--param', 'N=8', '--param', 'B=3'];
  const { status, stderr } = leeway([
    'synth',
    corpusPath('machines', 'grid.tlsf'),
    ...sizes,
    '--shield',
    '--verify',
    '-o',
    file('grid.py'),
  ]);
  assert.equal(status, 10, stderr);
});
