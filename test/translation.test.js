import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Monitor } from '../dist/lib/base/monitor.js';
import { FormulaAutomaton } from '../dist/lib/synthesis/translation/formula-automaton.js';
import { normalise } from '../dist/lib/synthesis/translation/normalise.js';
import { partsOf } from '../dist/lib/synthesis/translation/parts.js';
import { Rewriter } from '../dist/lib/synthesis/translation/rewriter.js';
import { Formulas, signalsOf } from '../dist/lib/synthesis/spec/formula.js';
import { randomBelow } from './support/games.js';
import { holdsOn, randomFormula, randomLasso } from './support/ltl.js';

const NAMES = ['a', 'b', 'c'];
const RUNS = Number(process.env.LEEWAY_RUNS ?? 1500);

/** Calls `body` with random formulas, and words for each. */
function forFormulas(seed, names, body) {
  const below = randomBelow(seed);
  for (let run = 0; run < RUNS; run++) {
    const formula = randomFormula(below, names, 2 + (run % 4));
    const words = Array.from({ length: 12 }, () => randomLasso(below, names));
    body(formula, words, new Rewriter(new Monitor()), `run ${run}`);
  }
}

function accepts(automaton, { stem, loop }) {
  const { bdd, levels } = automaton;
  const names = new Map([...levels].map(([name, level]) => [level, name]));
  const read = (place, letters) => {
    let highest = 0;
    for (const letter of letters) {
      let node = automaton.successors(place);
      while (!bdd.isTerm(node)) {
        const level = bdd.level(node);
        node = letter.has(names.get(level)) ? bdd.high(node, level) : bdd.low(node, level);
      }
      place = automaton.step(place, node);
      highest = Math.max(highest, place.priority);
    }
    return { term: place.term, memory: place.memory, highest };
  };
  for (const laps = [read(automaton.start, stem)]; ;) {
    const next = read(laps.at(-1), loop);
    const again = laps.findIndex(({ term, memory }) => term === next.term && memory === next.memory);
    laps.push(next);
    if (again >= 0) return Math.max(...laps.slice(again + 1).map(({ highest }) => highest)) % 2 === 0;
  }
}

test('the normal form means the same, and is in Δ2', () => {
  forFormulas(1, NAMES, (formula, words, rewriter, run) => {
    const normal = normalise(rewriter, rewriter.normalForm(formula));
    for (const word of words) assert.equal(holdsOn(normal, word), holdsOn(formula, word), run);
    const inDelta = (part) => {
      const { muUnderNu, nuUnderMu } = rewriter.traitsOf(part);
      return !muUnderNu || !nuUnderMu || (['and', 'or', 'iff'].includes(part.kind) && part.operands.every(inDelta));
    };
    assert.ok(inDelta(normal), run);
  });
});

test('the automaton accepts exactly the words on which the formula holds', () => {
  forFormulas(2, NAMES, (formula, words, rewriter, run) => {
    const automaton = new FormulaAutomaton(rewriter.normalForm(formula), NAMES, rewriter);
    for (const word of words) assert.equal(accepts(automaton, word), holdsOn(formula, word), run);
  });
});

test('so it does beside an invariant, which rules out parts of the formula', () => {
  const below = randomBelow(5);
  let accepted = 0;
  for (let run = 0; run < RUNS; run++) {
    const formulas = new Formulas();
    const [a, b] = NAMES.map((name) => formulas.signal(name));
    const both = formulas.and([a, b]);
    // The signal c stands for a & b.
    const part = (depth) =>
      randomFormula(
        below,
        NAMES,
        depth,
        Object.assign(Object.create(formulas), {
          signal: (name) => (name === 'c' ? both : formulas.signal(name)),
          withOperands: formulas.withOperands.bind(formulas),
        }),
      );
    const formula = formulas.and([
      formulas.unary('G', formulas.and([formulas.not(both), run % 2 ? part(2) : formulas.true])),
      part(3),
    ]);
    const rewriter = new Rewriter(new Monitor());
    const automaton = new FormulaAutomaton(rewriter.normalForm(formula), NAMES, rewriter);
    for (let i = 0; i < 8; i++) {
      const word = randomLasso(below, NAMES);
      if (i > 1) for (const letter of [...word.stem, ...word.loop]) if (letter.has('a')) letter.delete('b');
      assert.equal(accepts(automaton, word), holdsOn(formula, word), `run ${run}`);
      accepted += holdsOn(formula, word);
    }
  }
  assert.ok(accepted > RUNS);
});

test('so it does for Boolean combinations of many recurrences', () => {
  const below = randomBelow(4);
  for (let run = 0; run < RUNS / 5; run++) {
    const formulas = new Formulas();
    const combination = (depth) => {
      if (depth === 0) return formulas.unary('G', formulas.unary('F', randomFormula(below, NAMES, below(3), formulas)));
      const kind = ['and', 'and', 'or', 'iff'][below(4)];
      return formulas.withOperands({ kind }, [
        combination(depth - 1),
        below(3) ? combination(depth - 1) : formulas.not(combination(below(depth))),
      ]);
    };
    const [formula, rewriter] = [combination(3), new Rewriter(new Monitor())];
    const automaton = new FormulaAutomaton(rewriter.normalForm(formula), NAMES, rewriter);
    for (let i = 0; i < 12; i++) {
      const word = randomLasso(below, NAMES);
      assert.equal(accepts(automaton, word), holdsOn(formula, word), `run ${run}`);
    }
  }
});

test('the parts share no output, and together mean the whole with its fixed signals', () => {
  const [inputs, outputs] = [
    ['a', 'b'],
    ['x', 'y', 'z'],
  ];
  let splits = 0;
  forFormulas(3, [...inputs, ...outputs], (formula, words, rewriter, run) => {
    const { fixed, formulas } = partsOf({ formula, inputs, outputs, moore: false }, rewriter);
    const written = formulas.flatMap(signalsOf).filter((name) => outputs.includes(name));
    assert.equal(new Set(written).size, written.length, run);
    if (formulas.length > 1) splits++;
    const fixing = (word, names) => {
      const fix = (letter) =>
        new Set(
          [...inputs, ...outputs].filter(
            (name) => (names.includes(name) ? fixed.get(name) : undefined) ?? letter.has(name),
          ),
        );
      return { stem: word.stem.map(fix), loop: word.loop.map(fix) };
    };
    for (const word of words) {
      const holds = formulas.every((part) => holdsOn(part, word));
      assert.equal(holdsOn(formula, fixing(word, [...inputs, ...outputs])), holds, run);
      // Straying from a fixed value gains its owner nothing.
      assert.equal(holdsOn(formula, fixing(word, holds ? outputs : inputs)), holds, run);
    }
  });
  assert.ok(splits > RUNS / 300, `${splits} splits`);
});
