import { byId, on } from './dom.js';
import { fragmentOf, type Linked } from './link.js';

/** The dialog with a link to the work that is in sight. */
export function setUpSharing(work: () => Linked | Promise<Linked>): void {
  on('share', 'click', async () => {
    const linked = await work();
    byId('link').value = location.href.split('#')[0] + (await fragmentOf(linked));
    byId('sharing-title').textContent = `A link to this ${linked.job}`;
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
}
