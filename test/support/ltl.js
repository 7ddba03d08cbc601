// Random formulas, and their meaning on lasso words, straight from the definition.
import { Formulas } from '../../dist/lib/synthesis/spec/formula.js';
import { ltlOf } from '../../dist/lib/synthesis/spec/ltl.js';

/** For a formula that has no text, and so no requirements. */
export const specificationOf = (problem) =>
  ltlOf({ ...problem, warnings: [], buses: new Map(), outline: () => ({ requirements: [] }) });

/** Equal for formulas that are built alike. */
export const shapeOf = ({ kind, name, operands }) => name || `${kind}(${operands.map(shapeOf).join(' ')})`;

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

/** A formula as text, with past operators over parts that have no future. */
export function randomText(below, names, depth, onlyPast = false) {
  if (depth === 0 || below(8) === 0) return { text: names[below(names.length)], kind: 'signal', operands: [] };
  const kinds = [
    '!',
    '&&',
    '||',
    '->',
    'Y',
    'O',
    'H',
    'S',
    'T',
    ...(onlyPast ? [] : ['X', 'F', 'G', 'G', 'U', 'W', '&&', '->']),
  ];
  const kind = kinds[below(kinds.length)];
  const operands = (/[!YOHXFG]/.test(kind) ? [0] : [0, 1]).map(() =>
    randomText(below, names, depth - 1, onlyPast || /[YOHST]/.test(kind)),
  );
  const [a, b] = operands.map(({ text }) => text);
  return { text: b ? `(${a} ${kind} ${b})` : `(${kind} ${a})`, kind, operands };
}

/** For what `randomText` gives. Past operators nest at most `depth` deep, so the truth repeats after that many loops. */
export function textHoldsOn(formula, { stem, loop }, depth = 5) {
  const settled = stem.length + depth * loop.length;
  const range = (from, to) => Array.from({ length: to - from }, (_, i) => from + i);
  const known = new Map();
  const at = (part, time) => {
    const i = time < settled ? time : settled + ((time - settled) % loop.length);
    const values = known.get(part) ?? known.set(part, []).get(part);
    return (values[i] ??= compute(part, i));
  };
  function compute({ text, kind, operands }, i) {
    const [a, b] = operands.map((operand) => (time) => at(operand, time));
    const [before, ahead] = [range(0, i + 1), range(i, Math.max(i, settled) + loop.length)];
    const until = () => ahead.some((k) => b(k) && range(i, k).every(a));
    return {
      signal: () => (stem[i] ?? loop[(i - stem.length) % loop.length]).has(text),
      '!': () => !a(i),
      '&&': () => a(i) && b(i),
      '||': () => a(i) || b(i),
      '->': () => !a(i) || b(i),
      Y: () => i > 0 && a(i - 1),
      O: () => before.some(a),
      H: () => before.every(a),
      S: () => before.some((k) => b(k) && range(k + 1, i + 1).every(a)),
      T: () => before.every((k) => b(k) || range(k + 1, i + 1).some(a)),
      X: () => a(i + 1),
      F: () => ahead.some(a),
      G: () => ahead.every(a),
      U: until,
      W: () => until() || ahead.every(a),
    }[kind]();
  }
  return at(formula, 0);
}

const bits = Array.from({ length: 32 }, (_, i) => `o${i}`);
/** A counter that must overflow. Both engines take a step for each of its values, so neither ends. */
export const ENDLESS = {
  text: [
    ...bits.map((bit, i) => `!${bit} & G(X ${bit} <-> (${bit} ^ (${['true', ...bits.slice(0, i)].join(' & ')})))`),
    `G F (${bits.join(' & ')})`,
  ].join(' & '),
  outputs: bits,
};
