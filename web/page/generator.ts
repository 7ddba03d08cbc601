import type { Source } from '../../src/explorer/files/index.js';
import { byId, on } from './dom.js';

export function setUpGenerator(open: (name: string, source: Source) => Promise<void>): void {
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
