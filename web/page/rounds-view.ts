import { counted } from '../../src/explorer/display.js';
import type { RoundView } from '../../src/explorer/game/index.js';
import type { Canvas } from './canvas.js';
import { byId, element, isTyping, on } from './dom.js';
import type { View } from './view.js';
import { isNarrow } from './viewport.js';
import type { Workspace } from './workspace.js';

type Solver = RoundView['solver'];

/** In pixels, about what the style sheet gives a drawing and its caption. */
const [LEAST_HEIGHT, CAPTION_HEIGHT] = [240, 70];

const NAMES: Record<Solver, string> = {
  nsi: 'non-deterministic iteration',
  bsv: 'deterministic iteration',
  jv: 'Vöge–Jurdziński iteration',
};

const VALUE_HELP = {
  escape:
    'A value lists the priorities on the way to the sink ⊥, where Even may give up. It is ∞ once she wins, and she then needs no sink.',
  jv: 'For Vöge–Jurdziński it is ↻ the odd cycle reached, the priorities on the way, and the steps there.',
};

/** The paper's point, as far as this game makes it. */
function comparisonOf(views: readonly RoundView[]): string {
  if (views.length < 2) return '';
  const [ours, rival] = views[0].solver === 'nsi' ? views : views.toReversed();
  const rounds = counted(ours.rounds, 'round');
  if (ours.rounds === rival.rounds) return `On this game both iterations take ${rounds}.`;
  const counts = `The non-deterministic iteration takes ${rounds} here and the ${NAMES[rival.solver].replace(' iteration', '')} one ${rival.rounds}`;
  return ours.rounds < rival.rounds
    ? `${counts}, because it keeps every good move where its rival must pick one.`
    : `${counts}.`;
}

const titleOf = (solver: Solver): string => NAMES[solver][0].toUpperCase() + NAMES[solver].slice(1);

function headingOf({ solver, round, rounds, won }: RoundView): string {
  const state =
    round === rounds ? `optimal after ${counted(rounds, 'round')}` : `${counted(rounds - round, 'round')} to go`;
  return `${titleOf(solver)}\nEven has won ${won[round]} of ${won[rounds]}; ${state}`;
}

/** Steps through an iteration, beside its rival in the same round. */
export function roundsView(workspace: Workspace, canvas: Canvas): View {
  const slider = byId('round');
  let last = 0;
  const goTo = (wanted: number): void => {
    workspace.view.round = Math.max(0, Math.min(last, wanted));
    workspace.changed();
  };

  on('round-back', 'click', () => goTo(workspace.view.round - 1));
  on('round-next', 'click', () => goTo(workspace.view.round + 1));
  on('round', 'input', () => goTo(slider.valueAsNumber));
  for (const id of ['round-solver', 'compare']) {
    on(id, 'change', () => {
      Object.assign(workspace.view, { iteration: byId('round-solver').value, alone: !byId('compare').checked });
      workspace.changed();
    });
  }
  document.addEventListener('keydown', (event) => {
    const { mode, round } = workspace.view;
    if (mode !== 'rounds' || byId('job-game').hidden || isTyping(event) || (event.target as Element).role === 'tab')
      return;
    if (event.key === 'ArrowLeft' || event.key === 'ArrowRight') goTo(round + (event.key === 'ArrowLeft' ? -1 : 1));
  });

  return {
    async draw(current) {
      const { view: settings } = workspace;
      const { iteration: chosen, alone } = settings;
      byId('round-solver').value = chosen;
      byId('compare').checked = !alone;
      const solvers: Solver[] = alone ? [chosen] : [chosen, chosen === 'nsi' ? 'bsv' : 'nsi'];
      const { width, height } = canvas.room;
      const room = isNarrow()
        ? { width, height: innerHeight / 2 }
        : { width: width / solvers.length, height: Math.max(LEAST_HEIGHT, height - CAPTION_HEIGHT) };
      const views = await workspace.engine.call('rounds', solvers, settings.round, room);
      if (!current()) return;
      last = Math.max(0, ...views.map(({ rounds }) => rounds));
      const round = (settings.round = Math.min(settings.round, last));
      byId('comparison').textContent = comparisonOf(views);
      Object.assign(slider, { max: last, value: round });
      byId('round-label').textContent = round === 0 ? 'Start' : `Round ${round} of ${last}`;
      byId('round-back').ariaDisabled = String(round === 0);
      byId('round-next').ariaDisabled = String(round === last);
      byId('value-help').textContent = `${VALUE_HELP.escape} ${solvers.includes('jv') ? VALUE_HELP.jv : ''}`;
      byId('round-story').replaceChildren(
        ...views.map(({ solver, sentence }) =>
          element('p', '', element('strong', '', `${titleOf(solver)}: `), sentence),
        ),
      );
      canvas.show(views.map((view) => ({ picture: view.picture, heading: headingOf(view), text: view.sentence })));
      canvas.makeReadable();
      canvas.light(workspace.selected);
    },
    onVertex: (id) => workspace.select(id),
  };
}
