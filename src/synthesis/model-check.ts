import { Column } from '../game/column.js';
import { LimitError, withinMemory } from '../game/errors.js';
import { Monitor, type WorkOptions } from '../game/monitor.js';
import { components, type EdgeList, findLosingVertex } from '../verify/losing-cycle.js';
import { type Acceptance, holds, priorityFunction } from './acceptance.js';
import { type Automaton, type AutomatonData, dataOfAutomaton, workingCopy } from './automaton.js';
import { type Bdd, not, TRUE } from './bdd.js';
import type { Circuit } from './circuit/circuit.js';
import { MAX_UNFOLDED, Unfolding } from './circuit/unfold.js';

export type CircuitVerdict = { readonly ok: true } | { readonly ok: false; readonly message: string };

/** Checks that the automaton accepts every run of the controller. It uses nothing but the two. */
export function verifyController(automaton: Automaton, circuit: Circuit, options: WorkOptions = {}): CircuitVerdict {
  return withinMemory(() => modelCheck(dataOfAutomaton(automaton), circuit, true, new Monitor(options)));
}

/** Checks that the automaton rejects every run of the environment's circuit, and that this can move first. */
export function verifyCounterStrategy(
  automaton: Automaton,
  circuit: Circuit,
  options: WorkOptions = {},
): CircuitVerdict {
  return withinMemory(() => modelCheck(dataOfAutomaton(automaton), circuit, false, new Monitor(options)));
}

/** Explores the product of circuit and automaton: states one by one, letters as sets. */
export function modelCheck(
  given: AutomatonData,
  circuit: Circuit,
  isController: boolean,
  monitor: Monitor,
): CircuitVerdict {
  const automaton = workingCopy(given, monitor);
  const { bdd, states, start } = automaton;
  monitor.begin('verifying');
  const unfolding = new Unfolding(automaton, circuit, isController);
  if (start < 0 && isController)
    return { ok: false, message: 'the automaton has no initial state, so it accepts nothing' };
  // A product state is a number; the automaton's state `rejected` stands for a run that has died.
  const [rejected, width] = [states.length, states.length + 1];
  const numbers = new Map([[start < 0 ? rejected : start, 0]]);
  const [from, to] = [new Column(), new Column()];
  const taken: { state: number; marks: readonly number[] }[] = [];
  for (const [pair, number] of numbers) {
    const state = pair % width;
    const { outputs, transitions } = unfolding.behaviour((pair - state) / width);
    if (!isController && outputs.some((f) => f > TRUE))
      return { ok: false, message: "the circuit answers the controller's outputs of the same step" };
    const edges = states[state]?.edges ?? [];
    const missing = { label: not(bdd.orAll(edges.map(({ label }) => label))), target: rejected, marks: [] };
    for (const { letters, target } of transitions) {
      for (const edge of [...edges, missing]) {
        if (bdd.disjoint(letters, edge.label)) continue;
        if (edge === missing && isController) {
          return {
            ok: false,
            message: `state ${states[state].id} has no transition for the letter ${describe(automaton, bdd.and(letters, edge.label))}`,
          };
        }
        const next = target * width + edge.target;
        if (!numbers.has(next)) numbers.set(next, numbers.size);
        if (edge === missing) continue;
        from.push(number);
        to.push(numbers.get(next)!);
        taken.push({ state: states[state].id, marks: edge.marks });
      }
      monitor.tick(edges.length);
    }
    if (taken.length > MAX_UNFOLDED)
      throw new LimitError(`checking the circuit takes more than ${MAX_UNFOLDED} transitions, the limit`);
  }
  const product = {
    vertexCount: numbers.size,
    from: from.ints(),
    to: to.ints(),
    origin: Int32Array.from(taken.keys()),
  };
  const edge = findCycle(
    product,
    taken.map(({ marks }) => marks),
    automaton.acceptance,
    !isController,
    monitor,
  );
  if (edge < 0) return { ok: true };
  return {
    ok: false,
    message: `the circuit allows a cycle through state ${taken[edge].state} that is ${isController ? 'rejected' : 'accepted'}`,
  };
}

function describe({ bdd, propositions }: AutomatonData, letters: Bdd): string {
  const path = new Set(bdd.somePath(letters));
  return `{${propositions
    .filter(({ level }) => path.has(2 * level))
    .map(({ name }) => name)
    .join(', ')}}`;
}

/** An edge on a cycle that the condition accepts, or with `accepted` false one that it rejects; -1 if there is none. */
function findCycle(
  product: EdgeList,
  marks: (readonly number[])[],
  acceptance: Acceptance,
  accepted: boolean,
  monitor: Monitor,
): number {
  const withTop = (priorities: Int32Array): number =>
    findLosingVertex(
      product,
      priorities,
      Uint8Array.from(priorities, (priority) => Number((priority % 2 === 0) === accepted)),
      monitor,
    );
  if (acceptance.kind === 'parity') return withTop(Int32Array.from(marks, priorityFunction(acceptance)));
  if (!accepted) {
    const missed = acceptance.atoms.map((atom) =>
      withTop(Int32Array.from(marks, (sets) => (holds(atom, sets) ? 2 : 1))),
    );
    return missed.find((edge) => edge >= 0) ?? -1;
  }
  const component = components(product, new Int32Array(marks.length), 0, monitor);
  let candidates = [...marks.keys()].filter((e) => component[product.from[e]] === component[product.to[e]]);
  for (const atom of acceptance.atoms) {
    const meeting = new Set(candidates.filter((e) => holds(atom, marks[e])).map((e) => component[product.from[e]]));
    candidates = candidates.filter((e) => meeting.has(component[product.from[e]]));
  }
  return candidates[0] ?? -1;
}
