import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { isInSight, LOW, scenario, served } from '../support/browser.js';
import { example, scratch } from '../support/cli.js';

const { file } = scratch();
const row = (page, name) => page.locator(`.timing tr:has(th:text-is("${name}")) td`).allTextContents();
const field = (page, name) => page.locator(`.signal-names label:has(span:text-is("${name}")) > :last-child`);

async function step(page) {
  const count = await page.locator('.timing th[scope=col]').count();
  await page.click('#specification-step');
  await page.waitForSelector(`.timing th:text-is("step ${count - 2}")`, { state: 'attached' });
}

scenario(
  'the robot runs on numbers and names: Step moves it, the pit is named, and the shield stays on',
  async ({ page, sees }) => {
    await sees('#specification-text .tok-keyword', 'predicate');
    await page.click('#specification-text-reference');
    await sees('.reference', 'a number that the environment sets');
    for (const wish of ['RIGHT', 'UP', 'UP'])
      await field(page, 'wish_move')
        .selectOption(wish)
        .then(() => step(page));
    assert.deepEqual(
      [await row(page, 'x'), await row(page, 'y')],
      [
        ['0', '1', '1', '1'],
        ['0', '0', '1', '1'],
      ],
    );
    await sees('#specification-remark', 'Filled in from the assumptions: x, y');
    await sees('#specification-overruled', /Step 2 overruled move: .* line 21, gar noPit/);
    await field(page, 'x').fill('9');
    await field(page, 'x').blur();
    await sees('#notice', 'from 0 to 7, so it stays 1');
    // A glitch puts it below another pit.
    await field(page, 'x').fill('6');
    await step(page);
    await sees('#specification-overruled', /Step 3 broke the assumption on line 17, asm keepsColumn.*stays on/);
    await sees('#specification-overruled', /Step 3 overruled move: .* line 21/);
    assert.equal(await page.locator('.waves .broken').count(), 1);
    await field(page, 'y').fill('2');
    await sees('#specification-overruled', 'The next step is not safe');
  },
  { example: 'robot' },
);

scenario(
  'the run of a controller reports a broken assumption',
  async ({ page, sees }) => {
    await page.click('.signal-names button');
    await step(page);
    assert.deepEqual(await row(page, '<i>r'), ['1', '0']);
    assert.equal(await page.locator('#specification-overruled li').count(), 0);
    await page.click('.signal-names button');
    await step(page);
    await sees(
      '#specification-overruled',
      /Step 1 broke the assumption on line 1, G\("<i>r" -> X !"<i>r"\).*may break its guarantees/,
    );
    assert.equal(await page.locator('main i').count(), 0);
  },
  served(file('rare.ltl', 'G("<i>r" -> X !"<i>r")\n-> G("<i>r" -> g) & G(g -> X !g)'), '--outs', 'g'),
);

scenario(
  'an assumption that a controller can break after some steps is warned of',
  async ({ page, sees }) => {
    await sees('#specification-warnings', /can force this assumption to fail.*after these steps/);
    await page.waitForSelector('#specification-text .cm-line:first-child .marked-warning');
  },
  served(file('late.ltl', 'G(req -> F grant)\n-> G(req -> F done) & G(blocked -> !done)'), '--outs', 'grant,done'),
);

scenario(
  'a controller that ignores its input is warned of, and Calm gives one that waits to be asked',
  async ({ page, sees, settled }) => {
    await sees('#specification-warnings', /never reads 'r'; switch on Calm/);
    await page.check('#specification-shield').then(settled);
    await page.check('#specification-calm').then(settled);
    await sees('#specification-title', 'The calm controller');
    assert.equal(await page.isChecked('#specification-shield'), false);
    await page.reload().then(settled);
    await step(page);
    await page.click('.signal-names button');
    await step(page);
    assert.deepEqual(await row(page, 'g'), ['0', '0', '1']);
    assert.equal(await page.locator('#specification-warnings li').count(), 0);
  },
  served(file('answer.ltl', 'G(r -> F g)'), '--outs', 'g'),
);

const draft = readFileSync(example('pump-draft.spectra'), 'utf8').replace(
  'gar restsWhenHot',
  `${'// Notes.\n'.repeat(60)}$&`,
);
scenario(
  "a conflict's lines are in sight, the environment does not pass for the controller, and one click mends it",
  async ({ page, sees, download }) => {
    await sees('.conflict', 'Line 71');
    await sees('.marked-conflict', 'refills');
    for (const selector of ['.marked-conflict', '.conflict']) assert.ok(await isInSight(page, selector), selector);
    await sees('#specification-download', 'There is no controller');
    const [name, text] = await download('[data-download=".h"]');
    assert.deepEqual(
      [name, /\bpump_step\b/.test(text), /pump_environment_step/.test(text)],
      ['pump_environment.h', false, true],
    );
    await page.click('.suggestions button');
    await sees('#specification-verdict', /^Realizable/);
    assert.equal((await download('[data-download=".h"]'))[0], 'pump.h');
  },
  { ...LOW, ...served(file('pump.spectra', draft)) },
);
