import type { Circuit } from './circuit.js';

/**
 * What an engine knows of its circuit for GR(1), and a checker would take long to find: it would have to count through
 * a long timer, step by step. The checker trusts none of it.
 * It speaks of bits by name: a signal's name stands for its value in the step before.
 */
export interface Certificate {
  /** The bit that each latch is. Without them, the invariant only bounds the states that the checker must find. */
  readonly latches?: readonly string[];
  /** A set of states that has the first one, and that no step leaves. Its inputs are all bits, in a good order for diagrams. */
  readonly invariant: Circuit;
}

/** The bit that is false in the first step alone. No name in a specification has a line break. */
export const STARTED = '\nstarted';

/** A bit that only the circuit has. */
export const memoryBit = (number: number): string => `\nmemory ${number}`;
