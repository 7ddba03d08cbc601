import type { Monitor } from '../../base/monitor.js';
import { type Bdd, TRUE } from '../../bdd/bdd.js';
import { Conjunction, forEarlyQuantifying } from '../../bdd/conjunction.js';
import { Diagrams } from '../../bdd/diagrams.js';
import { STARTED } from '../circuit/certificate.js';
import type { Reactivity } from '../spec/reactivity.js';
import { StepDiagrams } from '../spec/step-diagrams.js';
import { stepOrder } from '../spec/step-order.js';
import { Arena, SPARE_BITS } from './arena.js';
import { goalOf, joinedGoals, negatedGoal, predicatesOf } from './goal.js';
import { CLUSTER_NODES, REACTIVITY } from './tuning.js';

/** The game of GR(1). A state is the last step: each signal is the second variable of a pair, and its last value the first. */
export function reactivityArena(reactivity: Reactivity, controlled: ReadonlySet<string>, monitor: Monitor): Arena {
  const order = [STARTED, ...stepOrder(reactivity)];
  const justice = [reactivity.assumed, reactivity.promised].map((duties) => duties.justice);
  const bdd = new Diagrams(SPARE_BITS + order.length + justice.flat().length, monitor);
  const bits = new Map(order.map((name, i) => [name, 2 * (SPARE_BITS + i)]));
  const diagrams = new StepDiagrams(bdd, bits);
  const signals = new Map(order.slice(1).map((name) => [name, bits.get(name)! + 1]));
  const [inputs, outputs] = [reactivity.assumed, reactivity.promised].map((duties, isOutput) => {
    const variables = [...signals].flatMap(([name, variable]) =>
      +controlled.has(name) === isOutput ? [variable] : [],
    );
    const parts = diagrams.movesKeeping(duties);
    return new Conjunction(bdd, forEarlyQuantifying(bdd, parts, variables), variables, CLUSTER_NODES);
  });
  const held = [inputs, outputs].flatMap(({ clusters, cubes }) => [...clusters, ...cubes]).map((f) => bdd.pin(f));
  const next = new Map<number, Bdd>();
  /** Justice that looks ahead gets a bit, so that all marks are those of states. */
  const ofState = (f: Bdd): Bdd => {
    if (bdd.support(f).every((variable) => variable % 2 === 0)) return f;
    const bit = 2 * (SPARE_BITS + order.length + next.size);
    next.set(bit, bdd.pin(f));
    return bdd.variable(bit);
  };
  const [assumed, promised] = justice.map((formulas) => diagrams.of(formulas).map((f) => goalOf('recurs', ofState(f))));
  const failure = joinedGoals(bdd, [...assumed, negatedGoal(joinedGoals(bdd, promised), monitor)]);
  const goal = negatedGoal(failure, monitor);
  const read = new Set(bdd.support(...held, ...predicatesOf(goal), ...next.values()));
  for (const [name, bit] of bits) if (read.has(bit)) next.set(bit, name === STARTED ? TRUE : bdd.variable(bit + 1));
  bdd.keep(0, predicatesOf(goal));
  bdd.reorder(REACTIVITY.firstSiftingSteps);
  return new Arena(bdd, signals, next, goal, { inputs, outputs }, new Map([...bits].map(([name, bit]) => [bit, name])));
}
