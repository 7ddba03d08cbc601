import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { after, before, test } from 'node:test';
import { chromium } from 'playwright-core';
import { programOnPath, startExplorer, writtenPage } from './explorer.js';

let browser;
let explorer;

before(async () => {
  const args = ['--disable-background-networking', '--disable-component-update', '--disable-sync', '--no-first-run'];
  browser = await chromium.launch({
    executablePath: process.env.CHROMIUM ?? programOnPath('chromium', 'chromium-browser', 'google-chrome'),
    args,
  });
  explorer = await startExplorer();
});

after(async () => {
  explorer?.stop();
  await browser?.close();
});

/** Runs `body` on a fresh page, which must then have logged no error and asked no other host for anything. */
export function scenario(name, body, { address = () => explorer.address, example, ...context } = {}) {
  test(name, async (t) => {
    const page = await browser.newPage(context);
    page.setDefaultTimeout(Number(process.env.LEEWAY_PATIENCE ?? 30_000));
    t.after(() => page.close());
    const faults = [];
    page.on('console', (message) => ['error', 'warning'].includes(message.type()) && faults.push(message.text()));
    page.on('pageerror', (error) => faults.push(error.message));
    page.on(
      'request',
      (request) => /^(blob:|file:|http:\/\/127\.0\.0\.1:)/.test(request.url()) || faults.push(request.url()),
    );
    const sees = (selector, text) => page.locator(selector).filter({ hasText: text, visible: true }).first().waitFor();
    const settled = () =>
      page.waitForSelector('#job-game:not([hidden]) #canvas[aria-busy=false], main[aria-busy=false]:not([hidden])');
    const vertex = (id) => page.locator(`.vertex[data-id="${id}"] .priority`).first();
    const write = async (text) => {
      await page.fill('#text', text);
      await settled();
    };
    const reads = (text) =>
      page
        .waitForFunction(
          (wanted) =>
            Array.from(document.querySelectorAll('#text .cm-line'), (line) => line.textContent)
              .join('\n')
              .includes(wanted),
          text,
        )
        .then(settled);
    await page.goto(await address(t));
    await settled();
    if (example) await page.selectOption('#examples', example).then(settled);
    const download = async (selector) => {
      const [saved] = await Promise.all([page.waitForEvent('download'), page.click(selector)]);
      return [saved.suggestedFilename(), readFileSync(await saved.path(), 'utf8')];
    };
    /** A real drag of files or folders from the disk, onto the middle of an element. */
    const drop = async (files, selector = 'header') => {
      const { x, y, width, height } = await page.locator(selector).first().boundingBox();
      const session = await page.context().newCDPSession(page);
      const place = { x: x + width / 2, y: y + Math.min(height / 2, 12) };
      const data = { items: [], files: [files].flat(), dragOperationsMask: 1 };
      for (const type of ['dragEnter', 'dragOver', 'drop'])
        await session.send('Input.dispatchDragEvent', { type, ...place, data });
    };
    await body({ page, sees, settled, vertex, write, reads, download, drop, t });
    assert.deepEqual(faults, []);
  });
}

/** The options of a scenario in which `leeway explore` is given these arguments. */
export const served = (...args) => ({
  async address(t) {
    const own = await startExplorer(args);
    t.after(own.stop);
    return own.address;
  },
});

/** The options of a scenario that opens the page which `leeway explore -o` writes. */
export const written = (args, fragment = '') => ({ address: () => writtenPage(args) + fragment });

/** Whether all that match can be seen without scrolling anything. */
export const isInSight = (page, selector) =>
  page.$$eval(
    selector,
    (all) =>
      all.length > 0 &&
      all.every((one) => {
        const [{ x, y, width, height }] = one.getClientRects();
        return one.contains(document.elementFromPoint(x + width / 2, y + height / 2));
      }),
  );

export const LOW = { viewport: { width: 1366, height: 650 } };

/** Of an editor, as far as it is in sight. */
export const textOf = async (page, selector) =>
  (await page.locator(`${selector} .cm-line`).allTextContents()).join('\n');

export const PHONE = { viewport: { width: 360, height: 740 }, hasTouch: true, isMobile: true };
