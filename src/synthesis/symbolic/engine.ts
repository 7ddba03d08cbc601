import type { Monitor } from '../../base/monitor.js';
import type { Circuit } from '../circuit/circuit.js';
import { subformulasOf } from '../spec/formula.js';
import type { Problem } from '../spec/ltl.js';
import type { Pieces } from '../shrink/join.js';
import { partsOf } from '../translation/parts.js';
import { Rewriter } from '../translation/rewriter.js';
import { circuitOf } from './circuit.js';
import { Fixpoints } from './fixpoints.js';
import { formulaArena } from './formula-arena.js';

/** Made out here, the function keeps no diagrams alive. */
const constantly = (circuit: Circuit) => (): Circuit => circuit;

/** Which circuit is built beside the verdict, if its side wins. */
export interface Wanted {
  readonly controller: boolean;
  readonly counterStrategy: boolean;
  /** Spends less work on making it small. */
  readonly quickly?: boolean;
}

/** The symbolic engine: the verdict, and the winner's circuit for each independent part of the problem. */
export function synthesizeSymbolically(problem: Problem, wanted: Wanted, monitor: Monitor): Pieces {
  monitor.expectObjects();
  const rewriter = new Rewriter(monitor);
  const { fixed, formulas } = partsOf(problem, rewriter);
  const sizes = new Map(formulas.map((formula) => [formula, subformulasOf(formula).length]));
  const builders: (() => Circuit)[] = [];
  for (const formula of formulas.toSorted((a, b) => sizes.get(a)! - sizes.get(b)!)) {
    const arena = formulaArena(formula, rewriter);
    const region = new Fixpoints(arena, arena.sideOf(problem, 0)).region(true);
    const winner = arena.hasStart(region) ? 0 : 1;
    const build = (): Circuit => {
      const side = arena.sideOf(problem, winner);
      const fixpoints = new Fixpoints(arena, side);
      return circuitOf(arena, side, fixpoints.strategy(region ^ winner, true), fixpoints.memory, wanted.quickly);
    };
    if (winner === 1) return { realizable: false, circuits: wanted.counterStrategy ? [build()] : [], fixed };
    // A circuit waits until all parts are won, unless its part was so small that the diagrams cost more to keep.
    const circuit = wanted.controller && arena.bdd.spent === 0 ? build() : undefined;
    if (wanted.controller) builders.push(circuit ? constantly(circuit) : build);
  }
  return { realizable: true, circuits: builders.map((build) => build()), fixed };
}
