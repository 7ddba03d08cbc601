import { withinMemory } from '../base/errors.js';
import { Monitor, type WorkOptions } from '../base/monitor.js';
import type { Game } from '../game/game.js';
import type { Solution } from '../game/solution.js';
import type { Circuit } from './circuit/circuit.js';
import { decide } from './engines/decide.js';
import { decideAutomaton } from './explicit/automaton/decide.js';
import { dataOfAutomaton } from './read/hoa/automaton.js';
import { dataOfLtl, LtlSpecification } from './read/ltl/specification.js';
import type { Specification } from './read/specification.js';

export interface SynthesizeOptions extends WorkOptions {
  /** False gives the verdict without a controller. */
  controller?: boolean;
  /** True builds the environment's circuit where the specification is unrealizable. */
  counterStrategy?: boolean;
}

export interface Synthesis {
  readonly realizable: boolean;
  /** Reads the specification's inputs and writes its outputs. */
  readonly controller: Circuit | undefined;
  /** Reads the outputs and writes the inputs. Unless the specification is Moore, they depend on earlier steps alone. */
  readonly counterStrategy: Circuit | undefined;
  /** Even, the controller, wins its start exactly if the specification is realizable. For a formula, the part explored. */
  readonly game: Game;
}

/** With the controller asked for, `realizable` tells whether there is one. */
type WithController = Synthesis &
  (
    | { readonly realizable: true; readonly controller: Circuit }
    | { readonly realizable: false; readonly controller: undefined }
  );

/** Decides whether some controller meets the specification in every environment, and builds a small one. */
export function synthesize(
  specification: Specification,
  options?: SynthesizeOptions & { controller?: true },
): WithController;
export function synthesize(specification: Specification, options?: SynthesizeOptions): Synthesis;
export function synthesize(specification: Specification, options: SynthesizeOptions = {}): Synthesis {
  return withinMemory(() => synthesizeWithin(specification, options, new Monitor(options)).synthesis);
}

export interface SolvedSynthesis {
  readonly synthesis: Synthesis;
  /** Of its game. */
  readonly solution: Solution;
}

export function synthesizeWithin(
  specification: Specification,
  options: SynthesizeOptions,
  monitor: Monitor,
): SolvedSynthesis {
  const { controller = true, counterStrategy = false } = options;
  const { realizable, game, solution, circuit } =
    specification instanceof LtlSpecification
      ? decide(dataOfLtl(specification), monitor)
      : decideAutomaton(dataOfAutomaton(specification), controller, monitor);
  const synthesis = {
    realizable,
    controller: realizable && controller ? circuit() : undefined,
    counterStrategy: !realizable && counterStrategy ? circuit() : undefined,
    game,
  };
  return { synthesis, solution };
}
