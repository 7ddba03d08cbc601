import { counted } from '../../src/formats/wording.js';
import type { RoundView } from '../worker/session.js';
import type { Canvas } from './canvas.js';
import { byId, isTyping, on, sentence } from './dom.js';
import { Failure } from './engine.js';
import type { View } from './view.js';
import type { Workspace } from './workspace.js';

type Solver = RoundView['solver'];

const TITLES: Record<Solver, string> = {
  nsi: 'Non-deterministic (nsi)',
  bsv: 'Deterministic (bsv)',
  jv: 'Vöge–Jurdziński (jv)',
};

const VALUE_HELP = {
  escape: 'Each vertex shows its value: the priorities on the way to the sink, or ∞ once Even wins.',
  jv: 'For jv a value is ↻ the odd cycle reached, the priorities on the way, and the steps there.',
};

function headingOf({ solver, round, rounds, won }: RoundView): string {
  const state =
    round === rounds ? `optimal after ${counted(rounds, 'round')}` : `${counted(rounds - round, 'round')} to go`;
  return `${TITLES[solver]}\nEven has won ${won[round]} of ${won[rounds]}; ${state}`;
}

/** Steps through an iteration, beside its rival in the same round. */
export function roundsView(workspace: Workspace, canvas: Canvas): View {
  const slider = byId('round');
  let [round, last, generation] = [0, 0, 0];
  const goTo = (wanted: number): void => {
    round = Math.max(0, Math.min(last, wanted));
    workspace.changed();
  };

  on('round-back', 'click', () => goTo(round - 1));
  on('round-next', 'click', () => goTo(round + 1));
  on('round', 'input', () => goTo(slider.valueAsNumber));
  for (const id of ['round-solver', 'compare']) on(id, 'change', () => workspace.changed());
  document.addEventListener('keydown', (event) => {
    if (workspace.mode !== 'rounds' || isTyping(event) || (event.target as Element).role === 'tab') return;
    if (event.key === 'ArrowLeft' || event.key === 'ArrowRight') goTo(round + (event.key === 'ArrowLeft' ? -1 : 1));
  });

  return {
    async draw(current) {
      if (generation !== workspace.generation) [round, generation] = [0, workspace.generation];
      const chosen = byId('round-solver').value as Solver;
      const solvers: Solver[] = byId('compare').checked ? [chosen, chosen === 'nsi' ? 'bsv' : 'nsi'] : [chosen];
      // Two drawings side by side have half the width each.
      const upright = canvas.upright || solvers.length > 1;
      let views: RoundView[] = [];
      try {
        views = await workspace.engine.call('rounds', solvers, round, upright);
      } catch (error) {
        if (!(error instanceof Failure)) throw error;
        if (current()) canvas.showMessage(sentence(error.message));
      }
      if (!current()) return;
      last = Math.max(0, ...views.map(({ rounds }) => rounds));
      round = Math.min(round, last);
      Object.assign(slider, { max: last, value: round });
      byId('round-label').textContent = round === 0 ? 'Start' : `Round ${round} of ${last}`;
      byId('round-back').ariaDisabled = String(round === 0);
      byId('round-next').ariaDisabled = String(round === last);
      byId('value-help').textContent = `${VALUE_HELP.escape} ${solvers.includes('jv') ? VALUE_HELP.jv : ''}`;
      if (views.length > 0)
        canvas.show(views.map((view) => ({ picture: view.picture, heading: headingOf(view), text: view.sentence })));
    },
    onVertex: (id) => workspace.select(id),
  };
}
