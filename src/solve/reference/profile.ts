// Colour profiles (section 3). -∞ is left out: no reasonable strategy has that value.

/** Entry k counts the vertices of colour k on a play. */
export type Vector = readonly number[];

/** The value of an infinite play that Even wins. */
export const INFINITY = 'infinity';

export type Profile = Vector | typeof INFINITY;

export function zero(colours: number): Vector {
  return new Array<number>(colours).fill(0);
}

/** ℘(s) + profile, for a vertex s of this colour. */
export function add(colour: number, profile: Profile): Profile {
  return profile === INFINITY ? INFINITY : profile.with(colour, profile[colour] + 1);
}

/** The order ≺: at the highest colour that differs, more of an even one is better, and fewer of an odd one. */
export function compare(a: Profile, b: Profile): number {
  if (a === b) return 0;
  if (a === INFINITY || b === INFINITY) return a === INFINITY ? 1 : -1;
  for (let k = a.length - 1; k >= 0; k--) {
    if (a[k] !== b[k]) return k % 2 === 0 ? a[k] - b[k] : b[k] - a[k];
  }
  return 0;
}

/** The first item that no other exceeds. */
export function greatest<T>(items: readonly T[], order: (a: T, b: T) => number): T {
  return items.reduce((best, item) => (order(item, best) > 0 ? item : best));
}
