import { InputError } from '../../base/errors.js';
import type { Monitor } from '../../base/monitor.js';
import { raceInTurns } from '../../base/race.js';
import { quoted } from '../../formats/printable.js';
import type { Circuit } from '../circuit/circuit.js';
import { withStatus } from '../circuit/status.js';
import { wishFor } from '../circuit/wishes.js';
import { wholeAutomaton } from '../explicit/formula/whole-automaton.js';
import { sideBySide } from '../shrink/join.js';
import { polished } from '../shrink/polish.js';
import { workingCopy } from '../spec/automaton.js';
import { withOutputs } from '../spec/derived.js';
import type { Formula } from '../spec/formula.js';
import type { LtlData } from '../spec/ltl.js';
import { reactivityOf } from '../spec/reactivity.js';
import { dataOfSpecification, type Specification } from '../spec/specification.js';
import { automatonArena } from '../symbolic/automaton-arena.js';
import type { Built } from '../symbolic/circuit.js';
import { formulaArena } from '../symbolic/formula-arena.js';
import { PLAIN } from '../symbolic/layout.js';
import { freePartsOf } from '../translation/parts.js';
import { PastFree, recallsPast } from '../translation/past.js';
import { Rewriter } from '../translation/rewriter.js';
import { type Correction, shieldOn, type Task } from './correction.js';
import { formulaGame } from './formula-game.js';
import { plainGame, type Sides } from './game.js';
import { reactivityGame } from './reactivity-game.js';
import { brokenAssumptions } from './reports.js';
import { independentClaims, sectionsOf } from './sections.js';
import { HEAD_START_WORK } from './tuning.js';
import { atRest, wishedIn } from './wishes.js';

export interface ShieldOptions {
  /** How many steps without progress a wish may take before it is overruled. 10 by default. */
  patience?: number;
}

export const [DEFAULT_PATIENCE, MOST_PATIENCE] = [10, 1_000_000];

/** Throws unless a shield can be asked for in this way. Returns the patience. */
export function checkShield({ inputs, outputs }: Specification, options: ShieldOptions): number {
  if (typeof options !== 'object' || options === null)
    throw new InputError('shield must be an object, such as { patience: 10 }');
  const { patience = DEFAULT_PATIENCE } = options;
  if (!Number.isInteger(patience) || patience < 0 || patience > MOST_PATIENCE)
    throw new InputError(`patience must be a whole number from 0 to ${MOST_PATIENCE}, not ${String(patience)}`);
  const signals = new Set([...inputs, ...outputs]);
  const taken = outputs.find((name) => signals.has(wishFor(name)));
  if (taken === undefined) return patience;
  throw new InputError(
    `a shield needs the name ${quoted(wishFor(taken))} for the wish for ${quoted(taken)}, but a signal has it`,
  );
}

const isPin = (name: string): boolean => !recallsPast(name);

/** For a realizable specification. Its circuit has a `reporting` one. */
export function buildShield(specification: Specification, patience: number, monitor: Monitor): Built {
  monitor.begin('building the shield');
  const wished = wishedIn(specification, false);
  const { parts, observers, outputs } = corrections(specification, { wished, patience }, monitor);
  const bits = new Set(wished.flatMap((element) => element.bits));
  const own = outputs.filter((name) => bits.has(name));
  // An output that no part speaks of follows its wish.
  const granting = {
    inputs: own.map(wishFor),
    latches: [],
    gates: [],
    outputs: own.map((name, i) => ({ name, literal: 2 * i + 2 })),
  };
  const circuits = [granting, ...parts.map(({ circuit }) => circuit)];
  const whole = sideBySide(circuits, [...specification.inputs, ...granting.inputs], outputs, new Map());
  const reporting = withStatus(whole, [...observers, ...parts.flatMap(({ observer }) => observer ?? [])]);
  return {
    circuit: { ...withOutputs(whole, isPin), reporting: withOutputs(reporting, isPin) },
    certificate: parts[0]?.certificate,
  };
}

/** For a realizable specification: a shield without patience, whose wishes are always at rest. */
export function buildCalm(specification: Specification, monitor: Monitor): Built {
  monitor.begin('building the calm controller');
  const wished = wishedIn(specification, true);
  const rest = atRest(wished);
  const { parts, outputs } = corrections(specification, { wished, rest, patience: 0 }, monitor);
  const circuits = parts.map(({ circuit }) => polished(circuit, specification.moore, monitor));
  const certificate = parts[0]?.certificate;
  return {
    circuit: sideBySide(circuits, specification.inputs, outputs.filter(isPin), rest),
    certificate: certificate && (circuits[0] === parts[0].circuit ? certificate : { invariant: certificate.invariant }),
  };
}

interface Corrections {
  /** No two have an output in common. */
  readonly parts: readonly Correction[];
  /** Of the assumptions. */
  readonly observers: readonly Circuit[];
  /** With the controller's own records. */
  readonly outputs: readonly string[];
}

function corrections(specification: Specification, task: Task, monitor: Monitor): Corrections {
  const data = dataOfSpecification(specification);
  monitor.expectObjects();
  if ('formula' in data) return formulaCorrections(data, task, monitor);
  const game = plainGame(automatonArena(workingCopy(data, monitor), monitor), specification);
  return { parts: [shieldOn(game, task)], observers: [], outputs: specification.outputs };
}

function formulaCorrections(data: LtlData, task: Task, monitor: Monitor): Corrections {
  const [sections, reactivity, rewriter] = [sectionsOf(data, monitor), reactivityOf(data), new Rewriter(monitor)];
  const { outputs } = sections;
  const observers = reactivity && task.rest ? [] : [brokenAssumptions(sections, rewriter)];
  if (reactivity) {
    const wished = new Set(task.rest ? [] : task.wished.flatMap(({ bits }) => bits));
    return { parts: [shieldOn(reactivityGame(reactivity, data, wished, monitor), task)], observers, outputs };
  }
  if (observers[0].outputs.length > 0) {
    const setting = { outputs, moore: data.moore, isStrict: data.isStrict === true, isCalm: task.rest !== undefined };
    const parts = independentClaims(sections, rewriter).map((claims) =>
      shieldOn(formulaGame(claims, setting, rewriter), task),
    );
    return { parts, observers, outputs };
  }
  const { problem } = new PastFree(data, monitor);
  const parts = freePartsOf(problem, rewriter).map((part) => plainCorrection(part, problem, task, monitor));
  return { parts, observers: [], outputs: problem.outputs };
}

/** The game comes from either engine's translation. Without the explicit one, `ltl2dpa03` and `ltl2dpa10` take over twice the work. */
function plainCorrection(part: Formula, sides: Sides, task: Task, monitor: Monitor): Correction {
  const [favourite, rival] = [false, true].map((isExplicit) => (): Correction => {
    const rewriter = new Rewriter(monitor);
    const formula = rewriter.normalForm(part);
    const arena = isExplicit
      ? automatonArena(wholeAutomaton(formula, rewriter), monitor)
      : formulaArena(formula, rewriter, { ...PLAIN, isPrompt: task.rest !== undefined });
    return shieldOn(plainGame(arena, sides), task);
  });
  const outcome = raceInTurns({ favourite, rival, headStart: HEAD_START_WORK }, monitor);
  return 'rival' in outcome ? outcome.rival : outcome.favourite;
}
