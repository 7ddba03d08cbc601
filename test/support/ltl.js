// Random formulas, and their meaning on lasso words, straight from the definition.
import { Formulas } from '../../dist/lib/synthesis/read/ltl/formula.js';

/** `below` is a seeded source of numbers. */
export function randomFormula(below, names, depth, formulas = new Formulas()) {
  const operand = () => randomFormula(below, names, depth - 1, formulas);
  if (depth === 0 || below(7) === 0) return formulas.signal(names[below(names.length)]);
  const kinds = ['not', 'not', 'X', 'F', 'F', 'G', 'G', 'and', 'and', 'or', 'or', 'iff', 'U', 'W', 'R', 'M'];
  const index = below(kinds.length);
  return formulas.withOperands({ kind: kinds[index] }, index < 7 ? [operand()] : [operand(), operand()]);
}

/** A word is `{ stem, loop }`, two lists of letters. A letter is the Set of the signals that are true. */
export function randomLasso(below, names) {
  const letters = (count) => Array.from({ length: count }, () => new Set(names.filter(() => below(2) === 0)));
  return { stem: letters(below(4)), loop: letters(1 + below(4)) };
}

export function holdsOn(formula, { stem, loop }) {
  const word = [...stem, ...loop];
  const after = (i) => (i + 1 < word.length ? i + 1 : stem.length);
  /** The least or the greatest solution of `value[i] = step(i, value[i + 1])`. */
  const fixpoint = (initial, step) => {
    const values = word.map(() => initial);
    for (let pass = 0; pass < 2; pass++)
      for (let i = word.length - 1; i >= 0; i--) values[i] = step(i, values[after(i)]);
    return values;
  };
  const known = new Map();
  const valuesOf = (part) => known.get(part) ?? known.set(part, compute(part)).get(part);
  const compute = ({ kind, name, operands }) => {
    const all = operands.map(valuesOf);
    const [a, b] = all;
    if (kind === 'F' || kind === 'G')
      return fixpoint(kind === 'G', (i, later) => (kind === 'G' ? a[i] && later : a[i] || later));
    if (kind === 'U' || kind === 'W') return fixpoint(kind === 'W', (i, later) => b[i] || (a[i] && later));
    if (kind === 'R' || kind === 'M') return fixpoint(kind === 'R', (i, later) => b[i] && (a[i] || later));
    const at = {
      true: () => true,
      false: () => false,
      signal: (i) => word[i].has(name),
      not: (i) => !a[i],
      and: (i) => all.every((values) => values[i]),
      or: (i) => all.some((values) => values[i]),
      iff: (i) => a[i] === b[i],
      X: (i) => a[after(i)],
    }[kind];
    return word.map((_, i) => at(i));
  };
  return valuesOf(formula)[0];
}
