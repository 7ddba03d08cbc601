import type { Monitor } from '../../base/monitor.js';
import type { Specification } from '../spec/specification.js';
import { formatAiger, formatBinaryAiger } from './aiger.js';
import type { Circuit } from '../circuit/circuit.js';
import { writeC } from './code/c.js';
import type { Clash } from './code/clashes.js';
import { formatJavaScript, formatTypeScript } from './code/javascript.js';
import { formatPython } from './code/python.js';
import { writeVerilog } from './code/verilog.js';
import { mealyDot, mealySvg } from './mealy-drawing.js';
import { mealyText } from './mealy.js';

const MACHINE_WRITERS = new Map([
  ['.hoa', mealyText],
  ['.ehoa', mealyText],
  ['.svg', mealySvg],
  ['.dot', mealyDot],
]);

const CHECKED_WRITERS = new Map([
  ['.v', writeVerilog],
  ['.h', writeC],
]);

const CODE_WRITERS = new Map([
  ['.py', formatPython],
  ['.js', formatJavaScript],
  ['.mjs', formatJavaScript],
  ['.ts', formatTypeScript],
]);

export const CIRCUIT_EXTENSIONS = [
  '.aag',
  '.aig',
  ...CHECKED_WRITERS.keys(),
  ...CODE_WRITERS.keys(),
  ...MACHINE_WRITERS.keys(),
];

/**
 * The contents of a file with this extension, given in lower case and with its dot. Any other gets ASCII AIGER.
 * `onClash` hears of names in it that another tool will refuse.
 */
export function circuitFile(
  { name, extension, onClash }: { name: string; extension: string; onClash?: (clash: Clash) => void },
  specification: Specification,
  circuit: Circuit,
  monitor: Monitor,
): Uint8Array {
  if (extension === '.aig') return formatBinaryAiger(circuit);
  const code = CHECKED_WRITERS.get(extension)?.(circuit, { name, specification });
  for (const clash of code?.clashes ?? []) onClash?.(clash);
  return new TextEncoder().encode(
    code?.text ??
      CODE_WRITERS.get(extension)?.(circuit, { name, specification }) ??
      MACHINE_WRITERS.get(extension)?.(specification, circuit, monitor) ??
      formatAiger(circuit),
  );
}
