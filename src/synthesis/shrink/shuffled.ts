import type { Random } from '../../base/random.js';

export function shuffled(values: readonly number[], random: Random): number[] {
  const result = [...values];
  for (let i = 1; i < result.length; i++) {
    const other = random.below(i + 1);
    [result[i], result[other]] = [result[other], result[i]];
  }
  return result;
}
