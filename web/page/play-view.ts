import { captionOf, PLAYER_NAMES } from '../../src/explorer/display.js';
import type { Cycle, Play } from '../../src/explorer/game/index.js';
import type { Player } from '../../src/index.js';
import type { Canvas } from './canvas.js';
import { button, byId, element, notify, on, released } from './dom.js';
import type { View } from './view.js';
import { isNarrow } from './viewport.js';
import type { Workspace } from './workspace.js';

const LISTED = 24;
const MOST_BUTTONS = 4;

function pathText(path: number[]): string {
  return (path.length > LISTED ? [path[0], '…', ...path.slice(2 - LISTED)] : path).join(' → ');
}

function describe(play: Play, person: Player, minParity: boolean): string {
  const { path, outcome, slip, favourites, isMaximal } = play;
  const deciding = ({ priority, decider }: Cycle): string =>
    `${minParity ? 'lowest' : 'highest'} priority is ${priority}, at vertex ${decider}`;
  if (outcome) {
    const verdict = `${PLAYER_NAMES[outcome.winner]} wins: ${outcome.winner === person ? 'you win' : 'the solver wins'}`;
    return `The cycle ${pathText(outcome.vertices)} decides. Its ${deciding(outcome)}, so ${verdict}.`;
  }
  const [atFirst, now] = favourites.map((favourite) => favourite === person);
  const advice = slip
    ? `Your move ${slip.from} → ${slip.to} led round the cycle ${pathText(slip.cycle.vertices)}, whose ${deciding(slip.cycle)}. Going round it once does no harm, but repeating it for ever would.`
    : `Any of the bold moves will do, each time you come by${isMaximal ? ', and none could be added to them' : ''}.`;
  const outlook = now
    ? `You can win from here. ${advice}`
    : atFirst
      ? 'You have left your winning region.'
      : 'The solver wins from here, whatever you do.';
  return `Your move at vertex ${path.at(-1)}. ${outlook}`;
}

/** A vertex shows its priority inside and its id outside, so a move names both. */
function moveControls({ options, advised }: Play, move: (to: number) => void): HTMLElement[] {
  const nameOf = (option: Play['options'][number]): string =>
    `vertex ${captionOf(option, 48)} (priority ${option.priority})${advised.includes(option.id) ? ' ✓' : ''}`;
  if (options.length <= MOST_BUTTONS)
    return options.map((option) =>
      button(`To ${nameOf(option)}`, advised.includes(option.id) ? 'primary' : '', () => move(option.id)),
    );
  const list = element('select', '');
  list.ariaLabel = 'Your move';
  for (const option of options) list.add(new Option(nameOf(option), String(option.id)));
  return [list, button('Move', 'primary', () => move(Number(list.value)))];
}

/** A play against the solver, up to the cycle that decides it. */
export function playView(workspace: Workspace, canvas: Canvas): View {
  /** The path up to each move of the person's; the first is the start alone. */
  let turns: number[][] = [];
  let play: Play | undefined;
  let generation = 0;
  const person = (): Player => Number(byId('side').value) as Player;
  const setTurns = (next: number[][]): void => {
    [turns, play, generation] = [next, undefined, workspace.generation];
    workspace.changed();
  };
  const move = (to: number): void => play && setTurns([...turns, [...play.path, to]]);

  on('play-back', 'click', () => turns.length > 1 && setTurns(turns.slice(0, -1)));
  on('play-again', 'click', () => setTurns(turns.slice(0, 1)));
  on('side', 'change', () => setTurns(turns.slice(0, 1)));
  on('play-here', 'click', async () => {
    const start = workspace.selected!;
    await workspace.afterEdits();
    workspace.view.mode = 'play';
    workspace.selected = undefined;
    setTurns([[start]]);
  });

  return {
    async draw(current) {
      const { engine } = workspace;
      if (generation !== workspace.generation) [turns, generation] = [[[workspace.centre]], workspace.generation];
      const next = await engine.call('play', turns.at(-1)!, person());
      const picture = await engine.call('picture', next.path.at(-1)!, isNarrow(), true);
      await released();
      if (!current()) return;
      play = next;
      canvas.show([{ picture }]);
      canvas.mark('walked', play.path, true);
      canvas.mark('cycle', (play.outcome ?? play.slip?.cycle)?.vertices ?? [], true);
      canvas.light(play.outcome ? undefined : play.path.at(-1));
      canvas.reveal(play.path.at(-1)!);
      byId('play-state').textContent = describe(play, person(), workspace.sheet.minParity);
      byId('play-path').textContent =
        `Vertices so far: ${pathText(play.path)}.${turns.length === 1 || play.outcome ? ' Choose any other vertex to start there.' : ''}`;
      byId('play-back').ariaDisabled = String(turns.length === 1);
      const options = byId('play-options');
      const hadFocus = options.contains(document.activeElement);
      options.replaceChildren(...moveControls(play, move));
      if (hadFocus) (options.querySelector('button') ?? byId('play-again')).focus();
    },
    onVertex(id) {
      if (play?.options.some((option) => option.id === id)) move(id);
      else if (play?.outcome || turns.length === 1) setTurns([[id]]);
      else if (play) notify(`There is no edge from vertex ${play.path.at(-1)} to ${id}.`);
    },
  };
}
