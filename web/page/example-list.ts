import { byId, on } from './dom.js';
import type { Jobs } from './jobs.js';
import type { JobName, Keeper } from './keeper.js';

type Choices = ReadonlyMap<string, () => Promise<unknown>>;

/** The list of examples. It also leads to the person's earlier work, and to files that are at hand but not open. */
export class ExampleList {
  private readonly actions = new WeakMap<Element, () => Promise<unknown>>();

  /** `openGiven` opens the page's own files, if it has any. */
  constructor(jobs: Jobs, keeper: Keeper, openGiven: (() => Promise<unknown>) | undefined) {
    const list = byId<HTMLSelectElement>('examples');
    const when = (time: number): string =>
      new Date(time).toLocaleString([], { dateStyle: 'short', timeStyle: 'short' });
    const showEarlier = (): void =>
      this.fill(
        'earlier',
        keeper.earlier.map(({ part, fields, time }) => [
          `${fields.name}, ${when(time)}`,
          () => jobs.show(part).restore(fields),
        ]),
      );
    showEarlier();
    keeper.onEarlier = showEarlier;
    addEventListener('focus', showEarlier);
    byId('given').hidden = !openGiven;
    if (openGiven) this.actions.set(byId('given'), openGiven);
    on('examples', 'change', () => {
      const [option] = list.selectedOptions;
      const action = this.actions.get(option);
      list.value = '';
      return action ? action() : jobs.show(option.parentElement!.dataset.job as JobName).openExample(option.value);
    });
  }

  showFiles(files: Choices): void {
    this.fill('at-hand', [...files]);
  }

  private fill(group: string, choices: [text: string, action: () => Promise<unknown>][]): void {
    byId(group).hidden = choices.length === 0;
    byId(group).replaceChildren();
    choices.forEach(([text, action], i) =>
      this.actions.set(byId(group).appendChild(new Option(text, `${group}-${i}`)), action),
    );
  }
}
