import { InputError, LimitError } from './errors.js';

/** Both keep every index, and every sum of two, within 32 bits. */
export const MAX_VERTICES = 100_000_000;
export const MAX_EDGES = 400_000_000;

export function checkSize(vertices: number, edges: number): void {
  if (vertices > MAX_VERTICES) throw new LimitError(`the game has more than ${MAX_VERTICES} vertices, the limit`);
  if (edges > MAX_EDGES) throw new LimitError(`the game has more than ${MAX_EDGES} edges, the limit`);
}

export function checkWhole(what: string, value: number, least = 0): void {
  if (!Number.isSafeInteger(value) || value < least) {
    throw new InputError(`${what} must be a whole number from ${least} to 2^53-1, not ${String(value)}`);
  }
}
