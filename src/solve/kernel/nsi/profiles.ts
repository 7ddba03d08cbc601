import type { Int, Ints } from '../platform.js';

/**
 * The arithmetic of colour profiles, which is all that the iteration knows of them.
 *
 * Each vertex has a value V, and a next value N that differs from V only during a round. ℘(v) is the profile
 * of the vertex alone. Comparisons return a number whose sign is exact. Infinite values are kept elsewhere.
 */
export interface Profiles {
  /** Starts afresh on the vertices that the layout was last planned for. */
  open(vertices: Ints, length: Int): void;
  /** About how many units of work one operation takes. */
  cost(): Int;
  /** If not, `compareGains` is only a good guess, and values change only together with all that rests on them. */
  ordersGains(): boolean;
  /** N(v) := ℘(v), the value of moving to the sink. */
  escape(v: Int): void;
  /** N(v) := ℘(v) + N(w). */
  extend(v: Int, w: Int): void;
  /** V(v) := N(v). */
  commit(v: Int): void;
  /** ℘(v) + V(w) against V(v): 0 on a tight edge, above 0 on a strict improvement. */
  slack(v: Int, w: Int): number;
  /** Whether that is 0. */
  isTight(v: Int, w: Int): boolean;
  /** N(v) against N(w). */
  compareNext(v: Int, w: Int): number;
  /** The gain N(v) - V(v), which must be positive, as one number. A greater gain never gives a smaller one. */
  roughGain(v: Int): number;
  /** The gain of v against that of w, where their rough gains are equal. */
  compareGains(v: Int, w: Int): number;
}
