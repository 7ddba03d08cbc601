import { type Bdd, type BddManager, FALSE } from '../../bdd/bdd.js';
import type { Machine } from '../machine/machine.js';
import { GateBuilder } from '../circuit/gate-builder.js';
import { type Effort, Logic } from './logic.js';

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

/** With all latches above all signals. */
export function plainCodes(numbers: readonly number[]): Codes {
  const length = 32 - Math.clz32(numbers.reduce((all, number) => all | number, 0));
  return { numbers, levels: Array.from({ length }, (_, bit) => bit) };
}

function startCircuit(
  { bdd, reads }: Machine,
  latchCount: number,
  latchLevels: readonly number[],
  effort: Effort,
): [GateBuilder, Logic] {
  const gates = new GateBuilder(
    reads.map(({ name }) => name),
    latchCount,
  );
  const variables = new Map(reads.map(({ level }, i) => [level, gates.input(i)]));
  latchLevels.forEach((level, latch) => variables.set(level, gates.latch(latch)));
  return [gates, new Logic(bdd, gates, variables, effort)];
}

export function binaryEncoding(machine: Machine, { numbers, levels }: Codes, effort: Effort): Encoding {
  const { bdd } = machine;
  const [gates, logic] = startCircuit(machine, levels.length, levels, effort);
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

/** Puts together the states whose demands one function of the inputs can meet. */
function groupDemands(bdd: BddManager, demands: readonly Demand[]): { on: Bdd; off: Bdd; states: number[] }[] {
  const groups: { on: Bdd; off: Bdd; states: number[] }[] = [];
  demands.forEach(({ on, off }, state) => {
    if (on === FALSE) return;
    bdd.monitor.tick(groups.length);
    const group = groups.find((other) => bdd.disjoint(on, other.off) && bdd.disjoint(off, other.on));
    if (!group) return void groups.push({ on, off, states: [state] });
    Object.assign(group, { on: bdd.or(on, group.on), off: bdd.or(off, group.off) }).states.push(state);
  });
  return groups;
}

/** A latch for each state. The first is inverted, because latches start false. */
export function oneHotEncoding(machine: Machine, effort: Effort): Encoding {
  const { bdd, states } = machine;
  const [gates, logic] = startCircuit(machine, states.length, [], effort);
  const inState = (state: number): number => gates.latch(state) ^ (state === 0 ? 1 : 0);
  const inAny = (members: number[]): number => {
    if (2 * members.length <= states.length) return gates.orAll(members.map(inState));
    const inside = new Set(members);
    return gates.orAll([...states.keys()].filter((state) => !inside.has(state)).map(inState)) ^ 1;
  };
  return {
    gates,
    latchCount: states.length,
    isSet: (latch, state) => (latch === state) !== (latch === 0),
    implement(demands) {
      const count = (side: keyof Demand): number => demands.filter((demand) => demand[side] !== FALSE).length;
      const invert = count('off') < count('on');
      const byState = states.map(() => FALSE);
      const terms = groupDemands(bdd, invert ? demands.map(({ on, off }) => ({ on: off, off: on })) : demands).map(
        (group) => {
          const signal = logic.implement(group.on, group.off);
          for (const state of group.states) byState[state] = signal.function;
          return gates.and(inAny(group.states), signal.literal);
        },
      );
      return { literal: gates.orAll(terms) ^ +invert, inState: (state) => byState[state] ^ +invert };
    },
  };
}
