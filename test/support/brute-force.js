// Answers straight from the definitions, for games of a few vertices.

/** Every way to pick one item from each list. */
export function* choices(lists, chosen = []) {
  if (chosen.length === lists.length) yield chosen;
  else for (const item of lists[chosen.length]) yield* choices(lists, [...chosen, item]);
}

/** The vertices that one step or more reach, through vertices that pass `allowed`. */
export function reachable(next, from, allowed = () => true) {
  const seen = new Set(next(from).filter(allowed));
  for (const v of seen) for (const w of next(v)) if (allowed(w)) seen.add(w);
  return seen;
}

/** Whether `v` has the highest priority on some cycle. */
export function topsCycle(rows, next, v) {
  return reachable(next, v, (w) => rows[w].priority <= rows[v].priority).has(v);
}

/** Tries every deterministic strategy of Even's. */
export function bruteForceWinners(rows) {
  const winners = rows.map(() => 1);
  for (const moves of choices(
    rows.map((row) => (row.owner === 0 ? row.successors.map((w) => [w]) : [row.successors])),
  )) {
    const next = (v) => moves[v];
    const losing = rows.map((row, v) => row.priority % 2 === 1 && topsCycle(rows, next, v));
    rows.forEach((_, v) => {
      if (![...reachable(next, v)].some((w) => losing[w])) winners[v] = 0;
    });
  }
  return winners;
}

/** Whether claims `{ winner, moves }`, one a vertex or undefined, solve the game. */
export function bruteForceAccepts(rows, claims) {
  if (claims.includes(undefined)) return false;
  const next = (v) => (claims[v].winner === rows[v].owner ? claims[v].moves : rows[v].successors);
  const locallyRight = (row, v) =>
    next(v).length > 0 &&
    claims[v].moves.every((w) => row.successors.includes(w)) &&
    next(v).every((w) => claims[w].winner === claims[v].winner);
  return (
    rows.every(locallyRight) &&
    rows.every((row, v) => row.priority % 2 === claims[v].winner || !topsCycle(rows, next, v))
  );
}
