import type { Circuit } from './circuit.js';

export type Side = 'controller' | 'environment';

/** A circuit or a machine that is to be checked. What its file leaves open comes in through further inputs. */
export interface Candidate {
  readonly circuit: Circuit;
  /** The side that a first line `REALIZABLE` or `UNREALIZABLE` claims. */
  readonly claim?: Side;
  /** The inputs that are no pins in the file: start values of latches, or a machine's choices. They come last. */
  readonly choices?: number;
  /** In the file's own terms, for a person to read. */
  readonly size?: string;
  /** A machine leaves open the outputs that it does not name. */
  readonly isMachine?: boolean;
}

/** Synthesis tools print their verdict first. */
export function claimIn(line: string): Side | undefined {
  const verdict = /^(UN)?REALIZABLE$/i.exec(line.trim());
  return verdict ? (verdict[1] ? 'environment' : 'controller') : undefined;
}

export const verdictOf = (side: Side): string => (side === 'controller' ? 'REALIZABLE' : 'UNREALIZABLE');
