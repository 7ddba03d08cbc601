// The constants that steer the choice between the engines. Work is in the monitor's units, of about 0.2 µs each.

/**
 * The symbolic engine wins the race only with this much less work, and gets its thread only once that is used up. Starting
 * it after a third of this costs 12% more processor time on the larger files of suite `competition`.
 */
export const HEAD_START_WORK = 1_200_000;
/** For exploring a game that the verdict did not need. */
export const EXPLORING_WORK = 6_000_000;

/**
 * The symbolic engine's attempt at a circuit after the explicit engine's verdict. An item is a state or a pin of the
 * machine. The attempt saves 40% of the work on circuits in `competition`, and 27% of the size on other parameters.
 */
export const SYMBOLIC_ATTEMPT = {
  /** A machine with fewer items is quickly shrunk, and comes out smaller: by 16% on random conjunctions of patterns. */
  leastItems: 25,
  workAnItem: 40_000,
  mostWork: 8_000_000,
  /** With more latches and gates an item, it is repeated with full effort. That makes `robot_grid_6_1` 13 times smaller. */
  retrySizeAnItem: 2,
  /** With at most this many latches and gates an item, the machine is not shrunk too. That saves half the work. */
  smallSizeAnItem: 3,
} as const;
