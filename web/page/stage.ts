import type { Canvas } from './canvas.js';
import { byId, guarded, on } from './dom.js';
import { failureText } from './editor.js';
import { Failure, Stopped } from './engine.js';
import { MODES, type ViewSettings } from './link.js';
import { playView } from './play-view.js';
import { roundsView } from './rounds-view.js';
import { solutionView } from './solution-view.js';
import type { Workspace } from './workspace.js';

/** The tabs, and the view that each puts on the canvas. */
export function setUpStage(workspace: Workspace, canvas: Canvas): void {
  const views = {
    solution: solutionView(workspace, canvas),
    rounds: roundsView(workspace, canvas),
    play: playView(workspace, canvas),
  };
  canvas.onVertex = (id) =>
    (workspace.summary || workspace.view.mode !== 'play') && views[workspace.view.mode].onVertex(id);

  const choose = (mode: ViewSettings['mode'], focus = `tab-${mode}`): void => {
    workspace.view.mode = mode;
    workspace.changed();
    byId(focus).focus();
  };
  MODES.forEach((mode, i) => {
    // On a tab the arrow keys change the tab, so the focus goes on to where they change the round.
    on(`tab-${mode}`, 'click', () => choose(mode, mode === 'rounds' ? 'round-next' : undefined));
    on(`tab-${mode}`, 'keydown', ({ key }) => {
      if (key === 'ArrowLeft' || key === 'ArrowRight')
        choose(MODES[(i + (key === 'ArrowLeft' ? 2 : 1)) % MODES.length]);
    });
  });

  let latest = 0;
  /** The game on the canvas. */
  let shown: object | undefined;
  const tellOf = (error: Error, ticket: number): void => {
    if (!(error instanceof Failure || error instanceof Stopped)) throw error;
    if (ticket !== latest) return;
    byId('stage').classList.add('outdated');
    byId('round-notes').hidden = true;
    canvas.showMessage(error instanceof Failure ? failureText(error) : 'This view was cancelled. The solution stands.');
  };
  const draw = async (): Promise<void> => {
    const ticket = ++latest;
    const { summary, problem, text } = workspace;
    const { mode } = workspace.view;
    for (const other of MODES) {
      Object.assign(byId(`tab-${other}`), { ariaSelected: String(other === mode), tabIndex: other === mode ? 0 : -1 });
      byId(`${other}-tools`).hidden = other !== mode;
    }
    byId('canvas').dataset.mode = mode;
    byId('canvas').ariaBusy = 'true';
    byId('round-notes').hidden = mode !== 'rounds' || workspace.isOutdated;
    byId('stage').classList.toggle('outdated', workspace.isOutdated);
    if (summary) await views[mode].draw(() => ticket === latest).catch((error) => tellOf(error, ticket));
    else if (problem instanceof Stopped) canvas.showMessage('Solving was cancelled.');
    else if (text !== undefined && canvas.panes.length > 0 && shown === workspace.sheet.origin) canvas.fade();
    else canvas.showMessage(problem ? `There is nothing to draw. ${failureText(problem as Failure)}` : 'Solving…');
    if (summary) shown = workspace.sheet.origin;
    if (ticket === latest && (summary || problem)) byId('canvas').ariaBusy = 'false';
  };
  workspace.onChange(() => (canvas.drawn = guarded(draw)()));
}
