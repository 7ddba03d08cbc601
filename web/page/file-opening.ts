import {
  counted,
  type KnownFile,
  nameOf,
  type Placement,
  placementOf,
  spectraAmong,
} from '../../src/explorer/display.js';
import type { Activity } from './activity.js';
import { byId, guarded, notify } from './dom.js';
import type { Picked } from './dropping.js';
import { failureText } from './editor.js';
import { Engine, Failure } from './engine.js';
import type { Settings } from './given-files.js';
import type { Jobs } from './jobs.js';
import { type JobName, JOBS } from './keeper.js';
import { isSystem, type Manner, type NamedText, withFiles } from './model-work.js';

export type Inspected = Picked & KnownFile;

export interface Request {
  readonly manner: Manner;
  readonly settings?: Settings;
  /** The files of other jobs are left alone. */
  readonly jobs?: readonly string[];
}

/** A notice names so many files, and counts the others. */
const NAMED = 2;

const jobOf = ({ kind }: KnownFile): JobName =>
  kind === 'game' ? kind : ['model', 'formula', 'source'].includes(kind) ? 'model' : 'specification';
const named = ({ path, text }: Inspected): NamedText => ({ name: nameOf(path), text: text! });

/** Takes files to the jobs that they are for. One that is refused changes nothing. */
export class FileOpening {
  /** Hears of the files that came last together, once some have found no place, and of what opens each of them. */
  onRivals: (rivals: Map<string, () => Promise<unknown>>) => void = () => undefined;
  private readonly inspector = new Engine('file');
  private opening: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly jobs: Jobs,
    activity: Activity,
  ) {
    activity.watch(this.inspector, () => this.inspector.stop());
  }

  /** Returns whether any was accepted. It waits for the files before them, but not for the work on any. */
  open(files: readonly Picked[], request: Request): Promise<boolean> {
    return this.inTurn(async () => {
      const accepted = await this.inspect(files);
      await this.place(accepted, request);
      return accepted.length > 0;
    });
  }

  private inTurn<T>(work: () => Promise<T>): Promise<T> {
    // Ending the worker frees what it has read.
    const done = this.opening.then(work).finally(() => this.inspector.stop());
    this.opening = done.catch(() => undefined);
    return done;
  }

  private async inspect(files: readonly Picked[]): Promise<Inspected[]> {
    const [accepted, refusals]: [Inspected[], string[]] = [[], []];
    try {
      for (const { path, file } of files) {
        await this.inspector.call('inspect', file, nameOf(path)).then(
          (facts) => accepted.push({ ...facts, path, file }),
          (error) => {
            if (error instanceof Failure) return refusals.push(`${path} was not opened. ${failureText(error)}`);
            refusals.unshift(`Stopped before opening ${files.length > 1 ? `${files.length} files` : path}.`);
            throw error;
          },
        );
      }
    } finally {
      const more =
        refusals.length > NAMED ? ` ${counted(refusals.length - NAMED, 'more file')} could not be opened.` : '';
      if (refusals.length > 0) notify(refusals.slice(0, NAMED).join(' ') + more);
    }
    return accepted;
  }

  private async place(files: readonly Inspected[], request: Request, preferred?: Inspected): Promise<void> {
    const { jobs } = this;
    const present = request.manner === 'project' ? undefined : jobs.specification.main;
    const placement = placementOf(files, preferred, present);
    const placed = files.filter((file) => !placement.left.has(file));
    const isWanted = (job: JobName): boolean =>
      placed.some((file) => jobOf(file) === job) && (request.jobs ?? JOBS).includes(job);
    const remarks = isWanted('model') ? await this.openModel(placement, request) : [];
    if (isWanted('game')) this.openGame(placement.game!, request);
    if (isWanted('specification')) this.openSpecification(placement.specification, files, request);
    const last = preferred ?? placed.at(-1);
    if (last) void guarded(() => jobs.show(jobOf(last)).wake())();
    if (preferred || request.jobs) return;

    const left = Array.from(placement.left, ([{ path }, reason]) => `${path} was not opened: ${reason}.`);
    if (left.length > 0) {
      const many = `The page holds one game, one specification and one model, so ${left.length} files were not opened.`;
      remarks.push(...(left.length > NAMED ? [many] : left), 'Under Examples, you can switch to another.');
      const rivals = files.filter(
        (file) => file.kind !== 'formula' && [...placement.left.keys()].some((other) => jobOf(other) === jobOf(file)),
      );
      const choose = (file: Inspected): Promise<void> =>
        this.inTurn(() => this.place(files, { ...request, manner: 'project', jobs: [jobOf(file)] }, file));
      this.onRivals(new Map(rivals.map((file) => [file.path, () => choose(file)])));
    }
    for (const file of [
      placement.game,
      placement.specification,
      placement.model ?? placement.source ?? placement.formulas[0],
    ])
      if (file && jobOf(file) !== jobs.current)
        remarks.push(`${nameOf(file.path)} is open under ${byId(`show-${jobOf(file)}`).textContent!.trim()}.`);
    if (remarks.length > 0) notify(remarks.join(' '));
  }

  private openGame({ path, text, file }: Inspected, { settings }: Request): void {
    void guarded(() =>
      this.jobs.show('game').open(nameOf(path), text === undefined ? { file } : { text }, settings?.minParity),
    )();
  }

  /** Without a `main` one, the files are imports of the one that is open. */
  private openSpecification(
    main: Inspected | undefined,
    files: readonly Inspected[],
    { manner, settings }: Request,
  ): void {
    const job = this.jobs.show('specification');
    const spectra = spectraAmong(files);
    const opening = main
      ? job.openFile({ path: main.path, text: main.text! }, spectra, settings?.specification, manner === 'again')
      : job.openImports(spectra);
    void guarded(() => opening)();
  }

  /** Returns what the person may not expect. */
  private async openModel({ model, source, formulas }: Placement<Inspected>, { manner }: Request): Promise<string[]> {
    const isShared = (file: Inspected): boolean =>
      formulas.some((other) => other !== file && nameOf(other.path) === nameOf(file.path));
    const files = {
      model: model && { name: nameOf(model.path), content: model.text ?? model.file },
      source: source && named(source),
      formulas: formulas.map((file) => (isShared(file) ? { ...named(file), name: file.path } : named(file))),
    };
    const work = await withFiles(this.jobs.model.work, files, manner, (data, content) =>
      this.inspector.call('declares', data, typeof content === 'string' ? { text: content } : { file: content }),
    );
    void guarded(() => this.jobs.show('model').open(work, formulas.length > 1))();
    const { name, data } = work;
    // It is plain enough when the two come together.
    if (!data.name || !model === !source) return [];
    return [
      isSystem(work)
        ? `${data.name} has no init, so it can only give the data of an .aut file. Open that next.`
        : `The states come from ${name}, and the data from ${data.name}.`,
    ];
  }
}
