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
    return this.record(sheet);
  }

  /** Puts a sheet into the history without showing it, for undo to go back to. */
  remember(sheet: Sheet): void {
    this.sheets.splice(++this.position, Infinity, sheet);
  }

  /** A new state of the same game. */
  record(sheet: Sheet): Promise<void> {
    this.lastTyped = 0;
    this.remember(sheet);
    return this.load();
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
    const edited = await this.engine.call('edit', edit);
    this.selected = edited.added ?? this.selected;
    this.onEdited(edited);
    return this.record({ ...this.sheet, source: { text: edited.text }, edited: true });
  }

  async travel(steps: -1 | 1): Promise<void> {
    if (!(steps < 0 ? this.canUndo : this.canRedo)) return;
    this.position += steps;
    this.lastTyped = 0;
    return this.load();
  }

  select(id: number | undefined): void {
    this.selected = id;
    this.centre = id ?? this.centre;
    this.changed();
  }

  cancel(): void {
    this.generation++;
    this.engine.stop();
    [this.summary, this.problem] = [undefined, new Stopped()];
    this.changed();
  }

  async load(): Promise<void> {
    const { engine, sheet, solver, permissive } = this;
    const generation = ++this.generation;
    if (engine.busy) engine.stop();
    this.summary = this.problem = undefined;
    this.text = 'text' in sheet.source ? sheet.source.text : undefined;
    this.changed();
    try {
      const text = await engine.call('read', sheet.source);
      this.text ??= text;
      const summary = await engine.call('solve', { minParity: sheet.minParity, solver, permissive });
      if (this.selected !== undefined && !(await engine.call('vertex', this.selected))) this.selected = undefined;
      this.centre = this.selected ?? summary.home;
      this.summary = summary;
    } catch (error) {
      if (generation !== this.generation) return;
      this.problem = error as Failure;
    }
    this.changed();
  }
}
