import assert from 'node:assert/strict';
import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { scenario, served, textOf, written } from '../support/browser.js';
import { BIN, corpusPath, example, needsCorpus, ROOT, scratch } from '../support/cli.js';
import { startExplorer } from '../support/explorer.js';

const { file } = scratch();
const LAPTOP = { viewport: { width: 1366, height: 768 } };
const MARKUP = '</script><img src=x onerror=window.hit=1>';
const texts = (page, selector) => page.locator(selector).allTextContents();
const isUntouched = async (page) =>
  assert.deepEqual(await page.evaluate(() => [window.hit, document.querySelectorAll('main img').length]), [
    undefined,
    0,
  ]);

async function specify({ page, settled }, text, outputs) {
  await page.click('#show-specification');
  await page.fill('#specification-text', text);
  if (outputs) await page.fill('#specification-outputs', outputs);
  await settled();
}

scenario(
  'the first screen says what Leeway is, until that is closed, and each language has a reference',
  async ({ page, sees }) => {
    await sees('#introduction', /three questions.*parity game/s);
    const [intro, rounds] = await Promise.all(
      ['#introduction', '#comparison'].map((id) => page.locator(id).boundingBox()),
    );
    assert.ok(intro.y < rounds.y);
    await page.click('#introduction-close');
    await page.reload();
    await page.click('#text-reference');
    await sees('.reference', 'belongs to Odd');
    assert.ok(await page.isHidden('#introduction'));
    for (const [name, id, entry] of [
      ['formula', 'specification-text', 'a again and again'],
      ['tlsf', undefined, 'GUARANTEE'],
      ['automaton', undefined, 'controllable-AP'],
      ['deadlock', 'model-formula', 'mu X'],
      ['deadlock', 'model-text', 'hidden action'],
    ]) {
      await page.selectOption('#examples', name);
      if (id) await page.click(`#${id}-reference`);
      await sees('.reference', entry);
    }
  },
);

scenario(
  'the editor colours its text, and its pane keeps the width that it is given',
  async ({ page, sees }) => {
    await sees('#specification-text .tok-typeName', 'GUARANTEE');
    await sees('#specification-text .tok-keyword', /^F$/);
    const width = async () => (await page.locator('#specification-text-editor').boundingBox()).width;
    const [before, divider] = [await width(), await page.locator('#job-specification .divider').boundingBox()];
    await page.mouse.move(divider.x + 6, 300);
    await page.mouse.down();
    await page.mouse.move(divider.x + 306, 300);
    await page.mouse.up();
    await page.reload();
    await sees('#specification-verdict', 'Realizable');
    assert.ok(before > 440 && Math.abs((await width()) - before - 300) < 10);
    await page.press('#job-specification .divider', 'ArrowLeft');
    assert.ok((await width()) < before + 280);
  },
  { ...LAPTOP, example: 'tlsf' },
);

scenario(
  'a conflict is marked in place, and one click adds an assumption, which undo takes back',
  async (tools) => {
    const { page, sees } = tools;
    await sees('#specification-explanation', 'the environment can prevent it');
    const marked = await page.$$eval('#specification-text .cm-line:has(.marked-conflict)', (lines) =>
      lines.map((line) => line.textContent.trim()),
    );
    assert.deepEqual(marked, ['hot -> !pump;', 'G (low -> F pump);']);
    const mend = async (pattern) => {
      await page.click('.suggestions button');
      await sees('#specification-verdict', /^Realizable/);
      assert.match(await textOf(page, '#specification-text'), pattern);
    };
    await mend(/ {2}ASSUME \{\n {4}G F !hot;\n {2}\}\n\}/);
    await page.keyboard.press('Control+z');
    await sees('#specification-verdict', 'Unrealizable');
    await specify(
      tools,
      'INFO { SEMANTICS: Mealy TARGET: Mealy } MAIN { INPUTS { r; c; } OUTPUTS { g; } ASSUMPTIONS { !r } ASSERT { c -> !g; r -> F g } }',
    );
    await mend(/ASSUMPTIONS \{ G F !c; !r \}/);
    await specify(tools, '// mine\nG(r -> F g) & G(c -> !g)', 'g');
    await mend(/^\/\/ mine\nG F !c ->\nG\(r/);
    await specify(tools, '!r | !c -> G(r -> F g) & G(c -> !g)');
    await mend(/^G F !c & \(!r \| !c\) -> /);
  },
  served(example('pump-draft.tlsf')),
);

scenario('a warning stands beside the verdict, and marks its line', async (tools) => {
  const { page, sees } = tools;
  await specify(tools, 'G F r\n& G F g\n-> G(r -> X g)', 'g');
  await sees('.overview #specification-warnings', /a controller can/i);
  await page.waitForSelector('#specification-text .cm-line:nth-child(2) .marked-warning');
  await page.selectOption('#examples', 'deadlock');
  await page.fill('#model-formula', 'true &&\n[put_ack] false');
  await sees('.overview #model-warnings', "no transition has the action 'put_ack'");
  await page.waitForSelector('#model-formula .cm-line:nth-child(2) .marked-warning');
});

scenario('an edit in the drawing keeps the comments and the other rows', async ({ page, write, vertex, reads }) => {
  await write('% top\n0   2 0 1, 2; % even\n1 3 % inside\n 1 0 "50% ;";\n% last\n2 1 1 2;\n');
  await vertex(1).click();
  await page.fill('#priority', '5');
  await page.press('#priority', 'Tab');
  await reads('1 5 1');
  assert.equal(
    await textOf(page, '#text'),
    '% top\n0   2 0 1, 2; % even\n% inside\n1 5 1 0 "50% ;";\n% last\n2 1 1 2;\n',
  );
});

scenario(
  'the controller comes in each language, and each text can be saved',
  async ({ page, download, settled }) => {
    const starts = {
      v: 'module arbiter',
      h: 'arbiter_step',
      py: 'class Controller',
      js: 'export class',
      ts: 'boolean',
    };
    for (const [ending, part] of Object.entries(starts)) {
      const [name, text] = await download(`[data-download=".${ending}"]`);
      assert.ok(name === `arbiter.${ending}` && text.includes(part), ending);
    }
    const original = (name) => [name, readFileSync(example(name), 'utf8')];
    assert.deepEqual(await download('#specification-text-save'), original('arbiter.tlsf'));
    await page.setInputFiles('#file', [example('protocol.aut'), file('d.mcrl2', 'sort D = Nat;')]);
    await page.click('#model-data-name:has-text("d.mcrl2")');
    await page.fill('#model-formula', 'true').then(settled);
    assert.deepEqual(await download('#model-text-save'), original('protocol.aut'));
    assert.deepEqual(await download('#model-formula-save'), ['protocol.mcf', 'true']);
    assert.deepEqual(await download('#model-data-save'), ['d.mcrl2', 'sort D = Nat;']);
  },
  { example: 'tlsf' },
);

scenario(
  'a shield says when and why it overrules, also to a screen reader',
  async ({ page, sees }) => {
    const step = async (count) => {
      await page.click('#specification-step');
      await page.waitForSelector(`.timing th:text-is("step ${count}")`, { state: 'attached' });
    };
    await page.click('.signal-names button:text-is("wish_heat")');
    for (const count of [0, 1, 2]) await step(count);
    await sees('#specification-overruled', 'The next step overrules heat: the patience is used up');
    await step(3);
    await page.click('.signal-names button:text-is("open")');
    await sees(
      '#specification-overruled',
      /next step overrules heat: the wish breaks line 2, G\(open -> !heat\).*Step 3 overruled/,
    );
    assert.equal(await page.locator('.waves .overruled').count(), 2);
    const row = page.getByRole('table', { name: 'Timing diagram' }).getByRole('row').last();
    assert.deepEqual(await row.getByRole('cell').allTextContents(), ['1', '1', '1', '0, overruled', '0, overruled']);
    await page.fill('#specification-patience', '-1');
    await sees('#specification-text-error', 'must be a whole number');
  },
  { example: 'shield' },
);

scenario('play shows maximal moves', async ({ page, sees, write, settled }) => {
  await write('0 1 0 0,1,2,3; 1 2 0 0; 2 4 0 0; 3 1 1 3;');
  await page.click('#tab-play').then(settled);
  await sees('#play-state', 'none could be added');
  const marked = (await texts(page, '#play-options button')).map((text) => text.endsWith('✓'));
  assert.deepEqual(marked, [false, true, true, false]);
  assert.equal(await page.locator('#canvas .edge.move[data-from="0"]').count(), 2);
});

scenario(
  "a specification's game names the signals, and a model's shows the formula",
  async ({ page, sees, settled }) => {
    await page.click('#specification-game');
    await sees('#verdict', 'Odd wins');
    await page.click('#tab-play').then(settled);
    await page.selectOption('#side', '1');
    await sees('#play-options', /request & cancel|cancel & request/);
    await page.selectOption('#examples', 'delivery').then(settled);
    await page.click('#model-game');
    await sees('#canvas .caption', /^mu X/);
  },
  { example: 'unrealizable' },
);

scenario(
  'a restarted command has the last work, and a second one says that it has not',
  async ({ page, t, write, reads }) => {
    const start = async () => {
      const explorer = await startExplorer([], BIN, []);
      t.after(explorer.stop);
      return explorer;
    };
    const first = await start();
    assert.notEqual((await start()).address, first.address);
    await page.goto(first.address);
    await write('0 2 0 0 "mine";');
    await first.stop();
    await page.goto('about:blank');
    await page.goto((await start()).address);
    await reads('"mine"');
  },
);

scenario(
  'a reload picks up a file that has changed, keeps its fields, and tells of one that is broken or gone',
  async ({ page, sees, settled }) => {
    await page.check('#specification-moore').then(settled);
    await sees('#specification-verdict', 'Unrealizable');
    file('live.ltl', 'G(r -> X g)');
    await page.reload();
    await sees('#specification-verdict', /^Realizable/);
    assert.ok(await page.isChecked('#specification-moore'));
    file('live.ltl', 'G(r -> ');
    await page.reload();
    await sees('#notice', /live.ltl:1: .*as it was before/);
    rmSync(file('live.ltl'));
    await page.reload();
    await sees('#notice', /live.ltl: cannot read/);
    assert.equal(await textOf(page, '#specification-text'), 'G(r -> X g)');
  },
  served(file('live.ltl', 'G(r <-> g)'), '--outs', 'g'),
);

scenario('links hold a specification or a model, and stored ones open', async (tools) => {
  const { page, sees, settled } = tools;
  const share = async () => {
    await page.click('#share');
    await page.waitForSelector('#sharing[open]');
    const link = await page.inputValue('#link');
    await page.click('#sharing-close');
    return link;
  };
  await specify(tools, `G(r -> X "${MARKUP}")`, '/img/');
  const specification = await share();
  await page.selectOption('#examples', 'delivery').then(settled);
  const model = await share();
  await page.evaluate(() => (localStorage.clear(), sessionStorage.clear()));
  const open = (link) => page.goto('about:blank').then(() => page.goto(link));
  await open(specification);
  await sees('.signal-names', MARKUP);
  await isUntouched(page);
  await open(model);
  await sees('#model-evidence', 'a loop');
  await open(model.slice(0, -9));
  await sees('#notice', 'damaged');
  const stored = JSON.parse(readFileSync(join(ROOT, 'test/browser/links-2.json'), 'utf8'));
  for (const [job, verdict] of Object.entries({ specification: /^Realizable/, model: 'False' })) {
    await open(model.split('#')[0] + stored[job]);
    await sees(`#${job}-verdict`, verdict);
  }
});

scenario(
  'a written page has its files, keeps the edits, and can go back to them',
  async ({ page, sees, settled }) => {
    await sees('#specification-name', '<i>task.ltl');
    await sees('.signal-names', MARKUP);
    await isUntouched(page);
    await page.fill('#specification-text', 'G mine').then(settled);
    await page.reload();
    await sees('#specification-text', 'G mine');
    await page.selectOption('#examples', 'given');
    await sees('#specification-text', MARKUP);
    await page.click('#show-model');
    await sees('#model-evidence', 'a loop');
  },
  written([
    example('protocol.aut'),
    example('delivery.mcf'),
    file('<i>task.ltl', `G("${MARKUP}" -> F g) // -->`),
    '--outs',
    'g',
  ]),
);

scenario(
  "evidence comes alone and in its verdict's colour, and the whole model shows where the formula holds",
  async ({ page, sees }) => {
    const coloured = (player) => texts(page, `#model-drawing .won-${player} + text`);
    await sees('#model-verdict', 'True');
    assert.deepEqual([await coloured(0), await coloured(1)], [['0', '1', '2'], []]);
    await page.check('#model-whole');
    await page.waitForSelector('#model-drawing .won-1');
    assert.deepEqual(
      [await coloured(0), await coloured(1)],
      [
        ['0', '1'],
        ['2', '3'],
      ],
    );
  },
  served(file('m.aut', 'des (0,3,4)\n(0,"a",1)\n(1,"b",2)\n(0,"c",3)\n'), file('b.mcf', '<true*.b> true')),
);

scenario(
  'without a drawing, the signals stay on the screen',
  async (tools) => {
    const { page, sees } = tools;
    await specify(tools, Array.from({ length: 6 }, (_, i) => `G(i${i} <-> X o${i})`).join(' & '), '/^o/');
    await sees('#specification-drawing', 'too large to draw');
    const { y, height } = await page.locator('.signal-names > :last-child').boundingBox();
    assert.ok(y + height < 750, String(y));
  },
  LAPTOP,
);

if (!needsCorpus.skip) {
  scenario(
    'the evidence on a real model can be read',
    async ({ page, sees }) => {
      await sees('#model-verdict', 'False');
      const heights = await page.$$eval('#model-drawing .caption', (all) =>
        all.map((one) => one.getBoundingClientRect().height),
      );
      assert.ok(heights.length < 12 && Math.min(...heights) >= 9, String(heights));
      const view = await page.locator('#model-drawing').boundingBox();
      for (const state of await page.locator('#model-drawing .vertex').all()) {
        const { x, y } = await state.boundingBox();
        assert.ok(x > view.x && x < view.x + view.width - 30 && y > view.y && y < view.y + view.height - 30);
      }
    },
    {
      ...LAPTOP,
      ...served(...['model.aut.gz', 'read-then-eventually-send.mcf'].map((name) => corpusPath('models/abp', name))),
    },
  );
}
