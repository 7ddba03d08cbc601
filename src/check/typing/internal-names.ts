import { CALL, type Data } from '../data/syntax/tree.js';

/**
 * mCRL2 keeps a set or a bag as a function, and prints the union of two as `{ x: D | @or_(f, g)(x) }`. This is `data`
 * with each such function written out at its argument: `f(x) || g(x)`.
 */
export function withoutInternalNames(data: Data): Data {
  if (data.kind === 'number' || data.kind === 'variable') return data;
  if ('variable' in data) return { ...data, body: withoutInternalNames(data.body) };
  const operands = data.operands.map(withoutInternalNames);
  if (data.kind !== 'apply') return { ...data, operands, body: withoutInternalNames(data.body) };
  if (data.name === CALL && operands.length === 2) return applied(operands[0], operands[1]);
  return operands.length === 1 && /^@(false|true|zero|one)_$/.test(data.name)
    ? applied({ ...data, operands: [] }, operands[0])
    : { ...data, operands };
}

function applied(mapping: Data, argument: Data): Data {
  const { at, end } = mapping;
  const apply = (name: string, ...operands: Data[]): Data => ({ kind: 'apply', name, operands, at, end });
  const number = (value: bigint): Data => ({ kind: 'number', value, at, end });
  if (mapping.kind !== 'apply' || !mapping.name.startsWith('@')) return apply(CALL, mapping, argument);
  const [a, b] = mapping.operands.map((operand) => applied(operand, argument));
  const unary: Record<string, () => Data> = {
    '@not_': () => apply('!', a),
    '@Nat2Bool_': () => apply('>', a, number(0n)),
    '@Bool2Nat_': () => apply('if', a, number(1n), number(0n)),
  };
  const binary: Record<string, () => Data> = {
    '@and_': () => apply('&&', a, b),
    '@or_': () => apply('||', a, b),
    '@add_': () => apply('+', a, b),
    '@min_': () => apply('min', a, b),
    '@monus_': () => apply('max', number(0n), apply('-', a, b)),
  };
  const constant: Record<string, () => Data> = {
    '@false_': () => apply('false'),
    '@true_': () => apply('true'),
    '@zero_': () => number(0n),
    '@one_': () => number(1n),
  };
  return [constant, unary, binary][mapping.operands.length]?.[mapping.name]?.() ?? apply(CALL, mapping, argument);
}
