import { formatGame, type Game, GameBuilder, InputError, type Player, type VertexDefinition } from '../../src/index.js';

export type Edit =
  | { kind: 'add-vertex' }
  | { kind: 'delete-vertex'; id: number }
  | { kind: 'add-edge' | 'delete-edge'; id: number; to: number }
  | { kind: 'change'; id: number; priority?: number; owner?: Player; label?: string }
  | { kind: 'start'; id: number | undefined };

type Row = VertexDefinition & { successors: number[] };

/** The text of the edited game, and the vertex to select in it. A vertex left without a move gets a loop. */
export function applyEdit(game: Game, edit: Edit): { text: string; select: number | undefined } {
  const rows = new Map<number, Row>();
  for (const id of game.vertices()) {
    rows.set(id, {
      priority: game.priority(id),
      owner: game.owner(id),
      successors: game.successors(id),
      label: game.label(id),
    });
  }
  let { start } = game;
  let select = 'id' in edit ? edit.id : game.start;
  const row = rows.get(select!)!;
  switch (edit.kind) {
    case 'add-vertex':
      for (select = 0; rows.has(select);) select++;
      rows.set(select, { priority: 0, owner: 0, successors: [select] });
      break;
    case 'delete-vertex':
      if (rows.size === 1) throw new InputError('a game needs at least one vertex');
      rows.delete(edit.id);
      for (const [id, other] of rows) {
        other.successors = other.successors.filter((to) => to !== edit.id);
        if (other.successors.length === 0) other.successors = [id];
      }
      if (start === edit.id) start = undefined;
      select = undefined;
      break;
    case 'add-edge':
      row.successors.push(edit.to);
      break;
    case 'delete-edge':
      if (row.successors.length === 1)
        throw new InputError(`vertex ${edit.id} needs a move; add another before removing this one`);
      row.successors = row.successors.filter((to) => to !== edit.to);
      break;
    case 'change':
      row.priority = edit.priority ?? row.priority;
      row.owner = edit.owner ?? row.owner;
      row.label = (edit.label ?? row.label) || undefined;
      break;
    case 'start':
      start = edit.id;
      select ??= game.start;
  }
  const builder = new GameBuilder();
  for (const [id, definition] of rows) builder.addVertex(id, definition);
  return { text: formatGame(builder.build({ start })), select };
}
