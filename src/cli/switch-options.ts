import { checkSwitchOptions, type SwitchOptions } from '../solve/plain-solvers.js';
import { SWITCH_RULES } from '../solve/reference/bsv.js';
import { oneOf, wholeNumber } from './command.js';

/** `--switch` and `--seed`, checked before any file is read. */
export function switchOptions(solver: string, values: { switch?: string; seed?: string }): SwitchOptions {
  const options = {
    switch: oneOf('switch rule', values.switch, SWITCH_RULES),
    seed: wholeNumber('--seed', values.seed),
  };
  checkSwitchOptions(solver, options);
  return options;
}
