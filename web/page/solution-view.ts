import { PLAYER_NAMES } from '../../src/explorer/display.js';
import { type Canvas, vertexAt } from './canvas.js';
import { byId, notify, on } from './dom.js';
import type { View } from './view.js';
import { isNarrow } from './viewport.js';
import type { Workspace } from './workspace.js';

const NAMED = 5;

function loopNotice(looped: readonly number[]): string {
  const ids = looped.slice(0, NAMED).join(', ') + (looped.length > NAMED ? ` and ${looped.length - NAMED} more` : '');
  const what =
    looped.length === 1
      ? `Vertex ${ids} had no other move, so it now moves to itself`
      : `Vertices ${ids} had no other move, so each now moves to itself`;
  return `${what}, until you give it one. Undo takes that back.`;
}

/** The solved game, edited on the canvas. */
export function solutionView(workspace: Workspace, canvas: Canvas): View {
  let connecting = false;
  const active = (): boolean => workspace.view.mode === 'solution';
  /** The strategy alone would not show what an edit adds. */
  const editable = (): boolean => active() && workspace.text !== undefined && !workspace.view.strategyOnly;
  const setConnecting = (value: boolean): void => {
    connecting = value;
    byId('add-edge').ariaPressed = String(value);
    workspace.changed();
  };

  on('add-vertex', 'click', () => workspace.edit({ kind: 'add-vertex' }));
  on(
    'canvas',
    'dblclick',
    ({ target }) => editable() && vertexAt(target) === undefined && workspace.edit({ kind: 'add-vertex' }),
  );
  on('add-edge', 'click', () => {
    Object.assign(workspace.view, { mode: 'solution', strategyOnly: false });
    setConnecting(!connecting);
  });
  on('strategy-only', 'change', () => {
    workspace.view.strategyOnly = byId('strategy-only').checked;
    workspace.changed();
  });
  on('canvas', 'keydown', (event) => {
    const id = vertexAt(event.target);
    return event.key === 'Delete' && active() && id !== undefined && workspace.edit({ kind: 'delete-vertex', id });
  });
  // Before the inspector hears of it: Escape first ends the adding of an edge.
  const onEscape = (event: KeyboardEvent): void => {
    if (event.key !== 'Escape' || !connecting) return;
    event.preventDefault();
    setConnecting(false);
  };
  document.addEventListener('keydown', onEscape, { capture: true });
  canvas.connects = editable;
  canvas.onDrag = (id, to) => workspace.edit({ kind: 'add-edge', id, to });
  workspace.onEdited = ({ looped, heir }) => {
    canvas.heir = heir;
    if (looped.length > 0) notify(loopNotice(looped));
  };

  return {
    async draw(current) {
      const { engine, view } = workspace;
      const strategy = view.strategyOnly ? await engine.call('strategyPicture', isNarrow()) : undefined;
      const picture = strategy?.picture ?? (await engine.call('picture', workspace.centre, isNarrow()));
      if (!current()) return;
      const { selected, summary, centre } = workspace;
      const { whole, home } = summary!;
      canvas.show([{ picture }]);
      canvas.light(selected);
      if (!whole || selected !== undefined) canvas.reveal(centre);
      byId('add-vertex').hidden = !editable();
      byId('strategy-only').checked = view.strategyOnly;
      const hint = byId('solution-hint');
      if (strategy)
        hint.textContent = `${strategy.whole ? 'Every play' : 'The first moves of the plays'} in which ${PLAYER_NAMES[strategy.winner]} follows her strategy from vertex ${home}.`;
      else if (connecting && selected !== undefined)
        hint.textContent = `Choose where the new edge from vertex ${selected} leads.`;
      else if (whole)
        hint.textContent = 'Choose a vertex to see its moves and edit it. Drag from one to another for an edge.';
      else hint.textContent = `The neighbourhood of vertex ${centre}. Choose a vertex to walk on.`;
    },
    onVertex(to) {
      const id = connecting ? workspace.selected : undefined;
      if (connecting) setConnecting(false);
      return id === undefined ? workspace.select(to) : workspace.edit({ kind: 'add-edge', id, to });
    },
  };
}
