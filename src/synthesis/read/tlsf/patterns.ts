import type { SourceText } from '../../../formats/source-text.js';
import type { Syntax } from '../ltl/syntax.js';
import type { Expression } from './expression.js';

const OPERATORS = ['not', 'X', 'F', 'G', 'and', 'or', 'implies', 'iff', 'U', 'W', 'R', 'Y', 'O', 'H', 'S', 'T'];

/** The parts of the formula that the pattern's names stand for, or undefined if the formula has another shape. */
export function matchPattern(
  formula: Syntax,
  pattern: Expression,
  source: SourceText,
): Map<string, Syntax> | undefined {
  const bound = new Map<string, Syntax>();
  for (const pending: [Syntax, Expression][] = [[formula, pattern]]; pending.length > 0;) {
    const [part, shape] = pending.pop()!;
    source.monitor.tick(4);
    if (shape.form === 'name') {
      if (bound.has(shape.name)) throw source.error('a pattern may use a name only once', shape.at);
      if (shape.name !== '_') bound.set(shape.name, part);
    } else if (shape.form === 'constant') {
      if (part.kind !== String(shape.value)) return undefined;
    } else if ((shape.form === 'prefix' || shape.form === 'infix') && OPERATORS.includes(shape.operator)) {
      if (part.kind !== shape.operator) return undefined;
      if (shape.form === 'prefix') pending.push([part.left!, shape.operand]);
      else pending.push([part.right!, shape.right], [part.left!, shape.left]);
    } else throw source.error("a pattern has only names, '_', constants and the operators of LTL", shape.at);
  }
  return bound;
}
