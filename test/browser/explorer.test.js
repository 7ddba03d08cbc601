import assert from 'node:assert/strict';
import { gzipSync } from 'node:zlib';
import { parseGame, parseSolution, verify } from 'leeway';
import { scenario as onPage, served, written } from '../support/browser.js';
import { leeway, scratch } from '../support/cli.js';

const { file } = scratch();
const scenario = (name, body, options = { example: 'arbiter' }) => onPage(name, body, options);

scenario('an example is shown solved', async ({ page, sees }) => {
  await sees('#result', /Even wins 6[\s\S]*Odd wins 2[\s\S]*verified/);
  assert.deepEqual([await page.locator('.vertex').count(), await page.locator('#canvas .edge.move').count()], [8, 4]);
});

scenario(
  'the written page works from a file, without a server',
  ({ sees }) => sees('#won-0', 'Even wins 2'),
  written([]),
);

scenario(
  'the game given to the command opens, with its convention',
  ({ sees }) => sees('#overview', /given\.pg[\s\S]*Odd wins 2/),
  served(file('given.pg', '0 1 0 1; 1 2 0 0;'), '--min-parity'),
);

scenario('a file opens picked or dropped, gzip too', async ({ page, sees, reads }) => {
  await page.setInputFiles(
    '#file',
    file('packed.pg.gz', Buffer.concat(['5 1 0 5 "pac', 'ked";'].map((member) => gzipSync(member)))),
  );
  await reads('"packed"');
  await sees('#won-1', 'Odd wins 1');
  await page.setInputFiles('#file', file('cut.pg.gz', gzipSync('5 1 0 5;').subarray(0, 15)));
  await sees('#notice', 'cut off');
  await page.evaluate(() => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File(['0 2 0 0 "dropped";'], 'dropped.pg'));
    document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true }));
  });
  await sees('.caption', 'dropped');
});

scenario('text and canvas follow each other, with undo', async ({ page, sees, vertex, write, reads }) => {
  await write('0 1 0 0;');
  await sees('#won-1', 'Odd wins 1');
  await page.click('#add-vertex');
  await reads('1 0 0 1;');
  await vertex(0).dragTo(vertex(1));
  await reads('0 1 0 0,1;');
  await sees('#won-0', 'Even wins 2');
  await vertex(1).click();
  await sees('#vertex-title', 'Vertex 1');
  await page.fill('#priority', '7');
  await page.press('#priority', 'Enter');
  await reads('1 7 0 1;');
  await page.click('#add-edge');
  await vertex(0).click();
  await reads('1 7 0 0;');
  await page.click('#add-edge');
  await vertex(1).click();
  await reads('1 7 0 0,1;');
  await page.getByLabel('Remove the edge to 1').click();
  await reads('1 7 0 0;');
  await page.click('#delete-vertex');
  await sees('#size', '1 vertex');
  await page.keyboard.press('Control+z');
  await reads('1 7 0 0;');
  await page.click('#redo');
  await sees('#size', '1 vertex');
});

scenario('edits in quick succession all count', async ({ page, sees, vertex, write, reads }) => {
  await write('0 1 0 1; 1 2 0 0,2; 2 3 1 2;');
  await vertex(0).click();
  await page.fill('#priority', '8');
  await page.locator('#label').pressSequentially('abcdefgh', { delay: 20 });
  await page.click('#add-vertex');
  await reads('0 8 0 1 "abcdefgh"; 1 2 0 0,2; 2 3 1 2;\n3 0 0 3;');
  await sees('#vertex-title', 'Vertex 3');
});

scenario('a play offers every move, however many', async ({ page, sees, write }) => {
  await write(leeway(['generate', 'clique', '--size', '80']).stdout);
  await page.click('#tab-play');
  await page.getByLabel('Your move').selectOption('78');
  await page.getByRole('button', { name: 'Move', exact: true }).click();
  await sees('#play-path', '0 → 78');
});

scenario('a parse error shows at its line, and goes when it is mended', async ({ page, sees, write }) => {
  await write('0 1 0 1;\n1 2 0 9;');
  await sees('#text-error', /Line 2: vertex 1 .* 9, which is not defined/);
  await page.waitForSelector('#text .cm-line:nth-child(2) .marked-error');
  await write('0 1 0 1;\n1 2 0 0;');
  await sees('#won-0', 'Even wins 2');
  assert.equal(await page.isVisible('#text-error'), false);
});

scenario('rounds go forwards and backwards, and nsi gets further than bsv', async ({ page, sees }) => {
  await page.selectOption('#examples', 'one-round');
  await sees('figcaption', 'starts by escaping');
  await sees('.vertex[data-id=sink]', '⊥');
  await page.click('#round-next');
  await sees('figcaption', /Non-deterministic iteration\s+Even has won 2 of 2; optimal/);
  await sees('figcaption', /^Deterministic iteration\s+Even has won 0 of 2/);
  await sees('.pane:last-child .vertex[data-id="0"] .note', '[4, 0]');
  assert.equal(await page.locator('.pane:last-child .edge.strict[data-from="0"][data-to="2"]').count(), 1);
  await page.keyboard.press('ArrowLeft');
  await sees('#round-label', 'Start');
  await page.selectOption('#round-solver', 'jv');
  await sees('.note', '↻3');
});

scenario('a play ends in the cycle that decides it', async ({ page, sees, vertex, write }) => {
  await write('0 0 0 1,2;\n1 3 1 3;\n2 2 1 0;\n3 0 1 1;');
  await page.click('#tab-play');
  await sees('#play-state', 'You can win');
  await vertex(1).click();
  await sees('#play-state', /1 → 3 → 1 decides.*priority is 3.*the solver wins/);
  assert.equal(await page.locator('.edge.cycle').count(), 2);
  await page.click('#play-back');
  await page.getByText('To vertex 2 (priority 2)').click();
  await sees('#play-state', 'you win');
  await page.selectOption('#side', '1');
  await sees('#play-state', 'Your move at vertex 2. The solver wins');
});

scenario('a long solve shows progress and can be cancelled', async ({ page, sees, settled }) => {
  await page.selectOption('#solver', 'jv');
  await settled();
  // This solver takes minutes, in many short rounds.
  await page.click('#generate');
  await page.selectOption('#family', 'jurdzinski');
  await page.fill('[name=levels]', '40');
  await page.fill('[name=blocks]', '200');
  await page.click('#generator .primary');
  await sees('#phase', /Solving, round \d/);
  await page.click('#cancel');
  await sees('#stopped', 'Cancelled');
  await page.selectOption('#examples', 'arbiter');
  await sees('#won-0', 'Even wins 6');
});

scenario('the game, the solution and the drawing download', async ({ download }) => {
  const files = Object.fromEntries([
    await download('#save-game'),
    await download('#save-solution'),
    await download('#save-svg'),
  ]);
  const game = parseGame(files['arbiter.pg']);
  assert.deepEqual(verify(game, parseSolution(game, files['arbiter.sol'])), { ok: true });
  assert.match(files['arbiter.svg'], /^<svg[\s\S]*class="legend"/);
});

scenario('a shared link carries the game and its convention', async ({ page, sees, settled, write, reads }) => {
  await write('0 1 0 1 "é?>";\n1 2 0 0;');
  await page.check('#min-parity');
  await settled();
  await page.click('#share');
  const link = await page.inputValue('#link');
  // Version 1 of the format: links like this one must open in every release.
  assert.equal(new URL(link).hash, '#v=1&game=MCAxIDAgMSAiw6k_PiI7CjEgMiAwIDA7&parity=min');
  await page.goto('about:blank');
  await page.goto(link);
  await reads('"é?>"');
  await sees('#won-1', 'Odd wins 2');
  await page.goto(link.replace('v=1', 'v=3'));
  await sees('#notice', 'newer version');
});

scenario('labels with markup stay text', async ({ page, sees, write }) => {
  const label = '<img src=x onerror="window.hit=1"> &lt; \\N </svg>';
  await write(`0 1 0 0 "${label}";`);
  assert.equal(await page.textContent('.caption'), `0: ${label.slice(0, 40)}…`);
  assert.ok((await page.textContent('.vertex title')).includes(label));
  await page.fill('#search', 'onerror');
  await sees('#results button', label);
  await page.press('#search', 'Enter');
  await sees('#vertex-title', 'Vertex 0');
  assert.deepEqual(
    [await page.inputValue('#label'), await page.evaluate(() => [window.hit, document.images.length])],
    [label, [undefined, 0]],
  );
});

scenario('a game of 100,000 vertices gets a summary, a search and a neighbourhood', async ({ page, sees, vertex }) => {
  const rows = Array.from(
    { length: 100_000 },
    (_, v) => `${v} ${v % 5} ${v % 2} ${(v + 1) % 1e5},${(7 * v) % 1e5} "state-${v}";`,
  );
  await page.setInputFiles('#file', file('large.pg', rows.join('\n')));
  await sees('#size', '100,000 vertices');
  await page.fill('#search', 'state-54321');
  await page.press('#search', 'Enter');
  await sees('#solution-hint', 'vertex 54321');
  await vertex(54322).click();
  await sees('#solution-hint', 'vertex 54322');
  await page.getByLabel('Go to vertex 54321').click();
  await sees('#solution-hint', 'vertex 54321');
  assert.ok((await page.locator('*').count()) < 2000, 'the page holds only a small part of the game');
  await page.click('#tab-rounds');
  await sees('.empty', 'leeway trace');
});

scenario(
  'on a phone, in the dark, nothing overflows and the keyboard reaches a vertex',
  async ({ page, sees }) => {
    await page.focus('#add-vertex');
    while (!(await page.evaluate(() => document.activeElement.matches('.vertex, .cm-content'))))
      await page.keyboard.press('Tab');
    await page.keyboard.press('Enter');
    await sees('#vertex-title', 'Vertex 0');
    await page.keyboard.press('Escape');
    for (const tab of ['rounds', 'play']) {
      await page.click(`#tab-${tab}`);
      assert.deepEqual(
        await page.evaluate(() => [document.documentElement.scrollWidth, document.documentElement.dataset.theme]),
        [360, 'dark'],
      );
    }
  },
  { example: 'arbiter', viewport: { width: 360, height: 740 }, colorScheme: 'dark' },
);
