// What steers the symbolic engine. Work is the monitor's, and the comment at each use says what it buys.

export const LAYOUT = {
  /** Of the plain manner. */
  mostHistorySteps: 2,
  /** What an automaton for a deadline may take for each step that it looks ahead. */
  deadlineWork: 30_000,
  deadlineStates: 4,
  /** For an automaton that keeps up with the play. */
  promptWork: 300_000,
  /** Up to this many watchers are kept close to the bit that they share. */
  mostCloseWatchers: 4,
} as const;

/** A bit goes on top if it is in more groups than both this, and so many times those of the median signal. */
export const HUBS = { leastGroups: 6, timesMedian: 2.5 } as const;

/** Steps are split into cases by at most so many bits, each with a next value of at least so many nodes. */
export const CASES = { mostBits: 4, leastNodes: 150 } as const;

/** Parts of a transition relation are joined while they stay below this. */
export const CLUSTER_NODES = 1000;

export const REACTIVITY = {
  /** For sifting once the rules are built, before any set of states is. */
  firstSiftingSteps: 10_000_000,
  reachingWork: 2_500_000,
} as const;

export const PRUNING = {
  /** From this height on, a node of the Zielonka tree is worth two fixpoints that may spare it all work below. */
  leastHeight: 3,
  reachingWork: 200_000,
} as const;

export const CIRCUIT = {
  /** For each optional step. */
  work: 400_000,
  /** And this for each step that the diagrams have taken. It makes `amba_decomposed_arbiter_14` 39% smaller. */
  workAStep: 0.04,
  /** Times as much: for finding the reachable states, and in steps for the last sifting. */
  reachingFactor: 7,
  siftingFactor: 8,
  /** Of finding the reachable states and hiding variables. The second saves 5% of the work. */
  rounds: 2,
  /** Where those states were not found, the next round needs this share of the latches or fewer. */
  retryShare: 0.7,
  /** The choices for earlier outputs are don't-cares for later ones, up to this size. */
  choicesNodes: 10_000,
} as const;
