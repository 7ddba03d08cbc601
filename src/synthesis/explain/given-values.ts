// Which values a circuit gives, whatever its inputs.
import type { Monitor } from '../../base/monitor.js';
import { Random } from '../../base/random.js';
import { type Bdd, FALSE } from '../../bdd/bdd.js';
import { Diagrams } from '../../bdd/diagrams.js';
import { MAX_PAIRS } from '../../bdd/store.js';
import type { Circuit } from '../circuit/circuit.js';
import { reachable } from '../symbolic/reachable.js';
import { UNUSED_VALUES } from './tuning.js';

/** Some outputs with a value for each, as the literals that are then true. */
export type Pattern = readonly number[];

/** The patterns that no step of any run has. It leaves out those that the budget is too small to be sure of. */
export function neverGiven(
  circuit: Circuit,
  patterns: readonly Pattern[],
  budget: number,
  monitor: Monitor,
): Set<Pattern> {
  const never = new Set(patterns.filter((pattern) => pattern.includes(0)));
  const open = unseen(
    circuit,
    patterns.filter((pattern) => !never.has(pattern)),
    monitor,
  );
  if (open.length === 0 || circuit.inputs.length + circuit.latches.length > MAX_PAIRS) return never;
  return new Set([...never, ...(monitor.within(budget, () => unreachable(circuit, open, monitor)) ?? [])]);
}

/** In 32 random runs at once. */
function unseen(
  { inputs, latches, gates }: Circuit,
  patterns: readonly Pattern[],
  monitor: Monitor,
): readonly Pattern[] {
  const random = new Random(1);
  const values = new Int32Array(1 + inputs.length + latches.length + gates.length);
  const valueOf = (literal: number): number => values[literal >> 1] ^ -(literal & 1);
  for (let step = 0; step < UNUSED_VALUES.steps && patterns.length > 0; step++) {
    for (let i = 1; i <= inputs.length; i++) values[i] = (random.below(2 ** 16) << 16) | random.below(2 ** 16);
    let at = 1 + inputs.length + latches.length;
    for (const [a, b] of gates) values[at++] = valueOf(a) & valueOf(b);
    patterns = patterns.filter((pattern) => pattern.reduce((runs, literal) => runs & valueOf(literal), -1) === 0);
    values.set(latches.map(valueOf), 1 + inputs.length);
    monitor.tick(1 + (at >> 4));
  }
  return patterns;
}

function unreachable({ inputs, latches, gates }: Circuit, patterns: readonly Pattern[], monitor: Monitor): Pattern[] {
  const variables = [...inputs, ...latches].map((_, i) => 2 * i);
  const bdd = new Diagrams(variables.length, monitor);
  const values = [FALSE, ...variables.map((variable) => bdd.variable(variable))];
  const valueOf = (literal: number): Bdd => values[literal >> 1] ^ (literal & 1);
  for (const [a, b] of gates) values.push(bdd.and(valueOf(a), valueOf(b)));
  const next = new Map(latches.map((literal, i) => [variables[inputs.length + i], valueOf(literal)]));
  const states = reachable(bdd, next, [], variables.slice(0, inputs.length));
  return patterns.filter((pattern) => bdd.scoped(() => bdd.andAll([states, ...pattern.map(valueOf)])) === FALSE);
}
