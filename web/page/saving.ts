import { stemOf } from '../../src/explorer/display.js';
import type { Canvas } from './canvas.js';
import { byId, download, on } from './dom.js';
import type { Workspace } from './workspace.js';

/** Downloads. */
export function setUpSaving(workspace: Workspace, canvas: Canvas): void {
  const offer = (id: string, extension: string, content: () => Promise<Blob>): void =>
    on(id, 'click', async () => {
      await workspace.afterEdits();
      if (!workspace.summary && (extension !== '.pg' || workspace.text === undefined))
        throw new Error('the game is not solved yet');
      download(stemOf(workspace.sheet.name) + extension, await content());
    });
  offer('save-game', '.pg', async () => {
    const { text, engine } = workspace;
    return text === undefined ? engine.call('file', 'game') : new Blob([text], { type: 'text/plain' });
  });
  offer('save-solution', '.sol', () => workspace.engine.call('file', 'solution'));
  offer('save-svg', '.svg', async () => {
    await canvas.drawn;
    if (canvas.panes.length === 0) throw new Error('there is no drawing to download');
    return new Blob([canvas.panes[0].picture.file], { type: 'image/svg+xml' });
  });

  workspace.onChange(() => {
    byId('save-game').disabled = !workspace.summary && workspace.text === undefined;
    byId('save-solution').disabled = byId('save-svg').disabled = workspace.isOutdated;
  });
}
