import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { test } from 'node:test';
import { fileURLToPath } from 'node:url';

const ROOT = fileURLToPath(new URL('..', import.meta.url));

/** For each TypeScript file in the folders, the files that it imports, be it only for a type. */
function importsIn(folders) {
  const files = folders
    .flatMap((folder) => readdirSync(join(ROOT, folder), { recursive: true }).map((name) => join(folder, name)))
    .filter((file) => file.endsWith('.ts'));
  const importsOf = (file) =>
    [...readFileSync(join(ROOT, file), 'utf8').matchAll(/(?:from |import ?\(?)'(\.[^']*)\.js'/g)].map(([, path]) =>
      join(dirname(file), `${path}.ts`),
    );
  return new Map(files.map((file) => [file, importsOf(file)]));
}

/** One circle for each import that leads back to a file on the way to it. */
function circlesIn(imports) {
  const circles = [];
  const done = new Set();
  const visit = (file, way) => {
    if (way.includes(file)) circles.push([...way.slice(way.indexOf(file)), file].join(' -> '));
    else if (!done.has(file)) {
      for (const next of new Set(imports.get(file))) visit(next, [...way, file]);
      done.add(file);
    }
  };
  for (const file of imports.keys()) visit(file, []);
  return circles;
}

test('a circle of imports is found, and two ways to one file are none', () => {
  const imports = { a: ['b', 'c'], b: ['d'], c: ['d'], d: ['e'], e: ['b'] };
  assert.deepEqual(circlesIn(new Map(Object.entries(imports))), ['b -> d -> e -> b']);
});

test('no file imports itself by way of others', () => {
  const imports = importsIn(['src', 'web']);
  assert.ok(imports.get(join('src', 'index.ts')).includes(join('src', 'game', 'game.ts')));
  assert.deepEqual(circlesIn(imports), []);
});
