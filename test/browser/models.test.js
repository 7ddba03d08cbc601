import assert from 'node:assert/strict';
import { parseModel } from 'leeway/check';
import { isInSight, LOW, scenario, served } from '../support/browser.js';
import { corpusPath, example, needsCorpus, scratch } from '../support/cli.js';

const { file } = scratch();
const moves = (page) => page.locator('#model-moves button').allTextContents();

scenario(
  'mCRL2 is written in the editor, drawn, and stepped through',
  async ({ page, sees, download }) => {
    await page.fill(
      '#model-text',
      'act up, down;\nproc P(n: Nat) = (n < 2) -> up . P(n + 1) + (n == 1) -> dwon . P(0);\ninit P(0);',
    );
    await sees('#model-text-error', /Line 2.*'dwon'/);
    await page.fill(
      '#model-text',
      'act up, down;\nproc P(n: Nat) = (n < 2) -> up . P(n + 1) + (n == 1) -> down . P(0);\ninit P(0);',
    );
    await sees('#model-detail', '3 states and 3 transitions');
    await sees('#model-text .tok-keyword', 'proc');
    await page.check('#model-whole');
    await sees('#model-drawing .caption', 'down');
    await page.click('#model-moves button');
    await sees('#model-components', 'P(n = 1)');
    assert.deepEqual(await moves(page), ['up → 2', 'down → 0']);
    await page.click('#model-drawing .vertex[data-id="2"]');
    await sees('#model-state', /State 2, after 2 steps: up \. up.*deadlock/);
    await page.click('#model-back');
    await page.waitForSelector('#model-drawing .selected[data-id="1"]');
    assert.equal(parseModel((await download('#model-states'))[1]).transitionCount, 3);
  },
  { example: 'deadlock' },
);

scenario(
  'a counterexample is replayed round its loop, and can be left',
  async ({ page, sees }) => {
    for (const label of ['send(red)', 'transmit(red)', 'lose_frame', 'timeout']) {
      await page.click('#model-replay');
      await sees('.steps [aria-current]', label);
    }
    await sees('#model-state', 'The loop is closed');
    await page.click('#model-replay');
    await sees('.steps [aria-current]', 'transmit(red)');
    await page.click('#model-moves button:has-text("deliver")');
    await sees('#model-state', 'off the counterexample');
    await sees('#model-drawing .caption', 'acknowledge');
    await page.click('.steps button:has-text("lose_frame")');
    await sees('#model-state', 'after 3 steps');
    await sees('#model-title', 'The evidence');
  },
  { example: 'delivery' },
);

scenario(
  'an infinite model gets its counterexample, and can be walked beyond what was explored, also without a verdict',
  async ({ page, sees }) => {
    await sees('#model-detail', 'explored only in part');
    await page.fill('#model-formula', '[true*] <true> true');
    await sees('#phase', 'Exploring');
    await page.click('#cancel');
    await sees('#model-verdict', 'Cancelled');
    for (let id = 0; id < 25; id++) await page.click(`#model-moves button:has-text("arrive(${id})")`);
    await sees('#model-components', 'Producer(id = 25)');
    await sees('#model-drawing .caption', 'arrive(25)');
  },
  served(example('queue.mcrl2'), file('full.mcf', '[true* . overflow] false')),
);

scenario('a slip in any formula shows beside the verdict', async ({ page, sees, drop }) => {
  await drop([example('protocol.aut'), file('fine.mcf', '<true> true'), file('slip.mcf', '[true* . "<b>sned"] false')]);
  await sees('#model-verdict', 'True: all 2, with 1 warning');
  await page.click('#model-formulas button:has-text("fine.mcf")');
  await sees('#model-detail', 'the evidence is for fine.mcf');
  await sees('#model-warnings', /In slip.mcf, line 1.*<b>sned/);
  await sees('#model-formulas', 'slip.mcf True, with a warning');
  await page.fill('#model-formula', '<true>');
  await sees('#model-verdict', 'No verdict: 1 of 2');
  await page.click('#model-formulas button:has-text("slip.mcf")');
  await sees('#model-warnings .fault', /In fine.mcf, line 1.*expected/);
});

scenario(
  'on a low screen, the one false formula among many is in sight',
  async ({ page, sees, drop }) => {
    const formulas = Array.from({ length: 20 }, (_, i) => file(`requirement-${i}.mcf`, String(i < 19)));
    await drop([example('protocol.mcrl2'), ...formulas]);
    await sees('#model-verdict', 'False: 1 of 20');
    assert.ok(await isInSight(page, '#model-formulas button:has(.bad)'));
  },
  LOW,
);

if (!needsCorpus.skip) {
  scenario("a real project's folder has the same verdicts from its .aut file and from its processes", async (tools) => {
    const { page, sees, settled, drop } = tools;
    await drop(corpusPath('models/abp'));
    await sees('#model-verdict', 'False: 1 of 7');
    const verdicts = await page.locator('#model-formulas button').allTextContents();
    await page.click('#model-data-name');
    await page.click('#model-use-processes').then(settled);
    await sees('#model-name', 'model.mcrl2');
    assert.deepEqual(await page.locator('#model-formulas button').allTextContents(), verdicts);
  });
}
