import { LeewayError, typedError } from '../../../base/errors.js';
import type { Monitor } from '../../../base/monitor.js';
import { readAll } from '../../../formats/encoding.js';
import { printable } from '../../../formats/printable.js';
import { counted } from '../../../formats/wording.js';
import { checkCircuit } from '../../../synthesis/checker/check.js';
import { fitPins } from '../../../synthesis/checker/pins.js';
import { formatRun } from '../../../synthesis/checker/run-table.js';
import { AigerReader } from '../../../synthesis/read/aiger/reader.js';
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
}

/**
 * `leeway verify SPEC CIRCUIT`, in a bundle of its own so that checking a game does not load it. Each bundle knows
 * only its own error classes: those of `monitor` are left to the caller.
 */
export async function verifyCircuit(job: CircuitJob, monitor: Monitor, progress: ProgressLine): Promise<number> {
  const { flags, operand, text, circuitFile } = job;
  let file = specificationName(flags, operand);
  try {
    const specification = text
      ? readAll(text, new SpecificationReader({ file }, monitor, FLAG_NAMES), file, monitor)
      : await loadSpecification(flags, operand, monitor);
    file = displayName(circuitFile);
    const given = await readOperand(circuitFile, new AigerReader(file, monitor), monitor);
    const { circuit, isController, remarks } = fitPins(specification, given);
    progress.clear();
    for (const remark of remarks) complain(`${file}: ${remark}`);
    const verdict = checkCircuit(specification, circuit, isController, monitor);
    progress.clear();
    if (!verdict.ok) {
      const role = isController ? 'wrong' : 'wrong as a counter-strategy';
      print(`${printable(`${file}: ${role}: ${verdict.message}`)}\n\n${formatRun(verdict.run)}`);
      return WRONG_SOLUTION;
    }
    const size = `${counted(circuit.latches.length, 'latch', 'latches')}, ${counted(circuit.gates.length, 'gate')}`;
    const proof = isController
      ? 'the controller meets the specification'
      : 'the counter-strategy defeats every controller';
    print(`${printable(file)}: correct: ${proof} (${size})\n`);
    return DONE;
  } catch (error) {
    if (!(typedError(error) instanceof LeewayError)) throw error;
    const { status, message } = failureOf(error, file);
    progress.clear();
    complain(message);
    return status;
  }
}
