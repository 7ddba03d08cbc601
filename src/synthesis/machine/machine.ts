import { cubeOfPins, type Proposition } from '../spec/automaton.js';
import { type Bdd, FALSE, not } from '../../bdd/bdd.js';
import { type MachineDiagrams, spread } from './machine-diagrams.js';

export type Pin = Pick<Proposition, 'name' | 'level'>;

/** The pins of a machine or a circuit, with their levels in `bdd`. */
export interface Pins {
  readonly bdd: MachineDiagrams;
  readonly reads: readonly Pin[];
  readonly writes: readonly Pin[];
  /** It moves first: what it writes may depend only on earlier steps. */
  readonly leads: boolean;
}

/**
 * A Mealy machine that may leave choices, each of which is right. It starts in state 0, and for any value of the
 * pins that it reads, each state allows some value of those that it writes. If it leads, the same values for all.
 */
export interface Machine extends Pins {
  /** For each state, a diagram from letters to next states. */
  readonly states: readonly Bdd[];
}

/** From pins with the levels of the specification's diagrams. */
export function spreadPins(pins: readonly Pin[]): Pin[] {
  return pins.map((pin) => ({ ...pin, level: spread(pin.level) }));
}

/**
 * The states reachable from `start`, numbered in the order found. `diagramOf` is given a function that makes the
 * target for a state.
 */
export function explore(
  bdd: MachineDiagrams,
  start: number,
  diagramOf: (state: number, towards: (state: number) => Bdd) => Bdd,
): Bdd[] {
  const targets = new Map([[start, bdd.target(0)]]);
  const towards = (state: number): Bdd => {
    if (!targets.has(state)) targets.set(state, bdd.target(targets.size));
    return targets.get(state)!;
  };
  const states: Bdd[] = [];
  for (const state of targets.keys()) {
    states.push(diagramOf(state, towards));
    bdd.monitor.tick(10);
  }
  return states;
}

/** The reachable part of a machine in which each target is replaced by `redirect`, or dropped if that is negative. */
export function redirected(
  pins: Pins,
  diagramOf: (state: number) => Bdd,
  redirect: (state: number) => number = (state) => state,
): Machine {
  const { bdd } = pins;
  let renumber: ((diagram: Bdd) => Bdd) | undefined;
  const states = explore(bdd, redirect(0), (state, towards) => {
    renumber ??= bdd.mapping((target) => (redirect(target) < 0 ? FALSE : towards(redirect(target))));
    return renumber(diagramOf(state));
  });
  return { ...pins, states };
}

/** Leaves a diagram one answer to each input, with outputs false where there is a choice. */
export function determinised({ bdd, writes }: Pins, diagram: Bdd): Bdd {
  const written = cubeOfPins(bdd, writes);
  let letters = bdd.lettersOf(diagram);
  for (const { level } of writes) {
    const needless = bdd.and(bdd.variable(level), bdd.exists(bdd.cofactor(letters, 2 * level + 1), written));
    letters = bdd.and(letters, not(needless));
  }
  return bdd.and(diagram, letters);
}

/** A value for each of the pins that `f` allows, as a cube. */
export function someLetter(bdd: MachineDiagrams, pins: readonly Pin[], f: Bdd): Bdd {
  const path = new Set(bdd.somePath(f));
  return bdd.cube(pins.map(({ level }) => (path.has(2 * level) ? 2 * level : 2 * level + 1)));
}
