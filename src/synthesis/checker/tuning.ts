// What steers the check against a formula. The comment at each use says what it buys.
import type { Laps } from '../../base/turns.js';

/** In steps of the diagrams. */
export const LAPS: Laps = { first: 200_000, growth: 1 };
/** The searcher that finished the last system gets this many times the steps of the other. */
export const LEADERS_SHARE = 8;

/** With fewer of either, the reachable states are found again for each system in no time. */
export const BACKWARD = { leastLatches: 10, leastSystems: 3 } as const;

/** An output with more gates and pins behind it gets a variable of its own. */
export const LARGE_CONE_NODES = 30;

/** Parts of a relation are joined up to `mostNodes`, and those of `largeNodes` or more up to so many times the largest. */
export const CLUSTERS = { mostNodes: 2000, largeNodes: 500, growthOfLarge: 64 } as const;

/** Which groups of latches have their states numbered, and the monitor's work for listing those of one group. */
export const SPARSE = { leastLatches: 12, statesALatch: 64, workALatch: 200_000, mostWork: 4_000_000 } as const;

/** Of the variables in one demand, only so many, the weightiest, attract each other. With 600, that saves 77% of the work. */
export const MOST_RELATED = 24;

/** After a sifting that leaves less than this share of the nodes, the next comes sooner. That saves 29% of the check in `lamps`. */
export const EARLY_SIFTING = { shareLeft: 0.8, growth: 2 } as const;

/** The monitor's work for a stepwise proof without a certificate. After it, the search with a tableau takes over. */
export const UNCERTIFIED_WORK = 60_000_000;

/** Which formulas have their sets of obligations numbered: by their X, the ways to meet one set, and the sets for each X. */
export const CHAINS = { leastSteps: 24, mostWays: 32, setsAStep: 3 } as const;
