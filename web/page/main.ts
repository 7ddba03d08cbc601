import { Canvas } from './canvas.js';
import { byId, guarded, isTyping, on } from './dom.js';
import { setUpInspector, setUpSearch } from './inspector.js';
import { setUpOpening } from './opening.js';
import { setUpSaving } from './saving.js';
import { setUpStage } from './stage.js';
import { setUpStatus } from './status.js';
import { setUpTextEditor } from './text-editor.js';
import { Workspace } from './workspace.js';

function setUpUndo(workspace: Workspace): void {
  on('undo', 'click', () => workspace.travel(-1));
  on('redo', 'click', () => workspace.travel(1));
  const onKey = (event: KeyboardEvent): unknown => {
    const key = event.key?.toLowerCase();
    // The game's text shares the page's history; other fields keep the browser's own.
    const ownField = isTyping(event) && event.target !== byId('text');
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

function setUpTheme(): void {
  const { dataset } = document.documentElement;
  const system = matchMedia('(prefers-color-scheme: dark)');
  const follow = (): void => void (dataset.theme = system.matches ? 'dark' : 'light');
  follow();
  system.addEventListener('change', follow);
  on('theme', 'click', () => (dataset.theme = dataset.theme === 'dark' ? 'light' : 'dark'));
}

const workspace = new Workspace();
const canvas = new Canvas();
setUpTheme();
setUpUndo(workspace);
setUpTextEditor(workspace);
setUpStatus(workspace);
setUpInspector(workspace);
setUpSearch(workspace);
setUpStage(workspace, canvas);
setUpSaving(workspace, canvas);
void guarded(setUpOpening)(workspace);
