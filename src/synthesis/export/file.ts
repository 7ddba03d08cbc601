import type { Monitor } from '../../base/monitor.js';
import type { Specification } from '../read/specification.js';
import { formatAiger, formatBinaryAiger } from './aiger.js';
import type { Circuit } from '../circuit/circuit.js';
import { formatC } from './code/c.js';
import { formatJavaScript, formatTypeScript } from './code/javascript.js';
import { formatPython } from './code/python.js';
import { formatVerilog } from './code/verilog.js';
import { mealyDot, mealySvg } from './mealy-drawing.js';
import { mealyText } from './mealy.js';

const MACHINE_WRITERS = new Map([
  ['.hoa', mealyText],
  ['.ehoa', mealyText],
  ['.svg', mealySvg],
  ['.dot', mealyDot],
]);

const CODE_WRITERS = new Map([
  ['.v', formatVerilog],
  ['.h', formatC],
  ['.py', formatPython],
  ['.js', formatJavaScript],
  ['.mjs', formatJavaScript],
  ['.ts', formatTypeScript],
]);

export const CIRCUIT_EXTENSIONS = ['.aag', '.aig', ...CODE_WRITERS.keys(), ...MACHINE_WRITERS.keys()];

/** The contents of a file with this extension, given in lower case and with its dot. Any other gets ASCII AIGER. */
export function circuitFile(
  { name, extension }: { name: string; extension: string },
  specification: Specification,
  circuit: Circuit,
  monitor: Monitor,
): Uint8Array {
  if (extension === '.aig') return formatBinaryAiger(circuit);
  return new TextEncoder().encode(
    CODE_WRITERS.get(extension)?.(circuit, { name, specification }) ??
      MACHINE_WRITERS.get(extension)?.(specification, circuit, monitor) ??
      formatAiger(circuit),
  );
}
