import { displaced, type FileKind } from '../../src/explorer/display.js';
import type { Activity } from './activity.js';
import { byId, guarded, notify, on, sentence } from './dom.js';
import { Engine, Failure, Stopped } from './engine.js';
import { GameJob } from './game-job.js';
import { setUpGenerator } from './generator.js';
import { givenFiles, type Settings } from './given-files.js';
import type { Earlier, Keeper } from './keeper.js';
import { readFragment } from './link.js';
import { ModelJob } from './model-job.js';
import { setUpSharing } from './sharing.js';
import { SpecificationJob } from './specification-job.js';

const JOBS = ['game', 'specification', 'model'] as const;
type JobName = (typeof JOBS)[number];

/** Switches between the three jobs, and takes whatever is opened to the right one. */
export class Opening {
  private readonly jobs: { game: GameJob; specification: SpecificationJob; model: ModelJob };
  private readonly inspector = new Engine('file');
  private readonly given = givenFiles();
  /** `served` has the run of `leeway explore` whose files have been opened, and their stamps, a line each. */
  private page: { job: string; served: string };

  constructor(
    activity: Activity,
    private readonly keeper: Keeper,
  ) {
    const openGame = (name: string, file: Blob): Promise<void> => this.show('game').open(name, { file });
    const surroundings = { activity, openGame };
    this.jobs = {
      game: new GameJob(activity, keeper),
      specification: new SpecificationJob(surroundings, keeper),
      model: new ModelJob(surroundings, keeper),
    };
    this.page = keeper.recall('page', { job: 'game', served: '' }) ?? { job: 'game', served: '' };
    activity.watch(this.inspector, () => this.inspector.stop());

    for (const job of JOBS) on(`show-${job}`, 'click', () => this.show(job).wake());
    this.setUpExamples();
    setUpSharing(() => this.jobs[this.page.job as JobName].linked());
    setUpGenerator((name, source) => this.show('game').open(name, source));
    addEventListener(
      'hashchange',
      guarded(() => this.openLink()),
    );
    this.listenForFiles();
  }

  /** A link, else the command's files, else the work that was kept. */
  async start(): Promise<void> {
    const { run, files, settings } = this.given;
    const [knownRun, ...stamps] = this.page.served.split('\n');
    const last = JOBS.find((job) => job === this.page.job) ?? 'game';
    if (files.length > 0) this.page = { ...this.page, served: [run, ...files.map(({ stamp }) => stamp)].join('\n') };
    if (await this.openLink()) return;
    // After a reload, a file is opened again only if it has changed, or is still in use and was too large to keep.
    const isReload = run === knownRun;
    const wanted = files.filter(
      ({ name, stamp }, i) =>
        !isReload || stamp !== stamps[i] || (last !== 'specification' && this.jobs[last].lacks(name)),
    );
    const opening = this.openFiles(await Promise.all(wanted.map((file) => file.load())), settings, isReload);
    const failed = (error: Error): boolean => (error instanceof Stopped || notify(sentence(error.message)), false);
    const problems = files.flatMap(({ problem }) => (problem ? `${problem}. The page has it as it was before.` : []));
    if (!(await opening.catch(failed))) await this.show(last).wake();
    if (problems.length > 0) notify(problems.join(' '));
  }

  /** The list also holds the person's earlier work. */
  private setUpExamples(): void {
    const list = byId<HTMLSelectElement>('examples');
    let earlier: Earlier[] = [];
    const showEarlier = (): void => {
      earlier = this.keeper.earlier.filter(({ part }) => Object.hasOwn(this.jobs, part));
      const when = (time: number): string =>
        new Date(time).toLocaleString([], { dateStyle: 'short', timeStyle: 'short' });
      byId('earlier').hidden = earlier.length === 0;
      byId('earlier').replaceChildren(
        ...earlier.map(({ fields, time }, i) => new Option(`${fields.name}, ${when(time)}`, `earlier-${i}`)),
      );
    };
    showEarlier();
    this.keeper.onEarlier = showEarlier;
    addEventListener('focus', showEarlier);
    byId('given').hidden = this.given.files.length === 0;
    on('examples', 'change', async () => {
      const option = list.selectedOptions[0];
      const { job } = option.parentElement!.dataset;
      const chosen = earlier[[...byId('earlier').children].indexOf(option)];
      list.value = '';
      if (option.id === 'given')
        return this.openFiles(await Promise.all(this.given.files.map((file) => file.load())), this.given.settings);
      return chosen
        ? this.show(chosen.part as JobName).restore(chosen.fields)
        : this.show(job as JobName).openExample(option.value);
    });
  }

  private show<J extends JobName>(job: J): Opening['jobs'][J] {
    for (const other of JOBS) {
      byId(`job-${other}`).hidden = other !== job;
      byId(`show-${other}`).ariaCurrent = other === job ? 'page' : null;
    }
    byId('generate').hidden = job !== 'game';
    this.keeper.keep('page', (this.page = { ...this.page, job }));
    return this.jobs[job];
  }

  /** Returns whether there was one that opens. */
  private async openLink(): Promise<boolean> {
    const linked = await readFragment(location.hash).catch((error: Error) => notify(sentence(error.message)));
    if (!linked) return false;
    // From here on the page keeps the work, and a reload must not put the link's in place of its edits.
    history.replaceState(null, '', location.pathname + location.search);
    if (linked.job === 'game')
      await this.show('game').open('shared.pg', { text: linked.text }, linked.minParity, linked.view);
    else await this.show(linked.job).restore({ ...linked.fields, edited: false, large: false });
    return true;
  }

  /** Returns whether any was accepted. One that is refused changes nothing. One that `isAgain` leaves the other fields as they are. */
  private async openFiles(files: readonly File[], settings: Settings = {}, isAgain = false): Promise<boolean> {
    const { inspector } = this;
    const accepted: { name: string; kind: FileKind; text: string | undefined; file: File }[] = [];
    const remarks: string[] = [];
    for (const [i, file] of files.entries()) {
      inspector.stop();
      try {
        accepted.push({ ...(await inspector.call('inspect', file, file.name)), name: file.name, file });
      } catch (error) {
        if (error instanceof Failure) {
          const place = error.line ? `line ${error.line}: ` : '';
          remarks.push(`${file.name} was not opened. ${sentence(place + error.message)}`);
          continue;
        }
        const lost = [...accepted, ...files.slice(i)].map(({ name }) => name);
        notify([...remarks, `Stopped before opening ${lost.join(', ')}.`].join(' '));
        throw error;
      }
    }
    inspector.stop();
    const unplaced = displaced(accepted);
    const placed = accepted.filter((file) => !unplaced.has(file));
    const formulas = placed.flatMap(({ name, kind, text }) => (kind === 'formula' ? [{ name, text: text! }] : []));
    // A new model clears the declarations. No file waits for the work on the one before.
    const inOrder = placed.sort((a, b) => Number(a.kind === 'source') - Number(b.kind === 'source'));
    const lastFormula = inOrder.findLast(({ kind }) => kind === 'formula');
    const opening = inOrder.map((entry) => {
      const { name, kind, text, file } = entry;
      if (kind === 'game')
        return this.show('game').open(name, text === undefined ? { file } : { text }, settings.minParity);
      if (kind === 'model') return this.show('model').open(name, text ?? file, isAgain);
      if (kind === 'formula') return entry === lastFormula && this.show('model').openFormulas(formulas, isAgain);
      if (kind === 'source') return this.show('model').openData(text!);
      return this.show('specification').openFile(name, text!, settings.specification, isAgain);
    });
    remarks.push(...Array.from(unplaced.values(), (message) => `${message}.`));
    for (const { name, kind } of inOrder) {
      const job = kind === 'game' ? kind : ['model', 'formula', 'source'].includes(kind) ? 'model' : 'specification';
      if (job !== this.page.job) remarks.push(`${name} is open under ${byId(`show-${job}`).textContent!.trim()}.`);
    }
    if (remarks.length > 0) notify(remarks.join(' '));
    await Promise.all(opening);
    return accepted.length > 0;
  }

  private listenForFiles(): void {
    on('open', 'click', () => byId('file').click());
    on('file', 'change', () => {
      const files = [...(byId('file').files ?? [])];
      byId('file').value = '';
      return this.openFiles(files);
    });
    for (const type of ['dragover', 'dragleave', 'drop'] as const) {
      const handle = (event: DragEvent): unknown => {
        if (!event.dataTransfer?.types.includes('Files')) return undefined;
        event.preventDefault();
        document.body.classList.toggle('dropping', type === 'dragover');
        return type === 'drop' && this.openFiles([...event.dataTransfer.files]);
      };
      document.addEventListener(type, guarded(handle));
    }
  }
}
