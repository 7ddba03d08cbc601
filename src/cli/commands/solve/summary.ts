import { printable } from '../../../formats/printable.js';
import { counted, vertexText } from '../../../formats/wording.js';
import { dataOf, type Game, initialId, type Player, PLAYER_NAMES, vertexOf } from '../../../game/game.js';
import { SHOWN_BYTES } from '../../../game/labels.js';
import type { Solution } from '../../../game/solution.js';

/** Up to this many vertices, the summary lists regions and moves. */
export const SMALL_GAME = 40;

const PLAYER_COLOURS = ['\x1b[1;34m', '\x1b[1;33m'];

/** A solution as a person reads it. */
export function summarise(name: string, game: Game, solution: Solution, colour: boolean): string {
  const small = game.vertexCount <= SMALL_GAME;
  const playerName = (player: Player): string =>
    colour ? `${PLAYER_COLOURS[player]}${PLAYER_NAMES[player]}\x1b[0m` : PLAYER_NAMES[player];
  const vertexName = (id: number): string =>
    vertexText(id, small ? dataOf(game).labels.get(vertexOf(dataOf(game), id), SHOWN_BYTES) : undefined);
  const lines = [
    `${printable(name)}: ${counted(game.vertexCount, 'vertex', 'vertices')}, ${counted(game.edgeCount, 'edge')}`,
  ];
  for (const player of [0, 1] as const) {
    const size = counted(player === 0 ? solution.wonByEven : solution.wonByOdd, 'vertex', 'vertices');
    const region = small ? solution.region(player) : [];
    lines.push(`${playerName(player)} wins ${size}${region.length > 0 ? `: ${region.join(', ')}` : ''}`);
    for (const id of region.filter((v) => game.owner(v) === player)) {
      lines.push(`  ${vertexName(id)} -> ${solution.moves(id).map(vertexName).join(', ')}`);
    }
  }
  const start = initialId(dataOf(game));
  const origin = game.start === undefined ? ' (the first row)' : '';
  lines.push(`${playerName(solution.winner(start))} wins the start vertex ${vertexName(start)}${origin}`);
  return `${lines.join('\n')}\n`;
}
