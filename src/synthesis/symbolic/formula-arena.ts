import type { Formula } from '../spec/formula.js';
import type { Rewriter } from '../translation/rewriter.js';
import { Arena } from './arena.js';
import { predicatesOf } from './goal.js';
import { Layout, type Manner, PLAIN } from './layout.js';
import { Wiring } from './wiring.js';

/** The game of a formula from the rewriter, with bits of its own for each watcher. */
export function formulaArena(formula: Formula, rewriter: Rewriter, manner = PLAIN): Arena {
  return formulaArenas([formula], rewriter, [manner])[0];
}

/** Games that differ only in their goals. */
export function formulaArenas(formulas: readonly Formula[], rewriter: Rewriter, manners?: readonly Manner[]): Arena[] {
  const layout = new Layout(formulas, rewriter, manners);
  const wiring = new Wiring(layout, rewriter.monitor);
  const goals = layout.roots.map((root) => wiring.goalFor(root));
  const { bdd, signals, next } = wiring;
  bdd.keep(0, [...next.values(), ...goals.flatMap(predicatesOf)]);
  return goals.map((goal) => new Arena(bdd, signals, next, goal));
}
