import { type Game, GameBuilder, InputError, type Player, type VertexDefinition } from '../../index.js';
import { rewritten } from './rewriting.js';

export type Edit =
  | { kind: 'add-vertex' }
  | { kind: 'delete-vertex'; id: number }
  | { kind: 'add-edge' | 'delete-edge'; id: number; to: number }
  | { kind: 'change'; id: number; priority?: number; owner?: Player; label?: string }
  | { kind: 'start'; id: number | undefined };

type Row = VertexDefinition & { successors: number[] };

export interface Edited {
  text: string;
  added: number | undefined;
  /** The vertices that were left without a move, and so have got a loop. */
  looped: number[];
  /** The vertices whose loop only stands in for a move. Their first edge takes its place. */
  standIns: number[];
  /** After a deletion, a vertex that was near. */
  heir: number | undefined;
}

export function applyEdit(game: Game, text: string, edit: Edit, standIns: readonly number[] = []): Edited {
  const rows = new Map<number, Row>();
  for (const id of game.vertices()) {
    rows.set(id, {
      priority: game.priority(id),
      owner: game.owner(id),
      successors: game.successors(id),
      label: game.label(id),
    });
  }
  const waiting = new Set(standIns.filter((id) => String(rows.get(id)?.successors) === String(id)));
  let { start } = game;
  let added: number | undefined;
  let heir: number | undefined;
  const looped: number[] = [];
  const row = rows.get('id' in edit ? edit.id! : -1)!;
  switch (edit.kind) {
    case 'add-vertex':
      for (added = 0; rows.has(added);) added++;
      rows.set(added, { priority: 0, owner: 0, successors: [added] });
      break;
    case 'delete-vertex':
      if (rows.size === 1) throw new InputError('a game needs at least one vertex');
      rows.delete(edit.id);
      for (const [id, other] of rows) {
        other.successors = other.successors.filter((to) => to !== edit.id);
        if (other.successors.length > 0) continue;
        other.successors = [id];
        looped.push(id);
      }
      heir = looped[0] ?? row.successors.find((to) => to !== edit.id) ?? rows.keys().next().value;
      if (start === edit.id) start = undefined;
      break;
    case 'add-edge':
      row.successors = [...new Set([...(waiting.delete(edit.id) ? [] : row.successors), edit.to])];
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
  }
  const builder = new GameBuilder();
  for (const [id, definition] of rows) builder.addVertex(id, definition);
  return {
    text: rewritten(text, game, builder.build({ start })),
    added,
    looped,
    standIns: [...waiting, ...looped, ...(added === undefined ? [] : [added])].filter((id) => rows.has(id)),
    heir,
  };
}
