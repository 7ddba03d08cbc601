import type { Scene, SceneEdge, SceneVertex } from '../../draw/scene.js';
import type { Move, Trace, TraceEntry, Value } from '../../solve/iteration/index.js';
import { moveText, profileText } from '../../solve/iteration/trace-text.js';

/** A game with more vertices shows only those edges to the sink that the strategy uses. */
const SMALL_GAME = 12;

export function shortValue(value: Value): string {
  return value === 'infinity' || value.cycle === undefined
    ? profileText(value)
    : `↻${value.cycle} ${profileText(value)} ${value.length}`;
}

function changedEntries({ steps }: Trace, round: number): TraceEntry[] {
  if (round === 0) return [];
  return steps[round].vertices.filter(
    ({ value }, i) => shortValue(value) !== shortValue(steps[round - 1].vertices[i].value),
  );
}

/** The game under the strategy after `round`. Every round has the same vertices and edges, and so the same layout. */
export function roundScene(trace: Trace, round: number): Scene {
  const entries = new Map(trace.steps[round].vertices.map((entry) => [entry.id, entry]));
  const risen = new Set(changedEntries(trace, round));
  const hasSink = trace.solver !== 'jv';
  const vertices = trace.vertices.map(({ id, priority, owner, label }): SceneVertex => {
    const entry = entries.get(id);
    if (!entry) return { id, priority, owner, label, winner: 1, note: 'removed' };
    const note = shortValue(entry.value) + (risen.has(entry) ? ' ↑' : '');
    const winner = entry.value === 'infinity' ? 0 : round === trace.rounds ? 1 : undefined;
    return { id, priority, owner, label, winner, note };
  });
  const edges = trace.vertices.flatMap(({ id, owner, successors }) => {
    const entry = entries.get(id);
    const kindOf = (to: Move): SceneEdge['kind'] => {
      // A won vertex has no use for the sink, and in a larger game the escapes not taken would hide all else.
      const isIdle =
        to === 'sink' &&
        (entry?.value === 'infinity' || (trace.vertices.length > SMALL_GAME && !entry?.moves.includes(to)));
      if (isIdle) return 'hidden';
      if (entry && owner === 1) return 'plain';
      return entry?.strictImprovements.includes(to) ? 'strict' : entry?.moves.includes(to) ? 'move' : 'unused';
    };
    const moves: Move[] = hasSink && entry && owner === 0 ? [...successors, 'sink'] : [...successors];
    return moves.map((to): SceneEdge => ({ from: id, to, kind: kindOf(to) }));
  });
  return { vertices: hasSink ? [...vertices, { id: 'sink', note: '[]' }] : vertices, edges };
}

function listed(items: (string | number)[]): string {
  if (items.length > 4) return `${items.slice(0, 3).join(', ')} and ${items.length - 3} more`;
  return items.length > 1 ? `${items.slice(0, -1).join(', ')} and ${items.at(-1)}` : items.join('');
}

function conclusionOf({ vertices, steps }: Trace): string {
  const won = new Set(steps.at(-1)!.vertices.flatMap(({ id, value }) => (value === 'infinity' ? id : [])));
  const rest = vertices.flatMap(({ id }) => (won.has(id) ? [] : id));
  const outcome = rest.length > 0 ? `Odd wins the rest: ${listed(rest)}` : 'Even wins every vertex';
  return `No strict improvement is left, so this strategy is optimal, and ${outcome}.`;
}

/** Says why the round changed what it did. */
export function explainRound(trace: Trace, round: number): string {
  const { solver, steps, removed } = trace;
  const ending = round === trace.rounds ? `. ${conclusionOf(trace)}` : '.';
  if (round === 0) {
    if (solver === 'jv')
      return `Even starts with the first move of each of her vertices, and Odd answers with the worst odd cycle that she can reach${ending}`;
    const before =
      removed.length > 0 ? `Odd wins ${listed([...removed])} by odd cycles of her own, and elsewhere ` : '';
    return `${before}Even starts by escaping to the sink ⊥ from each of her vertices${ending}`;
  }
  const taken = steps[round].vertices.flatMap(({ id, moves }, i) =>
    steps[round - 1].vertices[i].strictImprovements
      .filter((to) => moves.includes(to))
      .map((to) => `${id}→${moveText(to)}`),
  );
  const cause =
    solver === 'nsi'
      ? `Even allows every move that loses no value, and so all strict improvements at once (${listed(taken)})`
      : `Even must pick one move a vertex, and switches to what looks best now (${listed(taken)})`;
  const changed = changedEntries(trace, round);
  const [won, risen] = [true, false].map((infinite) =>
    changed.filter(({ value }) => (value === 'infinity') === infinite).map(({ id }) => id),
  );
  const effects = [
    ...(won.length > 0 ? [`wins ${listed(won)}, from where Odd can now only reach even cycles`] : []),
    ...(risen.length > 0 ? [`raises the value of ${listed(risen)}`] : []),
  ];
  return `${cause}, which ${effects.join(', and ') || 'changes no value yet'}${ending}`;
}
