import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { PHONE, scenario, textOf } from '../support/browser.js';
import { leeway, ROOT, scratch } from '../support/cli.js';

const { file } = scratch();
const random = (size) =>
  leeway(['generate', 'random', '--size', String(size), '--priorities', '6', '--max-degree', '3']).stdout;
const arbiter = { example: 'arbiter' };
const boxOf = (page, selector) => page.locator(selector).first().boundingBox();
const middle = ({ x, y, width, height }) => [x + width / 2, y + height / 2];
const inSight = (page) =>
  page.$$eval(
    '#canvas .shape',
    (shapes) =>
      shapes.filter((shape) => {
        const [inner, outer] = [shape, shape.closest('.view')].map((part) => part.getBoundingClientRect());
        return (
          inner.left >= outer.left &&
          inner.right <= outer.right &&
          inner.top >= outer.top &&
          inner.bottom <= outer.bottom
        );
      }).length,
  );

scenario(
  'a refused file leaves the game alone, and bzip2 opens',
  async ({ page, sees, reads }) => {
    const before = await textOf(page, '#text');
    await page.setInputFiles('#file', file('broken.pg', '0 1 0 0;\n1 1 0 7;'));
    await sees('#notice', /broken\.pg was not opened\. Line 2/);
    assert.deepEqual([await textOf(page, '#text'), await page.textContent('#game-name')], [before, 'arbiter.pg']);
    await sees('#won-0', 'Even wins 6');
    await page.setInputFiles(
      '#file',
      file(
        'packed.pg.bz2',
        Buffer.from('QlpoOTFBWSZTWba1c0sAAASZgFAAUAgRItAQIAAinkmhpvVCAaAHiF1xmV7bRYB8XckU4UJC2tXNLA==', 'base64'),
      ),
    );
    await reads('"from bzip2"');
  },
  arbiter,
);

scenario(
  'Fit shows every vertex; dragging pans and the wheel zooms',
  async ({ page, write }) => {
    await write(random(150));
    assert.equal(await inSight(page), 150);
    const [first, view] = [await boxOf(page, '.vertex .shape'), await boxOf(page, '#canvas .view')];
    await page.mouse.move(...middle(first));
    await page.mouse.wheel(0, -200);
    await page.mouse.wheel(0, -200);
    await page.waitForFunction(
      (width) => document.querySelector('.vertex .shape').getBoundingClientRect().width > 2 * width,
      first.width,
    );
    const zoomed = await boxOf(page, '.vertex .shape');
    assert.ok(Math.hypot(...middle(zoomed).map((value, i) => value - middle(first)[i])) < 3, 'zooms about the pointer');
    assert.ok((await inSight(page)) < 100);
    await page.click('#zoom-fit');
    assert.equal(await inSight(page), 150);
    await page.mouse.move(view.x + 2, view.y + 2);
    await page.mouse.down();
    await page.mouse.move(view.x + 82, view.y + 42, { steps: 4 });
    await page.mouse.up();
    const moved = await boxOf(page, '.vertex .shape');
    assert.deepEqual([moved.x - first.x, moved.y - first.y].map(Math.round), [80, 40]);
  },
  arbiter,
);

scenario(
  'two fingers zoom, and the panes of Rounds stay in step',
  async ({ page }) => {
    await page.locator('#canvas .view').first().scrollIntoViewIfNeeded();
    const viewBoxes = () =>
      page.$$eval('#canvas .view svg', (all) => all.map((svg) => svg.getAttribute('viewBox').split(' ').map(Number)));
    const [[, , width]] = await viewBoxes();
    const [x, y] = middle(await boxOf(page, '#canvas .view'));
    const client = await page.context().newCDPSession(page);
    const touch = (type, spread) =>
      client.send('Input.dispatchTouchEvent', {
        type,
        touchPoints: spread ? [-1, 1].map((side) => ({ x: x + side * spread, y, id: side + 1 })) : [],
      });
    await touch('touchStart', 30);
    for (const spread of [40, 50, 60]) await touch('touchMove', spread);
    await touch('touchEnd');
    const [first, second] = await viewBoxes();
    assert.ok(Math.abs(width / first[2] - 2) < 0.1, `${width} to ${first[2]}`);
    assert.deepEqual(first, second);
  },
  PHONE,
);

scenario(
  "a chosen vertex lights its moves, and the winner's strategy stands alone",
  async ({ page, sees, vertex, write }) => {
    await write('start 0; 0 0 0 1,2; 1 2 1 0,3; 2 1 0 2; 3 4 0 0;');
    await vertex(1).click();
    await sees('#vertex-title', 'Vertex 1');
    assert.deepEqual(
      await page.$$eval('.edge.lit', (edges) => edges.map(({ dataset }) => `${dataset.from}${dataset.to}`).sort()),
      ['10', '13'],
    );
    await page.check('#strategy-only');
    await sees('#solution-hint', 'Even follows her strategy from vertex 0');
    assert.deepEqual(await page.$$eval('#canvas .vertex', (all) => all.map(({ dataset }) => dataset.id)), [
      '0',
      '1',
      '3',
    ]);
  },
  arbiter,
);

scenario(
  'the text box stays put while a line does not parse',
  async ({ page, sees, vertex, write }) => {
    await vertex(0).click();
    await sees('#vertex-title', 'Vertex 0');
    // An error takes its room from the foot of the box.
    const top = async () => ({ ...(await boxOf(page, '#text-editor .editor')), height: 0 });
    const place = await top();
    for (const text of ['0 1 0 ', '0 1 0 1; 1 2 0 99999999,3,4,5;', '0 2 0 0;']) {
      await write(text);
      assert.deepEqual(await top(), place);
    }
  },
  arbiter,
);

scenario(
  'on a phone, the inspector and errors are on the screen',
  async ({ page, sees, vertex, write }) => {
    const isOnScreen = async (selector) => {
      const { y, height } = await boxOf(page, selector);
      return y >= 0 && y + height <= PHONE.viewport.height + 1;
    };
    await vertex(0).tap();
    await sees('#vertex-title', 'Vertex 0');
    assert.ok(await isOnScreen('#inspector'));
    await page.tap('#inspector-close');
    await write('0 1 0 9;');
    for (const top of [0, 9999]) {
      await page.evaluate((y) => scrollTo(0, y), top);
      assert.ok(await isOnScreen('#text-error'));
    }
  },
  { ...PHONE, ...arbiter },
);

scenario(
  'dragging an edge shows a line',
  async ({ page, vertex, write, reads }) => {
    await write('0 1 0 0; 1 2 0 0;');
    const [from, to] = [middle(await vertex(0).boundingBox()), middle(await vertex(1).boundingBox())];
    await page.mouse.move(...from);
    await page.mouse.down();
    await page.mouse.move(...to, { steps: 3 });
    const line = await boxOf(page, '.new-edge');
    assert.ok(Math.abs(line.width - Math.abs(to[0] - from[0])) < 10);
    await page.mouse.up();
    await reads('0 1 0 0,1;');
    assert.equal(await page.locator('.new-edge').count(), 0);
  },
  arbiter,
);

scenario(
  'deleting a vertex tells of a new loop and keeps the focus; Escape closes the inspector',
  async ({ page, sees, write, reads }) => {
    await write('0 1 0 1; 1 2 0 2; 2 3 1 0;');
    await page.focus('.vertex[data-id="1"]');
    await page.keyboard.press('Delete');
    await sees('#notice', 'Vertex 0 had no other move, so it now moves to itself');
    await reads('0 1 0 0;');
    assert.equal(await page.evaluate(() => document.activeElement.dataset.id), '0');
    await page.keyboard.press('Enter');
    await sees('#vertex-title', 'Vertex 0');
    await page.focus('#label');
    await page.keyboard.press('Escape');
    await page.waitForSelector('#inspector', { state: 'hidden' });
    assert.equal(await page.evaluate(() => document.activeElement.dataset.id), '0');
  },
  arbiter,
);

scenario(
  'after a click on Rounds, the right arrow changes the round',
  async ({ page, sees, settled }) => {
    await page.click('#tab-rounds').then(settled);
    await page.keyboard.press('ArrowRight');
    await sees('#round-label', 'Round 1');
  },
  arbiter,
);

scenario("the first screen makes the paper's point, in words", async ({ page, sees, write }) => {
  await sees('#comparison', /non-deterministic iteration takes 1 round here and the deterministic one 2, because/);
  await sees('#rules', /Even moves at diamonds.*highest priority/);
  assert.doesNotMatch(await page.innerText('body'), /\b(nsi|bsv|jv)\b/);
  await page.click('#round-next');
  await sees('#round-label', 'Round 1');
  const escapes = await page.$$eval('.pane:first-child .edge[data-to=sink]', (edges) =>
    edges.map(({ dataset }) => dataset.from).sort(),
  );
  assert.deepEqual(escapes, ['1', '3'], 'the won vertices 0 and 2 have none');
  await page.selectOption('#examples', 'detours');
  await sees('#comparison', /takes 1 round here and the deterministic one [3-9]/);
  await write('0 2 0 1; 1 2 0 2; 2 2 0 3; 3 1 0 3;');
  await page.click('#round-next');
  await sees('.note', '[2 (3 times)]');
});

scenario('a link keeps the view and the round, and a released one still opens', async ({ page, sees, reads }) => {
  await page.selectOption('#round-solver', 'jv');
  await page.click('#round-next');
  await sees('#round-label', 'Round 1');
  await page.click('#share');
  const link = await page.inputValue('#link');
  assert.match(link, /#v=1&game=[\w-]+&view=rounds&round=1&iteration=jv$/);
  const open = async (address) => {
    await page.evaluate(() => [localStorage, sessionStorage].forEach((storage) => storage.clear()));
    await page.goto('about:blank');
    await page.goto(address);
  };
  await open(link);
  await sees('#round-label', 'Round 1');
  await sees('figcaption', 'Vöge–Jurdziński');
  const stored = (name) => readFileSync(join(ROOT, 'test/stored/7fedfd1', name), 'utf8').trim();
  await open(link.split('#')[0] + stored('link.txt').replace(/^#?/, '#'));
  await reads(stored('game.pg'));
  await sees('#solution-hint', 'Choose a vertex');
});
