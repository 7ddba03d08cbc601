import { type Download, type Drawing, stemOf } from '../../src/explorer/display.js';
import type { Activity } from './activity.js';
import { byId, download, element, guarded, notify, on, sentence } from './dom.js';
import { withFieldNames } from './editor.js';
import { Engine, Failure, Stopped } from './engine.js';
import type { Fields, Keeper } from './keeper.js';
import type { Linked } from './link.js';
import { parseSvg, setUpZoom, Viewport } from './viewport.js';

/** Work starts this many milliseconds after the last key. */
const TYPING_PAUSE = 350;

export interface Surroundings {
  readonly activity: Activity;
  /** Shows a game in the views for games. */
  openGame(name: string, file: Blob): Promise<void>;
}

/**
 * What the views of a specification and of a model share: a worker that runs again after each change, the state of
 * its result, a drawing and downloads. Their elements' ids start with the service's name.
 */
export abstract class Job<S extends 'specification' | 'model', Result extends { drawing: Drawing }> {
  protected readonly engine: Engine<S>;
  /** Who the players of its game are. */
  protected abstract readonly roles: string;
  name = '';
  /** The person has changed what was opened. */
  protected edited = false;
  protected result: Result | undefined;
  private readonly viewport: Viewport;
  private drawing: Drawing | undefined;
  private ticket = 0;
  /** The page shows the result for the present input. */
  private isCurrent = false;
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly service: S,
    { activity, openGame }: Surroundings,
    protected readonly keeper: Keeper,
  ) {
    this.engine = new Engine(service);
    this.viewport = new Viewport(this.part('drawing'));
    setUpZoom(`${service}-`, this.viewport);
    this.engine.revive = () => this.revive();
    activity.watch(this.engine, () => {
      if (this.isCurrent) return this.interrupt();
      this.cancel();
      this.part('retry').focus();
    });
    on(`${service}-retry`, 'click', () => this.run());
    on(`${service}-game`, 'click', async () => {
      await openGame(`${stemOf(this.name)}.pg`, (await this.file('.pg')).content);
      notify(this.roles);
    });
    for (const control of byId(`job-${service}`).querySelectorAll<HTMLElement>('[data-download]')) {
      const ending = control.dataset.download!;
      const save = async (): Promise<void> => {
        const { drawing } = this;
        const { content, warnings } =
          ending.endsWith('.svg') && drawing && 'svg' in drawing
            ? { content: new Blob([drawing.svg]), warnings: [] }
            : await this.file(ending);
        download(this.downloadStem + ending, content);
        for (const warning of warnings) notify(sentence(`in ${this.downloadStem}${ending}, ${warning}`));
      };
      control.addEventListener('click', guarded(save));
    }
  }

  /** Runs for the first time, if it has not yet. */
  async wake(): Promise<void> {
    if (this.ticket === 0) await this.run();
  }

  linked(): Linked {
    return { job: this.service, fields: this.entry() };
  }

  rename(name: string): void {
    this.name = this.part('name').textContent = name;
    this.keep();
  }

  /** The work as it is kept. */
  protected abstract entry(): Fields;
  protected abstract compute(): Promise<Result>;
  /** Gives a new worker the present result. */
  protected abstract revive(): Promise<unknown>;
  /** By the end of its name. */
  protected abstract file(ending: string): Promise<Download>;
  protected abstract show(result: Result): unknown;
  /** Marks it in its text, or with none takes the last one away. */
  protected abstract blame(failure: Failure | undefined): void;
  /** Tells of it in the place of the verdict, since its text may be out of sight, or too long to show. */
  protected abstract fail(failure: Failure): unknown;

  protected get downloadStem(): string {
    return stemOf(this.name);
  }

  /** Stops work on a result that is there, such as a download. */
  protected interrupt(): void {
    this.engine.interrupt();
  }

  /** Takes away whatever else on the page speaks of the last result. */
  protected withdraw(): void {}

  protected part(name: string): HTMLInputElement {
    return byId(`${this.service}-${name}`);
  }

  protected keep(): void {
    this.keeper.keep(this.service, this.entry());
  }

  /** The person has changed a text or a field. */
  protected changed(isUndoOrRedo = false): void {
    this.keeper.beforeChange(this.service, isUndoOrRedo);
    this.edited = true;
    this.keep();
    this.supersede();
    this.timer = setTimeout(
      guarded(() => this.run()),
      TYPING_PAUSE,
    );
  }

  protected async run(): Promise<void> {
    const ticket = this.supersede();
    try {
      const result = await this.compute();
      if (ticket === this.ticket) this.blame(undefined);
      if (ticket === this.ticket) await this.display(result);
    } catch (error) {
      if (error instanceof Stopped || ticket !== this.ticket) return;
      if (!(error instanceof Failure)) throw error;
      this.blame(error);
      await this.fail(error);
    }
  }

  protected async display(result: Result): Promise<void> {
    this.result = result;
    this.draw(result.drawing);
    await this.show(result);
    if (result !== this.result) return;
    this.setCurrent(true);
    this.viewport.makeReadable();
  }

  /** Stops the work on the verdict. */
  protected cancel(): void {
    this.supersede();
    this.part('retry').hidden = false;
    this.settle('Cancelled', '');
  }

  protected settle(verdict: string, detail: string, tone = ''): void {
    Object.assign(this.part('verdict'), { textContent: verdict, className: `verdict ${tone}` });
    this.part('detail').textContent = detail;
    byId(`job-${this.service}`).ariaBusy = 'false';
  }

  /** Beside the verdict. */
  protected warn(warnings: readonly string[], faults: readonly string[] = []): void {
    this.part('warnings').replaceChildren(
      ...faults.map((fault) => element('li', 'warning fault', fault)),
      ...warnings.map((warning) => element('li', 'warning', sentence(withFieldNames(warning)))),
    );
  }

  /** Gives up the work in hand. What is on the page no longer matches the input. */
  private supersede(): number {
    clearTimeout(this.timer);
    if (this.engine.needsRestart) this.engine.stop();
    this.result = undefined;
    this.withdraw();
    this.warn([]);
    this.part('name').textContent = this.name;
    this.part('retry').hidden = true;
    this.setCurrent(false);
    this.settle('…', '');
    byId(`job-${this.service}`).ariaBusy = 'true';
    return ++this.ticket;
  }

  private setCurrent(current: boolean): void {
    this.isCurrent = current;
    for (const part of byId(`job-${this.service}`).querySelectorAll<HTMLElement>('.of-result')) {
      part.classList.toggle('stale', !current);
      part.inert = !current;
    }
  }

  protected draw(drawing: Drawing): void {
    this.drawing = drawing;
    const svg = 'svg' in drawing ? parseSvg(drawing.svg) : undefined;
    // The page has a background of its own.
    svg?.querySelector(':scope > rect')?.remove();
    const boxes = this.viewport.frame(svg ? [svg] : []);
    this.part('drawing').replaceChildren(...('excuse' in drawing ? [element('p', 'empty', drawing.excuse)] : boxes));
    byId(`job-${this.service}`).querySelector<HTMLButtonElement>('[data-download$=".svg"]')!.disabled = !svg;
    if (this.isCurrent) this.viewport.makeReadable();
  }

  /** Marks the present state by its `data-id` in the drawing. */
  protected select(id: number | undefined, isFollowed: boolean): void {
    for (const state of this.part('drawing').querySelectorAll<SVGElement>('.vertex'))
      if (state.classList.toggle('selected', state.dataset.id === String(id)) && isFollowed)
        this.viewport.reveal(state);
  }
}
