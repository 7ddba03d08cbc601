import { counted, PLAYER_NAMES } from '../../src/explorer/display.js';
import type { SolverName } from '../../src/index.js';
import type { Activity } from './activity.js';
import { byId, on } from './dom.js';
import { failureText } from './editor.js';
import { Failure, Stopped } from './engine.js';
import type { Workspace } from './workspace.js';

/** The summary of the solution, and the solver's settings. */
export function setUpStatus(workspace: Workspace, activity: Activity): void {
  activity.watch(workspace.engine, () => {
    workspace.cancel();
    byId(workspace.summary ? `tab-${workspace.view.mode}` : 'retry').focus();
  });
  on('retry', 'click', () => workspace.load());
  on('min-parity', 'change', async () => {
    const minParity = byId('min-parity').checked;
    await workspace.afterEdits();
    return workspace.record({ ...workspace.sheet, minParity });
  });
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
    // A fault stands below the text, where there is one.
    const isTold = problem instanceof Stopped || (problem instanceof Failure && workspace.text === undefined);
    byId('stopped').hidden = !isTold;
    byId('stopped-why').textContent = problem instanceof Failure ? failureText(problem) : 'Cancelled.';
    byId('result').classList.toggle('stale', !summary);
    byId('result').classList.toggle('outdated', workspace.isOutdated);
    byId('result').hidden = isTold;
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
