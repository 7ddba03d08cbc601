import assert from 'node:assert/strict';
import { test } from 'node:test';
import { parseLtl, synthesize, verifyController, verifyCounterStrategy } from 'leeway/synthesis';
import { Monitor } from '../dist/lib/base/monitor.js';
import { dataOfLtl } from '../dist/lib/synthesis/spec/ltl.js';
import { synthesizeWithin } from '../dist/lib/synthesis/synthesize.js';
import { partsOf } from '../dist/lib/synthesis/translation/parts.js';
import { Rewriter } from '../dist/lib/synthesis/translation/rewriter.js';
import { randomBelow } from './support/games.js';

const RUNS = Number(process.env.LEEWAY_RUNS ?? 300);
const conjunction = (length, part) => Array.from({ length }, (_, i) => part(i)).join(' & ');

test("where one fixed signal frees the next, the winner's circuit passes the check", () => {
  const below = randomBelow(1);
  const sides = { inputs: ['a', 'b'], outputs: ['v', 'w', 'x', 'y', 'z'] };
  const any = (options) => options[below(options.length)];
  const literal = () => `${any(['', '', 'X ', 'F '])}${any(['', '!'])}${any('abvwxyz')}`;
  const seen = { realizable: 0, unrealizable: 0, chains: 0 };
  for (let run = 0; run < RUNS; run++) {
    const text = conjunction(
      3 + below(4),
      () => `G(${literal()} ${any(['|', '|', '|', '|', '|', 'U', '<->'])} (${literal()} ${any('|&')} ${literal()}))`,
    );
    const specification = parseLtl(text, sides);
    const { realizable, controller, counterStrategy } = synthesize(specification, { counterStrategy: true });
    const verdict = realizable
      ? verifyController(specification, controller)
      : verifyCounterStrategy(specification, counterStrategy);
    assert.ok(verdict.ok, text);
    seen[realizable ? 'realizable' : 'unrealizable']++;
    const { fixed } = partsOf(dataOfLtl(specification), new Rewriter(new Monitor()));
    seen.chains += +[...fixed.keys()].some((name) => text.includes(`!${name}`) && RegExp(`[^!]${name}`).test(text));
  }
  assert.ok(Math.min(...Object.values(seen)) > RUNS / 10, JSON.stringify(seen));
});

test('four times the conjuncts take at most six times the work', () => {
  for (const part of [(i) => `G(r${i} <-> X g${i})`, (i) => `G(g${i} -> X g${i + 1})`]) {
    const [few, many] = [600, 2400].map((length) => {
      const specification = parseLtl(conjunction(length, part), { inputs: Array.from({ length }, (_, i) => `r${i}`) });
      const monitor = new Monitor();
      const { controller } = synthesizeWithin(specification, {}, monitor).synthesis;
      assert.ok(verifyController(specification, controller).ok);
      return monitor.work;
    });
    assert.ok(many <= 6 * few, `${part(0)}: ${few}, then ${many}`);
  }
});
