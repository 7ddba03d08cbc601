// Whether values are equal, and whether they belong to a sort.
import { hasUnknown, type Rule, type Sort, Term, textOf, Unknown, type Value } from './core.js';
import { isNumber, MORE, ordered, rangeOf, SAME } from './numbers.js';
import { distance, INT, isNumberSort, NAT, parametersOf, REAL } from './sorts.js';
import {
  all,
  BOOLEANS,
  Declared,
  Doubt,
  hasItems,
  isBoolean,
  isExact,
  isKind,
  isLoose,
  Mapping,
  type Result,
  resultOf,
  shown,
  some,
  tailOf,
  truthOf,
  unknownsIn,
  Unseen,
} from './values.js';

/** With `isLiteral`, the user's equations for `==` do not count, as in matching the left side of an equation. */
export function equal(a: Result, b: Result, isLiteral = false): boolean | Doubt {
  if (a instanceof Doubt || b instanceof Doubt) return a instanceof Doubt ? a : (b as Doubt);
  if (a === b || textOf(a) === textOf(b)) return true;
  if (!isLoose(a) && !isLoose(b)) return false;
  if (b instanceof Unknown && !(a instanceof Unknown && a.owner >= b.owner)) return equalToUnknown(b, a);
  if (a instanceof Unknown) return equalToUnknown(a, b);
  if (a instanceof Unseen || b instanceof Unseen) {
    const [unseen, other] = a instanceof Unseen ? [a, b] : [b as Unseen, a];
    const differs = other instanceof Unseen ? other.known === unseen.known : unseen.known.has(textOf(other));
    return differs ? false : Doubt.about(other);
  }
  const own = isLiteral ? undefined : byOwnEquality(a, b);
  if (own !== undefined) return own;
  if (isKind(a, 'stuck') || isKind(b, 'stuck')) return Doubt.about(a, b);
  if (isNumber(a) || isNumber(b)) return isNumber(a) && isNumber(b) && ordered(a, b, SAME);
  const [first, second] = [a as Term, b as Term];
  if (first.kind === 'begun' || second.kind === 'begun')
    return (
      hasItems(first) &&
      hasItems(second) &&
      all([0, 1], (i) =>
        i ? equal(tailOf(first), tailOf(second), isLiteral) : equal(first.operands[0], second.operands[0], isLiteral),
      )
    );
  const mapping = [first, second].find((term) => term instanceof Mapping);
  if (mapping) return everywhere(mapping, first, second, (x, y) => equal(x, y));
  if (!hasSameHead(first, second)) return false;
  if (first.kind === 'set' || first.kind === 'bag')
    return all(elementsOf(first), (element) => equal(weightIn(first, element), weightIn(second, element)));
  return all(first.operands, (operand, i) => equal(operand, second.operands[i], isLiteral));
}

export function hasSameHead(a: Term, b: Term): boolean {
  if (a instanceof Declared && b instanceof Declared) return a.operator === b.operator;
  return a.name === b.name && a.operands.length === b.operands.length;
}

/** By the user's equations for `==`, `<` or `<=`. Undefined if none applies. */
export function byOwnRules(name: string, a: Value, b: Value): boolean | Doubt | undefined {
  for (const value of [a, b]) {
    const rules = value instanceof Declared && value.comparisons(name);
    const result = rules ? value.host.compare(rules, a, b) : undefined;
    if (result !== undefined) return truthOf(result);
    if (rules && value.sort.kind === 'declared') break;
  }
  return undefined;
}

/** Undefined where the equations leave it to the constructors. */
function byOwnEquality(a: Value, b: Value): boolean | Doubt | undefined {
  const sort = a instanceof Declared && a.sort.kind === 'declared' ? a.sort : undefined;
  const truth = byOwnRules('==', a, b) ?? (sort?.isStruct ? undefined : byOwnRules('==', b, a));
  if (truth !== undefined || !sort || sort.isStruct || !(b instanceof Term)) return truth;
  // Where one equation makes two such terms equal, others may follow from it.
  const mayEquate = ({ patterns: [left, other], right }: Rule): boolean =>
    (right.kind !== 'value' || right.value !== BOOLEANS[0]) &&
    (hasSameHead(a as Term, b) || left.kind !== 'call' || other.kind !== 'call' || left.operator !== other.operator);
  return sort.rules.get('==')?.some(mayEquate) ? Doubt.about(new Term('stuck', '==', [a, b])) : undefined;
}

function equalToUnknown(unknown: Unknown, value: Value): boolean | Doubt {
  const { sort, excluded, apart } = unknown.region;
  const text = textOf(value);
  if (excluded.has(text) || apart.some((other) => textOf(other) === text)) return false;
  if (isNumberSort(sort) && isNumber(value)) {
    const same = ordered(unknown, value, SAME);
    if (!(same instanceof Doubt) || same.splits[0].kind === 'at') return same;
  }
  if (unknownsIn(value).some(({ owner }) => owner >= unknown.owner)) return Doubt.about(unknown, value);
  const fits = belongs(value, sort);
  if (fits === true) return new Doubt([{ kind: 'at', unknown, value }]);
  return fits && (fits.splits.length > 0 ? fits : Doubt.about(unknown));
}

/** Whether a relation holds at every argument between two functions, two sets or two bags, of which `mapping` is one. */
export function everywhere(
  { host, domain, role }: Mapping,
  a: Term,
  b: Term,
  relation: (a: Result, b: Result) => boolean | Doubt,
): boolean | Doubt {
  const odd = [a, b].find((term) => (term instanceof Mapping ? term.role : term.kind) !== role);
  if (odd) return new Doubt([], () => `${shown(odd)} is not known as a ${role}`);
  const at = (term: Term, values: Value[]): Result =>
    term instanceof Mapping ? term.at(values) : weightIn(term, values[0]);
  return host.always(domain, (values) => relation(at(a, values), at(b, values)));
}

export const elementsOf = ({ kind, operands }: Term): readonly Value[] =>
  kind === 'bag' ? operands.filter((_, i) => i % 2 === 0) : operands;

/** Whether a set has an element, or how often a bag has it. */
export function weightIn(collection: Term, element: Value): Result {
  if (collection instanceof Mapping) return collection.at([element]);
  const elements = elementsOf(collection);
  let place = -1;
  const found = some(elements, (_, i) => equal(element, elements[(place = i)]));
  if (collection.kind !== 'bag' || found instanceof Doubt) return resultOf(found);
  return found ? collection.operands[2 * place + 1] : 0n;
}

export const isWeightless = (weight: Result): boolean => weight === 0n || weight === BOOLEANS[0];

/** A stuck term belongs everywhere, since its text does not tell. */
export function belongs(value: Value, sort: Sort): boolean | Doubt {
  if (sort.kind === 'listed') {
    if (sort.values.has(textOf(value)) || sort.unseen.includes(value as Term)) return true;
    if (value instanceof Unknown && value.region.sort === sort) return true;
    return (sort.unseen.length > 0 || isLoose(value)) && Doubt.about(value);
  }
  if (value instanceof Declared && sort.kind === 'declared') return value.sort === sort;
  if (sort.kind === 'any' || isKind(value, 'stuck')) return true;
  if (isNumberSort(sort) && isNumber(value)) {
    if (sort === REAL) return true;
    if (!rangeOf(value).isWhole) return !isExact(value) && Doubt.about(value);
    return sort === INT || ordered(value, sort === NAT ? -1n : 0n, MORE);
  }
  if (value instanceof Unknown)
    return value.region.sort.kind === 'listed' || distance(value.region.sort, sort) === Infinity
      ? Doubt.about(value)
      : true;
  if (value instanceof Unseen) return Doubt.about(value);
  if (isKind(value, 'begun'))
    return (
      sort.kind === 'List' &&
      all(value.operands, (part, i) => belongs(part, i + 1 < value.operands.length ? sort.of : sort))
    );
  if (!(value instanceof Term)) return false;
  const isA = (kind: string): boolean => (value instanceof Mapping ? value.role : value.kind) === kind;
  switch (sort.kind) {
    case 'Bool':
      return isBoolean(value);
    case 'declared':
      return some(sort.constructors, (constructor) => {
        const [{ name }, from] = [constructor, parametersOf(constructor)];
        const isAlike = isA('built') && name === value.name && from.length === value.operands.length;
        return isAlike && all(from, (field, i) => belongs(value.operands[i], field));
      });
    case 'function':
      return isA('function') && (value as Mapping).domain.length === sort.from.length;
    default:
      if (!('of' in sort) || !isA(sort.kind.replace('F', '').toLowerCase())) return false;
      if (!(value instanceof Mapping)) return all(elementsOf(value), (element) => belongs(element, sort.of));
      return !sort.kind.startsWith('F') || (hasUnknown(value) ? Doubt.about(value) : new Doubt([]));
  }
}
