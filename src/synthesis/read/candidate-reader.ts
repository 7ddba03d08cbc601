import type { Monitor } from '../../base/monitor.js';
import type { Reader } from '../../formats/encoding.js';
import { afterSpace } from '../../formats/source-text.js';
import { AigerReader } from './aiger/reader.js';
import { type Candidate, claimIn, type Side } from '../circuit/candidate.js';
import { MachineReader } from './hoa/machine.js';

/** The kind shows within this many bytes. */
const HEAD = 4096;

/** Reads a circuit in AIGER or a Mealy machine in HOA, as the content tells. */
export class CandidateReader extends AigerReader {
  /** `outputsOf` gives the signals of a side, for a machine that does not list its outputs. */
  constructor(
    file: string | undefined,
    monitor: Monitor,
    private readonly outputsOf: (claim: Side | undefined) => readonly string[],
  ) {
    super(file, monitor);
  }

  override finish(): Candidate {
    const bytes = this.gathered();
    const head = new TextDecoder().decode(bytes.subarray(0, HEAD));
    const [first] = /^[ \t\r\n]*\w*/.exec(head)!;
    const claim = claimIn(first);
    if (!head.startsWith('HOA:', afterSpace(head, claim ? first.length : 0))) return super.finish();
    const reader: Reader<Candidate> = new MachineReader(this.file, this.monitor, this.outputsOf(claim));
    // The line breaks stay, so that errors name the right line.
    reader.push(new TextEncoder().encode(claim ? first.replace(/\w/g, '') : first));
    reader.push(bytes.subarray(first.length));
    return { ...reader.finish(), claim };
  }
}
