import assert from 'node:assert/strict';
import { test } from 'node:test';
// Playwright drives only its own build of Firefox.
import { launch } from 'puppeteer-core';
import { example } from '../support/cli.js';
import { programOnPath, writtenPage } from '../support/explorer.js';

test('in Firefox, a written page opens from the disk and gives a verdict for each job', async (t) => {
  const executablePath = process.env.FIREFOX ?? programOnPath('firefox-esr', 'firefox');
  const browser = await launch({ browser: 'firefox', executablePath });
  t.after(() => browser.close());
  const page = await browser.newPage();
  const faults = [];
  page.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
  page.on('pageerror', (error) => faults.push(error.message));
  const sees = async (selector, text) =>
    page.waitForFunction(
      (one, wanted) => one.checkVisibility() && one.textContent.startsWith(wanted),
      {},
      await page.$(selector),
      text,
    );
  await page.goto(writtenPage(['protocol.mcrl2', 'no-duplicate.mcf', 'lift.spectra', 'arbiter.pg'].map(example)));
  await sees('#won-0', 'Even wins 6');
  await page.click('#show-specification');
  await sees('#specification-verdict', 'Realizable');
  await sees('#specification-name', 'lift.spectra');
  await page.click('#show-model');
  await sees('#model-verdict', 'False');
  await page.click('#model-replay');
  await sees('#model-state', 'State 1, after 1 step: send(red)');
  assert.deepEqual(faults, []);
});
