import type { Recipe } from '../../src/explorer/files/index.js';
import { byId, on } from './dom.js';
import { failureText } from './editor.js';
import { Engine, Failure } from './engine.js';

export function setUpGenerator(open: (name: string, recipe: Recipe) => Promise<void>): void {
  const inspector = new Engine('file');
  const dialog = byId<HTMLDialogElement>('generator');
  const showFields = (): void => {
    byId('generator-error').textContent = '';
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
  on('generator', 'submit', async (event) => {
    event.preventDefault();
    const fields = [...dialog.querySelectorAll<HTMLInputElement>('input:enabled')];
    const parameters = Object.fromEntries(fields.map((field) => [field.name, field.valueAsNumber]));
    const recipe = { family: byId('family').value, parameters };
    try {
      await inspector.call('checkRecipe', recipe);
    } catch (error) {
      if (!(error instanceof Failure)) throw error;
      byId('generator-error').textContent =
        `${failureText(error)}${/degree/.test(error.message) ? ' The degree of a vertex is the number of its moves.' : ''}`;
      return;
    } finally {
      inspector.stop();
    }
    dialog.close();
    return open(`${recipe.family}.pg`, recipe);
  });
}
