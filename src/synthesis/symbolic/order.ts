import type { Bit, Layout } from './layout.js';
import { HUBS } from './tuning.js';

/**
 * A first order, which sifting then improves. The bits of a group stand together, which saves 21% of the work. Small
 * groups are put together before large ones join them, so that what belongs to one client or floor stays close (9%).
 */
export function firstOrder({ histories, groups, global }: Layout): Bit[] {
  // Groups of the same signals count once. Else `load_balancer_12` takes 3.4× the work.
  const distinct = [
    ...new Map(
      groups.map((group, i) => [
        group.every(({ name }) => name)
          ? group
              .map(({ name }) => name)
              .sort()
              .join('\n')
          : i,
        group,
      ]),
    ).values(),
  ];
  const degrees = new Map<Bit, number>([...histories.values()].map(([signal]) => [signal, 0]));
  for (const bit of distinct.flat()) degrees.set(bit, (degrees.get(bit) ?? 0) + 1);
  const ofSignals = [...histories.values()].map(([signal]) => degrees.get(signal)!).sort((a, b) => a - b);
  const usual = Math.max(HUBS.leastGroups, HUBS.timesMedian * (ofSignals[ofSignals.length >> 1] ?? 0));
  // A bit that many groups have goes on top, and joins nothing. That saves 34% of the work on a lift with five floors.
  const top = new Set([...global, ...[...degrees.keys()].filter((bit) => degrees.get(bit)! > usual)]);
  const clusters = new Map([...degrees.keys()].map((bit) => [bit, [bit]]));
  // A group without a signal comes after those with one, and before those with two.
  const width = (group: readonly Bit[]): number => group.filter(({ name }) => name).length || 1.5;
  for (const group of distinct.map((bits) => bits.filter((bit) => !top.has(bit))).sort((a, b) => width(a) - width(b))) {
    const joined = [...new Set(group.map((bit) => clusters.get(bit)!))];
    if (joined.length < 2) continue;
    // Lone bits go below the clusters that they join, which saves 6% of the work.
    const members = joined.sort((a, b) => +(b.length > 1) - +(a.length > 1)).flat();
    for (const bit of members) clusters.set(bit, members);
  }
  const order = new Set([...top, ...[...new Set(clusters.values())].flat()]);
  return [...order].flatMap((bit) => (bit.name === undefined ? [bit] : histories.get(bit.name)!.toReversed()));
}
