import type { Monitor } from '../../base/monitor.js';
import type { Player } from '../../game/game.js';
import type { Circuit } from '../circuit/circuit.js';
import { subformulasOf } from '../read/ltl/formula.js';
import type { Problem } from '../read/ltl/specification.js';
import { partsOf } from '../translation/parts.js';
import { Rewriter } from '../translation/rewriter.js';
import { Arena } from './arena.js';
import { circuitOf } from './circuit.js';
import { Fixpoints, type Side } from './fixpoints.js';

/** Bits for a strategy's memory. */
export const SPARE_BITS = 40;

/** The verdict, as plain data that can pass between threads. */
export interface SymbolicAnswer {
  readonly realizable: boolean;
  /** If asked for: the winner's circuits, which write different signals, and the values of those that need none. */
  readonly circuits: readonly Circuit[];
  readonly fixed: ReadonlyMap<string, boolean>;
}

export function sideOf({ signals }: Arena, { outputs, moore }: Problem, player: Player): Side {
  const controllable = new Set(outputs);
  const [own, others] = [player === 0, player !== 0].map((isOutput) =>
    [...signals].flatMap(([name, variable]) => (controllable.has(name) === isOutput ? [variable] : [])),
  );
  return { player, leads: moore === (player === 0), own, others };
}

/** `wanted` tells for each player whether her circuit is built if she wins. */
export function decideSymbolically(problem: Problem, wanted: readonly boolean[], monitor: Monitor): SymbolicAnswer {
  monitor.expectObjects();
  const rewriter = new Rewriter(monitor);
  const { fixed, formulas } = partsOf(problem, rewriter);
  const sizes = new Map(formulas.map((formula) => [formula, subformulasOf(formula).length]));
  const builders: (() => Circuit)[] = [];
  for (const formula of formulas.toSorted((a, b) => sizes.get(a)! - sizes.get(b)!)) {
    const arena = new Arena(formula, rewriter, SPARE_BITS);
    // The player who answers is the quicker one to solve for.
    const answering = problem.moore ? 1 : 0;
    const region = new Fixpoints(arena, sideOf(arena, problem, answering)).region(true);
    const winner = (arena.hasStart(region) ? answering : 1 - answering) as Player;
    const build = (): Circuit => {
      const side = sideOf(arena, problem, winner);
      const fixpoints = new Fixpoints(arena, side);
      const { moves } = fixpoints.strategy(winner === answering ? region : region ^ 1, true);
      return circuitOf(arena, side, moves, fixpoints.memory);
    };
    if (winner === 1) return { realizable: false, circuits: wanted[1] ? [build()] : [], fixed };
    if (wanted[0]) builders.push(build);
  }
  return { realizable: true, circuits: builders.map((build) => build()), fixed };
}
