import assert from 'node:assert/strict';
import { gzipSync } from 'node:zlib';
import { check, parseModel } from 'leeway/check';
import { parseAiger, parseLtl, verifyController } from 'leeway/synthesis';
import { PHONE, scenario, served, textOf } from '../support/browser.js';
import { example, scratch } from '../support/cli.js';
import { ENDLESS } from '../support/ltl.js';

const { file } = scratch();
const waves = (page) => page.$$eval('.wave[data-values]', (all) => all.map(({ dataset }) => dataset.values));

async function specify({ page, settled }, text, outputs) {
  await page.click('#show-specification');
  await page.fill('#specification-text', text);
  await page.fill('#specification-outputs', outputs);
  await settled();
}

/** Sets the person's one signal to each of the digits in turn. */
async function play(page, digits) {
  for (const digit of digits) {
    const [toggle, steps] = [page.locator('.signal-names button').first(), (await waves(page))[0].length];
    if ((await toggle.getAttribute('aria-pressed')) !== String(digit === '1')) await toggle.click();
    await page.click('#specification-step');
    await page.waitForFunction(
      (count) => document.querySelector('.wave[data-values]').dataset.values.length > count,
      steps,
    );
  }
}

scenario('a typed formula gets its checked controller: drawn, run step by step, and downloaded', async (tools) => {
  const { page, sees, download } = tools;
  const formula = '!late & G(early <-> X late)';
  await specify(tools, formula, 'late');
  await sees('#specification-verdict', /^Realizable/);
  await sees('#specification-detail', /1 latch and 0 gates, and has passed the model checker/);
  assert.equal(await page.locator('#specification-drawing .vertex').count(), 2);
  await play(page, '1101');
  assert.deepEqual(await waves(page), ['1101', '0110']);
  assert.equal(await page.getAttribute('#specification-drawing .selected', 'data-id'), '1');
  await page.click('#specification-back');
  await page.waitForSelector('#specification-drawing .selected[data-id="0"]');
  const [name, text] = await download('#job-specification [data-download=".aag"]');
  assert.match(name, /\.aag$/);
  assert.deepEqual(verifyController(parseLtl(formula, { outputs: ['late'] }), parseAiger(text)), { ok: true });
  await page.click('#specification-game');
  await sees('#verdict', 'Even wins the start vertex');
});

scenario(
  'against an unrealizable one, the person plays the controller and sees what fails',
  async (tools) => {
    const { page, sees } = tools;
    await sees('#specification-verdict', 'Unrealizable');
    await play(page, '0');
    await sees('#specification-remark', /If you repeat step 0 for ever.*G\(request -> F grant\) fails at step 0/);
    await play(page, '1');
    await sees('#specification-remark', /G\(cancel -> !grant\) fails at step 1/);
    assert.equal(await page.locator('.waves .loop').count(), 1);
  },
  { example: 'unrealizable' },
);

scenario('an error shows at its line, and the work outlasts a reload', async (tools) => {
  const { page, sees } = tools;
  await specify(tools, 'G(r -> F g)\n& G(r -> )', 'g');
  await sees('#specification-text-error', /Line 2, column 10/);
  await page.reload();
  await sees('#specification-text .cm-line:nth-child(2) .marked-error', /^\)$/);
  assert.equal(await page.inputValue('#specification-outputs'), 'g');
});

scenario('every example has its verdict, and a parameter counts', async ({ page, sees, settled }) => {
  const verdicts = {
    formula: 'Realizable',
    automaton: 'Realizable',
    duplicate: 'False',
    delivery: 'False',
    deadlock: 'True',
    tlsf: 'Realizable',
  };
  for (const [name, verdict] of Object.entries(verdicts)) {
    await page.selectOption('#examples', name).then(settled);
    assert.equal(await page.textContent('main:not([hidden]) .verdict'), verdict, name);
    assert.ok(await page.isVisible('main:not([hidden]) .drawing svg'), name);
  }
  await page.fill('#specification-parameters', 'n=3');
  await sees('.signal-names', 'g_2');
});

scenario('long work shows progress and can be cancelled, in both jobs', async ({ page, sees }) => {
  await page.click('#show-specification');
  await page.fill('#specification-outputs', '/^o/');
  await page.fill('#specification-text', ENDLESS.text);
  await sees('#phase', /Exploring, [\d,]+ states/);
  assert.equal(await page.textContent('#specification-verdict'), '…', 'the verdict before is gone');
  await page.click('#cancel');
  await sees('#specification-verdict', 'Cancelled');
  await page.click('#show-model');
  const names = Array.from({ length: 40 }, (_, i) => `b${i}`);
  await page.fill(
    '#model-formula',
    `val(forall ${names}: Bool. (${names.join('==')}) == (${names.toReversed().join('==')}))`,
  );
  await sees('#phase', 'Building the game');
  await page.click('#cancel');
  await sees('#model-verdict', 'Cancelled');
  await page.fill('#model-formula', '<true> true');
  await sees('#model-verdict', 'True');
});

scenario(
  'a dropped model and a typed formula get the evidence, drawn on the model',
  async ({ page, sees, settled, download }) => {
    await page.setInputFiles(
      '#file',
      file('m.aut.gz', gzipSync('des (0,4,4)\n(0,"go",1)\n(0,"rest",2)\n(1,"fail",3)\n(2,"rest",2)\n')),
    );
    await sees('#model-evidence', /In state 3, a deadlock/);
    await page.fill('#model-formula', '[true*.fail] false && [fial] false').then(settled);
    await sees('#model-verdict', 'False');
    await sees('.warning', "the nearest is 'fail'");
    assert.deepEqual(await page.locator('.steps code').allTextContents(), ['go', 'fail']);
    await page.check('#model-whole');
    await page.waitForSelector('#model-drawing .edge.move');
    const edges = (kind) =>
      page.$$eval(`#model-drawing .edge.${kind}[data-from]`, (all) =>
        all.map(({ dataset }) => dataset.from + dataset.to),
      );
    assert.deepEqual(
      [await edges('move'), await edges('plain')],
      [
        ['01', '13'],
        ['02', '22'],
      ],
    );
    const [name, text] = await download('#job-model [data-download$=".aut"]');
    assert.deepEqual([name, check(parseModel(text), '[true*.fail] false').holds], ['m-evidence.aut', false]);
    await page.fill('#model-text', 'des (0,1,1)\n(0,"a",5)');
    await sees('#model-text-error', /Line 2: state 5 is out of range/);
    await page.selectOption('#examples', 'duplicate').then(settled);
    await page.click('#model-game');
    await sees('#verdict', 'Odd wins the start vertex');
    await sees('#canvas .caption', 'state 0');
  },
);

scenario('a model too long to edit gets its evidence alone', async ({ page, sees }) => {
  const rows = Array.from({ length: 20_000 }, (_, i) => `(${i},"${i === 3 ? 'bad' : 'step'}",${(i + 1) % 20_000})\n`);
  await page.setInputFiles('#file', [
    file('long.aut', `des (0,20000,20000)\n${rows.join('')}`),
    file('safe.mcf', '[true*.bad] false'),
  ]);
  await sees('#model-evidence', 'a shortest trace of 4 steps');
  await sees('#model-no-text', 'too long');
  assert.equal(await page.locator('#model-drawing .vertex').count(), 5);
});

for (const [name, job, verdict] of [
  ['arbiter.tlsf', 'specification', 'Realizable'],
  ['arbiter.ehoa', 'specification', 'Realizable'],
  ['protocol.aut', 'model', 'True'],
  ['delivery.mcf', 'model', 'False'],
]) {
  scenario(
    `leeway explore opens ${name}`,
    ({ sees }) => sees(`#${job}-verdict`, new RegExp(`^${verdict}`)),
    served(example(name)),
  );
}

scenario(
  'leeway explore opens a formula of LTL, and asks for its outputs',
  async ({ page, sees }) => {
    await sees('#specification-text-error', /Under Outputs, name the signals .* r, g/);
    await sees('#specification-verdict', 'No verdict');
    await page.fill('#specification-outputs', 'gg');
    await sees('#specification-warnings', 'depends on none of the outputs');
    await page.fill('#specification-outputs', 'g');
    await sees('#specification-verdict', /^Realizable/);
  },
  served(file('answer.txt', 'G(r -> F g)')),
);

scenario('markup in signals and actions stays text', async (tools) => {
  const { page, sees, settled } = tools;
  const markup = '<img/src=x/onerror=window.hit=1></svg>';
  await specify(tools, `G("${markup}" <-> X "<b>i")`, `"${markup}"`);
  await play(page, '1111');
  for (const selector of ['.signal-names', '#specification-remark', '#specification-drawing'])
    await sees(selector, markup);
  await page.setInputFiles('#file', file('<i>.aut', `des (0,1,2)\n(0,"${markup}",1)\n`));
  await sees('#model-name', '<i>.aut');
  await page.fill('#model-formula', `[true] ["${markup}x"] false && [true] false`).then(settled);
  for (const selector of ['.steps', '.warning', '#model-drawing']) await sees(selector, markup);
  assert.deepEqual(await page.evaluate(() => [window.hit, document.querySelectorAll('img, b, i').length]), [
    undefined,
    0,
  ]);
});

scenario(
  'on a phone, no view overflows',
  async ({ page, settled }) => {
    for (const name of ['tlsf', 'unrealizable', 'duplicate', 'detours']) {
      await page.selectOption('#examples', name).then(settled);
      assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), PHONE.viewport.width, name);
    }
  },
  PHONE,
);

scenario(
  'leeway explore takes a model with its formula and the source of its sorts',
  async ({ page, sees }) => {
    await sees('#model-verdict', 'False');
    assert.match(await textOf(page, '#model-data'), /D = struct d1 \| d2/);
    await page.setInputFiles('#file', example('protocol.aut'));
    await sees('#model-name', 'protocol.aut');
    assert.equal(await textOf(page, '#model-data'), '');
  },
  served(
    file('m.mcrl2', 'sort % data\n D = struct d1 | d2; N = Nat;\nact a: D;'),
    file('all.mcf', 'forall d: D. <a(d)> true'),
    file('m.aut', 'des (0,1,1)\n(0,"a(d1)",0)\n'),
  ),
);

scenario(
  'several formulas each get their name and verdict, and no file is dropped without a word',
  async ({ page, sees, settled }) => {
    const listed = () => page.locator('#model-formulas button').allTextContents();
    await sees('#model-verdict', 'False: 1 of 2');
    assert.deepEqual(await listed(), ['live.mcf False', '<b>go.mcf True']);
    await sees('#model-evidence', 'a deadlock');
    await sees('#notice', /first.aut was not opened.* one model at a time.*arbiter.pg is open under Game/);
    await page.click('#model-formulas button:last-child').then(settled);
    await page.fill('#model-formula', '<go> <go> true').then(settled);
    await page.reload().then(settled);
    assert.deepEqual(await listed(), ['live.mcf False', '<b>go.mcf False']);
    assert.equal(await textOf(page, '#model-formula'), '<go> <go> true');
  },
  served(
    example('arbiter.pg'),
    file('first.aut', 'des (0,0,1)\n'),
    file('stuck.aut', 'des (0,1,2)\n(0,"go",1)\n'),
    file('live.mcf', '[true*] <true> true'),
    file('<b>go.mcf', '<go> true'),
  ),
);

scenario('the list of inputs takes patterns, and a slip in it is warned of', async (tools) => {
  const { page, sees } = tools;
  await specify(tools, 'G(o_ack <-> X i_req)', '');
  await page.fill('#specification-inputs', 'i_rq');
  await sees('#job-specification', /'i_rq' is not used; did you mean 'i_req'/);
  await page.fill('#specification-inputs', '/^i_/');
  await sees('#specification-verdict', 'Unrealizable');
});
