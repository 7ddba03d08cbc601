import { type Bdd, FALSE } from '../../bdd/bdd.js';
import type { Machine } from '../machine/machine.js';
import { GateBuilder } from '../circuit/gate-builder.js';
import { Logic } from './logic.js';

/** What one signal must be in one state, as functions of the inputs. */
export interface Demand {
  readonly on: Bdd;
  readonly off: Bdd;
}

/** A way to keep a machine's state in latches, and to build signals that depend on it. */
export interface Encoding {
  readonly gates: GateBuilder;
  readonly latchCount: number;
  isSet(latch: number, state: number): boolean;
  /** A literal that meets each state's demand, and what it comes to in each state. */
  implement(demands: readonly Demand[]): { literal: number; inState: (state: number) => Bdd };
}

/** A number for each state, 0 for the first. Numbers that no state has are don't-cares. */
export interface Codes {
  readonly numbers: readonly number[];
  /** For each bit, the level of its latch in the diagrams. */
  readonly levels: readonly number[];
}

/** Each state has its own number, and all latches lie above all signals. */
export function plainCodes(stateCount: number): Codes {
  return { numbers: [...Array(stateCount).keys()], levels: [...Array(32 - Math.clz32(stateCount - 1)).keys()] };
}

export function binaryEncoding(machine: Machine, { numbers, levels }: Codes): Encoding {
  const { bdd, reads } = machine;
  const gates = new GateBuilder(
    reads.map(({ name }) => name),
    levels.length,
  );
  const variables = new Map(reads.map(({ level }, i) => [level, gates.input(i)]));
  levels.forEach((level, latch) => variables.set(level, gates.latch(latch)));
  const logic = new Logic(bdd, gates, variables);
  const isSet = (latch: number, state: number): boolean => ((numbers[state] >> latch) & 1) === 1;
  // A variable is put in most cheaply near the top, so the deep ones come last, when few diagrams are left.
  const depth = (latch: number): number => levels[latch] - latch;
  const joining = [...levels.keys()].sort((a, b) => depth(a) - depth(b) || b - a);
  const overLatches = (functions: readonly Bdd[]): Bdd => {
    let byCode = new Map<number, Bdd>();
    functions.forEach((f, state) => f !== FALSE && byCode.set(numbers[state], f));
    for (const latch of joining) {
      const [bit, joined] = [1 << latch, new Map<number, Bdd>()];
      for (const code of byCode.keys()) {
        if (joined.has(code & ~bit)) continue;
        joined.set(
          code & ~bit,
          bdd.select(levels[latch], byCode.get(code & ~bit) ?? FALSE, byCode.get(code | bit) ?? FALSE),
        );
      }
      bdd.monitor.tick(2 * joined.size);
      byCode = joined;
    }
    return byCode.get(0) ?? FALSE;
  };
  const cubes: Bdd[] = [];
  const cubeOf = (state: number): Bdd =>
    (cubes[state] ??= bdd.cube(levels.map((level, latch) => 2 * level + (isSet(latch, state) ? 0 : 1))));
  return {
    gates,
    latchCount: levels.length,
    isSet,
    implement(demands) {
      const signal = logic.implement(
        overLatches(demands.map(({ on }) => on)),
        overLatches(demands.map(({ off }) => off)),
      );
      return { literal: signal.literal, inState: (state) => bdd.restrict(signal.function, cubeOf(state)) };
    },
  };
}
