import type { Circuit } from '../circuit/circuit.js';
import type { GateBuilder } from '../circuit/gate-builder.js';

/** A circuit whose states are known. */
export interface Draft {
  readonly circuit: Circuit;
  /** Values of the latches, a digit each. They include the initial ones, and no step leads out of them. */
  readonly states: readonly string[];
}

/** Finishes a circuit. `digitOf` gives a latch's value in each of `count` states. */
export function draftOf(
  { circuit, kept }: ReturnType<GateBuilder['finish']>,
  count: number,
  digitOf: (state: number, latch: number) => string,
): Draft {
  const states = Array.from({ length: count }, (_, state) => kept.map((latch) => digitOf(state, latch)).join(''));
  return { circuit, states: [...new Set(states)] };
}
