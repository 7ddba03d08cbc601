import type { Monitor } from '../../base/monitor.js';
import { type Bdd, FALSE, not, TRUE } from '../../bdd/bdd.js';
import { type Formula, Formulas, memoised } from '../spec/formula.js';
import type { Problem } from '../spec/ltl.js';
import { PastFree } from '../translation/past.js';
import { Rewriter } from '../translation/rewriter.js';
import type { Arena } from './arena.js';
import { winningRegion } from './fixpoints.js';
import { formulaArenas } from './formula-arena.js';
import { reachableGame } from './pruning.js';
import { Subgames } from './subgames.js';

/** The values of signals in one step. */
export type Step = Readonly<Record<string, boolean>>;

/**
 * The fewest steps after which `kept` can still hold, if both sides work for it, and the controller can make the
 * problem's formula hold by itself. They end with a move of the environment. Undefined if there are none.
 */
export function stepsIntoTrap(problem: Problem, kept: Formula, monitor: Monitor): Step[] | undefined {
  const { sides, arenas } = arenasFor(problem, kept, monitor);
  const [forced, shared] = arenas;
  const { bdd, steps, signals } = forced;
  const side = forced.sideOf(sides, 0);
  const into = (states: Bdd, hidden: Bdd): Bdd => steps.joined(steps.cases, steps.towards(states), hidden);
  // The outputs that come after the environment's move may differ between the two outcomes.
  const [answers, all] = [bdd.cubeOf(side.leads ? [] : side.own), bdd.cubeOf(signals.values())];
  const regionOf = (games: Subgames): Bdd => winningRegion(games, reachableGame(games));
  const won = regionOf(new Subgames(forced, side));
  const possible = regionOf(new Subgames(shared, { ...side, own: [...signals.values()], others: [] }));
  const sprung = bdd.and(into(won, answers), into(possible, answers));

  /** Each has the states that are at most so many steps from such a move. */
  const rings = [bdd.exists(sprung, all)];
  while (!forced.hasStart(rings.at(-1)!)) {
    const last = rings.at(-1)!;
    rings.push(bdd.scoped(() => bdd.or(last, into(last, all))));
    if (rings.at(-1) === last) return undefined;
  }

  const written = new Set([...problem.inputs, ...problem.outputs]);
  const literalOf = (variable: number, value: boolean): number => 2 * variable + +!value;
  let state = bdd.cube([...forced.next.keys()].map((bit) => literalOf(bit, false)));
  return rings.map((_, i) => {
    const isLast = i === rings.length - 1;
    const moves = bdd.and(state, isLast ? sprung : into(rings[rings.length - 2 - i], TRUE));
    const chosen = new Set(bdd.somePath(moves));
    const isTrue = (variable: number): boolean => chosen.has(literalOf(variable, true));
    const move = bdd.and(state, bdd.cube([...signals.values()].map((signal) => literalOf(signal, isTrue(signal)))));
    state = bdd.cube([...forced.next].map(([bit, value]) => literalOf(bit, bdd.and(move, not(value)) === FALSE)));
    const shown = [...signals].filter(
      ([name, signal]) => written.has(name) && !(isLast && !side.leads && side.own.includes(signal)),
    );
    return Object.fromEntries(shown.map(([name, signal]) => [name, isTrue(signal)]));
  });
}

/** Both formulas lose their past operators as one, so that they share the signals that recall the past. */
function arenasFor(problem: Problem, kept: Formula, monitor: Monitor): { sides: Problem; arenas: Arena[] } {
  const formulas = new Formulas();
  const copy: (formula: Formula) => Formula = memoised((formula) => {
    monitor.tick(4 + formula.operands.length);
    return formulas.withOperands(formula, formula.operands.map(copy));
  });
  // No name in a specification has a line break.
  const choice = formulas.signal('\nchoice');
  const formula = formulas.and([formulas.implies(choice, copy(problem.formula)), formulas.or([choice, copy(kept)])]);
  const sides = new PastFree({ ...problem, formula }, monitor).problem;
  const rewriter = new Rewriter(monitor);
  const both = [true, false].map((value) => rewriter.normalForm(sides.formula, new Map([[choice.name, value]])));
  return { sides, arenas: formulaArenas(both, rewriter) };
}
