import arbiter from '../../examples/arbiter.pg';
import detours from '../../examples/detours.pg';
import oneRound from '../../examples/one-round.pg';
import type { Source } from '../../src/explorer/files/index.js';
import type { SolverName } from '../../src/index.js';
import type { Activity } from './activity.js';
import { Canvas } from './canvas.js';
import { byId, guarded, isTyping, notify, on } from './dom.js';
import { setUpInspector, setUpSearch } from './inspector.js';
import { type Fields, type Keeper, withDefaults } from './keeper.js';
import { type Linked, readView, tooLarge, viewFields, type ViewSettings } from './link.js';
import { setUpSaving } from './saving.js';
import { setUpStage } from './stage.js';
import { setUpStatus } from './status.js';
import { setUpTextEditor } from './text-editor.js';
import { type Sheet, Workspace } from './workspace.js';

const ROUNDS: Partial<ViewSettings> = { mode: 'rounds', iteration: 'nsi', alone: false };

const EXAMPLES: Record<string, [Source, Partial<ViewSettings>]> = {
  'one-round': [{ text: oneRound }, ROUNDS],
  detours: [{ text: detours }, ROUNDS],
  arbiter: [{ text: arbiter }, { mode: 'solution' }],
  ladder: [{ family: 'ladder', parameters: { size: 3 } }, { mode: 'solution' }],
  jurdzinski: [{ family: 'jurdzinski', parameters: { levels: 2, blocks: 2 } }, { mode: 'solution' }],
};

/** `large` names a game that was opened later, but is too long to edit and so is not kept. */
const KEPT = {
  name: 'game.pg',
  text: '',
  minParity: false,
  solver: 'auto',
  permissive: false,
  view: '',
  large: '',
  edited: false,
  standIns: '',
};

const sheetOf = ({ name, text, minParity, edited, standIns }: typeof KEPT): Sheet => ({
  name,
  source: { text },
  minParity,
  edited,
  standIns: standIns.match(/\d+/g)?.map(Number),
});

function setUpUndo(workspace: Workspace): void {
  on('undo', 'click', () => workspace.travel(-1));
  on('redo', 'click', () => workspace.travel(1));
  const onKey = (event: KeyboardEvent): unknown => {
    const key = event.key?.toLowerCase();
    // The game's text shares the page's history; other fields keep the browser's own.
    const ownField = (isTyping(event) && event.target !== byId('text')) || byId('job-game').hidden;
    if (!(event.ctrlKey || event.metaKey) || (key !== 'z' && key !== 'y') || ownField) return undefined;
    event.preventDefault();
    return workspace.travel(key === 'y' || event.shiftKey ? 1 : -1);
  };
  document.addEventListener('keydown', guarded(onKey));
  workspace.onChange(() => {
    byId('undo').disabled = !workspace.canUndo;
    byId('redo').disabled = !workspace.canRedo;
  });
}

/** A parity game and its three views. */
export class GameJob {
  private readonly workspace = new Workspace();
  private kept: typeof KEPT | undefined;
  private awake = false;

  constructor(activity: Activity, keeper: Keeper) {
    const { workspace } = this;
    const canvas = new Canvas();
    setUpUndo(workspace);
    setUpTextEditor(workspace);
    setUpStatus(workspace, activity);
    setUpInspector(workspace, canvas);
    setUpSearch(workspace);
    setUpStage(workspace, canvas);
    setUpSaving(workspace, canvas);

    const kept = (this.kept = keeper.recall('game', KEPT));
    if (kept?.text) workspace.remember({ ...sheetOf(kept), origin: {} });
    workspace.onLeave = (how) =>
      how === 'other game' ? keeper.setAside('game') : keeper.beforeChange('game', how === 'history');
    workspace.onChange(() => {
      const { sheet, text, summary, solver, permissive, view } = workspace;
      if (text !== undefined)
        this.kept = {
          name: sheet.name,
          text,
          minParity: sheet.minParity,
          solver,
          permissive,
          view: viewFields(view),
          large: '',
          edited: sheet.edited ?? false,
          standIns: sheet.standIns?.join() ?? '',
        };
      else if (summary) this.kept = { ...(this.kept ?? KEPT), large: sheet.name, edited: false };
      if (this.kept) keeper.keep('game', this.kept);
    });
  }

  /** Whether this file was the last one here, and too large to keep. */
  lacks(name: string): boolean {
    return this.kept?.large === name;
  }

  /** Shows the work that was kept, or else the first example. */
  async wake(): Promise<void> {
    const { workspace, kept } = this;
    if (this.awake) return;
    if (kept?.large) notify(`${kept.large} was too large to keep; open it again.`);
    if (!kept?.text) return this.openExample('one-round');
    this.awake = true;
    const isOffered = [...byId<HTMLSelectElement>('solver').options].some(({ value }) => value === kept.solver);
    workspace.solver = isOffered ? (kept.solver as SolverName) : 'auto';
    workspace.permissive = kept.permissive;
    workspace.view = readView(new URLSearchParams(kept.view));
    return workspace.load();
  }

  get name(): string {
    return this.workspace.sheet.name;
  }

  rename(name: string): void {
    this.workspace.rename(name);
  }

  startNew(name: string): Promise<void> {
    return this.openSheet({ name, source: { text: '0 0 0 0;\n' }, minParity: false, standIns: [0] });
  }

  async linked(): Promise<Linked> {
    await this.workspace.afterEdits();
    const { text, sheet, view } = this.workspace;
    if (text === undefined) throw tooLarge('game');
    return { job: 'game', text, minParity: sheet.minParity, view };
  }

  openExample(name: string): Promise<void> {
    return this.open(`${name}.pg`, EXAMPLES[name][0], false, EXAMPLES[name][1]);
  }

  restore(fields: Fields): Promise<void> {
    return this.openSheet(sheetOf(withDefaults(fields, KEPT)));
  }

  open(name: string, source: Source, minParity = false, view?: Partial<ViewSettings>): Promise<void> {
    return this.openSheet({ name, source, minParity }, view);
  }

  /** The game before it stays within reach of undo, and if it was edited, among the earlier work. */
  private openSheet(sheet: Sheet, view: Partial<ViewSettings> = { mode: 'solution' }): Promise<void> {
    this.awake = true;
    return this.workspace.open(sheet, view);
  }
}
