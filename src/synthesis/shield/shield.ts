import { InputError } from '../../base/errors.js';
import type { Monitor } from '../../base/monitor.js';
import { raceInTurns } from '../../base/race.js';
import { quoted } from '../../formats/printable.js';
import type { Circuit } from '../circuit/circuit.js';
import { wishFor } from '../circuit/wishes.js';
import { wholeAutomaton } from '../explicit/formula/whole-automaton.js';
import { workingCopy } from '../spec/automaton.js';
import type { Formula } from '../spec/formula.js';
import { bitsOf } from '../spec/signals.js';
import { dataOfSpecification, type Specification } from '../spec/specification.js';
import { sideBySide } from '../shrink/join.js';
import { automatonArena } from '../symbolic/automaton-arena.js';
import { formulaArena } from '../symbolic/formula-arena.js';
import { freePartsOf } from '../translation/parts.js';
import { PastFree } from '../translation/past.js';
import { Rewriter } from '../translation/rewriter.js';
import { shieldOn, type Task } from './correction.js';

export interface ShieldOptions {
  /** How many steps without progress a wish may take before it is overruled. 10 by default. */
  patience?: number;
}

export const [DEFAULT_PATIENCE, MOST_PATIENCE] = [10, 1_000_000];
/** A shield on the bits of small automata is a third smaller as a rule, so that way has this head start, in work. */
const HEAD_START = 3_000_000;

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

/** For a realizable specification. */
export function buildShield(specification: Specification, patience: number, monitor: Monitor): Circuit {
  const { inputs, moore } = specification;
  const data = dataOfSpecification(specification);
  const isSpectra = 'formula' in data && data.isTyped;
  const outputs = isSpectra ? bitsOf(data.table.filter(({ side }) => side === 'sys')) : specification.outputs;
  monitor.expectObjects();
  monitor.begin('building the shield');
  const wishes = outputs.map(wishFor);
  // An output that no part speaks of follows its wish.
  const granting = {
    inputs: wishes,
    latches: [],
    gates: [],
    outputs: outputs.map((name, i) => ({ name, literal: 2 * i + 2 })),
  };
  const joined = (parts: readonly Circuit[]): Circuit =>
    sideBySide([granting, ...parts], [...inputs, ...wishes], isSpectra ? data.outputs : outputs, new Map());
  const wished = new Set(outputs);
  if (!('formula' in data))
    return joined([
      shieldOn(automatonArena(workingCopy(data, monitor), monitor), { outputs, moore, wished, patience }),
    ]);
  const { problem } = new PastFree(data, monitor);
  const task = { ...problem, wished, patience };
  return joined(freePartsOf(problem, new Rewriter(monitor)).map((part) => shieldFor(part, task, monitor)));
}

/** The game comes from either engine's translation. Without the explicit one, `ltl2dpa03` and `ltl2dpa10` take over twice the work. */
function shieldFor(part: Formula, task: Task, monitor: Monitor): Circuit {
  const [favourite, rival] = [false, true].map((isExplicit) => (): Circuit => {
    const rewriter = new Rewriter(monitor);
    const formula = rewriter.normalForm(part);
    return shieldOn(
      isExplicit ? automatonArena(wholeAutomaton(formula, rewriter), monitor) : formulaArena(formula, rewriter),
      task,
    );
  });
  const outcome = raceInTurns({ favourite, rival, headStart: HEAD_START }, monitor);
  return 'rival' in outcome ? outcome.rival : outcome.favourite;
}
