// The constants that steer shrinking. Work is in the monitor's units, so that equal input gives an equal circuit. A size
// is latches plus gates. Gains quoted in this folder are geometric means of sizes, or sums of work, on samples of a suite.

/** Rewiring stops at the first of these. */
export interface RewiringLimits {
  readonly work: number;
  /** Proofs do not count. */
  readonly workWithoutGain: number;
  /** A sweep visits all gates and latches. */
  readonly sweepsWithoutGain: number;
}

/** For merging the states of a machine whose choices have enough in common. */
export const MERGING_WORK = 1_000_000;

export const ENCODING = {
  /** After this, an encoding is given up, unless it is the last resort. */
  workForOne: 1_800_000,
  /** After this, no further encoding is tried if one has worked. */
  workForAll: 3_000_000,
  /** For a larger circuit, the machine is also encoded as it was before merging. */
  largeSize: 200,
  /** A circuit is rewired for the comparison unless it has this many times the size of the best. */
  hopelessFactor: 3,
} as const;

export const FEATURES = {
  listingWork: 1_000_000,
  most: 400,
  /** A feature's cost is judged in this many states. */
  sampledStates: 24,
} as const;

/** For each encoding, before they are compared. */
export const BRIEF_REWIRING: RewiringLimits = { work: 120_000, workWithoutGain: 12_000, sweepsWithoutGain: 2 };
/** For the best encoding, and again after pruning. */
export const FULL_REWIRING: RewiringLimits = { work: 2_500_000, workWithoutGain: 50_000, sweepsWithoutGain: 12 };
/** For a circuit of the symbolic engine. */
export const SYMBOLIC_REWIRING: RewiringLimits = { work: 1_000_000, workWithoutGain: 50_000, sweepsWithoutGain: 8 };
/** For listing the states of such a circuit. If that takes more, it stays as it is. */
export const UNFOLDING_WORK = 150_000;

export const REWIRING = {
  /** A sweep takes time with the square of the size, so no budget goes far on a larger circuit. */
  mostSize: 20_000,
  /** Past this size, `workWithoutGain` grows in step with the circuit. That makes the larger ones of `synth` 14% smaller. */
  scalingSize: 25,
  sweepsAProof: 4,
  /** In one replacement. */
  mostGates: 8,
  /** Up to this many pairs of a state and a letter, all are simulated. That spares proofs, and 11% of the work in `synth`. */
  mostCompleteSamples: 8192,
  /** A failed proof stops at this many counterexamples. */
  mostWitnesses: 16,
} as const;

export const PRUNING = {
  work: 200_000,
  /** Up to this size, gates are cut too, and not only inputs and latches. That makes circuits 6% smaller in `synth`. */
  mostSizeForGates: 150,
  /** Up to this size, every variable is tried in the place of every other. That gains 2% there, and 3% on random formulas. */
  mostSizeForExchanges: 24,
} as const;
