import { InputError } from '../../base/errors.js';
import type { Monitor } from '../../base/monitor.js';
import { readAll } from '../../formats/encoding.js';
import { parametersOf, spacedNamesOf } from '../../settings/signal-lists.js';
import { settingsLeftBy } from '../../synthesis/read/settings.js';
import { normalised } from '../../synthesis/read/spectra/paths.js';
import { SpecificationReader } from '../../synthesis/read/specification-reader.js';
import type { Specification } from '../../synthesis/spec/specification.js';
import { importedFiles } from '../files/imports.js';

/** What the person has entered. Each setting counts only for the kinds of text that take it. */
export interface SpecificationInput {
  text: string;
  inputs: string;
  outputs: string;
  moore: boolean;
  parameters: string;
  shield: boolean;
  patience: string;
  calm: boolean;
  /** JSON: the texts of the files that Spectra imports, by their paths from its own folder. */
  imports: string;
}

const FIELD_NAMES = {
  inputs: 'the list of inputs',
  outputs: 'the list of outputs',
  moore: 'Moore',
  parameters: 'a parameter',
};

export function specificationOf(
  { text, inputs, outputs, moore, parameters, imports }: SpecificationInput,
  monitor: Monitor,
): Specification {
  const open = settingsLeftBy(text);
  const [ins, outs] = [inputs, outputs].map((list) => (open.signals && list.trim() ? spacedNamesOf(list) : undefined));
  const isUnsided = open.signals && !ins && !outs;
  const options = {
    inputs: ins,
    outputs: isUnsided ? [] : outs,
    moore: open.moore && moore,
    parameters: open.parameters
      ? parametersOf(parameters.split(/[,;]/).filter((setting) => setting.trim()))
      : undefined,
    imports(path: string): string {
      const found = importedFiles(imports).find((file) => file.path === normalised(path));
      if (found) return found.text;
      throw new InputError('drop that file on the page, or open it');
    },
  };
  const specification = readAll(text, new SpecificationReader(options, monitor, FIELD_NAMES), undefined, monitor);
  if (isUnsided && specification.inputs.length > 0) {
    const some = specification.inputs.slice(0, 6).join(', ') + (specification.inputs.length > 6 ? ', …' : '');
    throw new InputError(`under Outputs, name the signals that the controller sets, from among ${some}`);
  }
  return specification;
}
