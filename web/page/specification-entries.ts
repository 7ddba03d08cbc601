// A specification with its fields, as it is kept, and those that the page offers.
import automaton from '../../examples/arbiter.ehoa';
import tlsf from '../../examples/arbiter.tlsf';
import lift from '../../examples/lift.spectra';
import pump from '../../examples/pump-draft.spectra';
import robot from '../../examples/robot.spectra';
import type { SpecificationInput } from '../../src/explorer/specification/index.js';

export type Entry = { name: string; edited: boolean } & { [K in keyof SpecificationInput]: SpecificationInput[K] };

export const BLANK: Entry = {
  name: 'specification',
  text: '',
  inputs: '',
  outputs: '',
  moore: false,
  parameters: '',
  shield: false,
  patience: '',
  calm: false,
  imports: '',
  edited: false,
};

export const EXAMPLES: Record<string, Partial<Entry>> = {
  lift: { name: 'lift.spectra', text: lift, calm: true },
  robot: { name: 'robot.spectra', text: robot, shield: true, patience: '20' },
  pump: { name: 'pump-draft.spectra', text: pump },
  formula: {
    name: 'door.ltl',
    text: '// Each press opens the door soon.\nG(press -> X F open)\n// It shuts again at once,\n& G(open -> X !open)\n// and waits for the next press.\n& !open W press\n& G(open & !press -> X(!open W press))\n',
    outputs: 'open',
  },
  tlsf: { name: 'arbiter.tlsf', text: tlsf },
  automaton: { name: 'arbiter.ehoa', text: automaton },
  shield: {
    name: 'heater.ltl',
    text: '// Never heat with the window open,\nG(open -> !heat)\n// and rest again and again.\n& G F !heat\n',
    outputs: 'heat',
    shield: true,
    patience: '3',
  },
  unrealizable: { name: 'cancel.ltl', text: 'G(request -> F grant)\n& G(cancel -> !grant)\n', outputs: 'grant' },
};

/** What a new one starts with, by its ending. */
export const TEMPLATES: Record<string, Partial<Entry>> = {
  spectra: { text: 'spec Controller\n\nenv boolean request;\nsys boolean grant;\n\ngar alw request -> next(grant);\n' },
  tlsf: {
    text: 'INFO { SEMANTICS: Mealy TARGET: Mealy }\n\nMAIN {\n  INPUTS { request; }\n  OUTPUTS { grant; }\n  GUARANTEE { G (request -> X grant); }\n}\n',
  },
  ltl: { text: 'G(request -> X grant)\n', outputs: 'grant' },
};
