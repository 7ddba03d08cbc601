// The constants that steer the choice between the engines. Work is in the monitor's units, of about 0.2 µs each.

/** The symbolic engine wins the race only with this much less work, so most formulas never start it. */
export const HEAD_START_WORK = 700_000;
/** After this much work it gets its thread, which is then running by the time that the head start is used up. */
export const THREAD_DELAY_WORK = 400_000;
/** For exploring a game that the verdict did not need. */
export const EXPLORING_WORK = 6_000_000;

/**
 * The symbolic engine's attempt at a circuit after the explicit engine's verdict. An item is a state or a pin of the
 * machine. The attempt makes circuits 8% smaller in suite `competition`, and 27% on other parameters of its families.
 */
export const SYMBOLIC_ATTEMPT = {
  /** A machine with fewer items is quickly shrunk, and comes out smaller: by 19% on random conjunctions of patterns. */
  leastItems: 25,
  workAnItem: 40_000,
  mostWork: 8_000_000,
  /** With at most this many latches and gates an item, the machine is not shrunk too. That saves a third of the work. */
  smallSizeAnItem: 2,
} as const;
