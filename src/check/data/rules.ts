// What can be told of equations before any is applied.
import type { Expression, Operator, Rule, Sort } from './core.js';
import type { Variable } from './syntax/tree.js';
import { BOOLEANS } from './values.js';

function occurrences(variable: Variable, expression: Expression): number {
  if (expression.kind === 'variable') return +(expression.variable === variable);
  const counts = expression.operands.map((operand) => occurrences(variable, operand));
  return expression.kind === 'if' ? counts[0] + Math.max(counts[1], counts[2]) : counts.reduce((a, b) => a + b, 0);
}

/** The constructor or the number that a pattern starts with. Undefined if it may match values with any. */
export function headOf(pattern: Expression): Operator | bigint | undefined {
  if (pattern.kind === 'value') return typeof pattern.value === 'bigint' ? pattern.value : undefined;
  const isFree =
    pattern.kind === 'call' && pattern.operator.role === 'constructor' && pattern.operator.rules.length === 0;
  return isFree ? pattern.operator : undefined;
}

/** As in mCRL2, an equation needs an argument that it matches, tests, or uses twice. The others it passes on uncomputed. */
export function needsOf(
  patterns: readonly Expression[],
  sorts: readonly Sort[],
  condition: Expression | undefined,
  right: Expression,
): number[] {
  return [...patterns.keys()].filter((place) => {
    const pattern = patterns[place];
    if (pattern.kind !== 'variable' || pattern.sort.text !== sorts[place]?.text) return true;
    const count = (expression?: Expression): number => (expression ? occurrences(pattern.variable, expression) : 0);
    return count(condition) > 0 || count(right) > 1 || patterns.some((other) => other !== pattern && count(other) > 0);
  });
}

/**
 * mCRL2 computes first the argument that most equations need, and tries an equation as soon as it has what that needs.
 * So `f(n) = 0` comes before `f(1) = 1`, wherever it stands. Among equals its order is arbitrary; here it is the text's.
 */
export function orderRules(rules: Rule[]): void {
  const demand: number[] = [];
  for (const { needs } of rules) for (const place of needs) demand[place] = (demand[place] ?? 0) + 1;
  const places = [...demand.keys()].filter((place) => demand[place]).sort((a, b) => demand[b] - demand[a]);
  const turnOf = ({ needs }: Rule): number => Math.max(-1, ...needs.map((place) => places.indexOf(place)));
  rules.sort((a, b) => a.applications - b.applications || turnOf(a) - turnOf(b));
}

/** Whether an equation for `==` says only that constructors differ, or that one is compared field by field. */
export function restatesEquality({ patterns: [a, b], right }: Rule): boolean {
  const variableOf = (pattern: Expression): Variable | false => pattern.kind === 'variable' && pattern.variable;
  const is = (truth: boolean): boolean => right.kind === 'value' && right.value === BOOLEANS[+truth];
  if (variableOf(a)) return variableOf(a) === variableOf(b) && is(true);
  if (a.kind !== 'call' || b.kind !== 'call' || [a, b].some(({ operator }) => operator.role !== 'constructor'))
    return false;
  if (a.operator !== b.operator || a.operands.length === 0) return is(a.operator === b.operator);
  const tests = right.kind === 'and' ? right.operands : [right];
  const compares = (test: Expression, i: number): boolean =>
    test.kind === 'builtin' &&
    test.name === '==' &&
    [a, b].every(
      ({ operands }) =>
        variableOf(operands[i]) && test.operands.some((side) => variableOf(side) === variableOf(operands[i])),
    );
  return tests.length === a.operands.length && tests.every(compares);
}
