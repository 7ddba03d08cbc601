import { InputError, LeewayError, typedError } from '../../../base/errors.js';
import type { Monitor } from '../../../base/monitor.js';
import { readAll } from '../../../formats/encoding.js';
import { printable } from '../../../formats/printable.js';
import { importsBeside } from '../../../node/imports.js';
import { checkFitted, type CircuitVerdict } from '../../../synthesis/checker/check.js';
import { type Fit, fitPins, looksLikeController } from '../../../synthesis/checker/pins.js';
import { afterReset, isStartValue } from '../../../synthesis/checker/reset.js';
import { formatRun } from '../../../synthesis/checker/run-table.js';
import { type Candidate, type Side, verdictOf } from '../../../synthesis/circuit/candidate.js';
import { CandidateReader } from '../../../synthesis/read/candidate-reader.js';
import type { AutomatonData } from '../../../synthesis/spec/automaton.js';
import type { LtlData } from '../../../synthesis/spec/ltl.js';
import { dataOfSpecification, type Specification } from '../../../synthesis/spec/specification.js';
import { SpecificationReader } from '../../../synthesis/read/specification-reader.js';
import { displayName, readOperand } from '../../files.js';
import { FLAG_NAMES, loadSpecification, type SpecificationFlags, specificationName } from '../../specification.js';
import { DONE, failureOf, WRONG_SOLUTION } from '../../status.js';
import { complain, print, type ProgressLine } from '../../terminal.js';

export interface CircuitJob {
  readonly flags: SpecificationFlags;
  readonly operand: string | undefined;
  /** The operand's text, if it has been read already. */
  readonly text?: Uint8Array;
  readonly circuitFile: string;
  readonly side: Side | undefined;
  readonly reset: string | undefined;
}

/** The candidate on its side; or why it is wrong, if its pins contradict its own first line. */
function fitted(specification: Specification, candidate: Candidate, asked: Side | undefined): Fit | string {
  const { claim } = candidate;
  if (asked && claim && asked !== claim)
    throw new InputError(`its first line says ${verdictOf(claim)}, but --side asks for the ${asked}'s circuit`);
  const side = asked ?? claim;
  const apparent = looksLikeController(specification, candidate);
  const isController = side ? side === 'controller' : apparent;
  try {
    const fit = fitPins(specification, candidate, isController);
    const guess = "taking it for the environment's counter-strategy, as it writes the inputs; --side settles that";
    return side || isController ? fit : { ...fit, remarks: [guess, ...fit.remarks] };
  } catch (error) {
    if (!(error instanceof InputError) || !side) throw error;
    if (asked || apparent === isController) throw new InputError(`as the ${side}, ${error.reason}`);
    const actual = isController ? "the environment's counter-strategy" : 'a controller';
    return `its first line says ${verdictOf(side)}, but it has the pins of ${actual}`;
  }
}

function report(
  verdict: CircuitVerdict,
  { size, isMachine }: Candidate,
  { isController, choices }: Fit,
  data: LtlData | AutomatonData,
): string {
  if (verdict.ok) {
    const proof = isController
      ? 'the controller meets the specification'
      : 'the counter-strategy defeats every controller';
    const starts = !isMachine && choices.some(isStartValue) ? ', from every start value of its latches' : '';
    return `correct: ${proof}${starts} (${size})\n`;
  }
  const { stem, loop } = verdict.run;
  const first = stem[0] ?? loop[0];
  const starts = isMachine ? [] : choices.map((name) => `; ${name} is ${Number(first[name])}`);
  const role = isController ? 'wrong' : 'wrong as a counter-strategy';
  return `${printable(`${role}: ${verdict.message}${starts.join('')}`)}\n\n${formatRun(verdict.run, 'table' in data ? data : {}, new Set(choices))}`;
}

/**
 * `leeway verify SPEC CIRCUIT`, in a bundle of its own so that checking a game does not load it. Each bundle knows
 * only its own error classes: those of `monitor` are left to the caller.
 */
export async function verifyCircuit(job: CircuitJob, monitor: Monitor, progress: ProgressLine): Promise<number> {
  const { flags, operand, text, circuitFile, side, reset } = job;
  let file = specificationName(flags, operand);
  try {
    const specification = text
      ? readAll(
          text,
          new SpecificationReader({ file, imports: importsBeside(operand) }, monitor, FLAG_NAMES),
          file,
          monitor,
        )
      : await loadSpecification(flags, operand, monitor);
    file = displayName(circuitFile);
    const outputsOf = (claim: Side | undefined): string[] =>
      specification[(side ?? claim) === 'environment' ? 'inputs' : 'outputs'];
    progress.clear();
    for (const warning of specification.warnings) complain(`warning: ${warning}`);
    const read = await readOperand(circuitFile, new CandidateReader(file, monitor, outputsOf), monitor);
    const candidate = reset === undefined ? read : afterReset(read, reset, specification);
    const fit = fitted(specification, candidate, side);
    progress.clear();
    if (typeof fit === 'string') {
      print(`${printable(`${file}: wrong: ${fit}`)}\n`);
      return WRONG_SOLUTION;
    }
    const verdict = checkFitted(dataOfSpecification(specification), fit, monitor);
    progress.clear();
    for (const remark of fit.remarks) complain(`${file}: ${remark}`);
    print(`${printable(file)}: ${report(verdict, candidate, fit, dataOfSpecification(specification))}`);
    if (!verdict.ok && fit.resetAdvice) complain(`${file}: ${fit.resetAdvice}`);
    return verdict.ok ? DONE : WRONG_SOLUTION;
  } catch (error) {
    if (!(typedError(error) instanceof LeewayError)) throw error;
    const { status, message } = failureOf(error, file);
    progress.clear();
    complain(message);
    return status;
  }
}
