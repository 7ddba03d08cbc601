import { counted } from '../../src/formats/wording.js';
import { PLAYER_NAMES } from '../../src/game/game.js';
import type { SolverName } from '../../src/index.js';
import { byId, on } from './dom.js';
import { Stopped } from './engine.js';
import type { Workspace } from './workspace.js';

/** Work shorter than this many milliseconds shows no progress, which would only flicker. */
const QUIET = 200;

/** The summary of the solution, the solver's settings, and progress with its cancel button. */
export function setUpStatus(workspace: Workspace): void {
  const { engine } = workspace;
  const bar = byId<HTMLProgressElement>('progress');
  let timer: ReturnType<typeof setTimeout> | undefined;

  engine.onBusy = (busy) => {
    clearTimeout(timer);
    if (!busy) timer = setTimeout(() => (byId('working').hidden = true));
    else {
      timer = setTimeout(() => (byId('working').hidden = false), QUIET);
      byId('phase').textContent = 'Working…';
      bar.removeAttribute('value');
    }
  };
  engine.onProgress = ({ phase, done, total, rounds }) => {
    byId('phase').textContent = `${phase[0].toUpperCase()}${phase.slice(1)}${rounds > 0 ? `, round ${rounds}` : ''}…`;
    if (total && done > 0) bar.value = done / total;
    else bar.removeAttribute('value');
  };
  on('cancel', 'click', () => {
    workspace.cancel();
    byId('retry').focus();
  });
  on('retry', 'click', () => workspace.load());
  on('min-parity', 'change', () => workspace.record({ ...workspace.sheet, minParity: byId('min-parity').checked }));
  for (const id of ['solver', 'permissive']) {
    on(id, 'change', () => {
      [workspace.solver, workspace.permissive] = [byId('solver').value as SolverName, byId('permissive').checked];
      return workspace.load();
    });
  }

  workspace.onChange(() => {
    const { summary, problem, sheet } = workspace;
    byId('game-name').textContent = sheet.name;
    byId('min-parity').checked = sheet.minParity;
    byId('stopped').hidden = !(problem instanceof Stopped);
    byId('result').classList.toggle('stale', !summary);
    byId('result').hidden = !summary && (problem !== undefined || workspace.text === undefined);
    if (!summary) return;
    byId('size').textContent = `${counted(summary.vertices, 'vertex', 'vertices')}, ${counted(summary.edges, 'edge')}`;
    summary.won.forEach((count, player) => {
      byId(`won-${player}`).textContent = `${PLAYER_NAMES[player]} wins ${count.toLocaleString('en')}`;
      byId(`share-${player}`).style.flexGrow = String(count);
    });
    const start = summary.start
      ? `${PLAYER_NAMES[summary.start.winner]} wins the start vertex, ${summary.start.id}. `
      : '';
    const rounds = summary.rounds > 0 ? ` and ${counted(summary.rounds, 'round')}` : '';
    byId('verdict').textContent = `${start}Solved in ${Math.ceil(summary.milliseconds)} ms${rounds}, and verified.`;
  });
}
