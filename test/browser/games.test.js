import assert from 'node:assert/strict';
import { isInSight, LOW, scenario } from '../support/browser.js';
import { leeway, scratch } from '../support/cli.js';

const { file } = scratch();
const arbiter = { example: 'arbiter' };
const generated = (name, ...args) => file(name, leeway(['generate', ...args]).stdout);

scenario(
  'the first click after typing a priority counts, on the game with that priority',
  async ({ page, sees, vertex, write, reads, download }) => {
    const afterTyping = async (priority) => {
      await page.click('#tab-solution');
      await write('0 1 0 1; 1 2 0 0,2; 2 3 1 2;');
      await vertex(1).click();
      await sees('#vertex-title', 'Vertex 1');
      await page.fill('#priority', String(priority));
    };
    // As slow as a hand, so that the game is solved again before the button comes up.
    const slowly = { delay: 300 };
    await afterTyping(4);
    await page.getByLabel('Go to vertex 2').click(slowly);
    await sees('#vertex-title', 'Vertex 2');
    await afterTyping(5);
    await page.getByLabel('Remove the edge to 2').click(slowly);
    await reads('1 5 0 0;');
    await afterTyping(6);
    await page.click('#play-here');
    await sees('#play-state', 'Your move at vertex 1');
    await afterTyping(7);
    assert.match((await download('#save-game'))[1], /1 7 0/);
    await afterTyping(9);
    assert.match((await download('#save-solution'))[1], /^1 1;/m);
  },
  arbiter,
);

scenario('a play that can still be won goes on past a bad cycle', async ({ page, sees, write }) => {
  await write('0 0 0 0,1; 1 1 0 0;');
  await page.click('#tab-play');
  await page.getByText('To vertex 1 (priority 1)').click();
  await sees('#play-state', 'Your move at vertex 1. You can win');
  await page.getByText('To vertex 0 (priority 0) ✓').click();
  await sees('#play-state', /You can win.*Your move 0 → 1 led round the cycle 0 → 1 → 0/);
  await page.getByText('To vertex 0 (priority 0) ✓').click();
  await sees('#play-state', /0 → 0 decides.*you win/);
});

scenario(
  "a game that cannot be generated, and a solver's limit, say why",
  async ({ page, sees, settled }) => {
    await page.click('#generate');
    await page.fill('[name=size]', '2');
    await page.click('#generator .primary');
    await sees('#generator-error', 'A degree of 3 needs more than 2 vertices');
    await page.click('#generator-close');
    await sees('#won-0', 'Even wins 6');
    await page.selectOption('#solver', 'bsv').then(settled);
    await page.setInputFiles('#file', generated('wide.pg', 'random', '--size', '30000', '--max-degree', '3'));
    await sees('#stopped', /limit|too/);
    await sees('#canvas', /There is nothing to draw.*(limit|too)/);
    assert.ok(await page.isHidden('#won-0'));
    await page.selectOption('#solver', 'auto');
    await sees('#size', '30,000 vertices');
  },
  arbiter,
);

scenario(
  "a new vertex's loop gives way to its first edge, and a loop that was written stays",
  async ({ page, sees, vertex, write, reads }) => {
    await write('0 1 0 0;');
    await page.click('#add-vertex');
    await reads('1 0 0 1;');
    await page.reload();
    await reads('1 0 0 1;');
    await vertex(1).dragTo(vertex(0));
    await reads('1 0 0 0;');
    await sees('#won-1', 'Odd wins 2');
    await vertex(0).dragTo(vertex(1));
    await reads('0 1 0 0,1;');
  },
  arbiter,
);

scenario(
  'a large game is played at once, and nothing of the last one shows while it is solved',
  async ({ page, sees, settled }) => {
    await page.click('#tab-play').then(settled);
    await page.setInputFiles(
      '#file',
      generated('large.pg', 'random', '--size', '200000', '--priorities', '50', '--min-degree', '2'),
    );
    await sees('#size', '200,000 vertices');
    await page.click('#tab-play');
    await sees('#play-state', /Your move|decides/);
    await page.selectOption('#examples', 'arbiter').then(settled);
    await page.selectOption('#solver', 'jv').then(settled);
    await page.click('#tab-play').then(settled);
    await page.setInputFiles('#file', generated('slow.pg', 'jurdzinski', '--levels', '25', '--blocks', '80'));
    await sees('#phase', 'Solving');
    for (const id of ['#verdict', '#won-0', '#play-state', '#solution-hint', '#canvas .vertex'])
      assert.ok(await page.isHidden(id), id);
  },
  arbiter,
);

scenario('cancelling a search leaves the solution', async ({ page, sees, settled }) => {
  // The first search never ends.
  await page.evaluate(() => {
    const { postMessage } = Worker.prototype;
    Worker.prototype.postMessage = function (call) {
      if (call.method === 'search') Worker.prototype.postMessage = postMessage;
      else postMessage.call(this, call);
    };
  });
  await page.fill('#search', 'lure');
  await page.click('#cancel').then(settled);
  await sees('#won-0', 'Even wins 2');
  await page.fill('#search', 'trap');
  await page.press('#search', 'Enter');
  await sees('#vertex-title', 'Vertex 3, won by Odd');
});

scenario(
  'on a low screen the values can be read, the last round names the winner of the rest, and bold moves are bold',
  async ({ page, sees, settled }) => {
    for (const name of ['one-round', 'detours', 'jurdzinski', 'arbiter']) {
      await page.selectOption('#examples', name).then(settled);
      await page.click('#tab-rounds').then(settled);
      const sizes = await page.$$eval('.vertex .note[stroke]', (notes) =>
        notes.map((note) => 12 * note.getScreenCTM().a),
      );
      assert.ok(sizes.length > 0 && Math.min(...sizes) >= 8, `${name}: ${sizes}`);
    }
    await page.selectOption('#examples', 'one-round').then(settled);
    await page.click('#round-next');
    await sees('#round-story', 'Odd wins the rest: 1 and 3');
    assert.ok(await isInSight(page, '#round-story p'));
    assert.equal(await page.locator('.pane:first-child .won-1').count(), 2);
    await page.click('#tab-play').then(settled);
    const width = (kind) =>
      page.$eval(`.edge.lit.${kind} path`, (path) => parseFloat(getComputedStyle(path).strokeWidth));
    assert.ok((await width('move')) >= 4 * (await width('plain')));
  },
  LOW,
);
