import { LimitError } from '../../base/errors.js';
import { Monitor } from '../../base/monitor.js';
import { type Bdd, FALSE, TRUE } from '../../bdd/bdd.js';
import { irredundantCover } from '../../bdd/cover.js';
import type { Specification } from '../spec/specification.js';
import type { Circuit } from '../circuit/circuit.js';
import { mealyTable } from './mealy-table.js';

const LIMITS = { states: Infinity, transitions: 4_000_000, work: 300_000_000 };
/** A label with more cubes is written with an alias for each node of its diagram. */
const MAX_CUBES = 200;

/** The states of a controller or a counter-strategy in HOA, with the specification's signals as propositions. */
export function formatMealyMachine(specification: Specification, circuit: Circuit): string {
  return mealyText(specification, circuit, new Monitor());
}

export function mealyText(specification: Specification, circuit: Circuit, monitor: Monitor): string {
  const table = mealyTable(specification, circuit, LIMITS, monitor);
  if (!table) {
    throw new LimitError(
      `the machine is too large to list, where the limit is ${LIMITS.transitions} transitions; write it as .aag`,
    );
  }
  const { bdd, signals: propositions, states } = table;
  const written = new Set(circuit.outputs.map(({ name }) => name));
  const indices = new Map(propositions.map(({ level }, index) => [level, index]));
  const aliases = new Map<Bdd, string>();

  function alias(f: Bdd): string {
    if (f <= TRUE) return f === FALSE ? 'f' : 't';
    const [node, level] = [f & ~1, bdd.level(f)];
    if (!aliases.has(node)) {
      const x = indices.get(level);
      aliases.set(node, `Alias: @n${node} ${x}&${alias(bdd.high(node, level))} | !${x}&${alias(bdd.low(node, level))}`);
    }
    return `${f & 1 ? '!' : ''}@n${node}`;
  }

  function label(f: Bdd): string {
    const literals = (cube: readonly number[]): string =>
      cube
        .toSorted((a, b) => indices.get(a >> 1)! - indices.get(b >> 1)!)
        .map((literal) => `${literal & 1 ? '!' : ''}${indices.get(literal >> 1)}`)
        .join('&') || 't';
    return (
      irredundantCover(bdd, f, f ^ 1, MAX_CUBES)
        ?.map(literals)
        .join(' | ') ?? alias(f)
    );
  }

  const body: string[] = [];
  states.forEach((transitions, state) => {
    body.push(`State: ${state}`);
    for (const [target, letters] of transitions) body.push(`[${label(letters)}] ${target}`);
  });
  return [
    'HOA: v1',
    `States: ${states.length}`,
    'Start: 0',
    ['AP:', propositions.length, ...propositions.map(({ name }) => `"${name.replace(/["\\]/g, '\\$&')}"`)].join(' '),
    ['controllable-AP:', ...propositions.flatMap(({ name }, index) => (written.has(name) ? [index] : []))].join(' '),
    'acc-name: all',
    'Acceptance: 0 t',
    'properties: trans-labels explicit-labels deterministic',
    ...aliases.values(),
    '--BODY--',
    ...body,
    '--END--\n',
  ].join('\n');
}
