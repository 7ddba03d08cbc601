import assert from 'node:assert/strict';
import { InputError, verify } from 'leeway';
import { check, parseModel } from 'leeway/check';
import { autText } from './mu.js';

/** From `0 a 1; 1 b 0`. */
export function modelOf(text) {
  const transitions = text
    .split(';')
    .map((row) => /^\s*(\d+) (.*) (\d+)\s*$/.exec(row))
    .map(([, from, label, to]) => ({ from, label, to }));
  return parseModel(
    autText({ initial: 0, size: Math.max(...transitions.flatMap(({ from, to }) => [from, to])) + 1, transitions }),
  );
}

export function checked(model, formula, options) {
  const result = check(model, formula, options);
  assert.deepEqual(verify(result.game, result.solution), { ok: true });
  return result;
}

export function assertVerdicts(model, cases, options) {
  for (const [formula, expected] of cases) {
    if (typeof expected === 'boolean') assert.equal(checked(model, formula, options).holds, expected, formula);
    else
      assert.throws(
        () => check(model, formula, options),
        (error) => error instanceof InputError && expected.test(error.message),
        formula,
      );
  }
}
