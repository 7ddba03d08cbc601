import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { readSpecification } from 'leeway/node';
import {
  parseSpectra,
  parseTlsf,
  runCircuit,
  synthesize,
  verifyController,
  verifyCounterStrategy,
} from 'leeway/synthesis';
import { Monitor } from '../dist/lib/base/monitor.js';
import { checkFormula } from '../dist/lib/synthesis/checker/formula-check.js';
import { isProvenStepwise } from '../dist/lib/synthesis/checker/stepwise.js';
import { fitPins } from '../dist/lib/synthesis/checker/pins.js';
import { synthesizeSymbolically } from '../dist/lib/synthesis/symbolic/engine.js';
import { winnersCircuit } from '../dist/lib/synthesis/shrink/join.js';
import { dataOfLtl } from '../dist/lib/synthesis/spec/ltl.js';
import { corpusPath, corpusTable, example, needsCorpus } from './support/cli.js';
import { randomBelow } from './support/games.js';
import { expressions, randomReactivity, regular, TYPES, valuations } from './support/spectra.js';

const RUNS = Number(process.env.LEEWAY_RUNS ?? 150);
const parsed = (text) => parseSpectra(`spec Test\n${text}`);

/** The verdict, once the winner's circuit has passed the checker. */
function solved(specification) {
  const { realizable, controller, counterStrategy } = synthesize(specification, { counterStrategy: true });
  const verdict = realizable
    ? verifyController(specification, controller)
    : verifyCounterStrategy(specification, counterStrategy);
  assert.ok(verdict.ok, verdict.message);
  return { realizable, running: realizable && runCircuit(controller, { specification }) };
}

function assertRuns(cases) {
  for (const [text, inputs, expected] of cases) {
    const { running } = solved(parsed(text));
    assert.deepEqual(
      inputs.map((step) => running.step(step).o),
      expected,
      text,
    );
  }
}

const stepsOf = (...rows) =>
  Array.from(rows[0], (_, i) => Object.fromEntries(rows.map((row, k) => ['ab'[k], row[i] === '1'])));
const truths = (digits) => Array.from(digits, (digit) => digit === '1');

test('arithmetic and comparisons agree with plain numbers', () => {
  const below = randomBelow(1);
  const variables = [...TYPES, { text: 'Int(-5..6)', values: Array.from({ length: 12 }, (_, i) => i - 5) }].map(
    (type, i) => ({ ...type, name: `v${i}` }),
  );
  const rows = valuations(variables);
  for (let run = 0; run < RUNS / 2; run++) {
    const [number, truth] = [expressions(below, variables).number(3), expressions(below, variables).truth(2)];
    const text = `${variables.map(({ name, text: type }) => `env ${type} ${name};`).join(' ')}
      sys Int(-2000000..2000000) n; sys boolean t; gar alw n = ${number.text}; gar alw t <-> ${truth.text};`;
    const { running } = solved(parsed(text));
    for (const row of Array.from({ length: 100 }, () => rows[below(rows.length)]))
      assert.deepEqual(running.step(row), { n: number.value(row) + 0, t: truth.value(row) }, text);
  }
});

test('a trigger holds on just the runs in which each shortest cause is followed by an effect', () => {
  const below = randomBelow(2);
  const seen = [0, 0];
  for (let run = 0; run < RUNS; run++) {
    const [cause, effect] = [regular(below, below(3)), regular(below, below(3))];
    const letters = Array.from({ length: 1 + below(4) }, () => ({ a: below(2) === 0, b: below(2) === 0 }));
    const loopStart = below(letters.length);
    const after = (place) => (place + 1 < letters.length ? place + 1 : loopStart);
    /** Where the shortest word of the language ends. These expressions have none that is longer. */
    const endOf = (language, place) => {
      for (const word = []; word.length < 14; place = after(place)) {
        if (language.has(word)) return place;
        word.push(letters[place]);
      }
      return undefined;
    };
    let holds = true;
    for (let [place, round] = [0, 0]; place !== undefined && round < 6; round++) {
      const start = endOf(cause, place);
      place = start === undefined ? start : endOf(effect, start);
      holds &&= start === undefined || place !== undefined;
    }
    const script = letters.map(({ a, b }, i) => `gar alw at = ${i} -> a = ${a} & b = ${b} & next(at) = ${after(i)};`);
    const text = `sys boolean a; sys boolean b; sys Int(0..${letters.length - 1}) at; gar at = 0; ${script.join(' ')}
      gar trig ${cause.text} |=> ${effect.text};`;
    assert.equal(solved(parsed(text)).realizable, holds, text);
    seen[+holds]++;
  }
  assert.ok(Math.min(...seen) > RUNS / 8, String(seen));
});

test('small specifications agree with their listed game, and both checkers on their circuits, right or damaged', () => {
  const below = randomBelow(3);
  const seen = { won: 0, lost: 0, caught: 0 };
  for (let run = 0; run < 2 * RUNS; run++) {
    const { text, realizable } = randomReactivity(below);
    const specification = parseSpectra(text);
    assert.equal(solved(specification).realizable, realizable, text);
    seen[realizable ? 'won' : 'lost']++;

    const data = dataOfLtl(specification);
    const pieces = synthesizeSymbolically(data, { controller: true, counterStrategy: true }, new Monitor());
    if (!pieces.certificate) continue;
    const { circuit } = fitPins(data, { circuit: winnersCircuit(data, pieces) }, realizable);
    const flipped = (list, flip) => list.map((item, i) => (i === run % list.length ? flip(item) : item));
    const variants = [
      circuit,
      { ...circuit, latches: flipped(circuit.latches, (next) => next ^ 1) },
      { ...circuit, gates: flipped(circuit.gates, ([a, b]) => [a ^ 1, b]) },
      { ...circuit, outputs: flipped(circuit.outputs, (output) => ({ ...output, literal: output.literal ^ 1 })) },
    ];
    for (const variant of variants) {
      const isRight = checkFormula(data, variant, realizable, new Monitor()) === undefined;
      const [certified, bare] = [pieces.certificate, undefined].map((hint) =>
        isProvenStepwise(data, variant, realizable, hint, new Monitor()),
      );
      assert.equal(bare, isRight, text);
      assert.ok(variant === circuit ? certified && isRight : isRight || !certified, text);
      seen.caught += +!isRight;
    }
  }
  assert.ok(Math.min(...Object.values(seen)) > RUNS / 3, JSON.stringify(seen));
});

test('the past operators have their values', () => {
  const steps = stepsOf('110101', '010010');
  const cases = {
    'PREV(a)': '011010',
    'ONCE(b)': '011111',
    'H(a)': '110000',
    'a SINCE b': '010011',
    'a TRIGGERED b': '110011',
    'Y(Y a)': '001101',
  };
  assertRuns(
    Object.entries(cases).map(([past, digits]) => [
      `env boolean a; env boolean b; sys boolean o; gar alw o <-> (${past});`,
      steps,
      truths(digits),
    ]),
  );
});

test('counters and monitors follow their rules', () => {
  const counting = (rules) =>
    `env boolean a; env boolean b; sys Int(1..3) o; counter c (1..3) { c = 2; ${rules} } gar alw o = c;`;
  assertRuns([
    [counting('inc: a; overflow: keep;'), stepsOf('11101', '00000'), [2, 3, 3, 3, 3]],
    [counting('inc: a; overflow: modulo;'), stepsOf('11101', '00000'), [2, 3, 1, 2, 2]],
    [counting('dec: a & !b; reset: b; underflow: modulo;'), stepsOf('11001', '00010'), [2, 1, 3, 3, 1]],
    [
      'env boolean a; sys boolean o; monitor boolean m { !m; G next(m) = (m xor a); } gar alw o = m;',
      stepsOf('11010'),
      truths('01001'),
    ],
  ]);
  assert.equal(solved(parsed(counting('inc: a;'))).realizable, false);
});

test('arrays, quantifiers, definitions and predicates have their values', () => {
  const declarations = `env Int(0..3)[2][2] g; env boolean[3] f; env Int(0..1) k; sys Int(-1..99) o;
    define T[2] := {7, 9}; N := 2; predicate rises(Int(0..2) i): i > 0 -> (f[i - 1] -> f[i]);`;
  const step = {
    g: [
      [1, 2],
      [3, 2],
    ],
    f: [false, true, true],
    k: 1,
  };
  const cases = {
    'o = g.sum': 8,
    'o = g.prod + g[0].max - g.min': 13,
    'o = g[k][1 - k] * T[k]': 27,
    'o = f.sum': 2,
    'o = 1 & f.any & !f.all | o = 0 & !(f.any & !f.all)': 1,
    '(o = 5) = (forall i in Int(0..N) . rises(i)) & (o in {4-5})': 5,
    '(o = 5) = (exists i in Int(0..1) . g[i][i] = 3) & (o not in {-1, 0-3, 6-99})': 4,
  };
  assertRuns(Object.entries(cases).map(([rule, value]) => [`${declarations} gar alw ${rule};`, [step], [value]]));
});

test('the verdict rests on the points of meaning that the manual names', () => {
  const pattern = 'pattern follows(p, q) { var boolean open; !open; G next(open) = ((open | p) & !q); GF !open; }';
  const cases = {
    // Strict semantics: safety is owed even where the environment will fail its justice.
    'asm GF false; gar alw o & !o;': false,
    'asm alw a -> next(a); gar alw a -> next(a);': true,
    // `G p` is excused in the step after which the environment has no move.
    'asm G !o; gar o; gar G false;': true,
    'asm alw a; gar a;': true,
    'asm G a; gar a;': false,
    // Each side keeps to its types.
    'env Int(0..2) n; gar alw n != 3 & n <= 2;': true,
    'env Int(0..3) n; sys Int(0..3) m; gar alw m = n + 1;': false,
    'env {LOW, HIGH} e; sys {LOW, MID, HIGH} m; gar alw m != e & m > LOW -> m = MID; gar alw m = e;': true,
    [`${pattern} asm follows(o, a); gar GF a;`]: true,
    [`${pattern} gar follows(o, a); gar GF o;`]: false,
    // The controller cannot break an assumption through the value of a monitor, or one that is read too early.
    'asm G next(PREV(a)) = a; gar GF a;': false,
    'asm G next(o); gar GF a;': false,
    'gar alwEv regexp([o][!o]); gar alw o;': false,
    'gar alw regexp([o][!o]); gar o;': true,
  };
  for (const [text, expected] of Object.entries(cases))
    assert.equal(solved(parsed(`env boolean a; sys boolean o; ${text}`)).realizable, expected, text);
});

test('long timers cost few latches, and pass the checker in Spectra and in TLSF', () => {
  const washer = parseSpectra(readFileSync(example('washer.spectra')));
  assert.ok(solved(washer).realizable && synthesize(washer).controller.latches.length <= 40);
  const timer = (steps) =>
    parseTlsf(`INFO { TITLE: "" DESCRIPTION: "" SEMANTICS: Mealy TARGET: Mealy }
      GLOBAL { DEFINITIONS { lasts(n) = n == 0 : !o  otherwise : o && X lasts(n - 1); } }
      MAIN { INPUTS { a; } OUTPUTS { o; } PRESET { !o; } ASSERT { !o -> (a <-> X o); !o && X o -> X lasts(${steps}); } }`);
  const { controller } = synthesize(timer(120));
  assert.deepEqual(
    [119, 120, 121].map((steps) => verifyController(timer(steps), controller).ok),
    [false, true, false],
  );
});

test('every file of the corpus is read, and the quick ones get their verdict with a proof', needsCorpus, async () => {
  for (const { file, verdict, slugs_seconds: seconds } of corpusTable('spectra')) {
    const reading = readSpecification(corpusPath('spectra', file));
    if (verdict === 'weights') await assert.rejects(reading, /weight/, file);
    else if (seconds < 0.15 && verdict !== '-')
      assert.equal(solved(await reading).realizable, verdict === 'REALIZABLE', file);
    else await reading;
  }
});
