import { type Canvas, vertexAt } from './canvas.js';
import { byId, isTyping, on } from './dom.js';
import type { View } from './view.js';
import type { Workspace } from './workspace.js';

/** The solved game, edited on the canvas. */
export function solutionView(workspace: Workspace, canvas: Canvas): View {
  let connecting = false;
  const active = (): boolean => workspace.mode === 'solution';
  const setConnecting = (value: boolean): void => {
    connecting = value;
    byId('add-edge').ariaPressed = String(value);
    workspace.changed();
  };

  on('add-vertex', 'click', () => workspace.edit({ kind: 'add-vertex' }));
  on(
    'canvas',
    'dblclick',
    ({ target }) => active() && vertexAt(target) === undefined && workspace.edit({ kind: 'add-vertex' }),
  );
  on('add-edge', 'click', () => {
    workspace.mode = 'solution';
    setConnecting(!connecting);
  });
  on('canvas', 'keydown', (event) => {
    const id = vertexAt(event.target);
    return event.key === 'Delete' && active() && id !== undefined && workspace.edit({ kind: 'delete-vertex', id });
  });
  document.addEventListener('keydown', (event) => {
    if (event.key === 'Escape' && connecting && !isTyping(event)) setConnecting(false);
  });
  canvas.onDrag = (id, to) => active() && workspace.edit({ kind: 'add-edge', id, to });

  return {
    async draw(current) {
      const picture = await workspace.engine.call('picture', workspace.centre, canvas.upright);
      if (!current()) return;
      const { selected, summary, centre, text } = workspace;
      canvas.show([{ picture }]);
      canvas.mark('selected', selected === undefined ? [] : [selected]);
      if (!summary!.whole || selected !== undefined) canvas.reveal(centre);
      byId('add-vertex').hidden = text === undefined;
      if (connecting && selected !== undefined)
        byId('solution-hint').textContent = `Choose where the new edge from vertex ${selected} leads.`;
      else if (summary!.whole)
        byId('solution-hint').textContent = 'Choose a vertex to edit it, or drag from one to another to add an edge.';
      else byId('solution-hint').textContent = `The neighbourhood of vertex ${centre}. Choose a vertex to walk on.`;
    },
    onVertex(to) {
      const id = connecting ? workspace.selected : undefined;
      if (connecting) setConnecting(false);
      return id === undefined ? workspace.select(to) : workspace.edit({ kind: 'add-edge', id, to });
    },
  };
}
