import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import fc from 'fast-check';
import { InputError, solve } from 'leeway';
import {
  formatAiger,
  formatMealyMachine,
  parseAutomaton,
  synthesize,
  verifyController,
  verifyCounterStrategy,
} from 'leeway/synthesis';
import { Monitor } from '../dist/lib/base/monitor.js';
import { dataOfAutomaton, workingCopy } from '../dist/lib/synthesis/spec/automaton.js';
import { winnersMachine } from '../dist/lib/synthesis/explicit/automaton/machines.js';
import { encode } from '../dist/lib/synthesis/shrink/encode.js';
import { binaryEncoding, plainCodes } from '../dist/lib/synthesis/shrink/encodings.js';
import { buildGame } from '../dist/lib/synthesis/explicit/automaton/game.js';
import {
  arbitrarySpecification,
  CONDITIONS,
  holdsByLetters,
  realizableByLetters,
  realizableByMuller,
} from './support/automata.js';
import { example } from './support/cli.js';
import { arbitraryCondition } from './support/conditions.js';
import { forAll } from './support/games.js';

for (const condition of CONDITIONS) {
  test(`${condition.name}: the verdict is that of the letter-by-letter game, and the circuit bears it out`, () => {
    forAll(
      arbitrarySpecification(fc.constant(condition)),
      (specification) => {
        const { realizable, controller, counterStrategy } = synthesize(parseAutomaton(specification.text), {
          counterStrategy: true,
        });
        assert.equal(realizable, realizableByLetters(specification));
        assert.ok(holdsByLetters(specification, controller ?? counterStrategy, realizable));
      },
      40,
    );
  });
}

test('any formula over Inf and Fin, Mealy or Moore: the verdict is that of the Muller game, and the circuit bears it out', () => {
  const verdicts = [0, 0];
  forAll(
    arbitrarySpecification(arbitraryCondition()),
    fc.constantFrom('Mealy', 'Mealy', 'header', 'option'),
    (given, semantics) => {
      const specification = { ...given, moore: semantics !== 'Mealy' };
      const text = semantics === 'header' ? given.text.replace('Start', 'synt-moore: true Start') : given.text;
      const automaton = parseAutomaton(text, { moore: semantics === 'option' });
      const { realizable, controller, counterStrategy } = synthesize(automaton, { counterStrategy: true });
      const circuit = controller ?? counterStrategy;
      const alone = synthesize(automaton, { controller: false, counterStrategy: true }).counterStrategy;
      if (!realizable) assert.ok(holdsByLetters(specification, alone, false));
      assert.equal(realizable, realizableByMuller(specification));
      assert.deepEqual((realizable ? verifyController : verifyCounterStrategy)(automaton, circuit), { ok: true });
      assert.ok(holdsByLetters(specification, circuit, realizable));
      verdicts[Number(realizable)]++;
    },
    1200,
  );
  assert.ok(Math.min(...verdicts) > 200, String(verdicts));
});

/** Controllers straight from the permissive strategy, which have more states than minimised ones. */
function unminimised(text) {
  const automaton = workingCopy(dataOfAutomaton(parseAutomaton(text)), new Monitor());
  const built = buildGame(automaton);
  const solution = solve(built.game, { permissive: true });
  if (solution.winner(built.game.start) === 1) return [];
  const machine = winnersMachine(automaton, built, solution);
  return [encode(machine, binaryEncoding(machine, plainCodes(machine.states.length))).circuit];
}

test('a machine gives a right controller before it is shrunk', () => {
  forAll(
    arbitrarySpecification(),
    (specification) => {
      for (const circuit of unminimised(specification.text)) assert.ok(holdsByLetters(specification, circuit, true));
    },
    200,
  );
});

function mutate({ inputs, latches, gates, outputs }, at, pick) {
  const variables = 1 + inputs.length + latches.length;
  const anyLiteral = pick % (2 * (variables + gates.length));
  const index = at % Math.max(1, latches.length + gates.length + outputs.length);
  return {
    inputs,
    gates: gates.map((gate, i) => (i === index ? [gate[0], pick % (2 * (variables + i))] : gate)),
    latches: latches.map((literal, i) => (gates.length + i === index ? anyLiteral : literal)),
    outputs: outputs.map((output, i) =>
      gates.length + latches.length + i === index ? { ...output, literal: anyLiteral } : output,
    ),
  };
}

test('the checker’s verdict on a mutated circuit equals explicit exploration', () => {
  const seen = new Set();
  forAll(
    fc.oneof(arbitrarySpecification(), arbitrarySpecification(arbitraryCondition())),
    fc.noBias(fc.nat()),
    fc.noBias(fc.nat()),
    (specification, at, pick) => {
      const automaton = parseAutomaton(specification.text);
      const { realizable, controller, counterStrategy } = synthesize(automaton, { counterStrategy: true });
      const circuit = mutate(controller ?? counterStrategy, at, pick);
      const verdict = (realizable ? verifyController : verifyCounterStrategy)(automaton, circuit);
      assert.equal(verdict.ok, holdsByLetters(specification, circuit, realizable));
      seen.add(`${realizable} ${verdict.message?.match(/no transition|cycle|same step/)}`);
    },
    1800,
  );
  assert.equal(seen.size, 6, 'both sides passed, and failed in both their ways');
});

test('a Mealy machine read as a specification allows the controller and nothing else', () => {
  forAll(
    arbitrarySpecification(),
    (specification) => {
      const automaton = parseAutomaton(specification.text);
      const { controller } = synthesize(automaton);
      if (!controller) return;
      const machine = parseAutomaton(formatMealyMachine(automaton, controller));
      assert.ok(verifyController(machine, controller).ok);
      assert.ok(holdsByLetters(specification, synthesize(machine).controller, true));
    },
    100,
  );
});

const names = (count) => Array.from({ length: count }, (_, i) => i);
const safety = (count, outputs, label, aliases = '') =>
  parseAutomaton(`HOA: v1 Start: 0 AP: ${count} ${names(count)
    .map((i) => `"p${i}"`)
    .join(' ')} controllable-AP: ${outputs.join(' ')}
    ${aliases} Acceptance: 0 t --BODY-- State: 0 [${label}] 0 --END--`);

test('a Zielonka tree with 40! leaves is built only where runs go', () => {
  const pairs = names(40);
  const automaton = parseAutomaton(`HOA: v1 Start: 0 AP: 1 "r" controllable-AP: acc-name: Streett 40
    Acceptance: 80 ${pairs.map((i) => `(Fin(${2 * i}) | Inf(${2 * i + 1}))`).join(' & ')} --BODY--
    ${pairs.map((i) => `State: ${i} [0] ${(i + 1) % 40} {${2 * i} ${2 * i + 1}} [!0] ${i} {${2 * i + 1}}`).join(' ')} --END--`);
  const { realizable, controller, game } = synthesize(automaton);
  assert.deepEqual([realizable, verifyController(automaton, controller).ok], [true, true]);
  assert.ok(game.vertexCount < 20_000);
});

test('copies of one acceptance set count as one', () => {
  const pairs = names(12);
  const automaton = parseAutomaton(`HOA: v1 Start: 0 AP: 1 "r" controllable-AP:
    Acceptance: 24 ${pairs.map((i) => `(Fin(${12 + i}) | Inf(${i}))`).join(' & ')} --BODY--
    ${pairs.map((i) => `State: ${i} [0] ${(i + 1) % 12} {${i}} [!0] ${(5 * i + 3) % 12} {${pairs.map((k) => 12 + k).join(' ')}}`).join(' ')} --END--`);
  assert.ok(synthesize(automaton, { controller: false }).game.vertexCount < 2000);
});

test('parity as a sum of products needs no memory', () => {
  const products = names(15).map((i) => [...names(2 * i).map((k) => `Fin(${k})`), `Inf(${2 * i})`].join('&'));
  const sizeWith = (formula) =>
    synthesize(
      parseAutomaton(`HOA: v1 Start: 0 AP: 1 "r" controllable-AP: acc-name: parity min even 29 Acceptance: 29 ${formula}
      --BODY-- ${names(29)
        .map((i) => `State: ${i} [0] ${(i + 1) % 29} {${i}} [!0] ${(7 * i) % 29} {${28 - i}}`)
        .join(' ')} --END--`),
    ).game.vertexCount;
  const nested = names(28).reduceRight(
    (rest, i) => (i % 2 ? `Fin(${i}) & (${rest})` : `Inf(${i}) | (${rest})`),
    'Inf(28)',
  );
  assert.equal(sizeWith(products.join(' | ')), sizeWith(nested));
});

test('letters are never enumerated: 50 outputs copy 50 inputs with no gate', () => {
  const copies = names(50).map((i) => `(@not${i}&@not${i + 50} | ${i}&!@not${i + 50})`);
  const automaton = safety(
    100,
    names(50).map((i) => i + 50),
    copies.join('&'),
    names(100)
      .map((i) => `Alias: @not${i} !${i}`)
      .join(' '),
  );
  const { controller } = synthesize(automaton);
  assert.deepEqual(
    [controller.gates, controller.latches, verifyController(automaton, controller)],
    [[], [], { ok: true }],
  );
});

test('the parity of 30 inputs stays linear, as a circuit and as a Mealy machine', () => {
  const aliases = names(30).map((i) => `Alias: @x${i + 1} @x${i}&!${i + 1} | !@x${i}&${i + 1}`);
  const automaton = safety(31, [30], '@x30', `Alias: @x0 0 ${aliases.join(' ')}`);
  const { controller } = synthesize(automaton);
  assert.ok(controller.gates.length <= 3 * 29);
  const text = formatMealyMachine(automaton, controller);
  assert.ok(text.length < 5000 && verifyController(parseAutomaton(text), controller).ok);
});

test('the arbiter has few latches, and equal calls give equal circuits', () => {
  const automaton = parseAutomaton(readFileSync(example('arbiter.ehoa')));
  const { controller } = synthesize(automaton);
  assert.ok(controller.latches.length <= 2 && verifyController(automaton, controller).ok);
  assert.equal(formatAiger(synthesize(automaton).controller), formatAiger(controller));
  assert.throws(() => verifyController(automaton, { ...controller, inputs: ['r0', 'other'] }), InputError);
  assert.throws(() => verifyController(automaton, { ...controller, gates: [[99, 2]] }), InputError);
});

test('a Moore automaton refuses a controller that reads the present inputs', () => {
  const echo =
    'HOA: v1 Start: 0 AP: 2 "r" "g" controllable-AP: 1 Acceptance: 0 t --BODY-- State: 0 [0&1 | !0&!1] 0 --END--';
  const { controller } = synthesize(parseAutomaton(echo));
  assert.match(verifyController(parseAutomaton(echo, { moore: true }), controller).message, /Moore semantics forbids/);
  assert.throws(() => parseAutomaton(echo.replace('Start', 'synt-moore: false Start'), { moore: true }), /says false/);
  assert.throws(() => parseAutomaton(echo.replace('Start', 'synt-moore: maybe Start')), /true or false/);
});
