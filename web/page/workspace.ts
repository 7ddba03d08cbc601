import type { Source } from '../../src/explorer/files/index.js';
import type { Edit, Edited, Summary } from '../../src/explorer/game/index.js';
import type { SolverName } from '../../src/index.js';
import { Engine, type Failure, Stopped } from './engine.js';
import { DEFAULT_VIEW, type ViewSettings } from './link.js';

/** What undo goes back to. */
export interface Sheet {
  readonly name: string;
  readonly source: Source;
  readonly minParity: boolean;
  /** The person has changed what was opened. */
  readonly edited?: boolean;
  /** The vertices whose loop only stands in for a move. */
  readonly standIns?: readonly number[];
  /** The same for all states of one game. */
  readonly origin?: object;
}

/** Keystrokes less than this many milliseconds apart are undone together. */
const TYPING_PAUSE = 1200;

/** The page's state. Views change it through the methods, and redraw on `onChange`. */
export class Workspace {
  readonly engine = new Engine('game');
  solver: SolverName = 'auto';
  permissive = false;
  view: ViewSettings = { ...DEFAULT_VIEW };
  /** Hears of each edit on the canvas, before its game is solved. */
  onEdited: (edited: Edited) => void = () => undefined;
  /** Hears of a change before it is made. Undo can lead back to the game that was open before. */
  onLeave: (how: 'edit' | 'history' | 'other game') => void = () => undefined;
  selected: number | undefined;
  /** The vertex whose neighbourhood is shown of a large game. */
  centre = 0;
  /** Undefined for a game too long to edit. */
  text: string | undefined;
  /** Set while the worker holds the present sheet, solved. */
  summary: Summary | undefined;
  problem: Failure | Stopped | undefined;
  /** Counts the loads; what was computed under an earlier count is stale. */
  generation = 0;
  private readonly sheets: Sheet[] = [];
  private position = -1;
  private lastTyped = 0;
  private editing: Promise<unknown> = Promise.resolve();
  private readonly listeners: (() => void)[] = [];
  /** The game of the last solution. */
  private solved: object | undefined;

  constructor() {
    const { engine } = this;
    engine.revive = () => Promise.all([engine.call('read', this.sheet.source), engine.call('solve', this.settings)]);
  }

  /** Whether what the page shows of the last solution is wrong, and not merely a key behind. */
  get isOutdated(): boolean {
    return !this.summary && (this.problem !== undefined || this.solved !== this.sheet.origin);
  }

  private get settings(): { minParity: boolean; solver: SolverName; permissive: boolean } {
    return { minParity: this.sheet.minParity, solver: this.solver, permissive: this.permissive };
  }

  get sheet(): Sheet {
    return this.sheets[this.position];
  }

  get canUndo(): boolean {
    return this.position > 0;
  }

  get canRedo(): boolean {
    return this.position < this.sheets.length - 1;
  }

  onChange(listener: () => void): void {
    this.listeners.push(listener);
  }

  changed(): void {
    for (const listener of this.listeners) listener();
  }

  open(sheet: Sheet, view: Partial<ViewSettings> = {}): Promise<void> {
    this.selected = undefined;
    this.view = { ...this.view, round: 0, strategyOnly: false, ...view };
    this.onLeave('other game');
    this.remember({ ...sheet, origin: {} });
    return this.load();
  }

  /** Puts a sheet into the history without showing it, for undo to go back to. */
  remember(sheet: Sheet): void {
    this.lastTyped = 0;
    this.sheets.splice(++this.position, Infinity, sheet);
  }

  /** A new state of the same game. */
  record(sheet: Sheet): Promise<void> {
    this.onLeave('edit');
    this.remember(sheet);
    return this.load();
  }

  /** It needs no new solution, and undo keeps the name. */
  rename(name: string): void {
    const { origin } = this.sheet;
    this.sheets.forEach((sheet, i) => sheet.origin === origin && (this.sheets[i] = { ...sheet, name }));
    this.changed();
  }

  /** Leaving a field starts an edit, and the click that left it must act on the result. */
  async afterEdits(): Promise<void> {
    await this.editing;
  }

  type(text: string): Promise<void> {
    const sheet = { ...this.sheet, source: { text }, edited: true };
    if (Date.now() - this.lastTyped < TYPING_PAUSE) this.position--;
    const loading = this.record(sheet);
    this.lastTyped = Date.now();
    return loading;
  }

  /** Edits wait for one another, so that each is made to the result of the last. */
  edit(edit: Edit): Promise<void> {
    const done = this.editing.then(() => this.apply(edit));
    this.editing = done.catch(() => undefined);
    return done;
  }

  private async apply(edit: Edit): Promise<void> {
    if (!this.summary) throw new Error('the drawing can be edited once the text is a solved game');
    if (this.text === undefined) throw new Error('this game is too large to edit here');
    const edited = await this.engine.call('edit', edit, this.sheet.standIns ?? []);
    this.selected = edited.added ?? this.selected;
    this.onEdited(edited);
    return this.record({ ...this.sheet, source: { text: edited.text }, edited: true, standIns: edited.standIns });
  }

  async travel(steps: -1 | 1): Promise<void> {
    await this.afterEdits();
    if (!(steps < 0 ? this.canUndo : this.canRedo)) return;
    this.onLeave(this.sheets[this.position + steps].origin === this.sheet.origin ? 'history' : 'other game');
    this.position += steps;
    this.lastTyped = 0;
    return this.load();
  }

  select(id: number | undefined): void {
    this.selected = id;
    this.centre = id ?? this.centre;
    this.changed();
  }

  /** Cancelling anything but the solving leaves the solution. */
  cancel(): void {
    if (this.summary) return this.engine.interrupt();
    this.generation++;
    this.engine.stop();
    [this.summary, this.problem] = [undefined, new Stopped()];
    this.changed();
  }

  async load(): Promise<void> {
    const { engine, sheet, settings } = this;
    const generation = ++this.generation;
    if (engine.needsRestart) engine.stop();
    this.summary = this.problem = undefined;
    this.text = 'text' in sheet.source ? sheet.source.text : undefined;
    this.changed();
    try {
      const text = await engine.call('read', sheet.source);
      this.text ??= text;
      const summary = await engine.call('solve', settings);
      if (this.selected !== undefined && !(await engine.call('vertex', this.selected))) this.selected = undefined;
      this.centre = this.selected ?? summary.home;
      [this.summary, this.solved] = [summary, sheet.origin];
    } catch (error) {
      if (generation !== this.generation) return;
      this.problem = error as Failure;
    }
    this.changed();
  }
}
