import { dataOf, type Game, idOf } from '../../game/game.js';

const LISTED = 12;

export interface Found {
  id: number;
  label: string | undefined;
}

/** The vertex with this id, or if there is none, those whose label is the query, and then those whose label contains it. */
export function search(game: Game, query: string): Found[] {
  const found = (id: number): Found => ({ id, label: game.label(id) });
  if (/^\d+$/.test(query) && game.has(Number(query))) return [found(Number(query))];
  // Quotes search for a label that looks like an id.
  const wanted = query.replace(/^"(.+?)"?$/, '$1').toLowerCase();
  const [data, { length }] = [dataOf(game), new TextEncoder().encode(wanted)];
  const [exact, partial]: number[][] = [[], []];
  for (let v = 0; v < data.size && exact.length < LISTED; v++) {
    // Once there are enough that contain it, only a label of its own length counts.
    if (!data.labels.mayContain(v, wanted, partial.length < LISTED ? Infinity : length)) continue;
    const label = data.labels.get(v)!.toLowerCase();
    if (label === wanted) exact.push(idOf(data, v));
    else if (label.includes(wanted)) partial.push(idOf(data, v));
  }
  return [...exact, ...partial].slice(0, LISTED).map(found);
}
