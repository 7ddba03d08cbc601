import { Column } from '../../base/column.js';
import { LimitError } from '../../base/errors.js';
import type { Monitor } from '../../base/monitor.js';
import { negate } from '../spec/condition.js';
import { type AutomatonData, cubeOfPins, pinsOf, workingCopy } from '../spec/automaton.js';
import { type Bdd, not, TRUE } from '../../bdd/bdd.js';
import type { Circuit } from '../circuit/circuit.js';
import { MAX_UNFOLDED, Unfolding } from './unfold.js';
import { findAcceptingCycle } from './accepting-cycle.js';
import { type Failure, readsTooEarly } from './run.js';
import { tourOf } from './tour.js';

/**
 * Looks for a run of the circuit that its side loses, in the product with the automaton: states one by one, letters
 * as sets. Its pins are as `fitPins` leaves them.
 */
export function checkAutomaton(
  given: AutomatonData,
  circuit: Circuit,
  isController: boolean,
  monitor: Monitor,
): Failure | undefined {
  const automaton = workingCopy(given, monitor);
  const { bdd, states, start } = automaton;
  const unfolding = new Unfolding(automaton, circuit, isController);
  // By edge of the product: its ends, what the circuit and the automaton allow on it, and the automaton's state.
  const [from, to, moves, labels, sources] = Array.from({ length: 5 }, () => new Column());
  const marks: (readonly number[])[] = [];
  /** By state of the product: the state before it on a shortest path, and the letters between them. */
  const parents = [{ state: -1, letters: TRUE }];

  const signals = cubeOfPins(bdd, pinsOf(automaton, !isController));
  const inputsIn = (letters: Bdd): boolean[] => {
    const path = new Set(bdd.somePath(letters));
    return unfolding.reads.map((level) => path.has(2 * level));
  };
  const failure = (message: string, state: number, then: Bdd[], loop = [TRUE]): Failure => {
    const stem: Bdd[] = [];
    for (; state > 0; state = parents[state].state) stem.push(parents[state].letters);
    return { message, inputs: { stem: [...stem.reverse(), ...then].map(inputsIn), loop: loop.map(inputsIn) } };
  };

  if (start < 0 && isController) return failure('the automaton has no initial state, so it accepts nothing', 0, []);
  // A product state is a number; the automaton's state `rejected` stands for a run that has died.
  const [rejected, width] = [states.length, states.length + 1];
  const numbers = new Map([[start < 0 ? rejected : start, 0]]);
  for (const [pair, number] of numbers) {
    const state = pair % width;
    const { outputs, transitions } = unfolding.behaviour((pair - state) / width);
    const early = isController === automaton.moore ? outputs.findIndex((f) => bdd.exists(f, signals) !== f) : -1;
    if (early >= 0) return failure(readsTooEarly(circuit.outputs[early].name, isController), number, [outputs[early]]);
    const edges = states[state]?.edges ?? [];
    const missing = { label: not(bdd.orAll(edges.map(({ label }) => label))), target: rejected, marks: [] };
    for (const { letters, target } of transitions) {
      for (const edge of [...edges, missing]) {
        if (bdd.disjoint(letters, edge.label)) continue;
        if (edge === missing && isController) {
          const stuck = bdd.and(letters, edge.label);
          const message = `state ${states[state].id} has no transition for the letter ${describe(automaton, stuck)}`;
          return failure(message, number, [stuck]);
        }
        const next = target * width + edge.target;
        if (!numbers.has(next)) {
          numbers.set(next, numbers.size);
          parents.push({ state: number, letters: bdd.and(letters, edge.label) });
        }
        if (edge === missing) continue;
        from.push(number);
        to.push(numbers.get(next)!);
        moves.push(letters);
        labels.push(edge.label);
        sources.push(states[state].id);
        marks.push(edge.marks);
      }
      monitor.tick(edges.length + 4);
    }
    if (marks.length > MAX_UNFOLDED)
      throw new LimitError(`checking the circuit takes more than ${MAX_UNFOLDED} transitions, the limit`);
  }
  const product = { vertexCount: numbers.size, from: from.ints(), to: to.ints(), marks };
  const unwanted = isController ? negate(automaton.acceptance, monitor) : automaton.acceptance;
  const component = findAcceptingCycle(product, unwanted, monitor);
  if (!component) return undefined;
  const tour = tourOf(product, component, monitor);
  return failure(
    `the circuit allows a cycle through state ${sources.data[tour[0]]} that is ${isController ? 'rejected' : 'accepted'}`,
    product.from[tour[0]],
    [],
    tour.map((e) => bdd.and(moves.data[e], labels.data[e])),
  );
}

function describe({ bdd, propositions }: AutomatonData, letters: Bdd): string {
  const path = new Set(bdd.somePath(letters));
  return `{${propositions
    .filter(({ level }) => path.has(2 * level))
    .map(({ name }) => name)
    .join(', ')}}`;
}
