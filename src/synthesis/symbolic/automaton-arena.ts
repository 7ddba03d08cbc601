import type { Monitor } from '../../base/monitor.js';
import { type Bdd, FALSE, not, TRUE } from '../../bdd/bdd.js';
import { Diagrams } from '../../bdd/diagrams.js';
import type { AutomatonData, Edge } from '../spec/automaton.js';
import { fold } from '../spec/condition.js';
import { Arena, byCode, SPARE_BITS } from './arena.js';
import { type Goal, goalOf, joinedGoals, negatedGoal, predicatesOf } from './goal.js';

export type Listed = Pick<AutomatonData, 'bdd' | 'propositions' | 'start' | 'acceptance'> & {
  readonly states: readonly { readonly edges: readonly Edge[] }[];
};

/** The game of an automaton that has an initial state, with its states numbered in binary. */
export function automatonArena(
  { bdd: labels, propositions, states, start, acceptance }: Listed,
  monitor: Monitor,
): Arena {
  const width = 32 - Math.clz32(states.length - 1);
  const bdd = new Diagrams(SPARE_BITS + 1 + width + propositions.length, monitor);
  const dead = 2 * SPARE_BITS;
  const bits = Array.from({ length: width }, (_, bit) => dead + 2 * (width - bit));
  const ordered = propositions.toSorted((a, b) => a.level - b.level);
  const variables = new Map(ordered.map(({ level }, i) => [level, dead + 2 * (1 + width + i)]));
  /** Its own inverse. The initial state gets 0. */
  const codeOf = (state: number): number => (state === start ? 0 : state === 0 ? start : state);
  const where = (test: (edge: Edge) => boolean): Bdd =>
    bdd.scoped(() => {
      const known = new Map<Bdd, Bdd>();
      const copy = (f: Bdd): Bdd => {
        if (f <= TRUE || f & 1) return f <= TRUE ? f : not(copy(not(f)));
        const level = labels.level(f);
        if (!known.has(f))
          known.set(
            f,
            bdd.choose(bdd.variable(variables.get(level)!), copy(labels.high(f, level)), copy(labels.low(f, level))),
          );
        return known.get(f)!;
      };
      return byCode(bdd, bits, states.length, (code) =>
        copy(labels.orAll(states[codeOf(code)].edges.filter(test).map(({ label }) => label))),
      );
    });
  const next = new Map(
    bits.map((variable, bit) => [variable, where(({ target }) => ((codeOf(target) >> bit) & 1) === 1)]),
  );
  next.set(dead, bdd.or(bdd.variable(dead), not(where(() => true))));
  const marked = new Map<number, Bdd>();
  const stepsWith = (mark: number): Bdd =>
    marked.get(mark) ??
    marked
      .set(
        mark,
        where(({ marks }) => marks.includes(mark)),
      )
      .get(mark)!;
  const negated = (goal: Goal): Goal => negatedGoal(goal, monitor);
  const accepted =
    typeof acceptance === 'boolean'
      ? goalOf('settles', acceptance ? TRUE : FALSE)
      : fold<Goal>(
          acceptance,
          ({ kind, mark }) =>
            kind === 'Inf' ? goalOf('recurs', stepsWith(mark)) : goalOf('persists', not(stepsWith(mark))),
          (kind, goals) => (kind === '&' ? joinedGoals(bdd, goals) : negated(joinedGoals(bdd, goals.map(negated)))),
          monitor,
        );
  const signals = new Map(propositions.map(({ name, level }) => [name, variables.get(level)!]));
  const goal = joinedGoals(bdd, [goalOf('settles', not(bdd.variable(dead))), accepted]);
  bdd.keep(0, [...next.values(), ...predicatesOf(goal)]);
  return new Arena(bdd, signals, next, goal);
}
