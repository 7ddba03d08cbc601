import { type Bdd, FALSE } from '../../../bdd/bdd.js';
import type { MachineDiagrams } from '../../machine/machine-diagrams.js';
import type { ParityAutomaton } from '../../machine/inclusion.js';
import type { FormulaAutomaton, Place } from '../../translation/formula-automaton.js';

/** What the places with one memory share. */
interface Layer {
  /** By term. */
  readonly states: Map<Bdd, number>;
  readonly copy: (diagram: Bdd) => Bdd;
}

/** The whole automaton, also where the search of its game has not been. It is walked only as far as it is asked for. */
export function parityAutomatonOf(automaton: FormulaAutomaton, bdd: MachineDiagrams): ParityAutomaton {
  const places: Place[] = [];
  const diagrams: Bdd[] = [];
  const layers = new Map<Place['memory'], Layer>();
  const steps: { from: Place; terminal: Bdd; taken?: ReturnType<ParityAutomaton['step']> }[] = [];

  function stateAt(place: Place): number {
    if (!layers.has(place.memory)) {
      const copy = bdd.copying(automaton.bdd, (node) => {
        if (node === FALSE) return FALSE;
        return automaton.bdd.isTerm(node) ? bdd.target(steps.push({ from: place, terminal: node }) - 1) : undefined;
      });
      layers.set(place.memory, { states: new Map(), copy });
    }
    const { states } = layers.get(place.memory)!;
    if (!states.has(place.term)) states.set(place.term, places.push(place) - 1);
    return states.get(place.term)!;
  }

  // Work that a budget has broken off may have left the automaton half changed. From then on, every letter loses.
  let unfinished = 0;
  function guarded<T>(work: () => T): T {
    unfinished++;
    const result = work();
    unfinished--;
    return result;
  }

  stateAt(automaton.start);
  return {
    diagramOf(state) {
      if (unfinished > 0) return FALSE;
      const place = places[state];
      return (diagrams[state] ??= layers.get(place.memory)!.copy(guarded(() => automaton.successors(place))));
    },
    step(index) {
      const step = steps[index];
      if (!step.taken) {
        const next = guarded(() => automaton.step(step.from, step.terminal));
        step.taken = { target: stateAt(next), priority: next.priority };
      }
      return step.taken;
    },
  };
}
