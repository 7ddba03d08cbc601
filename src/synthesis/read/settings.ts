import { kindOf } from '../../formats/file-kind.js';
import { statedInHeader } from './hoa/stated.js';

/** What the text of a specification leaves to its user. */
export interface OpenSettings {
  readonly signals: boolean;
  readonly moore: boolean;
  readonly parameters: boolean;
}

export function settingsLeftBy(text: string): OpenSettings {
  const kind = kindOf(text.slice(0, 1 << 16));
  if (kind === 'spectra') return { signals: false, moore: false, parameters: false };
  if (kind !== 'automaton') return { signals: kind !== 'tlsf', moore: kind !== 'tlsf', parameters: kind === 'tlsf' };
  const stated = statedInHeader(text);
  return { signals: !stated.outputs, moore: !stated.moore, parameters: false };
}
