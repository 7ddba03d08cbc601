import assert from 'node:assert/strict';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { request } from 'node:http';
import { test } from 'node:test';
import { gzipSync } from 'node:zlib';
import { leeway, scratch } from './support/cli.js';
import { startExplorer } from './support/explorer.js';

const { file } = scratch();

async function ask(address, options) {
  const [response] = await once(request(address, options).end(), 'response');
  return [response.statusCode, Buffer.concat(await response.toArray()).toString()];
}

test('the server gives the page and the game, to loopback names, and nothing else', async (t) => {
  const { address, stop } = await startExplorer([file('"><b>$&.pg.gz', gzipSync('0 2 0 0;'))]);
  t.after(stop);
  const [status, page] = await ask(address, {});
  assert.equal(status, 200);
  assert.ok(page.includes('&amp;name=%22%3E%3Cb%3E%24%26.pg.gz&amp;parity=max"'));
  assert.deepEqual(await ask(address, { path: '/game', headers: { host: 'localhost:1' } }), [200, '0 2 0 0;']);
  for (const path of ['/package.json', '/../bin/leeway.cjs', '/index.html'])
    assert.equal((await ask(address, { path }))[0], 404);
  for (const host of ['site.example', 'localhost.site.example'])
    assert.equal((await ask(address, { path: '/game', headers: { host } }))[0], 403);
  assert.equal((await ask(address, { method: 'POST' }))[0], 405);

  const taken = leeway(['explore', '--no-open', '--port', new URL(address).port]);
  assert.equal(taken.status, 2);
  assert.match(taken.stderr, /in use/);
});

test('a broken game is refused before anything is served', () => {
  const { status, stdout, stderr } = leeway(['explore', '--no-open', file('bad.pg', '0 1 0 5;')]);
  assert.deepEqual([status, stdout], [2, '']);
  assert.match(stderr, /bad\.pg:1: /);
  assert.match(leeway(['explore', '--no-open', file('')]).stderr, /directory; name the files in it, or drop it/);
});

test('-o writes the page as one file that refers to no other', () => {
  assert.equal(leeway(['explore', '-o', file('page.html')]).status, 0);
  assert.ok(readFileSync(file('page.html')).length < 1_500_000);
  assert.equal(leeway(['explore', file('in.pg', '0 0 0 0;'), '-o', file('in.pg')]).status, 2);
  assert.deepEqual(readFileSync(file('page.html'), 'utf8').match(/ (src|href)="(?!data:)/g), null);
});
