import assert from 'node:assert/strict';
import { join } from 'node:path';
import { test } from 'node:test';
import { buildSync } from 'esbuild';
import { ROOT } from './support/cli.js';
import { randomBelow } from './support/games.js';

const contents = "export { applyEdit } from './src/explorer/game/edits.ts'; export * from './src/index.ts';";
const [{ text: code }] = buildSync({
  stdin: { contents, resolveDir: join(ROOT) },
  bundle: true,
  format: 'esm',
  write: false,
}).outputFiles;
const { applyEdit, formatGame, parseGame } = await import(`data:text/javascript,${encodeURIComponent(code)}`);

test('an edit gives the same game whatever the layout, and keeps every comment and the rows that it leaves alone', () => {
  const below = randomBelow(1);
  for (let run = 0; run < 600; run++) {
    const hasEnds = run % 4 > 0;
    const comments = [];
    const comment = () => (below(3) === 0 ? `${comments[comments.push(`% c${comments.length}; "`) - 1]}\n` : '');
    const rows = [0, 1, 2, 3].map((id) => {
      const label = ['', ' "a;b"', ' "50%"'][below(3)];
      return `${id}  ${below(5)} ${hasEnds ? comment() : ''}${below(2)} ${below(4)}, ${below(4)}${label}${hasEnds ? ';' : ''}`;
    });
    const head = ['', 'parity 3;\n', 'parity 3;\nstart 2;\n'][below(3)];
    const text =
      comment() +
      head +
      rows.map((row) => `${comment()}${row}${hasEnds && below(2) ? ' ' : '\n'}`).join('') +
      comment();
    const [game, id] = [parseGame(text), below(4)];
    const edit = [
      { kind: 'add-vertex' },
      { kind: 'delete-vertex', id },
      { kind: 'change', id, priority: 9, label: 'new "one"' },
      { kind: 'start', id: below(2) ? id : undefined },
    ][below(4)];
    const [edited, plain] = [text, formatGame(game)].map((given) => applyEdit(game, given, edit).text);
    assert.equal(formatGame(parseGame(edited)), formatGame(parseGame(plain)));
    const kept = edit.kind === 'delete-vertex' ? [] : rows.filter((_, i) => i !== edit.id);
    for (const part of [...comments, ...kept]) assert.ok(edited.includes(part), `${text}\n---\n${edited}`);
  }
});
