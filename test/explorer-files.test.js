import assert from 'node:assert/strict';
import { test } from 'node:test';
import { bundled } from './support/bundled.js';

const { importsOf, kindOf, placementOf } = await bundled('src/explorer/display.ts');

/** From paths, each with the paths that it imports. */
const filesOf = (...specs) =>
  specs.map((spec) => {
    const [path, ...imports] = spec.split(' ');
    return { path, kind: kindOf('', path), text: imports.map((other) => `import "${other}"\n`).join('') };
  });
const placed = (files, preferred, present) => {
  const { left, formulas, ...holders } = placementOf(
    files,
    files.find(({ path }) => path === preferred),
    present,
  );
  const paths = (some) => some.flatMap((file) => file?.path ?? []).join(' ');
  return [paths([...Object.values(holders), ...formulas]), paths([...left.keys()])];
};

test('in a folder of projects, a model gets its own data and its own formulas', () => {
  const files = filesOf('p/a/m.aut.gz', 'p/a/m.mcrl2', 'p/a/f/x.mcf', 'p/b/m.mcrl2', 'p/b/y.mcf', 'p/all.mcf');
  assert.deepEqual(placed(files), ['p/a/m.aut.gz p/a/m.mcrl2 p/a/f/x.mcf p/all.mcf', 'p/b/m.mcrl2 p/b/y.mcf']);
  assert.deepEqual(placed(files, 'p/b/m.mcrl2'), [
    'p/b/m.mcrl2 p/b/y.mcf p/all.mcf',
    'p/a/m.aut.gz p/a/m.mcrl2 p/a/f/x.mcf',
  ]);
});

test('a file that is imported is not the specification, unless imports go in a circle', () => {
  const files = filesOf('main.spectra lib/a.spectra', 'a.spectra b.spectra', 'b.spectra');
  assert.deepEqual(placed(files), ['main.spectra', '']);
  assert.deepEqual([...importsOf(files[0], files).keys()], ['lib/a.spectra', 'lib/b.spectra']);
  assert.deepEqual(placed(files.slice(1), undefined, files[0]), ['', '']);
  assert.equal(placed(filesOf('a.spectra x/b.spectra', 'b.spectra a.spectra'))[0], 'b.spectra');
});

test('among namesakes, an import takes the one at its path, and never guesses', () => {
  const files = filesOf('p/one/u.spectra', 'p/two/u.spectra');
  const found = (spec) => Array.from(importsOf(filesOf(spec)[0], files).values(), ({ path }) => path);
  assert.deepEqual(found('p/two/m.spectra ./u.spectra'), ['p/two/u.spectra']);
  assert.deepEqual(found('p/two/m.spectra ..\\one\\u.spectra'), ['p/one/u.spectra']);
  assert.deepEqual(found('m.spectra u.spectra'), []);
});
