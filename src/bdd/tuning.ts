// What steers `Store`. A step is one node that an operation or a sifting visits.

/** So many steps take about as long as a unit of the monitor's work does elsewhere. */
export const STEPS_A_UNIT = 4;
/** Short work is done in JavaScript before WebAssembly has started. */
export const STEPS_IN_JAVASCRIPT = 12_000;

/** A collection takes time with the table's capacity, so the table grows until a fair share of it is filled between two. */
export const COLLECTION = {
  firstNodes: 6000,
  /** Shares of the capacity: the most that is in use after a collection, and where the next one comes. */
  mostLoadAfter: 1 / 3,
  load: 0.75,
  /** The factor by which the nodes grow between two, even in a table that is at its limit. */
  leastGrowth: 1.25,
} as const;

/** Without sifting, the symbolic engine takes 1.7× the processor time. */
export const SIFTING = {
  firstNodes: 2000,
  /** The factor by which the nodes grow between two siftings. */
  growth: 3,
  /** Sifting may take this many steps for each that the operations have taken. */
  share: 2,
  /** And these to start with. Without them, the engine takes 1.6× the processor time. */
  advanceSteps: 12_000_000,
  /** With fewer left for each node, it does not start. */
  leastStepsANode: 20,
  /** So many of its steps take as long as one of an operation. */
  stepsAStep: 2,
} as const;

/** An operation that blows up is broken off for sifting. Without that, `amba_decomposed_arbiter_14` takes 2.4× the time. */
export const BLOW_UP = {
  /** It may make this many times the nodes at which the next sifting is due, and at least so many. */
  factor: 8,
  leastNodes: 200_000,
  /** The factor by which that grows with each further try. */
  growth: 4,
  /** So many of its results from the cache are kept for the sifting. */
  sampleResults: 512,
} as const;
