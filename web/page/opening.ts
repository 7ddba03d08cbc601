import arbiter from '../../examples/arbiter.pg';
import oneRound from '../../examples/one-round.pg';
import type { Source } from '../worker/source.js';
import { byId, guarded, notify, on, sentence } from './dom.js';
import { readFragment } from './link.js';
import type { Workspace } from './workspace.js';

const EXAMPLES: Record<string, Source> = {
  arbiter: { text: arbiter },
  'one-round': { text: oneRound },
  ladder: { family: 'ladder', parameters: { size: 3 } },
  jurdzinski: { family: 'jurdzinski', parameters: { levels: 2, blocks: 2 } },
};

function setUpGenerator(open: (name: string, source: Source) => Promise<void>): void {
  const dialog = byId<HTMLDialogElement>('generator');
  const showFields = (): void => {
    for (const label of dialog.querySelectorAll<HTMLElement>('[data-families]')) {
      label.hidden = label.querySelector('input')!.disabled = !label.dataset.families!.includes(byId('family').value);
    }
  };
  on('generate', 'click', () => {
    showFields();
    dialog.showModal();
  });
  on('family', 'change', showFields);
  on('generator-close', 'click', () => dialog.close());
  on('generator', 'submit', (event) => {
    event.preventDefault();
    dialog.close();
    const fields = [...dialog.querySelectorAll<HTMLInputElement>('input:enabled')];
    const family = byId('family').value;
    return open(`${family}.pg`, {
      family,
      parameters: Object.fromEntries(fields.map((field) => [field.name, field.valueAsNumber])),
    });
  });
}

/** All the ways in which a game gets onto the page. Ends by opening the first one. */
export async function setUpOpening(workspace: Workspace): Promise<void> {
  const open = (name: string, source: Source, minParity = false): Promise<void> =>
    workspace.open({ name, source, minParity });
  const openFile = (file: File | undefined): unknown => file && open(file.name, { file });
  const openLink = (): Promise<void> | undefined => {
    try {
      const linked = readFragment(location.hash);
      return linked && open('shared.pg', { text: linked.text }, linked.minParity);
    } catch (error) {
      return void notify(sentence((error as Error).message));
    }
  };

  on('open', 'click', () => byId('file').click());
  on('file', 'change', () => {
    const file = byId('file').files?.[0];
    byId('file').value = '';
    return openFile(file);
  });
  for (const type of ['dragover', 'dragleave', 'drop'] as const) {
    const handle = (event: DragEvent): unknown => {
      if (!event.dataTransfer?.types.includes('Files')) return undefined;
      event.preventDefault();
      document.body.classList.toggle('dropping', type === 'dragover');
      return type === 'drop' && openFile(event.dataTransfer.files[0]);
    };
    document.addEventListener(type, guarded(handle));
  }
  on('examples', 'change', () => {
    const name = byId('examples').value;
    byId('examples').value = '';
    if (name === 'one-round') workspace.mode = 'rounds';
    return open(`${name}.pg`, EXAMPLES[name]);
  });
  setUpGenerator(open);
  addEventListener('hashchange', guarded(openLink));

  const linked = openLink();
  if (linked) return linked;
  const served = new URLSearchParams(document.querySelector<HTMLMetaElement>('meta[name=leeway-game]')!.content);
  if (!served.has('name')) return open('arbiter.pg', EXAMPLES.arbiter);
  return open(served.get('name')!, { file: await (await fetch('game')).blob() }, served.get('parity') === 'min');
}
