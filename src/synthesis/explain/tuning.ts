// The budgets of explanations, in the monitor's work. They bound the wait, and what they cut short is reported.

/** For the warnings that every run gives. */
export const DEFAULT_WARNINGS = {
  /** The search for a fault gets this much, and this share of what the verdict took. */
  searchWork: 15_000,
  shareOfVerdict: 1 / 20,
  /** For narrowing a fault down to a minimal set of assumptions. */
  coreWork: 400_000,
  /** For all questions that follow up a suspicion. */
  mostWork: 1_000_000,
} as const;

/** For the values that a controller never gives. */
export const UNUSED_VALUES = {
  /** Of 32 random runs, which show most of those that it does give. */
  steps: 64,
  /** For proving that it gives no other. */
  work: 150_000,
  shareOfVerdict: 1 / 20,
  /** A number with more values is left out. */
  mostValues: 1024,
} as const;

/** For one question to an engine. */
export const QUESTION = {
  /** Its budget starts at the first, and grows by the factor. */
  firstWork: 300_000,
  growth: 5,
  /** The most for one about a conflict or the assumptions, and for any other. */
  mostWork: 200_000_000,
  minorWork: 1_500_000,
} as const;

/** For all questions of a further stage, such as the losing play or the suggestions. */
export const STAGE_WORK = 12_000_000;

/** How many are reported, how many inputs are tried alone, and how many literals in pairs. */
export const SUGGESTIONS = { most: 3, mostInputs: 24, mostPaired: 12 } as const;
