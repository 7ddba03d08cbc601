import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { inflateSync } from 'node:zlib';
import { scenario, served, textOf } from '../support/browser.js';
import { corpusPath, needsCorpus, ROOT, scratch } from '../support/cli.js';

const { file } = scratch();
const MINE = 'G(mine -> F open)';

scenario(
  'edited work that an example replaces is listed, also after a reload',
  async ({ page, sees, settled, write, reads }) => {
    await write('0 2 0 0 "mine";');
    await page.selectOption('#examples', 'ladder').then(settled);
    await page.click('#show-model');
    await page.fill('#model-formula', '<send(red)> true');
    await page.selectOption('#examples', 'deadlock').then(settled);
    await page.click('#show-specification');
    await page.fill('#specification-text', MINE);
    await page.selectOption('#examples', 'tlsf').then(settled);
    await sees('#notice', 'Your work on door.ltl is now listed');
    const opened = await textOf(page, '#specification-text');
    await page.press('#specification-text', 'Control+z');
    assert.equal(await textOf(page, '#specification-text'), opened);
    await page.selectOption('#examples', 'formula').then(settled);
    await page.reload().then(settled);
    assert.equal(await page.locator('#earlier option').count(), 3, 'an example that was not edited is not listed');
    await page.selectOption('#examples', 'earlier-0');
    assert.equal(await textOf(page, '#specification-text'), MINE);
    await page.selectOption('#examples', 'earlier-1');
    assert.equal(await textOf(page, '#model-formula'), '<send(red)> true');
    await page.selectOption('#examples', 'earlier-2');
    await reads('"mine"');
  },
);

scenario("one tab does not lose another's work", async ({ page, settled, write }) => {
  const shared = () => page.evaluate(() => JSON.parse(localStorage.getItem('leeway-work')));
  const [other] = await Promise.all([page.waitForEvent('popup'), page.evaluate(() => void window.open(location.href))]);
  await other.waitForSelector('#canvas[aria-busy=false]');
  await other.fill('#text', '0 2 0 0 "theirs";');
  await page.waitForFunction(() => localStorage.getItem('leeway-work').includes('theirs'));
  await other.close();
  await page.click('#tab-play').then(settled);
  assert.match((await shared()).game.text, /theirs/);
  await write('0 2 0 0 "ours";');
  const { game, earlier } = await shared();
  assert.deepEqual([game.text, earlier.map(({ fields }) => fields.text)], ['0 2 0 0 "ours";', ['0 2 0 0 "theirs";']]);
});

scenario('two tabs that are edited in turn take one place each in the earlier work', async ({ page }) => {
  const [other] = await Promise.all([page.waitForEvent('popup'), page.evaluate(() => void window.open(location.href))]);
  await other.waitForSelector('#canvas[aria-busy=false]');
  for (let i = 0; i < 8; i++) {
    const tab = i % 2 ? page : other;
    await tab.fill('#text', `0 ${i} 0 0;`);
    await page.waitForFunction(
      (text) => JSON.parse(localStorage.getItem('leeway-work')).game.text === text,
      `0 ${i} 0 0;`,
    );
    await other.waitForFunction(
      (text) => JSON.parse(localStorage.getItem('leeway-work')).game.text === text,
      `0 ${i} 0 0;`,
    );
  }
  const { earlier } = await page.evaluate(() => JSON.parse(localStorage.getItem('leeway-work')));
  assert.deepEqual(
    earlier.map(({ fields }) => fields.text),
    ['0 6 0 0;', '0 5 0 0;'],
  );
});

scenario('a broken file of any kind leaves the work alone, and the theme is kept', async ({ page, sees, settled }) => {
  await page.click('#show-specification');
  await page.fill('#specification-text', MINE).then(settled);
  for (const [name, text, cause] of [
    ['bad.ltl', 'G(a -> ', 'expected a formula'],
    ['empty.ltl', '', 'was not opened'],
    ['notes.txt', 'G morning, these are my notes', 'was not opened'],
    ['headless.aut', '(0,"a",1)', 'des'],
    ['headless.ehoa', 'States: 1', 'HOA'],
  ]) {
    await page.setInputFiles('#file', file(name, text));
    await sees('#notice', new RegExp(`(?=${name}).*${cause}`));
  }
  await page.click('#theme');
  await page.reload().then(settled);
  assert.deepEqual(
    [await textOf(page, '#specification-text'), await page.getAttribute('html', 'data-theme')],
    [MINE, 'dark'],
  );
  await page.setInputFiles('#file', file('names.ltl', 'G(Request -> F Grant) & GF Go[0] & !FALSE'));
  await sees('#specification-name', 'names.ltl');
});

const ring = Array.from({ length: 20_000 }, (_, i) => `(${i},"step",${(i + 1) % 20_000})\n`).join('');

scenario(
  "a reload opens the command's large file again, but not over later work",
  async ({ page, sees, settled }) => {
    await page.fill('#model-formula', '[step] false').then(settled);
    await page.reload();
    await sees('#model-detail', '20,000 states');
    await sees('#model-verdict', 'False');
    await page.selectOption('#examples', 'deadlock').then(settled);
    await page.fill('#model-text', 'des (0,1,1)\n(0,"mine",0)');
    await page.reload();
    await sees('#model-detail', '1 state and');
  },
  served(file('ring.aut', `des (0,20000,20000)\n${ring}`)),
);

scenario('a reload keeps the edits and the view, also after a link', async ({ page, sees, settled, write, reads }) => {
  await page.goto(`${page.url()}#v=1&game=MCAxIDAgMDs`);
  await reads('0 1 0 0;');
  await write('0 0 0 1,2 "mine"; 1 4 0 3; 2 2 0 0; 3 1 0 3;');
  await page.check('#min-parity').then(settled);
  await page.click('#tab-rounds').then(settled);
  await page.click('#round-next');
  await sees('#round-label', 'Round 1');
  await page.reload();
  await reads('"mine"');
  await sees('#round-label', 'Round 1');
  assert.ok(await page.isChecked('#min-parity'));
  await write('0 1 0 "half typed');
  await page.reload();
  await reads('half typed');
});

scenario(
  'work kept in version 1 opens, and that of a newer version is left alone',
  async ({ page, sees, reads, write }) => {
    const store = (text) =>
      page.evaluate((work) => (sessionStorage.clear(), localStorage.setItem('leeway-work', work)), text);
    await store(readFileSync(join(ROOT, 'test/browser/work-1.json'), 'utf8'));
    await page.reload();
    await reads('"kept"');
    await sees('#round-label', 'Round 1');
    await page.click('#show-specification');
    await sees('#specification-verdict', 'Unrealizable');
    await page.click('#show-model');
    await sees('#model-verdict', 'True');
    await store('{"version":2,"new":"shape"}');
    await page.reload();
    await sees('#notice', 'newer version');
    await write('0 2 0 0;');
    assert.equal(await page.evaluate(() => localStorage.getItem('leeway-work')), '{"version":2,"new":"shape"}');
  },
);

scenario(
  'edits to the file that the command opened outlast a reload',
  async ({ page, write, reads }) => {
    await reads('"given"');
    await write('0 2 0 0 "edited";');
    await page.reload();
    await reads('"edited"');
  },
  served(file('given.pg', '0 1 0 0 "given";')),
);

for (const release of needsCorpus.skip ? [] : readdirSync(corpusPath('released'))) {
  const stored = (name) => {
    const path = corpusPath('released', release, name);
    return existsSync(path) && readFileSync(path, 'utf8').trim();
  };
  scenario(`the links and the kept work of release ${release} open, whole`, async (tools) => {
    const { page, settled, reads } = tools;
    const address = page.url();
    const visit = async (fragment, work) => {
      await page.evaluate(
        (text) => (sessionStorage.clear(), localStorage.setItem('leeway-work', text)),
        work ?? 'null',
      );
      await page.goto('about:blank');
      await page.goto(address + fragment).then(settled);
    };
    await visit(stored('link.txt'));
    await reads(stored('game.pg'));
    for (const job of ['specification', 'model'].filter((job) => stored(`${job}-link.txt`))) {
      await visit(stored(`${job}-link.txt`));
      const record = new URLSearchParams(stored(`${job}-link.txt`)).get('work');
      await assertShows(tools, job, JSON.parse(inflateSync(Buffer.from(record, 'base64url'))));
    }
    const work = JSON.parse(stored('work.json') || '{}');
    await visit('', JSON.stringify(work));
    for (const job of ['specification', 'model'].filter((job) => work[job])) await assertShows(tools, job, work[job]);
  });
}

/** The page has a verdict for the record, and all its texts and fields. */
async function assertShows({ page, sees }, job, record) {
  await page.click(`#show-${job}`);
  await sees(`#${job}-verdict`, /^(Realizable|True|False)/);
  await sees(`#${job}-name`, record.name);
  assert.equal(await textOf(page, `#${job}-text`), record.text);
  if (job === 'specification')
    return assert.deepEqual(
      [await page.inputValue('#specification-outputs'), await page.isChecked('#specification-shield')],
      [record.outputs, record.shield ?? false],
    );
  const names = JSON.parse(record.formulas || '{"formulas":[]}').formulas.map(({ name }) => name);
  for (const name of names) await sees('#model-formulas button', name);
  if (record.data) await page.click('#model-data-name');
  assert.deepEqual(
    [await textOf(page, '#model-formula'), await textOf(page, '#model-data')],
    [record.formula, record.data ?? ''],
  );
}
