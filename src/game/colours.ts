import { search } from '../base/column.js';
import type { BareGame } from './game.js';

/** Small stand-ins for the priorities: same parity, and the higher colour decides, whatever the game's convention. */
export interface Colours {
  readonly of: Int32Array;
  /** Every colour is below this. */
  readonly bound: number;
}

/** A caller who knows the highest priority can save the search for it. */
export function coloursOf({ size, priorities, minParity }: BareGame, highestPriority?: number): Colours {
  if (priorities instanceof Int32Array) {
    const highest = highestPriority ?? maximum(priorities);
    if (highest < 2 * size + 1024) {
      const mirror = highest + (highest & 1);
      return { of: minParity ? priorities.map((priority) => mirror - priority) : priorities, bound: mirror + 1 };
    }
  }
  const sorted = priorities.slice().sort();
  let count = 1;
  for (let i = 1; i < size; i++) if (sorted[i] !== sorted[count - 1]) sorted[count++] = sorted[i];
  const distinct = sorted.subarray(0, count);
  const of = new Int32Array(size);
  for (let v = 0; v < size; v++) {
    const rank = search(distinct, priorities[v]);
    of[v] = 2 * (minParity ? count - 1 - rank : rank) + (priorities[v] % 2);
  }
  return { of, bound: 2 * count };
}

function maximum(values: Int32Array): number {
  let highest = 0;
  for (let i = 0; i < values.length; i++) if (values[i] > highest) highest = values[i];
  return highest;
}
