import type { Activity } from './activity.js';
import { guarded, notify, sentence } from './dom.js';
import { listenForFiles } from './dropping.js';
import { Stopped } from './engine.js';
import { ExampleList } from './example-list.js';
import { FileOpening, type Request } from './file-opening.js';
import { setUpGenerator } from './generator.js';
import { type GivenFile, givenFiles } from './given-files.js';
import { Jobs } from './jobs.js';
import type { Keeper } from './keeper.js';
import { type Linked, readFragment } from './link.js';
import { setUpNaming } from './naming.js';
import { setUpSharing } from './sharing.js';

/** What the page shows when it starts, and all the ways to open something else. */
export class Opening {
  private readonly jobs: Jobs;
  private readonly files: FileOpening;
  private readonly given = givenFiles();

  constructor(activity: Activity, keeper: Keeper) {
    const jobs = (this.jobs = new Jobs(activity, keeper));
    const files = (this.files = new FileOpening(jobs, activity));
    const own = this.given.files;
    const examples = new ExampleList(
      jobs,
      keeper,
      own.length > 0 ? () => this.openGiven(own, { manner: 'project' }) : undefined,
    );
    files.onRivals = (rivals) => examples.showFiles(rivals);
    listenForFiles((picked, hasFolder) => files.open(picked, { manner: hasFolder ? 'folder' : 'added' }));
    setUpNaming(jobs);
    setUpSharing(() => jobs[jobs.current].linked());
    setUpGenerator((name, recipe) => jobs.show('game').open(name, recipe));
    addEventListener(
      'hashchange',
      guarded(async () => this.openLink(await this.link())),
    );
  }

  /** The command's files, else the work that was kept, and over either a link. */
  async start(): Promise<void> {
    const { jobs } = this;
    const [last, linked] = [jobs.current, await this.link()];
    const isOpen = await this.openWhatIsNew(linked !== undefined).catch((error: Error) => {
      if (!(error instanceof Stopped)) notify(sentence(error.message));
      return false;
    });
    const problems = this.given.files.flatMap(({ problem }) =>
      problem ? `${problem}. The page has it as it was before.` : [],
    );
    if (problems.length > 0) notify(problems.join(' '));
    if (linked) await this.openLink(linked);
    else if (!isOpen) await jobs.show(last).wake();
  }

  /** Of the command's files. Returns whether there was any. */
  private async openWhatIsNew(hasLink: boolean): Promise<boolean> {
    const { jobs, given } = this;
    const [{ run, files }, { served, covered }, last] = [given, jobs.page, jobs.current];
    if (files.length === 0) return false;
    const [knownRun, ...stamps] = served.split('\n');
    const [navigation] = performance.getEntriesByType('navigation') as PerformanceNavigationTiming[];
    // A reload stays with a link's work, but a new visit is for the page's own files.
    const uncovers = covered !== '' && !hasLink && navigation?.type === 'navigate';
    jobs.note({
      served: [run, ...files.map(({ stamp }) => stamp)].join('\n'),
      covered: uncovers || run !== knownRun ? '' : covered,
    });
    if (run !== knownRun) return this.openGiven(files, { manner: 'project' });
    // From then on, a file is opened again only if it has changed, or is still in use and was too large to keep.
    const wanted = files.filter(
      ({ path, stamp }, i) => stamp !== stamps[i] || (last !== 'specification' && jobs[last].lacks(path)),
    );
    const isOpen = uncovers && (await this.openGiven(files, { manner: 'project', jobs: covered.split(' ') }));
    return (await this.openGiven(wanted, { manner: 'again' })) || isOpen;
  }

  private async openGiven(files: readonly GivenFile[], request: Request): Promise<boolean> {
    const picked = await Promise.all(files.map(async ({ path, load }) => ({ path, file: await load() })));
    return this.files.open(picked, { ...request, settings: this.given.settings });
  }

  private link(): Promise<Linked | undefined> {
    return readFragment(location.hash).catch((error: Error) => void notify(sentence(error.message)));
  }

  private async openLink(linked: Linked | undefined): Promise<void> {
    const { jobs } = this;
    if (!linked) return;
    // From here on the page keeps the work, and a reload must not put the link's in place of its edits.
    history.replaceState(null, '', location.pathname + location.search);
    if (this.given.files.length > 0) {
      jobs.note({ covered: [...new Set([...jobs.page.covered.split(' '), linked.job])].join(' ').trim() });
      notify("This is the work in the link. The page's own files are listed under Examples.");
    }
    if (linked.job === 'game')
      await jobs.show('game').open('shared.pg', { text: linked.text }, linked.minParity, linked.view);
    else await jobs.show(linked.job).restore({ ...linked.fields, edited: false, large: false });
  }
}
