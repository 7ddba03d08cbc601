// Python takes long over each statement. So a gate that only one other reads becomes part of that one's expression, where it
// is often skipped, and three gates that choose between two values become one condition.
import type { Circuit } from '../../circuit/circuit.js';

/** Python's parser refuses deep nesting, and short lines can be read. */
const MOST_DEPTH = 12;

/** The statements that give the `results` their values. `nameOf` spells the literals of constants, inputs, latches, and gates that have a statement. */
export function pythonGates(
  circuit: Circuit,
  results: readonly number[],
  nameOf: (literal: number) => string,
): string[] {
  const first = 1 + circuit.inputs.length + circuit.latches.length;
  const operandsOf = (literal: number): readonly number[] => circuit.gates[(literal >> 1) - first] ?? [];
  const readers = new Int32Array(first + circuit.gates.length);
  for (const literal of results) readers[literal >> 1] += 2;
  for (let variable = readers.length - 1; variable >= first; variable--)
    if (readers[variable] > 0) for (const literal of operandsOf(2 * variable)) readers[literal >> 1]++;
  const depths = new Int32Array(readers.length);
  const isInlined = (literal: number): boolean =>
    literal >> 1 >= first && readers[literal >> 1] === 1 && depths[literal >> 1] < MOST_DEPTH;

  const operand = (literal: number): string => (isInlined(literal) ? `(${expression(literal)})` : nameOf(literal));
  const expression = (literal: number): string => {
    const [negated, [a, b]] = [literal & 1, operandsOf(literal)];
    const [left, right] = [a, b].map((part) => (part & 1 && isInlined(part) ? operandsOf(part) : []));
    const test = left.find((part) => right.includes(part ^ 1));
    if (test === undefined) return `${operand(b ^ negated)} ${negated ? 'or' : 'and'} ${operand(a ^ negated)}`;
    const [yes, no] = [left[+(left[0] === test)], right[+(right[0] === (test ^ 1))]];
    return `${operand(yes ^ negated ^ 1)} if ${operand(test)} else ${operand(no ^ negated ^ 1)}`;
  };
  const statements: string[] = [];
  for (let variable = first; variable < readers.length; variable++) {
    depths[variable] =
      1 + Math.max(...operandsOf(2 * variable).map((part) => (isInlined(part) ? depths[part >> 1] : 0)));
    if (readers[variable] > 0 && !isInlined(2 * variable))
      statements.push(`${nameOf(2 * variable)} = ${expression(2 * variable)}`);
  }
  return statements;
}
