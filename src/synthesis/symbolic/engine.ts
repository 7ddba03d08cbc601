import type { Monitor } from '../../base/monitor.js';
import type { Circuit } from '../circuit/circuit.js';
import { subformulasOf } from '../spec/formula.js';
import type { Problem } from '../spec/ltl.js';
import type { Pieces } from '../shrink/join.js';
import { partsOf } from '../translation/parts.js';
import { Rewriter } from '../translation/rewriter.js';
import { circuitOf } from './circuit.js';
import { winningRegion } from './fixpoints.js';
import { formulaArena } from './formula-arena.js';
import { Memory } from './memory.js';
import { reachableGame } from './pruning.js';
import { winningStrategy } from './strategy.js';
import { Subgames } from './subgames.js';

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
  // A small part that is lost ends the work early: by 35% beside an arbiter for 30 clients.
  for (const formula of formulas.toSorted((a, b) => sizes.get(a)! - sizes.get(b)!)) {
    const arena = formulaArena(formula, rewriter);
    const controllers = new Subgames(arena, arena.sideOf(problem, 0));
    const region = winningRegion(controllers, reachableGame(controllers));
    const winner = arena.hasStart(region) ? 0 : 1;
    const build = (): Circuit => {
      const games = new Subgames(arena, arena.sideOf(problem, winner));
      const memory = new Memory(games);
      return circuitOf(arena, games.side, winningStrategy(games, memory, region ^ winner), memory.next, wanted.quickly);
    };
    if (winner === 1) return { realizable: false, circuits: wanted.counterStrategy ? [build()] : [], fixed };
    // A circuit waits until all parts are won, unless its part was so small that the diagrams cost more to keep.
    const circuit = wanted.controller && arena.bdd.spent === 0 ? build() : undefined;
    if (wanted.controller) builders.push(circuit ? constantly(circuit) : build);
  }
  return { realizable: true, circuits: builders.map((build) => build()), fixed };
}
