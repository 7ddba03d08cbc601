import { type Bdd, type BddManager, FALSE, not, TRUE } from './bdd.js';

/** A sum of products. A literal is twice a level, plus one if negated. */
export type Cover = readonly (readonly number[])[];

/**
 * An irredundant cover that is true on `on` and false on `off` (Minato and Morreale), or undefined if it would
 * have more than `limit` cubes.
 */
export function irredundantCover(bdd: BddManager, on: Bdd, off: Bdd, limit: number): Cover | undefined {
  const cubes: number[][] = [];
  const prefix: number[] = [];

  function cover(must: Bdd, mustNot: Bdd): Bdd {
    if (must === FALSE || cubes.length > limit) return FALSE;
    if (mustNot === FALSE) {
      cubes.push([...prefix]);
      return TRUE;
    }
    const level = Math.min(bdd.level(must), bdd.level(mustNot));
    const [on0, on1, off0, off1] = [
      bdd.low(must, level),
      bdd.high(must, level),
      bdd.low(mustNot, level),
      bdd.high(mustNot, level),
    ];
    bdd.monitor.tick(4);
    prefix.push(2 * level + 1);
    const low = cover(bdd.and(on0, off1), off0);
    prefix[prefix.length - 1] = 2 * level;
    const high = cover(bdd.and(on1, off0), off1);
    prefix.pop();
    const both = cover(bdd.or(bdd.and(on0, not(low)), bdd.and(on1, not(high))), bdd.or(off0, off1));
    return bdd.or(bdd.node(level, low, high), both);
  }

  cover(on, off);
  return cubes.length > limit ? undefined : cubes;
}
