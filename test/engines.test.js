import assert from 'node:assert/strict';
import { test } from 'node:test';
import { verifyController, verifyCounterStrategy } from 'leeway/synthesis';
import { Monitor } from '../dist/lib/base/monitor.js';
import { solveFormulaGame } from '../dist/lib/synthesis/explicit/formula/engine.js';
import { Formulas } from '../dist/lib/synthesis/spec/formula.js';
import { winnersCircuit } from '../dist/lib/synthesis/shrink/join.js';
import { synthesizeSymbolically } from '../dist/lib/synthesis/symbolic/engine.js';
import { randomBelow } from './support/games.js';
import { randomFormula, specificationOf } from './support/ltl.js';

const RUNS = Number(process.env.LEEWAY_RUNS ?? 400);

function randomProblem(below, run) {
  const [inputs, outputs, formulas] = [['a', 'b'], ['x', 'y'], new Formulas()];
  const part = (depth) => randomFormula(below, [...inputs, ...outputs], depth, formulas);
  const later = (formula, steps) => (steps === 0 ? formula : formulas.unary('X', later(formula, steps - 1)));
  const [G, F] = ['G', 'F'].map((kind) => (operand) => formulas.unary(kind, operand));
  const all = (count, make) => formulas.and(Array.from({ length: count }, make));
  const step = () => formulas.or([part(0), later(part(1), below(5))]);
  const formula = [
    () => part(2 + below(3)),
    () =>
      formulas.implies(
        all(2, () => G(F(part(1)))),
        all(3, () => G(part(2))),
      ),
    () => all(2 + below(2), () => formulas.implies(G(F(part(1))), G(F(part(1))))),
    () => formulas.and([formulas.binary('W', step(), formulas.not(step())), formulas.implies(G(step()), G(F(step())))]),
  ][run % 4]();
  return { formula, inputs, outputs, moore: run % 3 === 0 };
}

test("the two engines give the same verdict, and each one's circuit passes the check", () => {
  const below = randomBelow(1);
  const verdicts = [0, 0];
  for (let run = 0; run < RUNS; run++) {
    const problem = randomProblem(below, run);
    const explicit = solveFormulaGame(problem, new Monitor());
    const pieces = synthesizeSymbolically(problem, { controller: true, counterStrategy: true }, new Monitor());
    const { realizable } = pieces;
    assert.equal(realizable, explicit.realizable, `run ${run}`);
    const symbolic = winnersCircuit(problem, pieces);
    for (const circuit of [symbolic, explicit.circuit()])
      assert.deepEqual(
        (realizable ? verifyController : verifyCounterStrategy)(specificationOf(problem), circuit),
        { ok: true },
        `run ${run}`,
      );
    verdicts[+realizable]++;
  }
  assert.ok(Math.min(...verdicts) > RUNS / 8, String(verdicts));
});
