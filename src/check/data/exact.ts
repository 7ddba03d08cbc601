// Whole numbers and fractions, without rounding.
import { type Exact, Ratio } from './core.js';

export const top = (a: Exact): bigint => (typeof a === 'bigint' ? a : a.top);
export const bottom = (a: Exact): bigint => (typeof a === 'bigint' ? 1n : a.bottom);

/** `below` is not 0. */
export function ratio(above: bigint, below: bigint): Exact {
  if (below === 1n) return above;
  let [a, b] = [above < 0n ? -above : above, below < 0n ? -below : below];
  while (b > 0n) [a, b] = [b, a % b];
  if (below < 0n) a = -a;
  return below === a ? above / a : new Ratio(above / a, below / a);
}

export const plus = (a: Exact, b: Exact): Exact =>
  ratio(top(a) * bottom(b) + top(b) * bottom(a), bottom(a) * bottom(b));
export const times = (a: Exact, b: Exact): Exact => ratio(top(a) * top(b), bottom(a) * bottom(b));
export const minus = (a: Exact, b: Exact): Exact => plus(a, times(b, -1n));
export const over = (a: Exact, b: Exact): Exact => ratio(top(a) * bottom(b), bottom(a) * top(b));

export function compare(a: Exact, b: Exact): number {
  const difference = top(a) * bottom(b) - top(b) * bottom(a);
  return difference < 0n ? -1 : difference > 0n ? 1 : 0;
}

export function floor(a: Exact): bigint {
  return typeof a === 'bigint' ? a : a.top / a.bottom - (a.top < 0n ? 1n : 0n);
}

export const ceiling = (a: Exact): bigint => -floor(times(a, -1n));

export function squareRoot(a: bigint): bigint {
  let root = a;
  for (let next = (a + 1n) / 2n; next < root; next = (root + a / root) / 2n) root = next;
  return root;
}
