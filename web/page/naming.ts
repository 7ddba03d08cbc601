// The dialog that starts a new game, specification or model, or gives the present one another name.
import { stemOf } from '../../src/explorer/display.js';
import { byId, on } from './dom.js';
import type { Jobs } from './jobs.js';
import { type JobName, JOBS } from './keeper.js';

export function setUpNaming(jobs: Jobs): void {
  const [dialog, kinds, field] = [
    byId<HTMLDialogElement>('naming'),
    byId<HTMLSelectElement>('new-kind'),
    byId('new-name'),
  ];
  const ask = (isNew: boolean): void => {
    byId('naming-title').textContent = isNew ? 'Start something new' : `Name this ${jobs.current}`;
    byId('naming-done').textContent = isNew ? 'Start' : 'Rename';
    byId('new-kind-field').hidden = !isNew;
    kinds.value = kinds.querySelector<HTMLOptionElement>(`[data-job=${jobs.current}]`)!.value;
    field.value = isNew ? 'untitled' : stemOf(jobs[jobs.current].name);
    dialog.showModal();
    field.focus();
    field.select();
  };
  on('new', 'click', () => ask(true));
  for (const job of JOBS) on(`${job}-rename`, 'click', () => ask(false));
  on('naming-close', 'click', () => dialog.close());
  on('naming', 'submit', (event) => {
    event.preventDefault();
    dialog.close();
    const [stem, job] = [stemOf(field.value.trim()), jobs[jobs.current]];
    if (byId('new-kind-field').hidden) return job.rename(stem + job.name.slice(stemOf(job.name).length));
    return jobs.show(kinds.selectedOptions[0].dataset.job as JobName).startNew(`${stem}.${kinds.value}`, kinds.value);
  });
}
