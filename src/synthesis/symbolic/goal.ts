import type { Monitor } from '../../base/monitor.js';
import { type Bdd, FALSE, not, TRUE } from '../../bdd/bdd.js';
import type { Diagrams } from '../../bdd/diagrams.js';
import { type Condition, fin, inf, join } from '../spec/condition.js';

/**
 * What a play must do, in terms of predicates on its steps. One that `settles` changes its value only finitely often,
 * and must end up true. One that `recurs` must be true again and again, and one that `persists` from some step on.
 */
export type Goal =
  | { readonly kind: 'settles' | 'recurs' | 'persists'; readonly predicate: Bdd }
  | { readonly kind: '&' | '|'; readonly parts: readonly Goal[] };

const DUALS = { settles: 'settles', recurs: 'persists', persists: 'recurs', '&': '|', '|': '&' } as const;

export function goalOf(kind: 'settles' | 'recurs' | 'persists', predicate: Bdd): Goal {
  return { kind: predicate <= TRUE ? 'settles' : kind, predicate };
}

export function negatedGoal(goal: Goal, monitor: Monitor): Goal {
  monitor.tick(4);
  if ('predicate' in goal) return { kind: DUALS[goal.kind], predicate: not(goal.predicate) };
  return { kind: DUALS[goal.kind], parts: goal.parts.map((part) => negatedGoal(part, monitor)) };
}

export const predicatesOf = (goal: Goal): Bdd[] =>
  'predicate' in goal ? [goal.predicate] : goal.parts.flatMap(predicatesOf);

/** The conjunction. What settles goes into the predicates beside it, so that it takes no fixpoint of its own. */
export function joinedGoals(bdd: Diagrams, goals: readonly Goal[]): Goal {
  const parts = goals.flatMap((goal) => (goal.kind === '&' ? goal.parts : [goal]));
  const allOf = (kind: Goal['kind']): Bdd =>
    bdd.andAll(parts.flatMap((part) => (part.kind === kind ? predicatesOf(part) : [])));
  const [settled, persistent] = [allOf('settles'), allOf('persists')];
  const others = parts.filter(({ kind }) => kind === 'recurs' || kind === '|');
  if (persistent !== TRUE) others.push({ kind: 'persists', predicate: persistent });
  if (others.length === 0 || settled === FALSE || persistent === FALSE) return goalOf('settles', persistent && settled);
  const guarded = (goal: Goal): Goal =>
    'predicate' in goal
      ? { ...goal, predicate: bdd.and(goal.predicate, settled) }
      : { ...goal, parts: goal.parts.map(guarded) };
  return others.length > 1 ? guarded({ kind: '&', parts: others }) : guarded(others[0]);
}

/** As an acceptance condition, with the steps that have each mark. */
export function conditionOf(whole: Goal): { condition: Condition; marks: Bdd[] } {
  const numbers = new Map<Bdd, number>();
  const markOf = (steps: Bdd): number => numbers.get(steps) ?? numbers.set(steps, numbers.size).size - 1;
  const convert = (goal: Goal): Condition => {
    if ('parts' in goal) return join(goal.kind, goal.parts.map(convert));
    const { kind, predicate } = goal;
    if (predicate <= TRUE) return predicate === TRUE;
    // Either is right for what settles.
    return kind === 'recurs' ? inf(markOf(predicate)) : fin(markOf(not(predicate)));
  };
  return { condition: convert(whole), marks: [...numbers.keys()] };
}
