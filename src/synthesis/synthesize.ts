import { withinMemory } from '../base/errors.js';
import { Monitor, type WorkOptions } from '../base/monitor.js';
import type { Game } from '../game/game.js';
import type { Circuit } from './circuit/circuit.js';
import { type Answer, decide, decideOnThreads, type Wants } from './engines/decide.js';
import type { JobThread } from './engines/rival.js';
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
  /**
   * Even, the controller, wins its start exactly if the specification is realizable. For a formula, it is the
   * part explored, or one vertex where only decision diagrams could hold the game.
   */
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
  readonly answer: Answer;
}

type Options = SynthesizeOptions & Pick<Wants, 'proof'>;

export function synthesizeWithin(specification: Specification, options: Options, monitor: Monitor): SolvedSynthesis {
  const wants = wantsOf(options);
  if (specification instanceof LtlSpecification) return solved(decide(dataOfLtl(specification), wants, monitor), wants);
  const { realizable, game, solution, circuit } = decideAutomaton(
    dataOfAutomaton(specification),
    wants.controller,
    monitor,
  );
  const isWanted = realizable ? wants.controller : wants.counterStrategy;
  return solved({ realizable, circuit: isWanted ? circuit() : undefined, solved: () => ({ game, solution }) }, wants);
}

/** The same result, for which the engines for formulas race on two threads. */
export async function synthesizeOnThreads(
  specification: Specification,
  options: Options,
  thread: JobThread | undefined,
  monitor: Monitor,
): Promise<SolvedSynthesis> {
  if (!thread || !(specification instanceof LtlSpecification)) return synthesizeWithin(specification, options, monitor);
  const wants = wantsOf(options);
  return solved(await decideOnThreads(dataOfLtl(specification), wants, thread, monitor), wants);
}

function wantsOf({ controller = true, counterStrategy = false, proof = false }: Options): Required<Wants> {
  return { controller, counterStrategy, proof };
}

function solved(answer: Answer, { controller, counterStrategy }: Wants): SolvedSynthesis {
  const { realizable, circuit } = answer;
  const synthesis = {
    realizable,
    controller: realizable && controller ? circuit : undefined,
    counterStrategy: !realizable && counterStrategy ? circuit : undefined,
    get game(): Game {
      return answer.solved().game;
    },
  };
  return { synthesis, answer };
}
