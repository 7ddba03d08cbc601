import { type Bdd, FALSE, TRUE } from '../../../bdd/bdd.js';
import type { Edge } from '../../spec/automaton.js';
import { type Condition, fin, inf, join } from '../../spec/condition.js';
import type { Formula } from '../../spec/formula.js';
import type { Listed } from '../../symbolic/automaton-arena.js';
import { FormulaAutomaton, type Place } from '../../translation/formula-automaton.js';
import type { Rewriter } from '../../translation/rewriter.js';
import { signalOrder } from '../../spec/signal-order.js';

/** The parity automaton of a formula from the rewriter, with all its states and none of its letters left out. */
export function wholeAutomaton(formula: Formula, rewriter: Rewriter): Listed {
  const automaton = new FormulaAutomaton(
    formula,
    signalOrder(formula, () => true),
    rewriter,
  );
  const { bdd, levels } = automaton;
  const places: Place[] = [];
  const numbers = new Map<Place['memory'], Map<Bdd, number>>();
  const numberOf = (place: Place): number => {
    const byTerm = numbers.get(place.memory) ?? numbers.set(place.memory, new Map()).get(place.memory)!;
    return byTerm.get(place.term) ?? byTerm.set(place.term, places.push(place) - 1).get(place.term)!;
  };
  const priorities = new Set<number>();
  const states: { edges: Edge[] }[] = [];
  for (numberOf(automaton.start); states.length < places.length;) {
    const place = places[states.length];
    const known = new Map<Bdd, Map<Bdd, Bdd>>();
    /** For each terminal, the letters that lead there. */
    const lettersBelow = (f: Bdd): Map<Bdd, Bdd> => {
      if (bdd.isTerm(f)) return new Map(f === FALSE ? [] : [[f, TRUE]]);
      if (known.has(f)) return known.get(f)!;
      const level = bdd.level(f);
      const [low, high] = [lettersBelow(bdd.low(f, level)), lettersBelow(bdd.high(f, level))];
      bdd.monitor.tick(4 + 2 * (low.size + high.size));
      const both = [...low.keys(), ...high.keys()].map(
        (end) => [end, bdd.node(level, low.get(end) ?? FALSE, high.get(end) ?? FALSE)] as const,
      );
      return known.set(f, new Map(both)).get(f)!;
    };
    const edges = Array.from(lettersBelow(automaton.successors(place)), ([terminal, label]) => {
      const step = automaton.step(place, terminal);
      priorities.add(step.priority);
      return { label, target: numberOf(step), marks: [step.priority] };
    });
    states.push({ edges });
  }
  const [lowest = 1, ...higher] = [...priorities].sort((a, b) => a - b);
  const acceptance = higher.reduce<Condition>(
    (below, priority) => (priority % 2 === 0 ? join('|', [inf(priority), below]) : join('&', [fin(priority), below])),
    lowest % 2 === 0,
  );
  const propositions = Array.from(levels, ([name, level]) => ({ name, level, controllable: false }));
  return { bdd, propositions, states, start: 0, acceptance };
}
