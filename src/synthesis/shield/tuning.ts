// What steers the building of shields. Work is the monitor's.

/** A shield on the bits of small automata is a third smaller as a rule, so that way has this head start. */
export const HEAD_START_WORK = 3_000_000;

/** For keeping guarantees one by one, in the steps in which they conflict. */
export const CONFLICT_WORK = 2_000_000;

/** Up to this many steps ahead, each request that an assumption fails is reported, at a latch for each step and signal. */
export const MOST_REPORTED_STEPS = 32;

/** For ordering the allowed steps, once the game is let go. It halves the shield of `humanoid-ltl-750`. */
export const SIFTING_STEPS = 30_000_000;
