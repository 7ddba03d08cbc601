import type { Canvas } from './canvas.js';
import { byId, on } from './dom.js';
import { fragmentOf } from './link.js';
import type { Workspace } from './workspace.js';

/** Downloads and the shared link. */
export function setUpSaving(workspace: Workspace, canvas: Canvas): void {
  const download = (extension: string, content: Blob): void => {
    const link = document.createElement('a');
    link.href = URL.createObjectURL(content);
    link.download = workspace.sheet.name.replace(/(\.(pg|gm|txt))?(\.(gz|bz2))?$/i, extension);
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
  };
  on('save-game', 'click', async () => {
    const { text, engine } = workspace;
    download('.pg', text === undefined ? await engine.call('file', 'game') : new Blob([text], { type: 'text/plain' }));
  });
  on('save-solution', 'click', async () => download('.sol', await workspace.engine.call('file', 'solution')));
  on('save-svg', 'click', () => {
    if (canvas.panes.length === 0) throw new Error('there is no drawing to download');
    download('.svg', new Blob([canvas.panes[0].picture.file], { type: 'image/svg+xml' }));
  });

  on('share', 'click', () => {
    const { text, sheet } = workspace;
    if (text === undefined) throw new Error('this game is too large for a link; download it instead');
    byId('link').value = location.href.split('#')[0] + fragmentOf({ text, minParity: sheet.minParity });
    byId('copy-link').textContent = 'Copy';
    byId<HTMLDialogElement>('sharing').showModal();
    byId('link').select();
  });
  on('copy-link', 'click', async () => {
    byId('link').select();
    // The clipboard exists only on secure pages, and may be refused.
    const copied = await navigator.clipboard?.writeText(byId('link').value).then(
      () => true,
      () => false,
    );
    byId('copy-link').textContent = copied ? 'Copied' : 'Press Ctrl-C';
  });
  on('sharing-close', 'click', () => byId<HTMLDialogElement>('sharing').close());

  workspace.onChange(() => {
    byId('save-game').disabled = !workspace.summary && workspace.text === undefined;
    byId('save-solution').disabled = byId('save-svg').disabled = !workspace.summary;
  });
}
