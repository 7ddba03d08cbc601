// What steers the default solver. Work counts about one unit an edge, and a pass is the work of one look at each vertex
// and edge. Each figure is the effect on a suite of the benchmark of leaving the thing out.
import type { Laps } from '../base/turns.js';

/** In passes. Zielonka's algorithm ends most games within the first. */
export const LAPS: Laps = { first: 8, growth: 1 / 8 };

/** Passes after which Zielonka's algorithm gets only its late share. Else the worst of `stalls` takes six times the work. */
export const LONG_RACE = 32;
export const LATE_SHARE = 1 / 8;

/**
 * The schedule's head start on Even's iteration, which gets a second thread only then: this much work, or so many passes.
 * With 4 million, `unique` takes a third longer.
 */
export const HEAD_START = { work: 10_000_000, passes: 16 };

/**
 * Within this work, Even's iteration has no turn and Odd's at most so many passes. Their code is long, and slow until V8
 * has optimised it. Without that, the worst of `stalls` takes 29% more work.
 */
export const EARLY = { work: 2_500_000, passes: 24 };

/** Opening an iteration takes about so many passes, so it waits until its share covers more. */
export const OPENING_PASSES = 16;

/** With more colours than this, a game may have idle ones, and is worth splitting into components at once. */
export const FEW_COLOURS = 32;

/** Vertices and edges from which a part with many colours is raced on its core, which fits the cache better: `million` gains 20%. */
export const LARGE_PART = 1_000_000;

/** Passes of Even's iteration before it looks for components, which on ordinary games costs more than it saves. */
export const PASSES_BEFORE_COMPONENTS = 48;

/** In passes, between its pauses on one core. Each pause costs a pass. */
export const PAUSES: Laps = { first: 16, growth: 1 / 4 };
