import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { parseLtl, parseSpectra, runCircuit, synthesize } from 'leeway/synthesis';
import { Monitor } from '../dist/lib/base/monitor.js';
import { dataOfLtl } from '../dist/lib/synthesis/spec/ltl.js';
import { bundled } from './support/bundled.js';
import { example } from './support/cli.js';
import { randomBelow } from './support/games.js';
import { randomLasso, randomText, textHoldsOn } from './support/ltl.js';

const { brokenIn, forcedAfter } = await bundled('src/explorer/specification/prefix.ts');
const { SpecificationSession } = await bundled('src/explorer/specification/index.ts');
const NAMES = ['a', 'b'];
const letterOf = (high) => new Map(NAMES.map((name) => [name, high.has(name)]));
const requirementOf = (text) => ({ section: 'ASSUME', formula: dataOfLtl(parseLtl(text, { outputs: [] })).formula });
const breaks = (text, run) =>
  brokenIn(run.map(letterOf), [requirementOf(text)], new Monitor()).map(({ length }) => length);

test('a requirement is called broken only if no way of going on keeps it', () => {
  const below = randomBelow(3);
  const counts = { broken: 0, forced: 0 };
  for (let i = 0; i < 600; i++) {
    const formula = randomText(below, NAMES, 4);
    const run = randomLasso(below, NAMES).loop;
    const isLost = (start) =>
      Array.from({ length: 12 }, () => randomLasso(below, NAMES)).every(
        ({ stem, loop }) => !textHoldsOn(formula, { stem: [...start, ...stem], loop }),
      );
    const first = breaks(formula.text, run).indexOf(1);
    if (first >= 0) assert.ok(++counts.broken && isLost(run.slice(0, first + 1)), formula.text);
    for (const [name, value] of forcedAfter(run.map(letterOf), [requirementOf(formula.text)], NAMES, new Monitor())) {
      const against = new Set(NAMES.filter((other) => (other === name ? !value : below(2) === 0)));
      assert.ok(++counts.forced && isLost([...run, against]), formula.text);
    }
  }
  assert.ok(counts.broken > 100 && counts.forced > 20, JSON.stringify(counts));
});

test('a break is put at the step that shows it, each time', () => {
  const run = ['a', 'a', 'ab', 'b', 'a', ''].map((high) => new Set(high));
  assert.deepEqual(breaks('G(a -> X b)', run), [0, 1, 0, 0, 0, 1]);
  assert.deepEqual(breaks('G(b -> Y b)', run), [0, 0, 1, 0, 0, 0]);
  assert.deepEqual(breaks('G(a -> F b)', run), [0, 0, 0, 0, 0, 0]);
});

async function started(text, fields = {}) {
  const session = new SpecificationSession(
    () => undefined,
    async () => undefined,
  );
  const blank = {
    inputs: '',
    outputs: '',
    moore: false,
    parameters: '',
    shield: false,
    patience: '',
    calm: false,
    imports: '',
  };
  return { session, ...(await session.synthesise({ ...blank, text, ...fields }, false)) };
}

test("the page's run of a shield is the library's, and the assumptions move the robot", async () => {
  const text = readFileSync(example('robot.spectra'), 'utf8');
  const specification = parseSpectra(text);
  const running = runCircuit(synthesize(specification, { shield: {} }).controller, { specification });
  const { session } = await started(text, { shield: true });
  const [below, given, lines] = [randomBelow(4), [], new Set()];
  const steps = { STAY: [0, 0], LEFT: [-1, 0], RIGHT: [1, 0], DOWN: [0, -1], UP: [0, 1] };
  for (let place = [0, 0]; given.length < 80;) {
    assert.deepEqual(session.fixedAfter(given), [...place, undefined, undefined]);
    const [[x, y], wish] = [place, ['UP', 'RIGHT', 'UP', 'RIGHT', 'LEFT', 'DOWN'][below(6)]];
    given.push([x, y, 3, wish]);
    const { move } = running.step({ x, y, cart: 3, wish_move: wish });
    const { values, broken, overruled, reason } = session.run(given).steps.at(-1);
    assert.deepEqual([values.at(-1), broken, overruled], [move, [], move === wish ? [] : ['move']]);
    for (const { line } of reason?.guarantees ?? []) lines.add(line);
    place = place.map((at, i) => Math.max(0, Math.min(7, at + steps[move][i])));
  }
  assert.ok(lines.has(21) && !lines.has(23), String([...lines]));
});

test('enumerations of TLSF and the counters of Spectra come as names and numbers', async () => {
  const tlsf = await started(`INFO { SEMANTICS: Mealy TARGET: Mealy }
    GLOBAL { DEFINITIONS { enum Light = RED: 10 GREEN: 01 OFF: 00; } }
    MAIN { INPUTS { Light ask; } OUTPUTS { Light show; }
      ASSERT { ask == RED -> show == GREEN; ask != RED -> show == OFF; } }`);
  const valuesOf = ({ session }, given) => session.run(given).steps.map(({ values }) => values);
  assert.deepEqual(valuesOf(tlsf, [['RED'], ['GREEN']]), [
    ['RED', 'GREEN'],
    ['GREEN', 'OFF'],
  ]);
  const spectra = await started(`spec S env boolean tick; sys Int(-2..2) low;
    counter ticks (0..3) { ticks = 0; inc: tick; overflow: keep; } gar alw low = 1 - ticks;`);
  assert.deepEqual(
    spectra.own.map(({ name }) => name),
    ['low', 'ticks'],
  );
  assert.deepEqual(valuesOf(spectra, [[true], [true], [true]]), [
    [true, 1, 0],
    [true, 0, 1],
    [true, -1, 2],
  ]);
});
