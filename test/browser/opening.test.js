import assert from 'node:assert/strict';
import { mkdirSync, readFileSync } from 'node:fs';
import { scenario, served, textOf, written } from '../support/browser.js';
import { example, leeway, scratch } from '../support/cli.js';

const { file } = scratch();
const folder = (name, files) => {
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(file(`${name}/${path}/..`), { recursive: true });
    file(`${name}/${path}`, text);
  }
  return file(name);
};
const listed = (page) => page.locator('#model-formulas button').allTextContents();
const earlier = (page) => page.locator('#earlier option').count();
/** With its data, the formula is false. */
const AUT = 'des (0,1,1)\n(0,"a(d1)",0)\n';
const SOURCE = 'sort D = struct d1 | d2;\nact a: D;\nproc P = a(d1) . P;\ninit P;\n';
const EACH = 'forall d: D. <a(d)> true';

scenario('a file that is dropped on an editor is not pasted, whether it opens or not', async ({ page, sees, drop }) => {
  for (const [job, editor] of [
    ['game', '#text'],
    ['specification', '#specification-text'],
    ['model', '#model-formula'],
    ['model', '#model-text'],
  ]) {
    await page.click(`#show-${job}`);
    await page.locator(`${editor} .cm-line`).first().scrollIntoViewIfNeeded();
    const before = await textOf(page, editor);
    await drop(file(`bad-${editor.slice(1)}.pg`, 'PASTED 0 0;'), editor);
    await sees('#notice', `bad-${editor.slice(1)}.pg was not opened`);
    assert.equal(await textOf(page, editor), before);
  }
  await drop(file('good.pg', '0 2 0 0 "PASTED";'), '#model-text');
  await sees('#game-name', 'good.pg');
  const { game, specification, model } = await page.evaluate(() => JSON.parse(localStorage.getItem('leeway-work')));
  assert.equal(game.text, '0 2 0 0 "PASTED";');
  assert.doesNotMatch(JSON.stringify([specification, model]), /PASTED/);
});

scenario('one edit is listed once, however many models follow', async ({ page, sees, drop }) => {
  await page.click('#show-model');
  await page.fill('#model-formula', '<true> true % mine');
  for (let i = 0; i < 12; i++) {
    await drop([file(`m${i}.aut`, `des (0,1,1)\n(0,"a${i}",0)\n`), file(`f${i}.mcf`, `<a${i}> true`)]);
    await sees('#model-name', `m${i}.aut`);
  }
  assert.equal(await earlier(page), 1);
  await page.selectOption('#examples', 'earlier-0');
  await sees('#model-formula', '% mine');
});

scenario('what undo has taken back outlasts a reload, in each job', async ({ page, sees, settled, write, reads }) => {
  await write('0 2 0 0 "first";');
  await page.click('#tab-solution');
  await page.click('#add-vertex');
  await reads('1 0 0 1;');
  await page.click('#undo').then(settled);
  await page.click('#undo').then(() => reads('"fork"'));
  for (const [job, editor, text] of [
    ['specification', '#specification-text', 'G(mine -> F open)'],
    ['model', '#model-formula', 'true % mine'],
  ]) {
    await page.click(`#show-${job}`);
    await page.fill(editor, text);
    await page.press(editor, 'Control+z').then(settled);
    assert.doesNotMatch(await textOf(page, editor), /mine/);
  }
  await page.reload();
  await sees('#notice', 'The work on one-round.pg that you undid');
  assert.equal(await earlier(page), 3);
  const restore = async (name) =>
    page.selectOption('#examples', await page.locator('#earlier option', { hasText: name }).getAttribute('value'));
  await restore('protocol').then(() => sees('#model-formula', 'mine'));
  await restore('door').then(() => sees('#specification-text', 'mine'));
  await restore('one-round');
  await reads('0 2 0 0 "first";\n1 0 0 1;');
});

scenario('undo that is redone or edited over lists nothing', async ({ page, settled, write }) => {
  await write('0 2 0 0 "one";');
  await page.click('#undo').then(settled);
  await write('0 2 0 0 "two";');
  await page.click('#undo').then(settled);
  await page.click('#redo').then(settled);
  await page.reload().then(settled);
  assert.equal(await earlier(page), 0);
});

scenario('an edited game that a link or a file replaces is told of', async ({ page, sees, write, drop }) => {
  await write('0 2 0 0 "mine";');
  await page.goto(`${page.url()}#v=1&game=MCAxIDAgMDs`);
  await sees('#notice', 'Your work on one-round.pg is now listed');
  await write('0 2 0 0 "mine too";');
  await drop([file('next.pg', '0 1 0 0;'), file('refused.pg', '0')]);
  await sees('#notice', /(?=.*Your work on shared.pg is now listed)(?=.*refused.pg was not opened)/);
});

scenario('a further formula joins the list, and one can be added or removed', async ({ page, sees, settled, drop }) => {
  await drop([file('m.aut', AUT), file('one.mcf', 'true'), file('two.mcf', '<true> true')]);
  await sees('#model-verdict', 'True: all 2');
  await drop(file('three.mcf', 'false'));
  await sees('#model-verdict', 'False: 1 of 3');
  await drop(file('one.mcf', '[true] false'));
  await sees('#model-verdict', 'False: 2 of 3');
  await page.click('#model-remove').then(settled);
  await page.click('#model-add').then(settled);
  assert.deepEqual(await listed(page), ['three.mcf False', 'two.mcf True', 'formula 3 True']);
});

scenario('a model finds its data, whichever is dropped first', async ({ page, sees, drop }) => {
  for (const [first, second, model, data] of [
    [['m.mcrl2', SOURCE], ['m.aut', AUT], 'm.aut', 'm.mcrl2'],
    [['source.mcrl2', SOURCE], ['states.aut', AUT], 'states.aut', 'source.mcrl2'],
    [['n.aut', AUT], ['other.mcrl2', SOURCE], 'n.aut', 'other.mcrl2'],
    [['sorts.mcrl2', 'sort D = struct d1 | d2; act a: D;'], ['last.aut', AUT], 'last.aut', 'sorts.mcrl2'],
  ]) {
    await page.selectOption('#examples', 'deadlock');
    await drop(file('each.mcf', EACH));
    await drop(file(...first));
    await drop(file(...second));
    await sees('#notice', `The states come from ${model}, and the data from ${data}`);
    await sees('#model-verdict', 'False');
  }
  await drop(file('b.mcrl2', 'act b; init b;'));
  await sees('#model-name', 'b.mcrl2');
  await drop(file('unrelated.aut', AUT));
  await sees('#model-name', 'unrelated.aut');
  assert.equal(await textOf(page, '#model-data'), '');
});

scenario('a dropped folder opens as a project, and its other models can be chosen', async ({ page, sees, drop }) => {
  await drop(
    folder('project', {
      'README.md': 'not for Leeway',
      '.git/x.mcf': 'false',
      'a.mcrl2': 'act a: Nat; init a(1);',
      'b.mcrl2': SOURCE,
      'properties/live.mcf': '[true*] <true> true',
      'properties/start.mcf': '<true> true',
    }),
  );
  await sees('#model-verdict', 'True: all 2');
  await sees('#notice', 'project/a.mcrl2 was not opened');
  await page.selectOption('#examples', { label: 'project/a.mcrl2' });
  await sees('#model-verdict', 'False: 1 of 2');
  await drop(folder('nothing', { 'notes.txt': '' }));
  await sees('#notice', 'The folder nothing has no game');
});

scenario('a broken formula is listed, and a folder of formulas joins the list', async ({ page, sees, drop }) => {
  await drop([file('m.aut', AUT), file('good.mcf', 'true'), file('typo.mcf', '[true*]<a')]);
  await sees('#model-verdict', 'No verdict: 1 of 2');
  await sees('#model-formula-error', 'expected');
  await drop(folder('props', { 'a/safe.mcf': 'false', 'b/safe.mcf': 'true' }));
  await sees('#model-verdict', 'False: 1 of 4');
  assert.deepEqual((await listed(page)).toSorted(), [
    'good.mcf True',
    'props/a/safe.mcf False',
    'props/b/safe.mcf True',
    'typo.mcf No verdict',
  ]);
});

scenario('each formula keeps its own undo', async ({ page, sees, drop, settled }) => {
  await drop([file('m.aut', AUT), file('one.mcf', 'true % one'), file('two.mcf', 'true % two')]);
  await sees('#model-verdict', 'True: all 2');
  await page.fill('#model-formula', 'false').then(settled);
  for (const name of ['two', 'one']) await page.click(`#model-formulas button:has-text("${name}")`).then(settled);
  await page.press('#model-formula', 'Control+z');
  await sees('#model-formula', '% one');
});

scenario('another model of the same name inherits neither data nor hidden actions', async ({ page, sees, drop }) => {
  await drop([file('model.aut', AUT), file('model.mcrl2', SOURCE)]);
  await sees('#model-data-name', 'model.mcrl2');
  await page.fill('#model-tau', 'i');
  const other = folder('other', { 'model.aut': 'des (0,1,1)\n(0,"i",0)\n', 'f.mcf': '<i> true' });
  await drop([`${other}/model.aut`, `${other}/f.mcf`]);
  await sees('#model-data-name', 'No data');
  await sees('#model-verdict', /^True$/);
});

const beside = [file('beside.aut', AUT), file('each.mcf', EACH)];
file('beside.mcrl2', SOURCE);
scenario(
  'a written page has the .mcrl2 file beside its model, and agrees with the terminal',
  async ({ sees }) => {
    assert.match(leeway(['check', ...beside]).stdout, /^false/);
    await sees('#model-verdict', 'False');
    await sees('#model-data-name', 'beside.mcrl2');
  },
  written(beside),
);

scenario(
  "after a first visit through a link, a reload keeps the link's work, and a new visit has the page's own files",
  async ({ page, sees, reads }) => {
    await reads('0 1 0 0;');
    await sees('#notice', 'own files are listed under Examples');
    await page.reload();
    await reads('0 1 0 0;');
    await page.click('#show-specification');
    await sees('#specification-name', 'pump.spectra');
    const address = page.url();
    await page.goto('about:blank');
    await page.goto(address);
    await sees('#game-name', 'arbiter.pg');
  },
  written([example('pump.spectra'), example('arbiter.pg')], '#v=1&game=MCAxIDAgMDs'),
);

const LIBRARY = (body) => `spec Library\npredicate both(boolean p, boolean q): ${body};\n`;
const MAIN = 'import "../lib/Library.spectra"\nspec Main\nenv boolean r;\nsys boolean g;\ngar alw both(r, g);\n';

scenario('imports come from the dropped files, and stay with the work and its link', async (tools) => {
  const { page, sees, drop, settled } = tools;
  await drop(file('main.spectra', MAIN));
  await sees('#specification-text-error', /Line 1.*cannot import.*drop that file on the page/);
  await drop(file('Library.spectra', LIBRARY('p & nonsense')));
  await sees('#specification-text-error', /In \.\.\/lib\/Library.spectra, line 2.*nonsense/);
  assert.equal(await page.locator('#specification-text .marked-error').count(), 0);
  await drop(file('Library.spectra', LIBRARY('p -> q')));
  await sees('#specification-verdict', /^Realizable/);
  await drop(folder('whole', { 'app/main.spectra': MAIN, 'lib/Library.spectra': LIBRARY('p & q') }));
  await sees('#specification-verdict', 'Unrealizable');
  await page.reload().then(settled);
  await sees('#specification-verdict', 'Unrealizable');
  await page.click('#share');
  await page.waitForSelector('#sharing[open]');
  const link = await page.inputValue('#link');
  await page.evaluate(() => (localStorage.clear(), sessionStorage.clear()));
  await page.goto('about:blank');
  await page.goto(link);
  await sees('#specification-verdict', 'Unrealizable');
  await sees('#specification-imports', 'Library.spectra');
});

scenario(
  'an import can be edited before its importer comes, or come later in a folder',
  async ({ page, sees, drop }) => {
    await drop(file('main.spectra', MAIN));
    await sees('#specification-text-error', 'cannot import');
    await drop(folder('lib', { 'Library.spectra': LIBRARY('p -> q'), 'Unused.spectra': 'spec Unused' }));
    await sees('#specification-verdict', /^Realizable/);
    await sees('#specification-name', 'main.spectra');
    await page.selectOption('#examples', { label: 'lib/Library.spectra' });
    await sees('#specification-name', 'Library.spectra');
    await page.waitForSelector('#job-specification[aria-busy=false] #specification-explanation[aria-busy=false]', {
      state: 'attached',
    });
    await page.fill('#specification-text', LIBRARY('p & q'));
    await drop(file('main.spectra'));
    await sees('#specification-verdict', 'Unrealizable');
  },
);

scenario(
  'leeway explore brings the imports along, and a reload picks up their changes',
  async ({ page, sees }) => {
    await sees('#specification-verdict', /^Realizable/);
    const library = file('live/lib/Library.spectra', LIBRARY('p & q'));
    await page.reload();
    await sees('#specification-verdict', 'Unrealizable');
    await sees('#specification-name', 'main.spectra');
    assert.equal(leeway(['explore', file('live/app/main.spectra'), '-o', library]).status, 2);
    assert.equal(readFileSync(library, 'utf8'), LIBRARY('p & q'));
  },
  served(`${folder('live', { 'app/main.spectra': MAIN, 'lib/Library.spectra': LIBRARY('p -> q') })}/app/main.spectra`),
);

scenario('each kind can be started anew and named, and downloads take the name', async (tools) => {
  const { page, sees, settled, download } = tools;
  for (const [kind, job, verdict, save] of [
    ['pg', 'game', ['#won-0', 'Even wins 1'], '#save-game'],
    ...['spectra', 'ltl', 'tlsf'].map((kind) => [
      kind,
      'specification',
      ['.verdict', /^Realizable/],
      '#specification-text-save',
    ]),
    ...['mcrl2', 'aut'].map((kind) => [kind, 'model', ['.verdict', /^True$/], '#model-text-save']),
  ]) {
    await page.click('#new');
    await page.fill('#new-name', 'fresh');
    await page.selectOption('#new-kind', kind);
    await page.click('#naming-done').then(settled);
    await sees(`#${job}-name`, `fresh.${kind}`);
    await sees(...verdict);
    await page.click(`#${job}-rename`);
    await page.fill('#new-name', 'mine');
    await page.press('#new-name', 'Enter');
    await page.reload().then(settled);
    assert.equal((await download(save))[0], `mine.${kind}`);
  }
  await page.click('#model-rename');
  await page.fill('#new-name', '<img src=x>');
  await page.press('#new-name', 'Enter');
  await sees('#model-name', '<img src=x>.aut');
});
