import type { Monitor } from '../../base/monitor.js';
import { subformulasOf } from '../spec/formula.js';
import type { Problem } from '../spec/ltl.js';
import { reactivityOf } from '../spec/reactivity.js';
import type { Pieces } from '../shrink/join.js';
import { outputsOf, partsOf } from '../translation/parts.js';
import { Rewriter } from '../translation/rewriter.js';
import type { Arena } from './arena.js';
import { type Built, circuitOf } from './circuit.js';
import { winningRegion } from './fixpoints.js';
import { formulaArena } from './formula-arena.js';
import { Memory } from './memory.js';
import { flattened, isTall, reachableGame } from './pruning.js';
import { reactivityArena } from './reactivity-arena.js';
import { winningStrategy } from './strategy.js';
import { Subgames } from './subgames.js';

/** Made out here, the function keeps no diagrams alive. */
const constantly = (built: Built) => (): Built => built;

/** Which circuit is built beside the verdict, if its side wins. */
export interface Wanted {
  readonly controller: boolean;
  readonly counterStrategy: boolean;
  /** Spends less work on making it small. Without that, `generalized_buffer_3` runs out of budget, and takes over 8 s for 1 s. */
  readonly quickly?: boolean;
}

function solved(arena: Arena, problem: Problem, { quickly }: Wanted): { realizable: boolean; build(): Built } {
  const controllers = new Subgames(arena, arena.sideOf(problem, 0));
  const reached = reachableGame(controllers);
  // Where moves can run out, one fixpoint removes the states that else every inner one would.
  const most =
    arena.rules && controllers.whole.node.child(0)
      ? winningRegion(controllers, flattened(controllers, reached, true), true)
      : reached.most;
  const region = arena.hasStart(most) ? winningRegion(controllers, { ...reached, most }, true) : most;
  const winner = arena.hasStart(region) ? 0 : 1;
  const build = (): Built => {
    const games = new Subgames(arena, arena.sideOf(problem, winner));
    const memory = new Memory(games);
    // Only a fixpoint that is the winner's has run to its end.
    const known =
      arena.hasStart(most) && games.isHers(games.whole.node) && !isTall(games.whole.node)
        ? arena.bdd.and(region ^ winner, reached.most)
        : undefined;
    const whole = { ...games.whole, most: winner === 0 && arena.rules ? region : reached.most };
    return circuitOf(
      arena,
      games.side,
      winningStrategy(games, memory, whole, { region: known, isForStart: true }),
      memory.next,
      quickly,
    );
  };
  return { realizable: winner === 0, build };
}

/** The symbolic engine: the verdict, and the winner's circuit for each independent part of the problem. */
export function synthesizeSymbolically(problem: Problem, wanted: Wanted, monitor: Monitor): Pieces {
  monitor.expectObjects();
  const reactivity = reactivityOf(problem);
  if (reactivity) {
    const { realizable, build } = solved(reactivityArena(reactivity, outputsOf(problem), monitor), problem, wanted);
    const built = wanted[realizable ? 'controller' : 'counterStrategy'] ? build() : undefined;
    return { realizable, circuits: built ? [built.circuit] : [], fixed: new Map(), certificate: built?.certificate };
  }
  const rewriter = new Rewriter(monitor);
  const { fixed, formulas } = partsOf(problem, rewriter);
  const sizes = new Map(formulas.map((formula) => [formula, subformulasOf(formula).length]));
  const builders: (() => Built)[] = [];
  // A small part that is lost ends the work early: by 35% beside an arbiter for 30 clients.
  for (const formula of formulas.toSorted((a, b) => sizes.get(a)! - sizes.get(b)!)) {
    const arena = formulaArena(formula, rewriter);
    const { realizable, build } = solved(arena, problem, wanted);
    if (!realizable) return { realizable, circuits: wanted.counterStrategy ? [build().circuit] : [], fixed };
    // A circuit waits until all parts are won, unless its part was so small that the diagrams cost more to keep.
    if (wanted.controller) builders.push(arena.bdd.spent === 0 ? constantly(build()) : build);
  }
  return { realizable: true, circuits: builders.map((build) => build().circuit), fixed };
}
