import type { Canvas } from './canvas.js';
import { byId, download, on, stemOf } from './dom.js';
import type { Workspace } from './workspace.js';

/** Downloads. */
export function setUpSaving(workspace: Workspace, canvas: Canvas): void {
  const save = (extension: string, content: Blob): void => download(stemOf(workspace.sheet.name) + extension, content);
  on('save-game', 'click', async () => {
    const { text, engine } = workspace;
    save('.pg', text === undefined ? await engine.call('file', 'game') : new Blob([text], { type: 'text/plain' }));
  });
  on('save-solution', 'click', async () => save('.sol', await workspace.engine.call('file', 'solution')));
  on('save-svg', 'click', () => {
    if (canvas.panes.length === 0) throw new Error('there is no drawing to download');
    save('.svg', new Blob([canvas.panes[0].picture.file], { type: 'image/svg+xml' }));
  });

  workspace.onChange(() => {
    byId('save-game').disabled = !workspace.summary && workspace.text === undefined;
    byId('save-solution').disabled = byId('save-svg').disabled = !workspace.summary;
  });
}
