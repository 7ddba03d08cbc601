/** The items in the smallest groups of which no two share a key. Groups and their members keep the order given. */
export function groupsOf<T>(items: readonly T[], keysOf: (item: T) => Iterable<unknown>): T[][] {
  const leaders = [...items.keys()];
  const leaderOf = (i: number): number => {
    while (leaders[i] !== i) i = leaders[i] = leaders[leaders[i]];
    return i;
  };
  const firstWith = new Map<unknown, number>();
  items.forEach((item, i) => {
    for (const key of keysOf(item)) {
      if (firstWith.has(key)) leaders[leaderOf(i)] = leaderOf(firstWith.get(key)!);
      else firstWith.set(key, i);
    }
  });
  const groups = new Map<number, T[]>();
  items.forEach((item, i) => groups.get(leaderOf(i))?.push(item) ?? groups.set(leaderOf(i), [item]));
  return [...groups.values()];
}
