import { InputError, withinMemory } from '../base/errors.js';
import { Monitor, type WorkOptions } from '../base/monitor.js';
import type { Game } from '../game/game.js';
import type { Circuit } from './circuit/circuit.js';
import { type Answer, raceEngines, raceEnginesOnThreads, type Wants } from './engines/race.js';
import type { JobThread } from './engines/rival.js';
import { solveAutomatonGame } from './explicit/automaton/engine.js';
import { namedAutomatonGame } from './explicit/automaton/turns.js';
import { dataOfAutomaton } from './spec/automaton.js';
import { dataOfLtl, LtlSpecification } from './spec/ltl.js';
import { type Derivation, withDerived, withoutDerived } from './spec/derived.js';
import { dataOfSpecification, type Specification } from './spec/specification.js';
import type { Built } from './symbolic/circuit.js';
import { buildCalm, buildShield, checkShield, type ShieldOptions } from './shield/shield.js';

export interface SynthesizeOptions extends WorkOptions {
  /** False gives the verdict without a controller. */
  controller?: boolean;
  /** True builds the environment's circuit where the specification is unrealizable. */
  counterStrategy?: boolean;
  /** Makes the controller a shield: it also reads `wish_NAME` for each output, and grants that wherever it may. */
  shield?: ShieldOptions;
  /** Makes the controller calm: its outputs stay at rest until a guarantee needs them. */
  calm?: boolean;
}

export interface Synthesis {
  readonly realizable: boolean;
  /** Reads the specification's inputs and writes its outputs. */
  readonly controller: Circuit | undefined;
  /** Reads the outputs and writes the inputs. Unless the specification is Moore, they depend on earlier steps alone. */
  readonly counterStrategy: Circuit | undefined;
  /**
   * Even, the controller, wins its start exactly if the specification is realizable. For a formula, it is the
   * part explored, or one vertex where only decision diagrams could hold the game. It is built when it is first read.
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
  const { wants, finish } = planFor(specification, options, monitor);
  if (specification instanceof LtlSpecification) return finish(raceEngines(dataOfLtl(specification), wants, monitor));
  const { realizable, game, solution, circuit } = solveAutomatonGame(
    dataOfAutomaton(specification),
    wants.controller,
    monitor,
  );
  const isWanted = realizable ? wants.controller : wants.counterStrategy;
  return finish({
    realizable,
    circuit: isWanted ? circuit() : undefined,
    solved: { game, solution },
    game: namedAutomatonGame.bind(undefined, dataOfAutomaton(specification)),
  });
}

/** The same result, for which the engines for formulas race on two threads. */
export async function synthesizeOnThreads(
  specification: Specification,
  options: Options,
  thread: JobThread | undefined,
  monitor: Monitor,
): Promise<SolvedSynthesis> {
  if (!thread || !(specification instanceof LtlSpecification)) return synthesizeWithin(specification, options, monitor);
  const { wants, finish } = planFor(specification, options, monitor);
  return finish(await raceEnginesOnThreads(dataOfLtl(specification), wants, thread, monitor));
}

/** What an engine is asked for, and how its answer becomes the result. */
function planFor(
  specification: Specification,
  options: Options,
  monitor: Monitor,
): { wants: Required<Wants>; finish(answer: Answer): SolvedSynthesis } {
  const { controller = true, counterStrategy = false, proof = false, shield, calm = false } = options;
  if (typeof calm !== 'boolean') throw new InputError('calm must be true or false');
  if (calm && shield !== undefined)
    throw new InputError('a calm controller has no wishes, so it cannot be a shield too; leave out one of the two');
  const patience = controller && shield !== undefined ? checkShield(specification, shield) : undefined;
  const build =
    controller && calm
      ? (): Built => buildCalm(specification, monitor)
      : patience !== undefined && ((): Built => buildShield(specification, patience, monitor));
  const finish = (given: Answer): SolvedSynthesis => {
    const { realizable } = given;
    const { circuit, certificate } = realizable && build ? build() : given;
    const data = dataOfSpecification(specification);
    const derived: Derivation = ('derived' in data && data.derived) || new Map();
    let game: Game | undefined;
    const synthesis = {
      realizable,
      controller: realizable && controller ? withoutDerived(circuit!, derived) : undefined,
      counterStrategy: !realizable && counterStrategy ? withDerived(circuit!, derived, false) : undefined,
      get game(): Game {
        return (game ??= withinMemory(() => given.game(new Monitor())));
      },
    };
    return { synthesis, answer: { ...given, circuit, certificate } };
  };
  return { wants: { controller: controller && !build, counterStrategy, proof }, finish };
}
