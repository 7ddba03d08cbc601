// What to say when a state space does not come to an end.
import { LimitError, TimeoutError, typedError } from '../../base/errors.js';
import { quoted } from '../../formats/printable.js';
import { counted } from '../../formats/wording.js';
import { Ratio, Term, type Value } from '../data/core.js';
import { shown } from '../data/values.js';
import type { Exploration } from './exploration.js';
import type { Components } from './steps/components.js';

/** A parameter counts as growing once it has set so many records, the last of them among its later values. */
const LEAST_RECORDS = 4;
/** States of one place that are looked at, evenly spread. */
const SAMPLES = 20_000;

interface Suspect {
  readonly records: number;
  readonly text: string;
}

/** Runs the work. An error for a limit of time or memory gains the number of states, and what seems to grow. */
export function explainingLimits<T>(exploration: Exploration, work: () => T): T {
  try {
    return work();
  } catch (thrown) {
    const error = typedError(thrown);
    if (exploration.isComplete || !(error instanceof LimitError || error instanceof TimeoutError)) throw error;
    const [suspect] = exploration.top.withNested.flatMap(suspectsIn).sort((a, b) => b.records - a.records);
    const growth =
      suspect?.text ?? 'no parameter seems to grow without bound, so the components may have too many combinations';
    const message = `${error.message}. After ${counted(exploration.size, 'state')}, ${growth}`;
    throw error instanceof LimitError ? new LimitError(message) : new TimeoutError(message);
  }
}

function suspectsIn(components: Components): Suspect[] {
  const { context, places, states } = components;
  const { pool } = context;
  const suspects: Suspect[] = [];
  for (const { table, process } of places.values()) {
    const stride = Math.ceil(table.size / SAMPLES);
    const rows = Array.from({ length: table.size / stride }, (_, i) => table.read(i * stride));
    process.free.forEach(({ name, at }, column) => {
      let [records, largest, when] = [0, 0n as Value, 0];
      rows.forEach((row, i) => {
        const value = pool.valueOf(row[column]);
        if (magnitudeOf(value) > magnitudeOf(largest)) [records, largest, when] = [records + 1, value, i];
      });
      if (records < LEAST_RECORDS || when < rows.length / 8) return;
      const whose = `${quoted(name)} of ${process.owner?.name ?? 'init'}, on line ${context.facts.source.lineOf(at).line},`;
      // What a sum receives grows only because some parameter does.
      const isParameter = process.owner?.parameters.some(({ variable }) => variable.at === at);
      const text = `the ${isParameter ? 'parameter' : 'variable'} ${whose} seems to grow without bound: it has reached ${shown(largest)}`;
      suspects.push({ records: isParameter ? records : 1, text });
    });
  }
  const depth = states.longestSequence();
  if (depth > 4 * LEAST_RECORDS)
    suspects.push({
      records: depth,
      text: `recursion seems to grow without bound: ${depth} calls wait for others to end`,
    });
  return suspects;
}

function magnitudeOf(value: Value): number {
  if (value instanceof Ratio) return Math.abs(Number(value.top)) + Number(value.bottom);
  if (!(value instanceof Term)) return Math.abs(Number(value));
  return value.size > 1000
    ? value.size
    : value.operands.reduce((sum: number, operand) => sum + magnitudeOf(operand), 1);
}
