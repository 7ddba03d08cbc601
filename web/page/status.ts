import { counted, PLAYER_NAMES } from '../../src/explorer/display.js';
import type { SolverName } from '../../src/index.js';
import type { Activity } from './activity.js';
import { byId, on } from './dom.js';
import { Stopped } from './engine.js';
import type { Workspace } from './workspace.js';

/** The summary of the solution, and the solver's settings. */
export function setUpStatus(workspace: Workspace, activity: Activity): void {
  activity.watch(workspace.engine, () => {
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
    byId('solver').value = workspace.solver;
    byId('permissive').checked = workspace.permissive;
    byId('deciding').textContent = sheet.minParity ? 'lowest' : 'highest';
    byId('stopped').hidden = !(problem instanceof Stopped);
    byId('result').classList.toggle('stale', !summary);
    byId('result').hidden = !summary && (problem instanceof Stopped || workspace.text === undefined);
    if (!summary) return;
    byId('size').textContent = `${counted(summary.vertices, 'vertex', 'vertices')}, ${counted(summary.edges, 'edge')}`;
    summary.won.forEach((count, player) => {
      byId(`won-${player}`).textContent = `${PLAYER_NAMES[player]} wins ${count.toLocaleString('en')}`;
      byId(`share-${player}`).style.flexGrow = String(count);
    });
    const start = `${PLAYER_NAMES[summary.homeWinner]} wins the ${summary.hasStart ? 'start' : 'first'} vertex, ${summary.home}. `;
    const rounds = summary.rounds > 0 ? ` and ${counted(summary.rounds, 'round')}` : '';
    byId('verdict').textContent = `${start}Solved in ${Math.ceil(summary.milliseconds)} ms${rounds}, and verified.`;
  });
}
