import type { Monitor } from '../../base/monitor.js';
import type { Specification } from '../read/specification.js';
import { formatAiger, formatBinaryAiger } from './aiger.js';
import type { Circuit } from '../circuit/circuit.js';
import { mealyDot, mealySvg } from './mealy-drawing.js';
import { mealyText } from './mealy.js';

const MACHINE_WRITERS = new Map([
  ['.hoa', mealyText],
  ['.ehoa', mealyText],
  ['.svg', mealySvg],
  ['.dot', mealyDot],
]);

/** The contents of a file with this extension, given in lower case and with its dot. Any other gets ASCII AIGER. */
export function circuitFile(
  extension: string,
  specification: Specification,
  circuit: Circuit,
  monitor: Monitor,
): Uint8Array {
  if (extension === '.aig') return formatBinaryAiger(circuit);
  return new TextEncoder().encode(
    MACHINE_WRITERS.get(extension)?.(specification, circuit, monitor) ?? formatAiger(circuit),
  );
}
