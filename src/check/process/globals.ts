import type { Expression, Sort } from '../data/core.js';
import { constant, freshVariable } from '../data/expressions.js';
import { isNumberSort, parametersOf, POS } from '../data/sorts.js';
import { BAG, LIST, SET, type Span, type Variable } from '../data/syntax/tree.js';
import { BOOLEANS } from '../data/values.js';
import type { Typer } from '../typing/typer.js';

/** A variable of `glob` says that its value does not matter. It is a constant here, with the simplest value of its sort. */
export function defineGlobals(globals: readonly Variable[], typer: Typer): void {
  const { source, signature } = typer;
  for (const variable of globals) {
    const [{ name, at }, sort] = [variable, typer.sortOf(variable)];
    const operator = signature.operators.get(name)!.find((each) => each.sort.text === sort.text)!;
    const right = simplest(sort, { at, end: at + name.length }, []);
    const rule = { applications: 0, patterns: [], sorts: [], needs: [], condition: undefined, name, source, at };
    if (right && operator.role === 'mapping' && operator.rules.length === 0) operator.rules.push({ ...rule, right });
  }
}

/** Undefined where no constructor gives one without the sorts that it lies `within`. */
function simplest(sort: Sort, span: Span, within: readonly Sort[]): Expression | undefined {
  if (sort.kind === 'Bool') return constant(BOOLEANS[0], span);
  if (isNumberSort(sort)) return constant(sort === POS ? 1n : 0n, span);
  if ('of' in sort) {
    const name = sort.kind === 'List' ? LIST : sort.kind.endsWith('Set') ? SET : BAG;
    return { kind: 'builtin', name, sort, operands: [], ...span };
  }
  if (sort.kind === 'function') {
    const [body, variables] = [
      simplest(sort.to, span, within),
      sort.from.map((each) => freshVariable(each, span).variable),
    ];
    const text = `lambda ${sort.from.map((each, i) => `x${i}: ${each.text}`).join(', ')}. …`;
    return body && { kind: 'lambda', variables, sorts: sort.from, free: [], text, operands: [body], ...span };
  }
  if (sort.kind !== 'declared' || within.includes(sort)) return undefined;
  for (const operator of sort.constructors.toSorted((a, b) => parametersOf(a).length - parametersOf(b).length)) {
    const operands = parametersOf(operator).map((field) => simplest(field, span, [...within, sort]));
    if (operands.every((operand) => operand !== undefined)) return { kind: 'call', operator, operands, ...span };
  }
  return undefined;
}
