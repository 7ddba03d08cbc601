import type { Monitor } from '../../base/monitor.js';
import { type Bdd, TRUE } from '../../bdd/bdd.js';
import { Conjunction, forEarlyQuantifying } from '../../bdd/conjunction.js';
import { Diagrams } from '../../bdd/diagrams.js';
import { STARTED } from '../circuit/certificate.js';
import { wishFor } from '../circuit/wishes.js';
import type { Reactivity } from '../spec/reactivity.js';
import { StepDiagrams } from '../spec/step-diagrams.js';
import { stepOrder } from '../spec/step-order.js';
import { Arena, SPARE_BITS } from './arena.js';
import { goalOf, joinedGoals, negatedGoal, predicatesOf } from './goal.js';
import { CLUSTER_NODES, REACTIVITY } from './tuning.js';

/** Of moves that keep all parts. A product with it hides the variables. */
export function ruleOf(bdd: Diagrams, parts: readonly Bdd[], variables: readonly number[]): Conjunction {
  return new Conjunction(bdd, forEarlyQuantifying(bdd, parts, variables), variables, CLUSTER_NODES);
}

/**
 * The game of GR(1). A state is the last step: each signal is the second variable of a pair, and its last value the first.
 * A shield's game has further inputs for the `wished` outputs. It sees justice in the step itself, to count patience right.
 */
export function reactivityArena(
  reactivity: Reactivity,
  controlled: ReadonlySet<string>,
  monitor: Monitor,
  wished?: ReadonlySet<string>,
): Arena {
  const order = [
    STARTED,
    ...stepOrder(reactivity).flatMap((name) => (wished?.has(name) ? [name, wishFor(name)] : name)),
  ];
  const justice = [reactivity.assumed, reactivity.promised].map((duties) => duties.justice);
  const bdd = new Diagrams(SPARE_BITS + order.length + justice.flat().length, monitor);
  const bits = new Map(order.map((name, i) => [name, 2 * (SPARE_BITS + i)]));
  const diagrams = new StepDiagrams(bdd, bits);
  const signals = new Map(order.slice(1).map((name) => [name, bits.get(name)! + 1]));
  const isOfState = (f: Bdd): boolean => bdd.support(f).every((variable) => variable % 2 === 0);
  const setBy = (isOutput: boolean): number[] =>
    [...signals].flatMap(([name, variable]) => (controlled.has(name) === isOutput ? [variable] : []));
  const inputs = ruleOf(bdd, diagrams.movesKeeping(reactivity.assumed), setBy(false));
  const owed = diagrams.movesKeeping(reactivity.promised);
  const outputs = ruleOf(bdd, owed, setBy(true));
  // Joined with a set of next states, an invariant of the last one would multiply its size.
  const invariants = new Set(owed.filter(isOfState));
  const standing = bdd.pin(bdd.andAll([...invariants]));
  const answers =
    standing === TRUE
      ? outputs
      : ruleOf(
          bdd,
          owed.filter((f) => !invariants.has(f)),
          setBy(true),
        );
  const playable = standing === TRUE ? TRUE : bdd.pin(inputs.product(TRUE));
  // This diagram is small only while each wish stands beside its output, and so it keeps them together.
  const wishes = [...(wished ?? [])].filter((name) => signals.has(name));
  const agreement = (name: string): Bdd =>
    bdd.equivalent(bdd.variable(signals.get(name)!), bdd.variable(signals.get(wishFor(name))!));
  bdd.pin(bdd.andAll(wishes.map(agreement)));
  const held = [inputs, outputs, answers]
    .flatMap(({ clusters, cubes }) => [...clusters, ...cubes])
    .map((f) => bdd.pin(f));
  const next = new Map<number, Bdd>();
  /** Justice that looks ahead gets a bit, so that all marks are those of states. */
  const ofState = (f: Bdd): Bdd => {
    if (isOfState(f)) return wished ? bdd.shifted(f, 1) : f;
    if (wished) return f;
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
  const rules = { inputs, outputs, standing, answers, playable };
  return new Arena(bdd, signals, next, goal, rules, new Map([...bits].map(([name, bit]) => [bit, name])));
}
