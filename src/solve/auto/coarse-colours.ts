import type { Colours } from '../../game/colours.js';
import { sortByColour } from './colour-order.js';

/** More bands than any part needs: they at least double in size, and a game has fewer than 2^27 vertices. */
const BANDS = 32;

/**
 * Merges the part's colours into bands that grow by the factor `growth` from the top down. Within a band, the
 * opponent's colours rank above `player`'s, so what she wins with these colours she also wins with the true ones.
 */
export function coarsen(part: Int32Array, colours: Colours, player: number, growth: number, into: Int32Array): Colours {
  const order = sortByColour(part, colours);
  let band = BANDS;
  for (let i = 0, bandEnd = 1; i < order.length; i++) {
    if (i >= bandEnd) {
      band--;
      bandEnd = Math.ceil(bandEnd * growth);
    }
    const parity = colours.of[order[i]] & 1;
    into[order[i]] = 4 * band + parity + (parity === player ? 0 : 2);
  }
  return { of: into, bound: 4 * BANDS + 4 };
}
