import type { Game } from '../../game/game.js';
import type { Solution } from '../../game/solution.js';
import type { Circuit } from '../circuit/circuit.js';

/** What the explicit engine finds out about a specification. */
export interface SolvedSpecification {
  readonly realizable: boolean;
  /** Even, the controller, wins its start exactly if the specification is realizable. */
  readonly game: Game;
  readonly solution: Solution;
  /** Builds the winner's circuit: a controller, or else the environment's counter-strategy. */
  circuit(): Circuit;
}
